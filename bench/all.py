#!/usr/bin/env python3
"""Runs every benchmark three times, and prints each figure's median and range as a table in Markdown.

`all.py NAME…` runs some of them, and `--runs N` changes the count.
"""
import argparse
import re
import statistics
import subprocess
import sys

from measure import ROOT, SHARED

SCRIPTS = sorted(path.stem for path in (ROOT / "bench").glob("*.py") if path.stem not in ["all", "measure", "skeleton"])
RACES = {"race-lex": ["race.py", "lex", "1.4"], "race-parse": ["race.py", "parse", "2.3"],
         "race-sql": ["sql.py", "2.5"], "race-trees": ["trees.py", "15", "2"]}


def script(name: str) -> dict[str, float]:
    """The lines that `measure.result` prints."""
    output = subprocess.check_output([sys.executable, ROOT / f"bench/{name}.py"], cwd=ROOT, text=True)
    rows = re.findall(r"(?m)^(\S.*?) +(-?\d+\.\d\d)(?:  |$)", output)
    return {measure: float(value) for measure, value in rows}


def race(name: str) -> dict[str, float]:
    """The last line of a race has its leads. Its status only says whether the goal is met."""
    program, *arguments = RACES[name]
    done = subprocess.run([SHARED / "race" / program, *arguments], cwd=ROOT, stdout=subprocess.PIPE, text=True)
    *times, last = done.stdout.splitlines()
    leads = re.findall(r"(\S+) (\d+\.\d+)", re.sub(r"\(goal [^)]*\)", "", last).replace("peer ", "mean "))
    figures = {f"lead, {what}": float(lead) for what, lead in leads}
    for line in times if name == "race-trees" else []:
        seconds = {tool: float(time) for tool, time in re.findall(r"(\S+) ([\d.]+) ms", line)}
        ours = seconds.pop("ours")
        figures |= {f"{line.split()[0]}, over {peer}": time / ours for peer, time in seconds.items()}
    return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join([*RACES, *SCRIPTS]))
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    if unknown := set(options.names) - {*RACES, *SCRIPTS}:
        parser.error(f"there is no benchmark {', '.join(sorted(unknown))}")
    print("| Benchmark | Measure | Median | Range |\n|---|---|---|---|")
    for name in options.names or [*RACES, *SCRIPTS]:
        runs = [(race if name in RACES else script)(name) for _ in range(options.runs)]
        for measure in runs[0]:
            values = [run[measure] for run in runs]
            print(f"| {name} | {measure} | {statistics.median(values):.2f} | {min(values):.2f} to {max(values):.2f} |", flush=True)


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Tiger's collectors side by side: time, peak memory and longest pause, as a table for the manual.

Time and memory are from the fastest of three runs. The pause is in processor time, from separate runs
with TIGER_GC_STATS=1, since reading the clock slows a collector that pauses often. It is the least of
three runs' longest pauses.
"""
import os
import re
import subprocess
import sys

import measure

COLLECTORS = ["generational", "copying", "mark-sweep", "mark-compact", "incremental", "counting"]
PROGRAMS = {"short_lived": "Little alive", "large_heap": "100 MB alive"}
ROUNDS = 3


def build(program, collector):
    executable = measure.workplace("tiger_gc") / f"{program}-{collector}"
    source = measure.ROOT / "bench" / "tiger_gc" / f"{program}.tig"
    subprocess.run([measure.tool("tiger"), "build", source, "--gc", collector, "-o", executable], check=True)
    return [executable]


def longest_pause(command):
    """In milliseconds."""
    runs = (measure.run(command, env={**os.environ, "TIGER_GC_STATS": "1"}) for _ in range(ROUNDS))
    return min(int(re.search(rb"longest pause: (\d+)", run.stderr)[1]) for run in runs) / 1000


def compare(program):
    """Each collector's seconds, megabytes and longest pause."""
    commands = {collector: build(program, collector) for collector in COLLECTORS}
    runs = measure.best(commands, rounds=ROUNDS)
    if len({run.stdout for run in runs.values()}) != 1:
        sys.exit(f"{program} prints different things under different collectors")
    return {name: (run.seconds, run.megabytes, longest_pause(commands[name])) for name, run in runs.items()}


def main():
    results = {program: compare(program) for program in PROGRAMS}
    print("| Collector |", " ".join(f"{title}: time | Peak memory | Longest pause |" for title in PROGRAMS.values()))
    print("|---|" + "--:|" * 3 * len(PROGRAMS))
    for collector in COLLECTORS:
        cells = ("{:.2f} s | {:.0f} MB | {:.2f} ms |".format(*each[collector]) for each in results.values())
        print(f"| `{collector}` |", *cells)
    print()
    incremental, mark_sweep = (results["large_heap"][name][2] for name in ["incremental", "mark-sweep"])
    detail = f"{incremental:.2f} ms / {mark_sweep:.2f} ms"
    measure.result("100 MB alive: longest pause, incremental / mark-sweep", incremental / mark_sweep, detail, at_most=0.1)


if __name__ == "__main__":
    main()

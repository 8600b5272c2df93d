#!/usr/bin/env python3
"""The speed of generated parsers: in the race, and beside Bison's on real grammars in both forms.

`parse.py race`, `parse.py json`, or `parse.py c11.y` and the like, runs one part.
"""
import os
import re
import shutil
import subprocess
import sys

from measure import ROOT, SHARED, require, result, run, tool, workplace
from skeleton import Skeleton, race

GRAMMARS = ["c11.y", "pascal.y", "php.y"]


def shared_race() -> None:
    done = subprocess.run([SHARED / "race/race.py", "parse", "1.4"], cwd=ROOT, stdout=subprocess.PIPE, text=True)
    mean, leads = re.search(r"peer ([\d.]+)x .*: (.*)", done.stdout).groups()
    for workload, lead in re.findall(r"(\S+) ([\d.]+)", leads):
        result(f"race, {workload}: lead over the fastest peer", float(lead), at_least=1)
    result("race: geometric mean of the leads", float(mean), "Bison, LALRPOP's tables and ascent", at_least=1.4)


def real_grammar(name: str) -> None:
    """Tokens are already lexed and actions only add, which is the worst case for repair."""
    skeleton = Skeleton(name)
    grammar = skeleton.text("u64")
    ours = {"auto": grammar, "packed": "%define parse.form packed\n" + grammar, "repair": "%recover repair\n" + grammar}
    times = race(workplace("parse"), ours, grammar, skeleton.sentences(300_000, budget=3000))
    result(f"{name}: lead over Bison", times["bison"] / times["auto"], at_least=1)
    result(f"{name}: the same with packed tables", times["bison"] / times["packed"], at_least=1)
    result(f"{name}: time with repair on, to that without", times["repair"] / times["auto"], at_most=1.5)


def json_example() -> None:
    """What repair costs from text to a tree, and how recursive descent compares."""
    folder = workplace("parse")
    rustc = ["rustc", "--edition=2024", "-O"]
    options = {"plain": "", "repairing": "%recover repair\n", "descending": "%define parse.form descent\n"}
    for crate, option in options.items():
        source = shutil.copytree(ROOT / "examples/json/src", folder / crate, dirs_exist_ok=True)
        (source / "json.y").write_text(option + (source / "json.y").read_text())
        run([tool("rlex"), source / "json.lex"])
        run([tool("ryacc"), source / "json.y"])
        run([*rustc, "--crate-type=lib", f"--crate-name={crate}", source / "lib.rs"],
            cwd=folder, env=os.environ | {"OUT_DIR": str(source)})
    run([*rustc, "-L.", *(f"--extern={crate}" for crate in options), ROOT / "bench/parse/json.rs"], cwd=folder)
    for file in sorted(SHARED.glob("race/data/*.json")):
        plain, repairing, descending = map(float, run([folder / "json", file]).stdout.split())
        result(f"{file.name}: time with repair on, to that without", repairing / plain, at_most=1.5)
        result(f"{file.name}: time by recursive descent, to that of the LR parser", descending / plain)


PARTS = {"race": shared_race, "json": json_example}
require("bison", "cc")
for part in sys.argv[1:] or [*PARTS, *GRAMMARS]:
    PARTS[part]() if part in PARTS else real_grammar(part)

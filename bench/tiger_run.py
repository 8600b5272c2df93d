#!/usr/bin/env python3
"""Run time and memory of optimised Tiger programs, beside their C twins under gcc -O2.

Names given as arguments choose among the programs.
"""
import subprocess
import sys

import measure

OWN = measure.ROOT / "bench" / "tiger_run"
SUITES = {"shared": measure.SHARED / "tiger" / "bench", "own": OWN, "untuned": OWN / "untuned"}
# The untuned programs were written after the optimiser, and it has not been changed to suit them.
MEAN_LIMITS = {"shared": 1, "own": 1, "untuned": 0.95}
MEGABYTE = 1 << 20
NURSERY = 4 * MEGABYTE
# At its fullest, trees holds two trees of depth 16, whose nodes are a header and three fields.
TREES_LIVE = 2 * (2**17 - 1) * 4 * 8


def build_tiger(source):
    executable = measure.workplace("tiger_run") / source.stem
    subprocess.run([measure.tool("tiger"), "build", source, "-o", executable], check=True)
    return executable


def build_c(source):
    executable = measure.workplace("tiger_run") / f"{source.stem}_c"
    subprocess.run(["gcc", "-O2", source, "-o", executable], check=True)
    return executable


def race(twin):
    """Prints how the two compare, and gives the ratio of their times."""
    runs = measure.best({"tiger": [build_tiger(twin.with_suffix(".tig"))], "c": [build_c(twin)]}, rounds=3)
    tiger, c = runs["tiger"], runs["c"]
    if tiger.stdout != c.stdout:
        sys.exit(f"{twin.stem} and its twin print different things")
    ratio = tiger.seconds / c.seconds
    limit = 1 if twin.stem == "trees" else 1.2
    measure.result(f"{twin.stem}: time / gcc -O2", ratio, f"{tiger.seconds:.3f} s / {c.seconds:.3f} s", at_most=limit)
    if twin.stem == "trees":
        allowed = (4 * TREES_LIVE + NURSERY) / MEGABYTE
        detail = f"{tiger.megabytes:.1f} MB / {allowed:.1f} MB"
        measure.result("trees: memory / (4 x live heap + nursery)", tiger.megabytes / allowed, detail, at_most=1)
    return ratio


def main(chosen):
    measure.require("gcc")
    for suite, folder in SUITES.items():
        ratios = [race(twin) for twin in sorted(folder.glob("*.c")) if not chosen or twin.stem in chosen]
        if ratios:
            measure.result(f"{suite} programs: geometric mean", measure.geometric_mean(ratios), at_most=MEAN_LIMITS[suite])
        elif not chosen:
            sys.exit(f"no programs in {folder}")
    if not chosen or "churn" in chosen:
        churn = measure.run([build_tiger(OWN / "churn.tig")])
        measure.result("200 million records, 1,000 live: MB", churn.megabytes, f"{churn.seconds:.2f} s", at_most=64)


if __name__ == "__main__":
    main(sys.argv[1:])

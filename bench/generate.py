#!/usr/bin/env python3
"""How fast, and in how much memory, ryacc generates a parser for PostgreSQL's grammar, beside Bison."""

from measure import SHARED, best, require, result, run, tool, workplace

GRAMMAR = SHARED / "grammars" / "postgresql.y"


def main() -> None:
    require("bison")
    folder = workplace("generate")
    for algorithm in ["lalr", "ielr"]:
        runs = best({
            "ryacc": [tool("ryacc"), GRAMMAR, "--algorithm", algorithm, "-o", folder / "parser.rs"],
            "bison": ["bison", f"-Dlr.type={algorithm}", "-o", folder / "parser.c", GRAMMAR],
        })
        ours, theirs = runs["ryacc"], runs["bison"]
        result(f"postgresql.y, {algorithm}: times faster than Bison", theirs.seconds / ours.seconds,
               f"{ours.seconds:.3f} s against {theirs.seconds:.3f} s", at_least=10)
        result(f"postgresql.y, {algorithm}: megabytes", ours.megabytes,
               f"Bison {theirs.megabytes:.0f}", at_most=100)

    refusal = run([tool("ryacc"), "check", GRAMMAR, "--algorithm", "lr1"], statuses=[1])
    assert b"exceeds the limit" in refusal.stderr
    result("postgresql.y, lr1: seconds to refuse", refusal.seconds, at_most=5)
    result("postgresql.y, lr1: megabytes", refusal.megabytes, at_most=2048)


if __name__ == "__main__":
    main()

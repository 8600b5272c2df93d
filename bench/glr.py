#!/usr/bin/env python3
"""GLR parsers: beside plain LR where no conflict is met, beside Bison's GLR where each statement forks,
and on ambiguous and long-undecided input. Tokens are single bytes, so no lexer dilutes a ratio."""
import math
import random
import re
from pathlib import Path

from measure import ROOT, require, result, run, tool, workplace

SPECS = ROOT / "bench/glr"
FORKING = (SPECS / "statements.y").read_text()
# Without names as types, the grammar is LALR(1).
PLAIN = re.sub(r".*// the conflict\n| %dprec \d", "", FORKING)
GLR = "%glr-parser %expect-rr 2\n"
PACKED = "%define parse.form packed\n"
OURS = {"lr": PLAIN, "glr": GLR + FORKING, "packed_lr": PACKED + PLAIN, "packed_glr": PACKED + GLR + FORKING,
        "sum": (SPECS / "sum.y").read_text(), "late": (SPECS / "late.y").read_text()}
THEIRS = {"bison_lr": PLAIN, "bison_glr": GLR + FORKING}


def program(forks: bool, size: int) -> str:
    """Statements that all begin with a name and fork there, or else of which none does."""
    rng = random.Random(1)

    def expression(depth: int) -> str:
        forms = ["i", "n", "i.i", "E+E", "E+E", "E*E", "-E", "(E)", "i(E)", "i(E,E)"]
        return re.sub("E", lambda _: expression(depth - 1), rng.choice(forms if depth else forms[:2]))

    forms = (["i*i;", "i**i=E;", "i*i=E;", "i(i);", "i(E,E);", "i*i+E;", "i(i)=E;", "i(E).i=E;"] if forks
             else ["ki;", "k*i=E;", "k(*i)=E;", "i=E;", "i.i=E;", "i.i(E,E);"])
    statements, length = [], 0
    while length < size:
        body = "".join(rng.choice(forms) for _ in range(rng.randint(1, 6)))
        statements.append(re.sub("E", lambda _: expression(2), rng.choice([body, f"w(E){{{body}}}"])))
        length += len(statements[-1])
    return "".join(statements)


def bison_object(folder: Path, name: str, grammar: str) -> str:
    (folder / f"{name}.y").write_text(
        "%define api.pure\n%define api.value.type union\n%param {const char **at}\n%parse-param {u64 *value}\n"
        f"%define api.prefix {{{name}_}}\n%code requires {{ typedef unsigned long u64; }}\n%start top\n"
        f"%code {{\n#include <stdlib.h>\n#define {name}_lex(value, at) (**at ? *(*at)++ : 0)\n"
        f"#define {name}_error(...) abort()\n}}\n{grammar}top : block {{ *value = $1; }} ;\n%%\n"
        f"u64 {name}(const char *at) {{ u64 value; yyparse(&at, &value); return value; }}\n")
    run(["bison", "-Wnone", f"{name}.y", "-o", f"{name}.c"], cwd=folder)
    run(["cc", "-O2", "-w", "-DNDEBUG", "-c", f"{name}.c"], cwd=folder)
    return f"-Clink-arg={name}.o"


def build(folder: Path) -> None:
    for name, grammar in OURS.items():
        (folder / f"{name}.y").write_text(grammar)
        run([tool("ryacc"), f"{name}.y", "-o", f"{name}.rs"], cwd=folder)
    objects = [bison_object(folder, name, grammar) for name, grammar in THEIRS.items()]
    parsers = f"parsers!({', '.join(OURS)}; {', '.join(THEIRS)});\n"
    (folder / "main.rs").write_text((SPECS / "main.rs").read_text() + parsers)
    run(["rustc", "--edition=2024", "-O", "-Awarnings", *objects, "main.rs"], cwd=folder)


def race(folder: Path, text: str, names: list[str], rounds: int, value=None) -> tuple[dict[str, float], float]:
    """The best time of each parser, which must all give one value; and the peak memory."""
    (folder / "input").write_text(text)
    done = run([folder / "main", "input", rounds, *names], cwd=folder)
    rows = [line.split() for line in done.stdout.decode().splitlines()]
    values = {int(row[2]) for row in rows}
    assert len(values) == 1 and value in (None, *values), rows
    return {name: float(seconds) for name, seconds, _ in rows}, done.megabytes


def main() -> None:
    require("bison", "cc")
    folder = workplace("glr")
    build(folder)

    times, _ = race(folder, program(False, 200_000), ["lr", "glr", "packed_lr", "packed_glr", *THEIRS], 60)
    result("no conflict: GLR's time, to plain LR's", times["glr"] / times["lr"], at_most=1.1)
    result("  the same, with packed tables", times["packed_glr"] / times["packed_lr"], at_most=1.1)
    result("  the same, for Bison", times["bison_glr"] / times["bison_lr"])

    times, _ = race(folder, program(True, 200_000), ["glr", "packed_glr", "bison_glr"], 40)
    result("a fork at each statement: speed, to Bison's GLR", times["bison_glr"] / times["glr"], at_least=2)
    result("  the same, with packed tables", times["bison_glr"] / times["packed_glr"])

    trees = math.comb(398, 199) // 200 % 1_000_000_007
    times, megabytes = race(folder, "+".join("n" * 200), ["sum"], 3, trees)
    result("a sum of 200 operands, merged: seconds", times["sum"], f"{megabytes:.0f} MB", at_most=1)

    (short, less), (long, more) = (race(folder, f"x{'.' * dots}b", ["late"], 3, dots) for dots in (250_000, 1_000_000))
    result("a choice open for a million tokens: seconds", long["late"], f"{more:.0f} MB")
    result("  time for each token, to that at a quarter of the length", long["late"] / short["late"] / 4, at_most=1.5)
    result("  memory for each token, likewise", more / less / 4, at_most=1.5)


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Tiger's compile time: beside gcc on the same programs, and as programs grow."""
import random

import measure

FOLDER = measure.workplace("tiger_compile")
TWINS = [measure.SHARED / "tiger" / "bench", measure.ROOT / "bench" / "tiger_run"]
VARIABLES = "abcdefgh"


def statement(rng, callee):
    """One line in Tiger and the same in C."""
    x, y, z = rng.sample(VARIABLES, 3)
    k = rng.randrange(2, 100)
    return rng.choice([
        (f"{x} := {y} + {z} * {k}", f"{x} = {y} + {z} * {k};"),
        (f"{x} := {x} - {y} / {k}", f"{x} = {x} - {y} / {k};"),
        (f"if {x} < {y} then {z} := {z} + {k} else {x} := {z} - {y}", f"if ({x} < {y}) {z} = {z} + {k}; else {x} = {z} - {y};"),
        (f"v[{k}] := v[{x}] + {y}", f"v[{k}] = v[{x}] + {y};"),
        (f"for i := 0 to {y} do {x} := {x} + v[i]", f"for (long i = 0, n = {y}; i <= n; i++) {x} = {x} + v[i];"),
        (f"{x} := {callee}(v, {y})", f"{x} = {callee}(v, {y});"),
    ])


def program(functions, statements):
    """A program in Tiger and the same in C, a statement to a line."""
    rng = random.Random(1)
    tiger, c = ["let type ints = array of int"], ["#include <stdio.h>", "#include <stdlib.h>"]
    for number in range(functions):
        lines = [statement(rng, f"f{max(number - 1, 0)}") for _ in range(statements)]
        tiger += [f"function f{number}(v: ints, p: int): int =",
                  "let " + " ".join(f"var {x} := p + {k}" for k, x in enumerate(VARIABLES)) + " in",
                  *(line + ";" for line, _ in lines), " + ".join(VARIABLES) + f" + (p & f{max(number - 1, 0)}(v, 0)) end"]
        c += [f"long f{number}(long *v, long p) {{",
              "long " + ", ".join(f"{x} = p + {k}" for k, x in enumerate(VARIABLES)) + ";",
              *(line for _, line in lines), "return " + " + ".join(VARIABLES) + f" + (p ? f{max(number - 1, 0)}(v, 0) : 0); }}"]
    tiger.append(f"in printi(f{functions - 1}(ints[100] of 0, ord(getchar()))) end")
    c.append(f'int main(void) {{ printf("%ld", f{functions - 1}(calloc(100, 8), getchar())); }}')
    return "\n".join(tiger), "\n".join(c)


def all_live(count):
    """Every variable lives to the end, across calls and branches."""
    declarations = (f"var v{i} := if v{i - 1} > {i} then ord(getchar()) else v{i // 2}" for i in range(1, count // 2))
    uses = (f"printi(v{i});" for i in range(count // 2))
    return "\n".join(["let var v0 := ord(getchar())", *declarations, "in", *uses, "() end"])


def allocating(count):
    """Records and strings, so that every statement has stack maps."""
    lines = (f'{"abc"[i % 3]} := node{{next = {"abc"[i * i % 3]}, text = concat({"abc"[i // 2 % 3]}.text, "x{i}")}};' for i in range(count))
    return "\n".join(["let type node = {next: node, text: string}",
                      "var a := node{next = nil, text = getchar()} var b := a var c := a in", *lines, "print(a.next.text) end"])


def many_breaks(count):
    """Each break leaves the loop with other values of the variables."""
    numbers = range(count // 3)
    return "\n".join(["let var x := ord(getchar())", *(f"var v{i} := 0" for i in numbers), "in while 1 do (",
                      *(f"v{i} := ord(getchar()); if v{i} = x then break;" for i in numbers), "());",
                      *(f"printi(v{i});" for i in numbers), "() end"])


def saved(name, text):
    (FOLDER / name).write_text(text)
    return FOLDER / name


def to_assembly(source, *flags):
    return [measure.tool("tiger"), "emit", "asm", *flags, source]


def compare(name, ours, theirs, at_most):
    runs = measure.best({"ours": ours, "theirs": theirs}, rounds=3)
    ours, theirs = runs["ours"].seconds, runs["theirs"].seconds
    measure.result(name, ours / theirs, f"{ours:.3f} s / {theirs:.3f} s", at_most=at_most)


def main():
    measure.require("gcc")
    growing = {
        "functions, 100 to 1,000": lambda scale: program(100 * scale, 7)[0],
        "statements, 500 to 5,000": lambda scale: program(1, 500 * scale)[0],
        "the same, all variables live": lambda scale: all_live(500 * scale),
        "the same, allocating": lambda scale: allocating(500 * scale),
        "the same, with many breaks": lambda scale: many_breaks(500 * scale),
    }
    for level in ["-O0", "-O1"]:
        for name, make in growing.items():
            small, large = saved("small.tig", make(1)), saved("large.tig", make(10))
            compare(f"{level}: ten times {name}", to_assembly(large, level), to_assembly(small, level), 15)

    tiger, c = program(400, 22)
    tiger, c = saved("lines.tig", tiger), saved("lines.c", c)
    for level in ["-O0", "-O1"]:
        compare(f"{level}: 10,000 lines to assembly / gcc -O0 -S", to_assembly(tiger, level), ["gcc", "-O0", "-S", c, "-o", "-"], 0.5)

    for twin in sorted(twin for folder in TWINS for twin in folder.glob("*.c")):
        ours = [measure.tool("tiger"), "build", twin.with_suffix(".tig"), "-o", FOLDER / "ours"]
        compare(f"{twin.stem}: to an executable / gcc -O2", ours, ["gcc", "-O2", twin, "-o", FOLDER / "theirs"], 1)


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Generated lexers beside re2c, flex and logos, with the race's rules, on its inputs and on others.

Arguments, if any, are C, JSON and Lua files to lex in place of those.
"""
import json
import random
import shutil
import subprocess
import sys
from pathlib import Path

import measure

sys.path.append(str(measure.SHARED / "race"))
import specs

CRATE = measure.workplace("lex")
FORMS = {"direct": "", "safe": "%option safe\n", "tables": "%option tables\n"}
PEERS = ["re2c", "flex", "logos"]
LUA_WORDS = """and break do else elseif end false for function goto if in local nil not or repeat return then true
until while + - * / % ^ # & ~ | << >> // == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ...""".split()
specs.LEXERS["lua"] = specs.rules(
    LUA_WORDS,
    ["[A-Za-z_][A-Za-z0-9_]*", "([0-9]+([.][0-9]*)?|[.][0-9]+)([eE][-+]?[0-9]+)?|[0][xX][0-9a-fA-F]+",
     r'["]([^"\\\n]|[\\][^\n]|[\\][\n])*["]', r"[']([^'\\\n]|[\\][^\n]|[\\][\n])*[']",
     r"[\[][\[]([^\]]|[\]][^\]])*[\]][\]]", "[@$`!?'\"\\\\]"],
    [r"[ \t\r\n]+", r"[-][-][^\n]*"])
MANIFEST = """[package]
name = "lex"
edition = "2024"
[dependencies]
logos = "0.16"
libsqlite3-sys = { version = "=0.41.0", optional = true }  # only for its C source, which is lexed
[profile.release]
codegen-units = 1
"""


def shell(command):
    return subprocess.run(command, shell=True, cwd=CRATE, check=True, stdout=subprocess.PIPE).stdout


def write(name, contents):
    path = CRATE / name
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
    return path


def build():
    write("Cargo.toml", MANIFEST)
    for name in specs.LEXERS:
        write(f"{name}.l", specs.flex(name))
        write(f"{name}.re", specs.re2c(name))
        write(f"src/{name}_logos.rs", specs.logos(name))
        shell(f"flex -o {name}_flex.c {name}.l && re2c -b -o {name}_re2c.c {name}.re")
        for form, option in FORMS.items():
            spec = write(f"src/{name}_{form}.lex", specs.rlex(name).replace("%type", option + "%type"))
            measure.run([measure.tool("rlex"), spec])
    shutil.copy(measure.ROOT / "bench/lex/main.rs", CRATE / "src")
    shell("cc -O2 -fPIC -w -c *_flex.c *_re2c.c && ar rcs libpeers.a *.o")
    shell("cargo rustc -q --release --target-dir target -- -L . -l static=peers")


def inputs():
    """The race's three, and files of other shapes that any machine can make."""
    metadata = shell("cargo metadata -q --all-features --format-version=1")
    sqlite = next(p for p in json.loads(metadata)["packages"] if p["name"] == "libsqlite3-sys")
    catalogue, canada = (measure.SHARED / "race/data" / name for name in ["citm_catalog.json", "canada.json"])
    race = [Path(sqlite["manifest_path"]).parent / "sqlite3/sqlite3.c", catalogue, canada]

    headers = (path.read_bytes() for path in sorted(Path("/usr/include").glob("*.h")))
    programs = sorted([*measure.SHARED.glob("tiger/bench/*.c"), *measure.ROOT.glob("bench/*/*.c")])
    rng = random.Random(1)
    integers = [[rng.randrange(10 ** rng.randint(1, 6)) for _ in range(5)] for _ in range(40_000)]
    others = {
        "headers.c": b"".join(text for text in headers if text.isascii() and b"\v" not in text),
        "repetitive.c": b"".join(path.read_bytes() for path in programs) * 40,
        "tables.c": (CRATE / "c_flex.c").read_bytes(),
        "minified.json": json.dumps(json.loads(catalogue.read_bytes()), separators=(",", ":")),
        "metadata.json": json.dumps(json.loads(metadata), indent=2),
        "integers.json": json.dumps(integers),
        "records.json": json.dumps([{"id": number, "done": rng.random() < 0.5, "score": round(rng.random(), 2),
                                     "name": "x" * rng.randint(3, 20)} for number in range(10_000)]),
    }
    return race, [write(name, text) for name, text in others.items()]


def leads(path):
    """Prints how each form stands on one file, and returns the default's lead."""
    lines = measure.run([CRATE / "target/release/lex", path]).stdout.decode().splitlines()
    seconds = {tool: float(time) for tool, time in map(str.split, lines)}
    rate = lambda tool: f"{tool} {path.stat().st_size / seconds[tool] / 1e6:.0f} MB/s"
    fastest = min(PEERS, key=seconds.get)
    for form, peer, target in [("direct", fastest, 0.95), ("safe", "logos", 1), ("tables", "flex", None),
                               ("direct+branch", "logos+branch", 1)]:
        measure.result(f"{path.name}: speed of {form} / {peer}", seconds[peer] / seconds[form],
                       f"{rate(form)}, {rate(peer)}", at_least=target)
    return seconds[fastest] / seconds["direct"]


def main():
    measure.require("flex", "re2c", "cc")
    build()
    race, others = ([], [Path(name).resolve() for name in sys.argv[1:]]) if sys.argv[1:] else inputs()
    for title, paths, target in [("the race's inputs", race, 1.4), ("other inputs", others, 1.25),
                                 ("Lua", [measure.SHARED / "race/data/penlight.lua"] * bool(race), None)]:
        if paths:
            mean = measure.geometric_mean(map(leads, paths))
            measure.result(f"{title}: mean lead over the fastest peer", mean, at_least=target)


if __name__ == "__main__":
    main()

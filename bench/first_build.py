#!/usr/bin/env python3
"""A clean debug build of the calculator as a user's crate, beside the same calculator in LALRPOP."""
import os
import shutil
import subprocess

from measure import ROOT, result, run, workplace

CALC = ROOT / "examples/calc"
DIALOGUE = b"x := 3 + 4;\ndefine f(n) = if n = 0 then 1 else n * f(n - 1);\nf(x) - 2 * (3 + 8);\n"


def user_crate(name, dependencies, build_script, files):
    folder = workplace("first_build") / name
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "src").mkdir(parents=True)
    (folder / "Cargo.toml").write_text(f'[package]\nname = "calc"\nedition = "2024"\n{dependencies}')
    (folder / "build.rs").write_text(f"fn main() {{ {build_script} }}")
    for file in [*CALC.glob("src/*.rs"), *files]:
        shutil.copy(file, folder / "src")
    subprocess.run(["cargo", "fetch", "-q"], cwd=folder, check=True)
    return folder


def clean_build(folder):
    shutil.rmtree(folder / "target", ignore_errors=True)
    seconds = run(["cargo", "build", "-q", "--offline"], cwd=folder).seconds
    assert run([folder / "target/debug/calc"], input=DIALOGUE).stdout.split()[-1] == b"5018"
    return seconds


os.environ.pop("CARGO_TARGET_DIR", None)
# Cargo compiles a crate that it finds by path incrementally, which is slower the first time.
SOURCES = {"git": f'git = "file://{ROOT}"', "path": f'path = "{ROOT}/build-support"'}
crates = {name: user_crate(name, f"[build-dependencies]\nryacc-build = {{ {source} }}\n",
                           "ryacc_build::build();", [CALC / "src/calc.lex", CALC / "src/calc.y"])
          for name, source in SOURCES.items()}
crates["lalrpop"] = user_crate(
    "lalrpop", '[dependencies]\nlalrpop-util = { version = "0.23", features = ["lexer", "unicode"] }\n'
    '[build-dependencies]\nlalrpop = "0.23"\n',
    "lalrpop::process_src().unwrap();", (ROOT / "bench/first_build").iterdir())
seconds = {name: clean_build(folder) for name, folder in crates.items()}
for name in SOURCES:
    result(f"clean debug build of the calculator, by {name}, to LALRPOP's", seconds[name] / seconds["lalrpop"],
           f"{seconds[name]:.1f} s and {seconds['lalrpop']:.1f} s", at_most=0.6)

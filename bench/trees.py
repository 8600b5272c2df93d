#!/usr/bin/env python3
"""Syntax trees: their size and scaling, and wrong text beside tree-sitter. Arguments are folders of Lua files."""
import json
import shutil
import subprocess
import sys
from pathlib import Path

from measure import ROOT, SHARED, result, run, tool, workplace

MANIFEST = """[package]
name = "trees"
edition = "2024"
[dependencies]
fastrand = "2"
peak_alloc = "0.3"
tree-sitter = "0.27"
tree-sitter-lua = "0.5"
[profile.release]
codegen-units = 1
"""

crate = workplace("trees")
shutil.copytree(ROOT / "bench/trees", crate / "src", dirs_exist_ok=True)
(crate / "Cargo.toml").write_text(MANIFEST)
run([tool("ryacc"), SHARED / "race/trees/lua.y", "-o", crate / "src/lua_y.rs"])
subprocess.run(["cargo", "build", "-q", "--release", "--target-dir", "target"], cwd=crate, check=True)
folders = sys.argv[1:] or ["/usr/share/lua", "/usr/share/nvim"]
files = sorted({file.resolve() for folder in folders for file in Path(folder).rglob("*.lua") if file.is_file()})
got = json.loads(run([crate / "target/release/trees", *files]).stdout)

result("Lua: tree-sitter's time, to ours", got["lead"], f"{got['files']} files, {got['bytes']} bytes", at_least=15)
result("bytes for each node or token", got["size"], at_most=16)
result("ten times the text: time", got["longer"], at_most=12)
result("random bytes: trees that hold all the text, %", got["whole"], at_least=100)
for name, key, target in [("cut at a token", "cut", 99), ("one to four tokens blanked", "blanked", 98)]:
    ours, theirs = got[key]
    result(f"{name}: other statements unchanged, %", ours, f"tree-sitter {theirs:.1f}", at_least=target)
result("a file with one error, to the clean file: median time", got["one_error"], at_most=2)
result("ten times the errors, parsed and reported: time", got["more_errors"], at_most=12)

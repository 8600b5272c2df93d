#!/usr/bin/env python3
"""PostgreSQL's tree for real SQL, beside flex and Bison, which only count nodes."""
import subprocess
import sys

from measure import ROOT, SHARED, require, result, run, tool, workplace

sys.path.insert(0, str(SHARED / "race"))
sys.dont_write_bytecode = True
import sql_specs  # noqa: E402

require("bison", "flex", "cc")
folder = workplace("sql_tree")
files = {"sql.lex": sql_specs.rlex(), "peer.l": sql_specs.flex(), "peer.y": sql_specs.bison(),
         "peer.c": sql_specs.PEER, "main.rs": (ROOT / "bench/sql_tree/main.rs").read_text()}
for name, text in files.items():
    (folder / name).write_text(text)
run([tool("rlex"), "sql.lex"], cwd=folder)
run([tool("ryacc"), "--tree", SHARED / "grammars/postgresql.y", "-o", "sql_y.rs"], cwd=folder)
subprocess.run("""set -e
    bison -Wnone -d -o sql_bison.c peer.y; flex -o sql_flex.c peer.l
    cc -O2 -w -fPIC -c sql_bison.c sql_flex.c peer.c; ar rcs libpeer.a sql_bison.o sql_flex.o peer.o
    rustc --edition=2024 -Awarnings -O -Ccodegen-units=1 -L. -lstatic=peer main.rs""", shell=True, cwd=folder, check=True)
ours, theirs = map(float, run([folder / "main", SHARED / "race/data/statements.sql"]).stdout.split())
result("from SQL to a tree: lead over flex and Bison", theirs / ours, f"{ours * 1e3:.1f} ms", at_least=1)

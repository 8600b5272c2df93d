#!/usr/bin/env python3
"""The parser for PostgreSQL's grammar: the time that rustc takes on it, its size, and its speed."""
from typing import Sequence

from measure import SHARED, best, require, result, run, tool, workplace
from skeleton import Skeleton, bison_object, generate, race

FOLDER = workplace("large_grammar")
USER = """mod sql_y;
#[unsafe(no_mangle)]
pub fn accepts(tokens: &[sql_y::Token]) -> bool {
    std::hint::black_box(sql_y::parse(tokens.iter().map(|&token| Ok::<_, ()>((0, token, 0))))).is_ok()
}
"""
TREE_USER = """pub mod sql_y;
pub fn tree<'t>(text: &'t str, tokens: &[sql_y::Token]) -> sql_y::Tree<'t> {
    sql_y::parse_tree(text, tokens.iter().map(|&token| Ok::<_, std::convert::Infallible>((0, token, 0))))
}
"""
RUSTC = ["rustc", "--edition=2024", "-O", "-Awarnings", "--crate-type=lib", "user.rs"]
TREE = "%{ pub struct Node(u32, Vec<Node>); %}\n"


def node(number: int, children: Sequence[int]) -> str:
    return f"Node({number}, vec![{', '.join(f'${child}' for child in children)}])"


def compile_time(title: str, grammar: str, at_most: float) -> None:
    generate(FOLDER, "sql", grammar)
    time_rustc(title, at_most)


def time_rustc(title: str, at_most: float) -> None:
    bison = ["bison", "-Wnone", "-o", "sql.c", SHARED / "grammars/postgresql.y"]
    runs = best({"rustc": RUSTC, "bison": bison}, rounds=1, cwd=FOLDER)
    ours, theirs = runs["rustc"].seconds, runs["bison"].seconds
    result(f"rustc -O, {title}, to Bison's generation", ours / theirs, f"{ours:.1f} s, {theirs:.1f} s", at_most=at_most)


def kilobytes(file) -> float:
    """Code and data."""
    return int(run(["size", file], cwd=FOLDER).stdout.splitlines()[1].split()[3]) / 1000


def size(grammar: str) -> None:
    generate(FOLDER, "sql", grammar)
    run([*RUSTC, "--emit=obj", "-o", "user.o"], cwd=FOLDER)
    ours, theirs = kilobytes("user.o"), kilobytes(bison_object(FOLDER, grammar))
    result("tables and driver, to Bison's", ours / theirs, f"{ours:.0f} KB, {theirs:.0f} KB", at_most=1)


def tree_compile_time() -> None:
    run([tool("ryacc"), "--tree", SHARED / "grammars/postgresql.y", "-o", FOLDER / "sql_y.rs"])
    (FOLDER / "user.rs").write_text(TREE_USER)
    time_rustc("the tree's parser and its views", at_most=15)


def speed(title: str, grammar: str, sentences: bytes) -> None:
    times = race(FOLDER, {"sql": grammar}, grammar, sentences)
    result(f"random sentences, {title}: lead over Bison", times["bison"] / times["sql"], at_least=1)


require("bison", "cc", "size")
(FOLDER / "user.rs").write_text(USER)
sql = Skeleton("postgresql.y")
compile_time("no actions", sql.text(), at_most=8)
compile_time("a sum on every rule", sql.text("u64", unit_rules_too=True), at_most=15)
compile_time("a tree node on every rule", TREE + sql.text("Node", node, unit_rules_too=True), at_most=15)
size(sql.text())
tree_compile_time()
statements = sql.sentences(300_000, budget=40)
speed("no actions", sql.text(), statements)
speed("with actions", sql.text("u64"), statements)

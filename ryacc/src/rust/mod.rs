//! Prints a [`Plan`] as one file of Rust.
//!
//! | Part of the file | Printed by | Holds |
//! |---|---|---|
//! | mirror | [`mirror`] | the user's code, each piece on its line of the spec |
//! | interface | [`token`], [`interface`], [`views`] | `Token`, `parse`, `Parser`, the stacks of values, and `ast` |
//! | glue | [`semantics`], [`threaded`], [`arrays`], [`repair`], [`tree`] | the tables, and what each shift and reduction does |
//! | runtime | [`runtime`], [`vocabulary`] | the files of [`crate::runtime`] and the names that they need, in a module `yylr` |
//!
//! The first three parts share a scope with the user's items. So each name that they define or bind
//! begins with `yy`, and they reach even the prelude through `yylr`. What grows with the rules is
//! written as text, which is many times faster than printing a syntax tree; the rest uses `quote`.
//!
//! [`descent`] prints a recursive-descent parser from the same parts, but for the glue.

mod arrays;
pub mod descent;
mod glr;
mod interface;
mod mirror;
mod names;
mod operations;
mod repair;
mod runtime;
mod semantics;
mod text;
mod threaded;
mod token;
mod tree;
mod views;
mod vocabulary;

use ryacc_common::Source;
use ryacc_common::embed::LexerCode;
use ryacc_common::output::{indent, unlinted};

use crate::plan::Plan;

pub use self::token::lexers_token_type;

/// The parser, whose spec is `source`, with the code of its `%lexer`, which may be none.
pub fn print(source: &Source, plan: &Plan, lexer: LexerCode) -> String {
    let outline = &plan.outline();
    let glue = [
        token::implementations(outline),
        if plan.has_values { interface::implementations(plan) } else { String::new() },
        if plan.has_values { semantics::implementations(plan) } else { String::new() },
        threaded::implementations(plan),
        arrays::packed_tables(plan),
        repair::implementations(plan),
        glr::implementations(plan),
        tree::implementations(plan),
    ];
    [
        mirror::mirror(outline, source, lexer.mirrored, glr::mirrored(plan)),
        unlinted(&token::declaration(outline)),
        interface::declarations(plan).iter().map(|item| unlinted(item)).collect(),
        unlinted(&format!("const _: () = {{\n{}}};\n", indent(&glue.join("\n")))),
        unlinted(&runtime::module(plan)),
        lexer.machinery,
    ]
    .concat()
}

//! What a grammar declares besides its symbols and rules.

use ryacc_common::Span;
use ryacc_common::embed::LexerBlock;

use super::{ActionId, Code, DefaultReduction, Dialect, LrType, TokenId};

/// The Rust that surrounds the actions.
#[derive(Clone, Debug, Default)]
pub struct Interface {
    /// The contents of each `%{ %}`, and what follows the second `%%`, in order.
    pub items: Vec<Code>,
    /// What stands between the brackets of `%generics <…>`.
    pub generics: Option<Code>,
    pub params: Vec<Param>,
    /// Each `%initial-action`, if the actions are Rust.
    pub initial_actions: Vec<ActionId>,
    /// `%lexer { … }`.
    pub lexer: Option<LexerBlock>,
}

/// `%param name: T`.
#[derive(Clone, Debug)]
pub struct Param {
    pub name: String,
    pub ty: Code,
}

/// How the tables are to be built and judged.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The notation that the grammar was written in.
    pub dialect: Dialect,
    /// `%define lr.type`.
    pub lr_type: LrType,
    /// `%define lr.keep-unreachable-state`.
    pub keep_unreachable_states: bool,
    /// `%define lr.default-reduction`.
    pub default_reduction: Option<DefaultReduction>,
    /// `--tree`: there are no actions and no types, and conflicts are no errors.
    pub only_tree: bool,
    /// `%expect`.
    pub expect_shift_reduce: Option<Expectation>,
    /// `%expect-rr`.
    pub expect_reduce_reduce: Option<Expectation>,
    /// `%verbose`: write the states beside the output.
    pub verbose: bool,
    /// `%glr-parser`.
    pub glr: bool,
    /// `%define parse.max-forest`, in MiB.
    pub max_forest: Option<usize>,
    /// `%define parse.max-depth`.
    pub max_depth: Option<usize>,
    /// `%define parse.form packed`: no threaded code, however small the grammar.
    pub packed: bool,
    /// Where `%define parse.form descent` stands.
    pub descent: Option<Span>,
    /// `%define parse.unclosed`: whether errors say where an open bracket began.
    pub unclosed: Option<bool>,
}

/// A number of conflicts that the user has accepted.
#[derive(Clone, Copy, Debug)]
pub struct Expectation {
    pub count: usize,
    pub span: Span,
}

/// Automatic repair, with ML-Yacc's hints for it.
#[derive(Clone, Debug, Default)]
pub struct Repair {
    /// `%recover repair`; always so in ML-Yacc's notation.
    pub enabled: bool,
    /// `%value NAME { … }`: the contents of the block that gives an inserted token its value.
    pub values: Vec<(TokenId, Code)>,
    /// `%keyword`: tokens that a repair should rather not insert or delete.
    pub keywords: Vec<TokenId>,
    /// `%noshift`: tokens that a repair never inserts or shifts.
    pub no_shift: Vec<TokenId>,
    /// `%change`, and its short forms `%prefer` (nothing removed) and `%subst` (one for one).
    pub changes: Vec<Change>,
}

/// A repair to prefer to others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    pub removed: Vec<TokenId>,
    pub inserted: Vec<TokenId>,
}

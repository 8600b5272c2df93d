//! Parsing straight from the tables, with no compiler.
//!
//! The input comes from [`words`] or from a [`lexer`]. [`bottom_up`] parses it with the very driver
//! that generated parsers contain, [`top_down`] with the LL(1) table, and [`backtracking`] by trial.
//! Each gives a [`Parse`], which [`view`] prints, or [`derivation`] as sentential forms. No action runs.
//! [`all`] gives every tree of an ambiguous sentence.

mod all;
mod backtracking;
mod bottom_up;
mod derivation;
mod errors;
mod input;
mod lexer;
mod readings;
mod requests;
mod syntax_tree;
#[cfg(test)]
mod tests;
mod top_down;
mod trace;
mod tree;
#[cfg(test)]
mod tree_tests;
mod view;
mod words;

use ryacc_common::Diagnostic;

pub use self::all::AllTrees;
pub use self::backtracking::parse as parse_backtracking;
pub use self::bottom_up::parse as parse_bottom_up;
pub use self::derivation::{DerivationOrder, DerivationView};
pub use self::errors::describe;
use self::errors::{ParserError, SyntaxError};
pub use self::input::Input;
pub use self::lexer::Lexer;
pub use self::requests::{Requests, RuleRequests, requests};
use self::syntax_tree::SyntaxTree;
pub use self::top_down::{parse as parse_top_down, parse_with_loops};
use self::trace::Trace;
pub use self::tree::continuation;
use self::tree::{Forest, NodeKind};
pub use self::view::{ParseView, Placed};
pub use self::words::{read as read_words, spellings};
use crate::grammar::{Grammar, Symbol};
use crate::plan::vocabulary::Vocabulary;
use crate::tools::show::weight;

/// The most nodes that a run may build. Empty rules alone can make a tree exponentially large.
const MAX_NODES: usize = 5_000_000;

/// How many nodes an error counts as; each four tokens that it expects count as one more.
const ERROR_WEIGHT: usize = 4;

/// What to parse.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub grammar: &'a Grammar,
    /// An index into the grammar's start symbols.
    pub start: usize,
    pub input: &'a Input,
    pub is_traced: bool,
    pub vocabulary: &'a Vocabulary,
}

/// What came of it.
#[derive(Debug)]
pub struct Parse {
    forest: Forest,
    errors: Vec<SyntaxError>,
    other_errors: Vec<ParserError>,
    /// Whether the parser got to the end, with or without errors.
    reached_end: bool,
    /// Under `%tree`, this is printed in place of the forest.
    syntax_tree: Option<SyntaxTree>,
    trace: Option<Trace>,
    /// What the nodes and errors count towards the limit.
    weight: usize,
}

impl Parse {
    fn new(job: &Job) -> Self {
        Self {
            forest: Forest::default(),
            errors: Vec::new(),
            other_errors: Vec::new(),
            reached_end: false,
            syntax_tree: None,
            trace: job.is_traced.then(Trace::default),
            weight: 0,
        }
    }

    /// Adds a node over the last `arity` roots.
    fn add_node(&mut self, grammar: &Grammar, symbol: Symbol, kind: NodeKind, arity: usize) {
        self.weight += weight(grammar, symbol);
        self.forest.push(symbol, kind, arity);
    }

    fn weigh_error(&mut self, expected: usize) {
        self.weight += ERROR_WEIGHT + expected / 4;
    }
}

fn check_size(weight: usize) -> Result<(), Diagnostic> {
    if weight > MAX_NODES {
        let message = format!("the parse passes the limit of {MAX_NODES} nodes");
        return Err(Diagnostic::error(message).note("errors and long names count as several"));
    }
    Ok(())
}

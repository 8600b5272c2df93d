//! How the page names a symbol.

use serde::Serialize;

use crate::grammar::{Grammar, Symbol};

/// A symbol's number, where the tokens come first.
#[derive(Clone, Copy, Serialize)]
pub struct PageSymbol(usize);

impl PageSymbol {
    pub fn new(grammar: &Grammar, symbol: impl Into<Symbol>) -> Self {
        Self(match symbol.into() {
            Symbol::Token(token) => token.index(),
            Symbol::Nonterminal(nonterminal) => grammar.tokens.len() + nonterminal.index(),
        })
    }
}

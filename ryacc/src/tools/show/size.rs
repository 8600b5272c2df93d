//! The limit on what is printed. Sets, states and trees can be far larger than their grammar, so
//! their size is reckoned before they are written out.

use ryacc_common::Diagnostic;

use crate::grammar::sets::{Sets, TokenSet};
use crate::grammar::{Grammar, Symbol};

/// The most symbols that a listing may name.
const MAX_LISTED: usize = 20_000_000;

/// A name counts once more for each this many bytes.
const NAME_BYTES: usize = 32;

/// What one mention of the symbol counts.
pub fn weight(grammar: &Grammar, symbol: impl Into<Symbol>) -> usize {
    1 + grammar.name(symbol).len() / NAME_BYTES
}

pub fn set_weight(grammar: &Grammar, tokens: &TokenSet) -> usize {
    tokens.iter().map(|token| weight(grammar, token)).sum()
}

/// Fails as soon as the `weights` add up to more than the limit.
pub fn check_listing(
    what: &str,
    mut weights: impl Iterator<Item = usize>,
) -> Result<(), Diagnostic> {
    weights.try_fold(MAX_LISTED, usize::checked_sub).map(drop).ok_or_else(|| {
        Diagnostic::error(format!("{what} pass the limit of {MAX_LISTED} symbols in a listing"))
    })
}

pub fn check_sets(grammar: &Grammar, sets: &Sets) -> Result<(), Diagnostic> {
    let all = sets.first.iter().chain(sets.follow.iter());
    check_listing("the FIRST and FOLLOW sets", all.map(|tokens| set_weight(grammar, tokens)))
}

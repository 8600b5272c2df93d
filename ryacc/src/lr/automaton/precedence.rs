//! What precedence makes of a choice between shifting a token and reducing a rule.

use std::cmp::Ordering;

use crate::grammar::{Associativity, Grammar, RuleId, TokenId};

/// The side that precedence takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Shift,
    Reduce,
    /// Neither: the token is `%nonassoc`.
    Error,
}

/// The higher level wins, and on one level the token's associativity. `None` leaves a conflict.
pub fn decide(grammar: &Grammar, rule: RuleId, token: TokenId) -> Option<Outcome> {
    let (rule, token) = (grammar.rules[rule].precedence?, grammar.tokens[token].precedence?);
    match (rule.level.cmp(&token.level), token.associativity) {
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Outcome::Shift),
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Outcome::Reduce),
        (Ordering::Equal, Associativity::Nonassoc) => Some(Outcome::Error),
        (Ordering::Equal, Associativity::Unspecified) => None,
    }
}

//! A fix as data, from which the analysis makes edits of the spec. Ids are those of the grammar as it
//! was before the fix.

use crate::grammar::{NonterminalId, RuleId, Symbol, TokenId};

/// One step of a fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    /// Build the tables by the algorithm of this name.
    Algorithm(&'static str),
    /// Declare a token of this name, which stands for nothing but a precedence.
    Marker(String),
    /// Write this declaration of precedence.
    Level {
        declaration: String,
        place: Place,
    },
    Inline(NonterminalId),
    /// Give a rule the same symbols in this order.
    Reorder {
        rule: RuleId,
        rhs: Vec<Symbol>,
    },
    Write(Variant),
    Remove(RuleId),
}

/// Where a declaration of precedence goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// Above the one that has this token.
    Above(TokenId),
    InPlaceOf(TokenId),
    Last,
}

/// A rule that is made from one of the grammar's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variant {
    pub host: RuleId,
    /// Whether it takes the host's place, or else stands after it.
    pub replaces_host: bool,
    /// What stands for each symbol of the host.
    pub parts: Vec<Vec<Symbol>>,
    /// The token that its `%prec` names.
    pub prec: Option<String>,
}

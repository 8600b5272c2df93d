//! Rules.

use std::num::NonZeroU32;

use ryacc_common::{Span, define_id};

use super::{Code, Expectation, NonterminalId, Precedence, Semantics, ShapeStep, Symbol, TokenId};

define_id! {
    /// A rule. Its index is the number that users see.
    pub struct RuleId;
}

/// One alternative of a nonterminal.
#[derive(Clone, Debug)]
pub struct Rule {
    pub lhs: NonterminalId,
    pub rhs: Vec<Symbol>,
    /// The token that `%prec` names, or else the last one in `rhs`, even if it has no precedence.
    pub precedence_token: Option<TokenId>,
    /// Whether `%prec` chose that token.
    pub has_prec: bool,
    pub precedence: Option<Precedence>,
    pub annotations: Annotations,
    pub semantics: Semantics,
    /// What it adds to a syntax tree, inner steps first. Empty if the grammar has no trees.
    pub shape: Vec<ShapeStep>,
    /// The alternative as written, without its last action. Rules made by inlining share their host's.
    pub span: Span,
}

/// What a rule says of its conflicts and ambiguities.
#[derive(Clone, Debug, Default)]
pub struct Annotations {
    /// `%dprec`: of two derivations, the one with the higher number wins.
    pub dprec: Option<NonZeroU32>,
    /// `%merge`: the function that makes one value of those of two derivations.
    pub merge: Option<Code>,
    /// `%expect`. The rules made by inlining share their host's, and meet it together.
    pub expect_shift_reduce: Option<Expectation>,
    /// `%expect-rr`.
    pub expect_reduce_reduce: Option<Expectation>,
}

impl Rule {
    /// Whether this is `$accept : start $end`.
    pub fn is_accept(&self) -> bool {
        self.lhs == NonterminalId::ACCEPT
    }
}

//! Nonterminals, and why each exists.

use ryacc_common::Span;

use super::{RuleId, TypeId};

/// A nonterminal symbol.
#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// What the user wrote: `exp`, `exp*`, `(',' exp)`, `pair(ID, exp)`; `$@1` for a mid-rule action.
    pub name: String,
    pub origin: Origin,
    /// For an expansion that has no rules in the spec, what it stands for.
    pub short_form: Option<ShortForm>,
    pub ty: TypeId,
    /// `%describe`: what a message says where all that can begin it is expected.
    pub description: Option<String>,
    /// Not empty, and in order.
    pub rules: Vec<RuleId>,
    /// Its first definition or, for an expansion, its first use.
    pub span: Span,
}

/// Why a nonterminal exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It is `$accept`.
    Accept,
    /// The user defined it under this name.
    Written,
    /// It has one empty rule, which runs a mid-rule action.
    MidRule,
    /// It stands for `X?`, `X*`, `X+`, a group, or a rule with parameters.
    Expansion,
}

/// A notation that stands for a nonterminal and its rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShortForm {
    /// `X?`: nothing, or `X`.
    Optional,
    /// `X*` or `separated(X, sep)`: nothing, or the list that cannot be empty.
    List,
    /// `X+` or `separated1(X, sep)`: one item, or itself and one more.
    NonEmptyList,
    /// `(a b | c)`.
    Group,
}

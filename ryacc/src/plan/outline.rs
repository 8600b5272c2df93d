//! The part of a plan that is the same in every form of parser.

use ryacc_common::IdVec;

use super::needs::Needs;
use super::types::Types;
use super::vocabulary::Vocabulary;
use crate::grammar::{ActionId, Grammar, TypeId};

/// What the mirror, `Token`, the messages and the views are printed from.
#[derive(Clone, Copy)]
pub struct Outline<'p> {
    pub grammar: &'p Grammar,
    pub types: &'p Types,
    pub needs: &'p IdVec<ActionId, Needs>,
    pub vocabulary: &'p Vocabulary,
    /// Whether the functions of the actions are marked `#[inline]`.
    pub inlines_actions: bool,
}

impl Outline<'_> {
    /// The type that `yyaccept` takes. Where it is used, all start symbols have the same.
    pub fn result_type(&self) -> TypeId {
        self.grammar.type_of(self.grammar.starts[0].nonterminal)
    }
}

//! What each shift and each reduction does besides changing the state.
//!
//! Rules with equal effects share one routine, which goes by the first of them. A rule with no
//! effect is *silent*, and the tables may leave its reduction out.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use ryacc_common::{Id, IdVec};

use super::reduction::{Inputs, Operation, initial, operations};
use super::slots::Slot;
use crate::grammar::{Grammar, Rule, RuleId, TokenId, TypeId};

/// What reducing a rule does.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Reduction {
    pub operations: Vec<Operation>,
    /// An action may call `yyerrok()` or `yyclearin()`, which only the driver obeys.
    pub steers: bool,
}

/// What shifting a token keeps of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Shift {
    /// The token whose payload is pushed.
    pub payload: Option<TokenId>,
    pub keeps_span: bool,
}

/// The effects of rules, or of tokens.
pub struct Routines<I, E> {
    /// For each, the first with the same effect, unless it has none.
    pub first_alike: IdVec<I, Option<I>>,
    pub effects: IdVec<I, E>,
}

impl<I: Id + PartialEq, E: Default + Eq + Hash> Routines<I, E> {
    pub fn new(effects: IdVec<I, E>) -> Self {
        let (mut firsts, nothing) = (FxHashMap::default(), E::default());
        let first_alike = effects
            .entries()
            .map(|(id, effect)| (*effect != nothing).then(|| *firsts.entry(effect).or_insert(id)));
        Self { first_alike: first_alike.collect(), effects }
    }

    /// Each different effect, with the first to have it.
    pub fn distinct(&self) -> impl Iterator<Item = (I, &E)> {
        self.effects.entries().filter(|&(id, _)| self.first_alike[id] == Some(id))
    }
}

/// Where a token's value comes from when `%fallback` makes it one with a payload.
#[derive(Clone, Debug)]
pub enum FallbackValue {
    /// Its own payload, of the same type.
    Moved,
    /// The `%value` of its fallback.
    Declared,
    /// Its quoted text, converted.
    Text(String),
}

impl FallbackValue {
    /// `None` unless `token` has a fallback with a payload.
    pub fn of(grammar: &Grammar, token: TokenId) -> Option<(TokenId, Self)> {
        let fallback =
            grammar.tokens[token].fallback.filter(|&it| grammar.type_of(it) != TypeId::UNIT)?;
        let value = if grammar.type_of(token) == grammar.type_of(fallback) {
            Self::Moved
        } else if grammar.repair.values.iter().any(|&(given, _)| given == fallback) {
            Self::Declared
        } else {
            Self::Text(grammar.tokens[token].quoted_text()?)
        };
        Some((fallback, value))
    }
}

pub struct Effects {
    pub fallbacks: IdVec<TokenId, Option<(TokenId, FallbackValue)>>,
    pub reductions: Routines<RuleId, Reduction>,
    pub shifts: Routines<TokenId, Shift>,
    /// What is done before the first token is read.
    pub initial: Vec<Operation>,
}

impl Effects {
    pub fn new(inputs: &Inputs) -> Self {
        let Inputs { grammar, needs, slots, .. } = inputs;
        let reduction = |rule: &Rule| match rule.is_accept() {
            true => Reduction::default(),
            false => Reduction {
                operations: operations(inputs, rule),

                steers: rule
                    .semantics
                    .calls
                    .iter()
                    .any(|call| !needs[call.action].controls.is_empty()),
            },
        };
        let shift = |token: TokenId| {
            let Slot { ty, located, .. } = slots.slot(token);
            let has_payload = ty != TypeId::UNIT && !grammar.tokens[token].variants.is_empty();
            Shift { payload: has_payload.then_some(token), keeps_span: located }
        };
        Self {
            fallbacks: grammar
                .tokens
                .ids()
                .map(|token| FallbackValue::of(grammar, token))
                .collect(),
            reductions: Routines::new(grammar.rules.map(reduction)),
            shifts: Routines::new(grammar.tokens.ids().map(shift).collect()),
            initial: initial(grammar, needs),
        }
    }

    pub fn calls(&self) -> Calls {
        let steers = self.reductions.effects.map(|effect| effect.steers);
        Calls {
            reductions: self.reductions.first_alike.clone(),
            shifts: self.shifts.first_alike.clone(),
            steers,
        }
    }
}

/// The routine that each move calls in one semantics, which is all that the tables depend on.
pub struct Calls {
    pub reductions: IdVec<RuleId, Option<RuleId>>,
    pub shifts: IdVec<TokenId, Option<TokenId>>,
    pub steers: IdVec<RuleId, bool>,
}

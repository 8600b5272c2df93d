//! The LR automaton: states, transitions, and the lookaheads of each reduction.
//!
//! Every algorithm begins with the LR(0) states ([`lr0`]). LR(0), SLR and LALR ([`lalr`]) only give
//! them lookaheads. IELR ([`ielr`]) and canonical LR ([`canonical`]) first split them into *isocores*:
//! states with one kernel, which stand for different contexts.
//!
//! # Numbering
//!
//! Start symbol `k` begins in state `k`. The other LR(0) states follow breadth first, in the order of
//! their symbols, and then the isocores that splitting adds. With one start symbol this is Bison's
//! numbering.
//!
//! Conflicts are all still here: `table` resolves them.

mod budget;
mod canonical;
mod closure;
mod gotos;
mod ielr;
mod inheritance;
mod interner;
mod lalr;
mod lr0;
mod precedence;
#[cfg(test)]
mod tests;

use ryacc_common::{Diagnostic, IdVec, define_id};

use crate::grammar::sets::{Sets, TokenSet};
use crate::grammar::{Grammar, LrType, NonterminalId, RuleId, Symbol, TokenId};

pub use crate::grammar::Item;
pub use budget::Budget;
pub use closure::closure;
pub use inheritance::{Inheritance, Source};
pub use interner::Interner;
pub use lalr::ItemLookaheads;
pub use precedence::{Outcome, decide};

define_id! {
    /// A state of the automaton, and a row of the table.
    pub struct StateId;
}

define_id! {
    /// The position of an item in its state's kernel.
    pub struct KernelId;
}

/// The states that recognise the viable prefixes of a grammar.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub states: IdVec<StateId, State>,
}

/// A set of items, with the moves out of it. All four lists are sorted.
#[derive(Clone, Debug)]
pub struct State {
    /// The items with a symbol before the dot or, in an initial state, `$accept: • start $end`.
    pub kernel: Vec<Item>,
    pub shifts: Vec<(TokenId, StateId)>,
    pub gotos: Vec<(NonterminalId, StateId)>,
    /// The rules that are complete here, other than those of `$accept`.
    pub reductions: Vec<Reduction>,
}

/// A complete rule, and the tokens on which to reduce it.
#[derive(Clone, Debug)]
pub struct Reduction {
    pub rule: RuleId,
    pub lookaheads: TokenSet,
}

impl Automaton {
    /// Fails only if the automaton outgrows the budget.
    pub fn new(
        grammar: &Grammar,
        sets: &Sets,
        lr_type: LrType,
        budget: &mut Budget,
    ) -> Result<Self, Diagnostic> {
        let mut automaton = lr0::build(grammar, budget)?;
        match lr_type {
            LrType::Lr0 => {
                let every_token = lr0::every_token(grammar);
                automaton.look_ahead_by_rule(|_| &every_token);
            }
            LrType::Slr => automaton.look_ahead_by_rule(|r| &sets.follow[grammar.rules[r].lhs]),
            LrType::Lalr => lalr::add_lookaheads(grammar, sets, &mut automaton),
            LrType::Ielr => ielr::refine(grammar, sets, &mut automaton, budget)?,
            LrType::Lr1 => automaton = canonical::split(grammar, sets, &automaton, budget)?,
        }
        Ok(automaton)
    }

    /// For each state, those with a transition to it, in order.
    pub fn predecessors(&self) -> IdVec<StateId, Vec<StateId>> {
        let mut predecessors = self.states.map(|_| Vec::new());
        for (id, state) in self.states.entries() {
            state.transitions().for_each(|(_, target)| predecessors[target].push(id));
        }
        predecessors
    }

    fn look_ahead_by_rule<'a>(&mut self, lookaheads: impl Fn(RuleId) -> &'a TokenSet) {
        for reduction in self.states.iter_mut().flat_map(|state| &mut state.reductions) {
            reduction.lookaheads.union_with(lookaheads(reduction.rule));
        }
    }
}

impl State {
    /// The shifts, then the gotos.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> {
        let shifts = self.shifts.iter().map(|&(token, target)| (token.into(), target));
        shifts.chain(self.gotos.iter().map(|&(nonterminal, target)| (nonterminal.into(), target)))
    }

    /// Where the symbol leads.
    pub fn successor(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Token(token) => look_up(&self.shifts, token),
            Symbol::Nonterminal(nonterminal) => look_up(&self.gotos, nonterminal),
        }
    }

    /// The tokens that the state shifts.
    pub fn shifted(&self, grammar: &Grammar) -> TokenSet {
        TokenSet::of(grammar.tokens.len(), self.shifts.iter().map(|&(token, _)| token))
    }

    /// Whether the state has no choice to make: it only shifts, or only reduces one rule.
    pub fn is_consistent(&self) -> bool {
        self.reductions.is_empty() || (self.reductions.len() == 1 && self.shifts.is_empty())
    }

    /// The place of an item that is known to be in the kernel.
    pub fn position(&self, item: Item) -> KernelId {
        KernelId::new(self.kernel.binary_search(&item).expect("the item is in the kernel"))
    }

    /// The targets of the shifts, then of the gotos.
    pub fn targets_mut(&mut self) -> impl Iterator<Item = &mut StateId> {
        let shifts = self.shifts.iter_mut().map(|(_, target)| target);
        shifts.chain(self.gotos.iter_mut().map(|(_, target)| target))
    }
}

/// The value of a key in a sorted list.
pub fn look_up<K: Ord + Copy, V: Copy>(entries: &[(K, V)], key: K) -> Option<V> {
    entries.binary_search_by_key(&key, |&(key, _)| key).ok().map(|index| entries[index].1)
}

/// What the literature calls the algorithm.
pub fn title(lr_type: LrType) -> &'static str {
    match lr_type {
        LrType::Lr0 => "LR(0)",
        LrType::Slr => "SLR(1)",
        LrType::Lalr => "LALR(1)",
        LrType::Ielr => "IELR(1)",
        LrType::Lr1 => "canonical LR(1)",
    }
}

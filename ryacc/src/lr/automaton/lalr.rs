//! LALR(1) lookaheads, by DeRemer and Pennello (1982).
//!
//! The item `A: α • β` in state `q` *looks back* to each goto `(p, A)` where `α` leads from `p` to `q`.
//! Its lookaheads are the union of those gotos' `Follow` sets, which [`super::gotos`] finds. The relation
//! is never stored: each set is handed along the rule, one symbol at a time.
//!
//! Nothing here needs kernels to be distinct, so it serves split automata as well. On canonical LR(1)
//! states it finds their own lookaheads.

use ryacc_common::{Arrange, IdVec};

use super::gotos::{GotoId, Gotos};
use super::{Automaton, Item, KernelId, StateId};
use crate::grammar::sets::{Sets, TokenSet, no_tokens};
use crate::grammar::{Grammar, NonterminalId};

/// Replaces the lookaheads of every reduction.
pub fn add_lookaheads(grammar: &Grammar, sets: &Sets, automaton: &mut Automaton) {
    let items = ItemLookaheads::new(grammar, sets, automaton);
    let states = automaton.states.entries();
    let found = states.flat_map(|(id, state)| state.reductions.iter().map(move |r| (id, r.rule)));
    let found: Vec<_> =
        found.map(|(id, rule)| items.of_item(id, Item::end(grammar, rule)).clone()).collect();
    let reductions = automaton.states.iter_mut().flat_map(|state| &mut state.reductions);
    reductions.zip(found).for_each(|(reduction, lookaheads)| reduction.lookaheads = lookaheads);
}

/// The tokens that can follow the rule of each item, complete or not.
pub struct ItemLookaheads<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    gotos: Gotos<'a>,
    follows: IdVec<GotoId, TokenSet>,
    kernels: IdVec<StateId, IdVec<KernelId, TokenSet>>,
}

impl<'a> ItemLookaheads<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, automaton: &'a Automaton) -> Self {
        let gotos = Gotos::new(grammar, sets, automaton);
        let follows = gotos.follows();
        let kernels =
            automaton.states.map(|state| IdVec::filled(no_tokens(grammar), state.kernel.len()));
        let mut lookaheads = Self { grammar, automaton, gotos, follows, kernels };
        lookaheads.enter_rules();
        lookaheads.advance_through_rules();
        lookaheads
    }

    /// Gives each item with one symbol before its dot the `Follow` sets that it looks back to.
    fn enter_rules(&mut self) {
        let states = &self.automaton.states;
        let entered = states.map(|state| {
            let items = state.kernel.iter().enumerate().filter(|(_, item)| item.dot == 1);
            let items =
                items.map(|(position, item)| (KernelId::new(position), item.lhs(self.grammar)));
            items.filter(|&(_, lhs)| lhs != NonterminalId::ACCEPT).collect::<Vec<_>>()
        });
        // The gotos of the state in hand. Its successors ask for no others.
        let mut goto_on = self.grammar.nonterminals.map(|_| GotoId::new(0));
        for (id, state) in states.entries() {
            self.gotos.from(id).for_each(|(goto, nonterminal)| goto_on[nonterminal] = goto);
            state.transitions().for_each(|(_, target)| {
                for &(item, lhs) in &entered[target] {
                    self.kernels[target][item].union_with(&self.follows[goto_on[lhs]]);
                }
            });
        }
    }

    /// Hands each kernel item's lookaheads to the next in its rule, those with the earliest dots first.
    fn advance_through_rules(&mut self) {
        let states = &self.automaton.states;
        let items = states
            .entries()
            .flat_map(|(id, state)| state.kernel.iter().map(move |&item| (id, item)));
        let mut items: Vec<_> = items.collect();
        items.arrange_by_key(|(_, item)| item.dot);
        for (state, item) in items {
            if let Some(target) =
                item.next(self.grammar).and_then(|next| states[state].successor(next))
            {
                let lookaheads = self.kernels[state][states[state].position(item)].clone();
                self.kernels[target][states[target].position(item.advanced())]
                    .union_with(&lookaheads);
            }
        }
    }

    /// The lookaheads of a kernel item.
    pub fn of_kernel(&self, state: StateId, item: KernelId) -> &TokenSet {
        &self.kernels[state][item]
    }

    /// The lookaheads of the items that the state predicts for a nonterminal.
    pub fn of_predicted(&self, state: StateId, nonterminal: NonterminalId) -> &TokenSet {
        &self.follows[self.gotos.id(state, nonterminal)]
    }

    /// The lookaheads of an item that is known to be in the state.
    pub fn of_item(&self, state: StateId, item: Item) -> &TokenSet {
        if item.is_kernel(self.grammar) {
            self.of_kernel(state, self.automaton.states[state].position(item))
        } else {
            self.of_predicted(state, item.lhs(self.grammar))
        }
    }
}

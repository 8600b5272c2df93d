//! The states that the parser may be in at the left end of an example.
//!
//! Isradisaikul and Myers branch over a state's predecessors each time that an example grows to the
//! left. Here they all stay together in one set, and only the choice of an item narrows it.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use ryacc_common::{Arrange, define_id};

use super::Searcher;
use crate::grammar::{NonterminalId, TokenId};
use crate::lr::automaton::{Interner, Item, StateId};

define_id! {
    /// A set of states.
    pub struct Frontier;
}

/// Items that could take in a finished nonterminal, each with the states that have it.
type Parents = Rc<[(Item, Frontier)]>;

/// Which items count as parents.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Reach {
    /// Those with the nonterminal itself after their dot.
    Next,
    /// Those of the kernel with a symbol after their dot that the nonterminal is a corner of.
    Kernel,
}

#[derive(Default)]
pub struct Frontiers {
    sets: Interner<Frontier, Rc<[StateId]>>,
    before: FxHashMap<Frontier, Frontier>,
    parents: FxHashMap<(Frontier, NonterminalId, Reach), Parents>,
}

impl Frontiers {
    /// The set of the given states, which are in order.
    pub fn of(&mut self, states: &[StateId]) -> Frontier {
        self.sets.intern(states.into())
    }
}

impl Searcher<'_> {
    /// The states one symbol further left.
    pub(super) fn retreat(&mut self, frontier: Frontier) -> Frontier {
        if let Some(&before) = self.frontiers.before.get(&frontier) {
            return before;
        }
        let states = self.frontiers.sets[frontier].iter();
        let mut states: Vec<_> = states.flat_map(|&state| self.routes.taken_from(state)).collect();
        self.work.spend(states.len() / 8);
        states.arrange();
        states.dedup();
        let before = self.frontiers.of(&states);
        self.frontiers.before.insert(frontier, before);
        before
    }

    pub(super) fn parents(
        &mut self,
        frontier: Frontier,
        child: NonterminalId,
        reach: Reach,
    ) -> Parents {
        if let Some(parents) = self.frontiers.parents.get(&(frontier, child, reach)) {
            return Rc::clone(parents);
        }
        let mut states_of: BTreeMap<Item, Vec<StateId>> = BTreeMap::new();
        for &state in Rc::clone(&self.frontiers.sets[frontier]).iter() {
            let items = match reach {
                Reach::Next => self.waiting_for(state, child).to_vec(),
                Reach::Kernel => self.kernel_above(state, child),
            };
            self.work.spend(1 + items.len() / 4);
            items.into_iter().for_each(|item| states_of.entry(item).or_default().push(state));
        }
        let parents: Parents =
            states_of.iter().map(|(&item, states)| (item, self.frontiers.of(states))).collect();
        self.frontiers.parents.insert((frontier, child, reach), Rc::clone(&parents));
        parents
    }

    /// Whether the token can follow a nonterminal that begins at the frontier.
    pub(super) fn can_follow(
        &mut self,
        frontier: Frontier,
        root: NonterminalId,
        token: TokenId,
    ) -> bool {
        let states = &self.frontiers.sets[frontier];
        self.work.spend(states.len() / 8);
        states.iter().any(|&state| self.lookaheads.of_predicted(state, root).contains(token))
    }

    fn kernel_above(&mut self, state: StateId, corner: NonterminalId) -> Vec<Item> {
        let mut kernel = self.tables.automaton.states[state].kernel.clone();
        kernel.retain(|item| {
            let corners = item.next(self.grammar).map(|next| self.corners.of(next, &mut self.work));
            corners.is_some_and(|corners| corners.contains_key(&corner.into()))
        });
        kernel
    }
}

//! The shortest stack on which a token really can follow some items: the *lookahead-sensitive path*.
//!
//! The shortest route to a conflict will not always do, since its token may belong to another context.
//! So the search goes backwards from the state, tracing each item's lookahead to a kernel item of the
//! state before, until it comes to where the token arises spontaneously. From there any route serves.

use super::Searcher;
use super::queue::{Edge, Queue};
use crate::grammar::TokenId;
use crate::lr::automaton::{Item, Source, StateId};

/// A kernel item that the token must follow, or `None` once nothing is asked.
type Need = Option<Item>;

impl Searcher<'_> {
    /// The states of a stack, from an initial one to `state`, on which the token follows both items.
    pub(super) fn stack_for(
        &mut self,
        state: StateId,
        token: TokenId,
        items: [Need; 2],
    ) -> Option<Vec<StateId>> {
        let mut queue = Queue::new();
        let arrive =
            |searcher: &Self, queue: &mut Queue<_, _>, from, state, items: [_; 2], cost| {
                let [firsts, seconds] = items.map(|item| searcher.needs(state, token, item));
                for (&first, &second) in
                    firsts.iter().flat_map(|a| seconds.iter().map(move |b| (a, b)))
                {
                    let estimate = searcher.routes.distance(state);
                    queue.offer(
                        from,
                        Edge { to: (state, [first, second]), label: state, cost, estimate },
                    );
                }
                1 + firsts.len() * seconds.len()
            };
        arrive(self, &mut queue, None, state, items, 0);
        while let Some((visit, (state, needs))) = queue.pop().filter(|_| !self.work.is_spent()) {
            if needs == [None, None] {
                let mut stack = self.routes.route(state);
                stack.extend(queue.path(visit).into_iter().rev().skip(1));
                return Some(stack);
            }
            let items = needs.map(|need: Need| need.map(Item::retreated));
            for &(predecessor, length) in &self.routes.predecessors[state] {
                let steps = arrive(self, &mut queue, Some(visit), predecessor, items, length);
                self.work.spend(steps);
            }
        }
        None
    }

    /// The ways in which the token can follow an item of the state.
    fn needs(&self, state: StateId, token: TokenId, item: Need) -> Vec<Need> {
        let Some(item) = item else { return vec![None] };
        let sources = match self.inheritance.source(state, item) {
            Source::Kernel(position) => vec![position],
            Source::Goto(goto) if self.inheritance.spontaneous[goto].contains(token) => {
                return vec![None];
            }
            Source::Goto(goto) => self.inheritance.inherits[goto].iter().collect(),
        };
        let kernel = &self.tables.automaton.states[state].kernel;
        let possible = |&position: &_| self.lookaheads.of_kernel(state, position).contains(token);
        sources
            .into_iter()
            .filter(possible)
            .map(|position| Some(kernel[position.index()]))
            .collect()
    }
}

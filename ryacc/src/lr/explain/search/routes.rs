//! The shortest way to each state.
//!
//! A shift that precedence has removed counts as very long, so a route takes one only if it must.

use ryacc_common::IdVec;

use super::queue::{Edge, Queue};
use crate::grammar::{Grammar, Symbol};
use crate::lr::automaton::StateId;
use crate::lr::table::{Action, Tables};

/// The length of a transition that the parser never takes.
const DETOUR: usize = 1 << 12;

/// The automaton's transitions, backwards.
pub struct Routes {
    /// For each state, those with a transition to it, and the length of that.
    pub(super) predecessors: IdVec<StateId, Vec<(StateId, usize)>>,
    /// The length of each state's shortest route and the state before it, if any route exists.
    shortest: IdVec<StateId, Option<(usize, Option<StateId>)>>,
}

impl Routes {
    pub fn new(grammar: &Grammar, tables: &Tables) -> Self {
        let states = &tables.automaton.states;
        let mut routes =
            Self { predecessors: states.map(|_| Vec::new()), shortest: states.map(|_| None) };
        let mut queue = Queue::new();
        for to in states.ids().take(grammar.starts.len()) {
            queue.offer(None, Edge { to, label: None, cost: 0, estimate: 0 });
        }
        while let Some((visit, state)) = queue.pop() {
            routes.shortest[state] = Some((queue.cost(visit), queue.label(visit)));
            for (symbol, to) in states[state].transitions() {
                let cost = if is_taken(tables, state, symbol) { 1 } else { DETOUR };
                routes.predecessors[to].push((state, cost));
                if routes.shortest[to].is_none() {
                    queue.offer(Some(visit), Edge { to, label: Some(state), cost, estimate: 0 });
                }
            }
        }
        routes
    }

    /// The length of the shortest route to the state.
    pub fn distance(&self, state: StateId) -> usize {
        self.shortest[state].map_or(DETOUR, |(distance, _)| distance)
    }

    /// The states on the shortest route, from an initial one to this.
    pub(super) fn route(&self, state: StateId) -> Vec<StateId> {
        let mut route: Vec<_> =
            std::iter::successors(Some(state), |&state| self.shortest[state]?.1).collect();
        route.reverse();
        route
    }

    /// The symbols of the shortest route.
    pub fn prefix(&self, grammar: &Grammar, tables: &Tables, state: StateId) -> Vec<Symbol> {
        let entered_by = |&state: &StateId| {
            let item = tables.automaton.states[state].kernel[0];
            item.before(grammar).last().copied()
        };
        self.route(state).iter().filter_map(entered_by).collect()
    }

    /// The states from which the parser does come to this one.
    pub(super) fn taken_from(&self, state: StateId) -> impl Iterator<Item = StateId> {
        self.predecessors[state].iter().filter(|&&(_, cost)| cost < DETOUR).map(|&(from, _)| from)
    }
}

fn is_taken(tables: &Tables, state: StateId, symbol: Symbol) -> bool {
    tables.rows.get(state).is_some_and(|row| {
        symbol.token().is_none_or(|token| matches!(row.action(token), Action::Shift(_)))
    })
}

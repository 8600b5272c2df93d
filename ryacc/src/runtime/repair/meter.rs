//! A bound on the work of a search, counted in table lookups so that it is the same everywhere.

use core::cell::Cell;

use crate::runtime::tables::{Action, Rule, State, Tables, Terminal};

/// Tables that allow so many lookups, and after that reject everything.
pub struct Metered<'a, T> {
    tables: &'a T,
    left: Cell<u32>,
}

impl<'a, T> Metered<'a, T> {
    pub fn new(tables: &'a T, allowance: u32) -> Self {
        Self { tables, left: Cell::new(allowance) }
    }

    pub fn left(&self) -> u32 {
        self.left.get()
    }

    /// Counts other work as so many lookups, and says whether any are left.
    pub fn spend(&self, lookups: u32) -> bool {
        self.left.set(self.left().saturating_sub(lookups));
        self.left() > 0
    }
}

impl<T: Tables> Tables for Metered<'_, T> {
    fn terminals(&self) -> u32 {
        self.tables.terminals()
    }

    fn forced(&self, state: State) -> Option<Action> {
        self.tables.forced(state).filter(|_| self.spend(1))
    }

    fn action(&self, state: State, lookahead: Terminal) -> Action {
        if self.spend(1) { self.tables.action(state, lookahead) } else { Action::Error }
    }

    fn length(&self, rule: Rule) -> usize {
        self.tables.length(rule)
    }

    fn goto(&self, uncovered: State, rule: Rule) -> State {
        self.tables.goto(uncovered, rule)
    }
}

//! A bound on the work of a search, counted in moves so that it is the same everywhere.
//!
//! Reductions of unit rules are free, since some forms of the tables leave them out.

use core::cell::Cell;

use crate::runtime::tables::{Action, Rule, State, Tables, Terminal};

/// Tables that allow so many moves, and after that reject everything.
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

    /// Counts other work as so many moves, and says whether any are left.
    pub fn spend(&self, moves: u32) -> bool {
        self.left.set(self.left().saturating_sub(moves));
        self.left() > 0
    }
}

impl<T: Tables> Metered<'_, T> {
    fn allows(&self, action: Action) -> bool {
        matches!(action, Action::Reduce(rule) if self.tables.length(rule) == 1) || self.spend(1)
    }
}

impl<T: Tables> Tables for Metered<'_, T> {
    fn fallback(&self, terminal: Terminal) -> Option<Terminal> {
        self.tables.fallback(terminal)
    }

    fn terminals(&self) -> u32 {
        self.tables.terminals()
    }

    fn forced(&self, state: State) -> Option<Action> {
        self.tables.forced(state).filter(|&action| self.allows(action))
    }

    fn action(&self, state: State, lookahead: Terminal) -> Action {
        Some(self.tables.action(state, lookahead))
            .filter(|&it| self.allows(it))
            .unwrap_or(Action::Error)
    }

    fn length(&self, rule: Rule) -> usize {
        self.tables.length(rule)
    }

    fn goto(&self, uncovered: State, rule: Rule) -> State {
        self.tables.goto(uncovered, rule)
    }
}

//! The tables as threaded code sees them: a move for each state and terminal.

use crate::grammar::{Grammar, TokenId};
use crate::plan::effects::Calls;
use crate::plan::pack::PackedTables;
use crate::runtime::tables::{Action, Rule, State, Tables, Terminal};

/// The next move of the parser, as a cell of the table has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Move {
    Read,
    /// Whatever only the driver does: recovering, accepting, and obeying `yyerrok` or `yyclearin`.
    Decline,
    /// With the token's routine, if it has one.
    Shift(Option<TokenId>, State),
    Reduce(Rule),
}

/// A cell: the top state, and its move.
pub type Cell = (State, Move);

/// Reads moves from the tables.
#[derive(Clone, Copy)]
pub struct Moves<'a> {
    pub grammar: &'a Grammar,
    pub tables: &'a PackedTables,
    pub calls: &'a Calls,
}

impl Moves<'_> {
    pub fn row(&self, state: State) -> Vec<Cell> {
        let cell = |terminal| (state, self.on(state, Terminal(terminal)));
        (0..self.tables.terminals()).map(cell).collect()
    }

    pub fn on(&self, state: State, terminal: Terminal) -> Move {
        let action = match terminal {
            Terminal::NONE => self.tables.forced(state),
            _ => Some(self.tables.action(state, terminal)),
        };
        match action {
            None => Move::Read,
            Some(Action::Shift(next)) => Move::Shift(self.calls.shifts[terminal.into()], next),
            Some(Action::Reduce(rule)) if !self.steers(rule) => Move::Reduce(rule),
            Some(_) => Move::Decline,
        }
    }

    fn steers(&self, rule: Rule) -> bool {
        self.calls.steers[rule.into()]
    }
}

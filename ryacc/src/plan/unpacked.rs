//! The tables as they were built, for the run time to read. States and rules keep their numbers.

use crate::grammar::Grammar;
use crate::lr::automaton::StateId;
use crate::lr::table::{Action, Row, Tables};
use crate::runtime::tables::{self, Rule, State, Terminal};

/// What `ryacc run` parses with, and the slow twin of the packed tables.
#[derive(Clone, Copy)]
pub struct Unpacked<'g> {
    grammar: &'g Grammar,
    tables: &'g Tables,
}

impl<'g> Unpacked<'g> {
    pub fn new(grammar: &'g Grammar, tables: &'g Tables) -> Self {
        Self { grammar, tables }
    }

    fn row(&self, State(state): State) -> &Row {
        &self.tables.parser_rows()[StateId::new(state as usize)]
    }
}

impl From<Action> for tables::Action {
    fn from(action: Action) -> Self {
        match action {
            Action::Shift(state) => Self::Shift(State(state.index() as u32)),
            Action::Reduce(rule) => Self::Reduce(Rule(rule.index() as u32)),
            Action::Accept => Self::Accept,
            Action::Error => Self::Error,
        }
    }
}

impl tables::Tables for Unpacked<'_> {
    fn fallback(&self, terminal: Terminal) -> Option<Terminal> {
        self.grammar.tokens[terminal.into()].fallback.map(Terminal::from)
    }

    fn terminals(&self) -> u32 {
        self.grammar.tokens.len() as u32
    }

    fn forced(&self, state: State) -> Option<tables::Action> {
        let row = self.row(state);
        (!row.needs_lookahead()).then(|| row.default.into())
    }

    fn action(&self, state: State, lookahead: Terminal) -> tables::Action {
        self.row(state).action(lookahead.into()).into()
    }

    fn length(&self, rule: Rule) -> usize {
        self.grammar.rules[rule.into()].rhs.len()
    }

    fn goto(&self, uncovered: State, rule: Rule) -> State {
        let target = self.row(uncovered).goto(self.grammar.rules[rule.into()].lhs);
        State(target.expect("a reduction uncovers a state that predicted it").index() as u32)
    }
}

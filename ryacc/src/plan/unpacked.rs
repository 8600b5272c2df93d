//! The tables as they were built, for the run time to read. States and rules keep their numbers.

use super::forks::ForkTable;
use crate::grammar::Grammar;
use crate::lr::automaton::StateId;
use crate::lr::table::{Action, Row, Tables};
use crate::runtime::tables::{self, Forks, Preference, Rule, State, Terminal};

/// What `ryacc run` parses with, and the slow twin of the packed tables.
#[derive(Clone, Copy)]
pub struct Unpacked<'g> {
    grammar: &'g Grammar,
    tables: &'g Tables,
    forks: Option<&'g ForkTable>,
}

impl<'g> Unpacked<'g> {
    pub fn new(grammar: &'g Grammar, tables: &'g Tables) -> Self {
        Self { grammar, tables, forks: None }
    }

    /// The same, for a GLR parser if there are `forks`.
    pub fn with(self, forks: Option<&'g ForkTable>) -> Self {
        Self { forks, ..self }
    }

    fn forks(&self) -> &ForkTable {
        self.forks.expect("only a GLR parser asks")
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

impl Forks for Unpacked<'_> {
    fn fork(&self, State(state): State, Terminal(terminal): Terminal) -> &[tables::Action] {
        let ForkTable { states, cells, actions, .. } = self.forks();
        let row = states.get(state as usize).map_or(0, |&row| row as usize);
        &actions[cells[row * self.grammar.tokens.len() + terminal as usize] as usize]
    }

    fn preference(&self, rule: Rule) -> Preference {
        self.forks().preferences[rule.into()]
    }

    fn rule_text(&self, rule: Rule) -> String {
        self.grammar.rule_text(rule.into())
    }

    fn max_forest(&self) -> usize {
        self.forks().max_forest
    }
}

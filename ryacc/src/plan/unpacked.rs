//! The tables as they were built, for the run time to read. States and rules keep their numbers.

use crate::grammar::{Grammar, RuleId, TokenId, TypeId};
use crate::lr::automaton::StateId;
use crate::lr::table::{Action, Row, Tables};
use crate::runtime::tables::{self, Change, Hints, Role, Rule, State, Terminal};

/// What `ryacc run` parses with, and the slow twin of the packed tables.
pub struct Unpacked<'g> {
    pub grammar: &'g Grammar,
    tables: &'g Tables,
    roles: Vec<Role>,
    /// What each preferred change removes, and what it inserts.
    changes: Vec<[Vec<Terminal>; 2]>,
}

impl<'g> Unpacked<'g> {
    pub fn new(grammar: &'g Grammar, tables: &'g Tables) -> Self {
        let terminals = |tokens: &Vec<TokenId>| tokens.iter().map(|&token| token.into()).collect();
        let changes = grammar.repair.changes.iter();
        let changes = changes.map(|change| [&change.removed, &change.inserted].map(terminals));
        let roles = grammar.tokens.ids().map(|token| role(grammar, token)).collect();
        Self { grammar, tables, roles, changes: changes.collect() }
    }

    fn row(&self, State(state): State) -> &Row {
        &self.tables.parser_rows()[StateId::new(state as usize)]
    }
}

fn role(grammar: &Grammar, token: TokenId) -> Role {
    let repair = &grammar.repair;
    let removable = token > TokenId::ERROR && !repair.no_shift.contains(&token);
    let valued = grammar.type_of(token) != TypeId::UNIT;
    let has_value = !valued || repair.values.iter().any(|&(given, _)| given == token);
    let keyword = repair.keywords.contains(&token);
    Role { insertable: removable && has_value, removable, keyword, valued }
}

impl From<TokenId> for Terminal {
    fn from(token: TokenId) -> Self {
        Self(token.index() as u32)
    }
}

impl From<Terminal> for TokenId {
    fn from(Terminal(terminal): Terminal) -> Self {
        Self::new(terminal as usize)
    }
}

impl From<Rule> for RuleId {
    fn from(Rule(rule): Rule) -> Self {
        Self::new(rule as usize)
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

impl Hints for Unpacked<'_> {
    fn role(&self, Terminal(terminal): Terminal) -> Role {
        self.roles[terminal as usize]
    }

    fn change(&self, index: usize) -> Option<Change<'_>> {
        self.changes.get(index).map(|[removed, inserted]| Change { removed, inserted })
    }
}

//! What a GLR parser has besides the tables of an LR parser: the actions of each fork, and how
//! ambiguities are settled.

use ryacc_common::IdVec;

use super::pool::Pool;
use crate::grammar::{Grammar, RuleId};
use crate::lr::automaton::StateId;
use crate::lr::table::{Fork, Tables};
use crate::runtime::tables::{Action, Preference, Rule, State};

/// In MiB, unless `%define parse.max-forest` says otherwise.
const DEFAULT_MAX_FOREST: usize = 1024;

/// The data behind [`crate::runtime::tables::Forks`].
pub struct ForkTable {
    /// For each state, the number of its row. Row 0 has no forks, nor has any later state.
    pub states: Vec<u32>,
    /// The rows, which have for each terminal an index into `actions`.
    pub cells: Vec<u32>,
    /// The first list is empty.
    pub actions: Vec<Vec<Action>>,
    pub preferences: IdVec<RuleId, Preference>,
    pub max_forest: usize,
}

impl ForkTable {
    /// `number` gives each of the parser's rows the number that it has at run time.
    pub fn new(grammar: &Grammar, tables: &Tables, number: impl Fn(StateId) -> State) -> Self {
        let (mut rows, mut actions, mut states) = (Pool::default(), Pool::default(), Vec::new());
        let no_forks = grammar.tokens.map(|_| actions.intern(Vec::new()));
        rows.intern(no_forks.to_vec());
        let all_actions = |fork: &Fork| {
            let shift = fork.shift.map(|target| Action::Shift(number(target)));
            let reductions =
                fork.rules.iter().map(|rule| Action::Reduce(Rule(rule.index() as u32)));
            Vec::from_iter(shift.into_iter().chain(reductions))
        };
        for id in tables.parser_rows().ids().filter(|&id| !tables.forks_of(id).is_empty()) {
            let mut row = no_forks.clone();
            for fork in tables.forks_of(id) {
                row[fork.token] = actions.intern(all_actions(fork));
            }
            let state = number(id).0 as usize;
            states.resize(states.len().max(state + 1), 0);
            states[state] = rows.intern(row.to_vec());
        }
        let max_forest = grammar.settings.max_forest.unwrap_or(DEFAULT_MAX_FOREST);
        let (cells, preferences) = (rows.items.concat(), preferences(grammar));
        Self { states, cells, actions: actions.items, preferences, max_forest }
    }

    /// For the tables as they were built, if the grammar has `%glr-parser`.
    #[cfg(feature = "inspect")]
    pub fn unpacked(grammar: &Grammar, tables: &Tables) -> Option<Self> {
        grammar
            .settings
            .glr
            .then(|| Self::new(grammar, tables, |state| State(state.index() as u32)))
    }
}

fn preferences(grammar: &Grammar) -> IdVec<RuleId, Preference> {
    let mut mergers = Pool::default();
    grammar.rules.map(|rule| {
        let name =
            rule.annotations.merge.as_ref().map(|it| it.text.replace(char::is_whitespace, ""));
        let merger = name.map_or(0, |name| mergers.intern(name) + 1);
        Preference::new(rule.annotations.dprec.map_or(0, |rank| rank.get()), merger)
    })
}

/// Whether some symbol can begin with an empty one, and yet have tokens.
pub fn has_empty_openings(grammar: &Grammar, tables: &Tables) -> bool {
    grammar
        .rules
        .iter()
        .any(|rule| matches!(rule.rhs[..], [first, _, ..] if tables.sets.nullable(first)))
}

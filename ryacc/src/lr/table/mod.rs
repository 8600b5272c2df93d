//! ACTION and GOTO: the automaton with every choice made, as Bison makes it.
//!
//! [`resolve`] settles each state by precedence, then in favour of the shift, then of the earliest
//! rule, and picks its default reduction. [`prune`] drops the states that only lost shifts led to.
//! [`loops`] is the one step beyond Bison: it makes sure that the parser always comes to read on.
//! Under `%glr-parser`, [`forks`] keeps every action of a conflict.

mod forks;
mod loops;
mod prune;
mod resolve;
mod row;
#[cfg(test)]
mod tests;

use ryacc_common::{BitSet, Diagnostic, IdVec};

use crate::grammar::sets::Sets;
use crate::grammar::{Grammar, LrType, RuleId, TokenId};
use crate::lr::automaton::{Automaton, Budget, StateId};

pub use forks::{Fork, forks};
pub use loops::Loop;
pub use row::{Action, Decision, Row};

/// All that is known of a grammar's LR parser.
#[derive(Clone, Debug)]
pub struct Tables {
    pub lr_type: LrType,
    pub sets: Sets,
    /// Its states are numbered as the rows are. Those that the parser cannot reach come last, and have
    /// no rows.
    pub automaton: Automaton,
    /// The states of the parser. Start symbol `k` begins in state `k`.
    pub rows: IdVec<StateId, Row>,
    /// What precedence left undecided, by state and token. Each counts as one, as in Bison.
    pub conflicts: Vec<Conflict>,
    /// Where the parser would have run for ever, and reports a syntax error instead.
    pub loops: Vec<Loop>,
    /// Under `%glr-parser`, the cells that have conflicts, by state and token.
    pub forks: Vec<Fork>,
    parser: Option<ParserRows>,
}

/// The rows that a parser runs: those of the table with an error at each fork, and then copies of
/// some, so that it never loops.
#[derive(Clone, Debug)]
struct ParserRows {
    rows: IdVec<StateId, Row>,
    /// The state that each row stands for.
    originals: IdVec<StateId, StateId>,
}

impl ParserRows {
    fn of(tables: &Tables) -> Self {
        Self { rows: tables.parser_rows().clone(), originals: tables.rows.ids().collect() }
    }
}

/// A reduction that loses to another action by yacc's defaults alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub state: StateId,
    pub token: TokenId,
    pub rule: RuleId,
    pub rival: Rival,
}

/// What a reduction loses to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rival {
    Shift,
    /// The earliest rule that can be reduced on the token.
    Reduce(RuleId),
}

/// Builds the tables, and fails only at a limit on their size. While that takes long, `progress` is
/// told the number of states so far.
pub fn build(
    grammar: &Grammar,
    lr_type: LrType,
    progress: &mut dyn FnMut(usize),
) -> Result<Tables, Diagnostic> {
    let mut budget = Budget::new(grammar, lr_type, progress);
    let mut tables = as_in_bison(grammar, lr_type, &mut budget)?;
    if grammar.settings.glr {
        forks::open(&mut tables);
    }
    loops::break_loops(grammar, &mut tables, &mut budget)?;
    Ok(tables)
}

fn as_in_bison(
    grammar: &Grammar,
    lr_type: LrType,
    budget: &mut Budget,
) -> Result<Tables, Diagnostic> {
    let sets = Sets::new(grammar);
    let automaton = Automaton::new(grammar, &sets, lr_type, budget)?;
    let mut rows = IdVec::new();
    let mut conflicts = Vec::new();
    for (id, state) in automaton.states.entries() {
        let known = conflicts.len();
        let row = resolve::row(grammar, lr_type, id, state, &mut conflicts);
        let reductions = row.actions.len().saturating_sub(state.shifts.len());
        budget
            .add_entries(state, reductions + row.decisions.len() + 3 * (conflicts.len() - known))?;
        rows.push(row);
    }
    let (loops, forks, parser) = Default::default();
    let mut tables = Tables { lr_type, sets, automaton, rows, conflicts, loops, forks, parser };
    if !grammar.settings.keep_unreachable_states {
        prune::remove_unreachable(grammar, &mut tables);
    }
    // The parser stops once it has shifted the end of input, whatever other rules could do next.
    for row in tables.rows.iter_mut().filter(|row| row.default == Action::Accept) {
        row.actions.clear();
    }
    Ok(tables)
}

impl Tables {
    /// The rows that a parser runs. They differ from those shown only at [`loops`] and [`forks`].
    pub fn parser_rows(&self) -> &IdVec<StateId, Row> {
        self.parser.as_ref().map_or(&self.rows, |parser| &parser.rows)
    }

    /// The state that one of those stands for.
    pub fn original(&self, row: StateId) -> StateId {
        self.parser.as_ref().map_or(row, |parser| parser.originals[row])
    }

    /// The number of shift/reduce conflicts.
    pub fn shift_reduce(&self) -> usize {
        self.conflicts.iter().filter(|conflict| conflict.rival == Rival::Shift).count()
    }

    /// The rules that resolving conflicts has left out of the table.
    pub fn never_reduced(&self, grammar: &Grammar) -> BitSet<RuleId> {
        let written = grammar.rules.ids().filter(|&rule| !grammar.rules[rule].is_accept());
        let mut rules = BitSet::of(grammar.rules.len(), written);
        for row in &self.rows {
            for action in row.actions.iter().map(|&(_, action)| action).chain([row.default]) {
                if let Action::Reduce(rule) = action {
                    rules.remove(rule);
                }
            }
        }
        for &rule in self.forks.iter().flat_map(|fork| &fork.rules) {
            rules.remove(rule);
        }
        rules
    }

    /// The forks in one of the parser's rows.
    pub fn forks_of(&self, row: StateId) -> &[Fork] {
        let state = self.original(row);
        let from = &self.forks[self.forks.partition_point(|fork| fork.state < state)..];
        &from[..from.partition_point(|fork| fork.state == state)]
    }

    /// The number of reduce/reduce conflicts.
    pub fn reduce_reduce(&self) -> usize {
        self.conflicts.len() - self.shift_reduce()
    }
}

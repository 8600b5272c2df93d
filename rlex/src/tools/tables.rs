//! A lexer as plain data: all that a program in another language needs to run it.
//!
//! Rules count from 1. State 0 is dead.

use ryacc_common::dump::Version;
use serde::Serialize;

use super::follow::{Move, Outcome};
use super::interpreter::Interpreter;
use super::spelling::rule_number;
use crate::automaton::{Cut, Dfa};
use crate::front::regex::Alphabet;
use crate::spec::ConditionId;

#[derive(Serialize)]
struct Tables<'a> {
    version: Version,
    /// Whether unmatched text is passed over by bytes, rather than by characters.
    bytes: bool,
    line_breaks: &'a [char],
    dfa: DfaTables,
    start_states: Vec<StartState<'a>>,
    entry_moves: &'a [Move],
    rules: Vec<Rule<'a>>,
}

#[derive(Serialize)]
struct DfaTables {
    /// The class of each byte.
    classes: Vec<usize>,
    /// By state, then by class.
    transitions: Vec<Vec<usize>>,
    accepts: Vec<Option<usize>>,
    /// Where `INITIAL` begins within a line.
    start: usize,
}

#[derive(Serialize)]
struct StartState<'a> {
    name: &'a str,
    within_line: usize,
    at_line_start: usize,
    at_end: Option<usize>,
}

#[derive(Serialize)]
struct Rule<'a> {
    pattern: &'a str,
    line: usize,
    cut: CutTables,
    moves: Option<&'a [Move]>,
    emits: &'a [Outcome],
    outcome: &'a Outcome,
}

/// See [`Cut`].
#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum CutTables {
    Whole,
    Head(usize),
    Tail(usize),
    Search { head: DfaTables, reversed_tail: DfaTables },
}

impl Interpreter<'_> {
    /// The lexer's tables.
    pub fn tables(&self) -> impl Serialize {
        let (spec, dfa) = (self.spec, &self.automaton.dfa);
        let start_states =
            spec.conditions.iter().zip(&dfa.starts).map(|(condition, start)| StartState {
                name: &condition.name,
                within_line: start.within_line.index(),
                at_line_start: start.at_line_start.index(),
                at_end: condition.at_end.map(rule_number),
            });
        let rules = self.rules().iter().zip(&self.automaton.cuts).map(|(rule, cut)| Rule {
            pattern: rule.pattern,
            line: rule.line,
            cut: cut_tables(cut),
            moves: rule.action.moves.as_deref(),
            emits: &rule.action.emits,
            outcome: &rule.action.outcome,
        });
        Tables {
            version: Version,
            bytes: spec.settings.alphabet == Alphabet::Bytes,
            line_breaks: &spec.settings.line_breaks,
            dfa: dfa_tables(dfa),
            start_states: start_states.collect(),
            entry_moves: &self.entry_moves,
            rules: rules.collect(),
        }
    }
}

fn dfa_tables(dfa: &Dfa) -> DfaTables {
    DfaTables {
        classes: (0..=u8::MAX).map(|byte| dfa.classes.of(byte).index()).collect(),
        transitions: dfa
            .states()
            .map(|state| dfa.row(state).iter().map(|next| next.index()).collect())
            .collect(),
        accepts: dfa.accepts.iter().map(|rule| rule.map(rule_number)).collect(),
        start: dfa.starts[ConditionId::INITIAL].within_line.index(),
    }
}

fn cut_tables(cut: &Cut) -> CutTables {
    match cut {
        Cut::Whole => CutTables::Whole,
        Cut::Head(length) => CutTables::Head(*length),
        Cut::Tail(length) => CutTables::Tail(*length),
        Cut::Search { head, reversed_tail } => {
            CutTables::Search { head: dfa_tables(head), reversed_tail: dfa_tables(reversed_tail) }
        }
    }
}

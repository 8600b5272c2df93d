//! The limits on an automaton, which some grammars make exponentially large.

use ryacc_common::Diagnostic;

use super::State;
use crate::grammar::{Grammar, LrType};

/// The most states that an automaton may have.
const MAX_STATES: usize = 500_000;

/// The most entries that the automaton and its table may have together. An entry is an item, a
/// transition, an action, or 64 tokens of a lookahead set.
const MAX_ENTRIES: usize = 40_000_000;

/// What a lookahead set costs besides its tokens, in entries.
const SET_OVERHEAD: usize = 2;

/// How many entries go by between two reports of progress.
const REPORT_EVERY: usize = 1 << 18;

/// Counts what has been built, reports it, and calls a halt at the limits.
pub struct Budget<'a> {
    grammar: &'a Grammar,
    lr_type: LrType,
    states: usize,
    entries: usize,
    progress: &'a mut dyn FnMut(usize),
}

impl<'a> Budget<'a> {
    /// Now and then, `progress` is told the number of states so far.
    pub fn new(grammar: &'a Grammar, lr_type: LrType, progress: &'a mut dyn FnMut(usize)) -> Self {
        Self { grammar, lr_type, states: 0, entries: 0, progress }
    }

    /// Pays for one more state, and for the lookahead sets that it will need.
    pub fn add_state(&mut self, state: &State) -> Result<(), Diagnostic> {
        self.states += 1;
        if self.states > MAX_STATES {
            return Err(self.refusal(state, MAX_STATES, "states"));
        }
        let sets = state.kernel.len() + state.gotos.len() + state.reductions.len();
        let set_size = self.grammar.tokens.len().div_ceil(64) + SET_OVERHEAD;
        self.add_entries(state, state.shifts.len() + sets * set_size)
    }

    /// Pays for something that belongs to the state.
    pub fn add_entries(&mut self, state: &State, count: usize) -> Result<(), Diagnostic> {
        let reports = self.entries / REPORT_EVERY;
        self.entries += count;
        if self.entries > MAX_ENTRIES {
            return Err(self.refusal(state, MAX_ENTRIES, "entries"));
        }
        if self.entries / REPORT_EVERY > reports {
            (self.progress)(self.states);
        }
        Ok(())
    }

    fn refusal(&self, state: &State, limit: usize, unit: &str) -> Diagnostic {
        let rule = &self.grammar.rules[state.kernel[state.kernel.len() - 1].rule];
        let help = match self.lr_type {
            LrType::Lr1 => {
                "IELR(1) accepts the same sentences with about as few states as LALR(1): \
                 use `%define lr.type ielr` or `--algorithm ielr`"
            }
            _ => "states multiply when many rules can be under way at once: left-factor them",
        };
        let name = super::title(self.lr_type);
        Diagnostic::error(format!("the {name} automaton exceeds the limit of {limit} {unit}"))
            .label(rule.span, format!("state {} was being built for this rule", self.states))
            .help(help)
    }
}

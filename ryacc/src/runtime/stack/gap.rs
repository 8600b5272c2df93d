//! Whether a syntax error only follows from text that the lexer refused.

use super::probe::{Offer, Probe};
use crate::runtime::alloc::vec::Vec;
use crate::runtime::tables::{State, Tables, Terminal};

/// How many tokens after lost text an error can be put down to it.
pub const GAP_REACH: usize = 3;
/// A deeper stack is not copied at each gap, and only an error at the very next token is excused.
const MAX_COPIED: usize = 1024;

/// `after` are the tokens from the gap to the error. Some token must have fitted in the gap; and
/// unless the error comes at once, that one token must have avoided it.
pub fn gap_explains(
    tables: &impl Tables,
    beneath: &[State],
    before: &Probe,
    after: &[Terminal],
) -> bool {
    let parsed = if after.len() == 1 { &[] } else { after };
    let avoids = |lost| {
        let (mut probe, mut tokens) =
            (before.clone(), [Terminal(lost)].into_iter().chain(parsed.iter().copied()));
        tokens.all(|it| probe.offer(tables, beneath, it) != Offer::Rejected)
    };
    after.len() <= GAP_REACH && (Terminal::ERROR.0 + 1..tables.terminals()).any(avoids)
}

/// Lost text that a parser has just gone past.
#[derive(Debug)]
pub struct Gap {
    /// The stack there, with its top last, unless it was too deep.
    states: Option<Vec<State>>,
    /// The tokens shifted since.
    after: Vec<Terminal>,
}

impl Gap {
    pub fn new(beneath: &[State], top: State) -> Self {
        let states = (beneath.len() <= MAX_COPIED).then(|| [beneath, &[top]].concat());
        Self { states, after: Vec::new() }
    }

    /// Notes a shift, and says whether the gap still matters.
    pub fn outlasts(&mut self, shifted: Terminal) -> bool {
        self.after.push(shifted);
        self.after.len() < GAP_REACH
    }

    pub fn explains(&self, tables: &impl Tables, found: Terminal) -> bool {
        let Some([beneath @ .., top]) = self.states.as_deref() else {
            return self.after.is_empty();
        };
        gap_explains(
            tables,
            beneath,
            &Probe::over(beneath, *top),
            &[&self.after[..], &[found]].concat(),
        )
    }
}

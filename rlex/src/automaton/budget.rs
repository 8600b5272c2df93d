//! A bound on the work of building automata, counted in steps so that a spec is refused alike on
//! every machine.
//!
//! The limits on states alone are not enough: a few thousand DFA states can each stand for a
//! hundred thousand nodes.

use ryacc_common::Poll;

use crate::limits::Limit;
use crate::spec::RuleId;

/// A limit that was passed, and the rule most to blame.
#[derive(Debug)]
pub struct Exceeded {
    pub limit: Limit,
    pub rule: RuleId,
}

/// The steps spent so far. One step is about one visit to a node or an edge.
pub struct Budget<'p> {
    spent: usize,
    poll: Poll<'p>,
}

impl<'p> Budget<'p> {
    /// What making a node costs, since it allocates.
    pub const NODE: usize = 16;
    /// What any subset construction costs, however small its NFA.
    pub const SETUP: usize = 4096;

    /// How many steps go by between two polls.
    const POLL_EVERY: usize = 1 << 16;

    pub fn new(poll: Poll<'p>) -> Self {
        Self { spent: 0, poll }
    }

    /// Spends steps, and tells whether they were there to spend.
    pub fn allows(&mut self, steps: usize) -> bool {
        if self.spent % Self::POLL_EVERY + steps >= Self::POLL_EVERY {
            (self.poll)();
        }
        self.spent += steps;
        self.spent <= Limit::Steps.value()
    }

    /// Spends steps on one rule.
    pub fn spend(&mut self, steps: usize, rule: RuleId) -> Result<(), Exceeded> {
        if self.allows(steps) { Ok(()) } else { Err(Exceeded { limit: Limit::Steps, rule }) }
    }
}

//! A syntax error among its tokens, and changes to them.

use crate::runtime::alloc::vec::Vec;
use crate::runtime::stack::{Probe, Stack};
use crate::runtime::tables::{Tables, Terminal};

/// How many tokens before the error a repair may begin.
pub const LOOK_BACK: usize = 32;
/// How many tokens after the error are parsed to compare repairs.
pub const LOOK_AHEAD: usize = 250;
/// How many tokens must parse after a repair, for it to count.
pub const TOKENS_TO_CONFIRM: usize = 3;

/// A syntax error, with its surroundings.
#[derive(Clone, Copy, Debug)]
pub struct ErrorSite<'a> {
    pub stack: &'a Stack,
    /// A probe of it, before the window's first token.
    pub start: &'a Probe,
    /// The last is `Terminal::END` if the input ends there.
    pub window: &'a [Terminal],
    /// The index in the window of the token that was rejected.
    pub failing: usize,
    /// How many tokens the whole parse has read.
    pub tokens_read: usize,
}

impl ErrorSite<'_> {
    /// The stack before the token at `index`, which is no later than the failing one.
    pub fn before(&self, tables: &impl Tables, index: usize) -> Probe {
        let mut probe = self.start.clone();
        for &terminal in &self.window[..index] {
            probe.offer(tables, self.stack.beneath(), terminal);
        }
        probe
    }
}

/// An insertion, a deletion or a replacement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// The index of the first token removed, or of the token after those inserted.
    pub at: usize,
    pub removed: usize,
    pub inserted: Vec<Terminal>,
}

impl Edit {
    /// The index of the first token that is left as it was.
    pub fn end(&self) -> usize {
        self.at + self.removed
    }

    /// Appends the edit to a repair, as part of the last one if the two touch.
    pub fn append_to(self, repair: &mut Vec<Self>) {
        match repair.last_mut() {
            Some(last) if last.end() == self.at => {
                last.removed += self.removed;
                last.inserted.extend(self.inserted);
            }
            _ => repair.push(self),
        }
    }
}

//! The stack of states, which can look back to where the lookahead was read.
//!
//! By the time an LR parser notices an error, it may have made reductions that rule out tokens
//! which could have come next. Going back is nearly free here, because the top state is held apart
//! and popped states stay in their slots: only the reduction of an empty rule overwrites any, and it
//! notes what was there.

use core::cell::RefCell;

use super::memo::Memo;
use super::probe::Probe;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::tables::{State, Tables, Terminal};

/// The slots of a new stack, which most inputs never outgrow.
const FIRST_SLOTS: usize = 64;

/// What an unused slot holds. Zeros would be allocated by a slower way.
const SPARE: State = State(u32::MAX);

/// Where a stack stands.
#[derive(Clone, Copy, Debug)]
pub struct Level {
    /// The number of states beneath the top, which is the number of symbols.
    pub depth: usize,
    pub top: State,
}

/// The stack has reached its limit.
#[derive(Clone, Copy, Debug)]
pub struct Full;

/// The states of a parse.
#[derive(Debug)]
pub struct Stack {
    /// The states beneath the top, and then spare slots. Never longer than `limit`.
    pub slots: Vec<State>,
    pub now: Level,
    /// Where the stack stood when the lookahead was read.
    pub mark: Level,
    /// The slots written since then, in order, with what they held.
    pub overwritten: Vec<(usize, State)>,
    pub memo: RefCell<Memo>,
    limit: usize,
}

impl Stack {
    /// A stack that holds `start` and takes up to `limit` symbols.
    pub fn new(start: State, limit: usize) -> Self {
        let now = Level { depth: 0, top: start };
        let slots = crate::runtime::alloc::vec![SPARE; FIRST_SLOTS.min(limit)];
        Self { slots, now, mark: now, overwritten: Vec::new(), memo: RefCell::default(), limit }
    }

    /// The same states, in time that does not depend on how deep the stack once was.
    pub fn copy(&self) -> Self {
        let slots = self.slots[..self.slots.len().min(self.now.depth + FIRST_SLOTS)].to_vec();
        Self { slots, overwritten: Vec::new(), memo: RefCell::default(), ..*self }
    }

    /// The states beneath the top.
    #[inline]
    pub fn beneath(&self) -> &[State] {
        &self.slots[..self.now.depth]
    }

    /// A probe of the stack as it is, to be used with [`Self::beneath`].
    pub fn probe(&self) -> Probe {
        Probe::over(self.beneath(), self.now.top)
    }

    /// Whether a probe of this stack would shift `terminal` itself.
    pub fn fits(&self, tables: &impl Tables, probe: &Probe, terminal: Terminal) -> bool {
        self.memo.borrow_mut().fits(tables, self.beneath(), probe, terminal)
    }

    /// The terminals that a probe of this stack would shift, with the end of input last.
    pub fn expected(&self, tables: &impl Tables, probe: &Probe) -> Vec<Terminal> {
        self.expected_over(tables, self.beneath(), probe)
    }

    /// Goes back to an earlier level, which had `beneath` under its top.
    pub fn restore(&mut self, beneath: &[State], top: State) {
        self.slots[..beneath.len()].copy_from_slice(beneath);
        self.now = Level { depth: beneath.len(), top };
        self.memo = RefCell::default();
    }

    /// Notes that a lookahead is about to be examined.
    #[inline]
    pub fn set_mark(&mut self) {
        self.mark = self.now;
        self.overwritten.clear();
    }

    #[inline]
    pub fn push(&mut self, next: State) -> Result<(), Full> {
        if self.now.depth == self.slots.len() {
            self.grow()?;
        }
        self.memo.get_mut().note_write(self.now.depth);
        let before = core::mem::replace(&mut self.slots[self.now.depth], self.now.top);
        if self.now.depth < self.mark.depth {
            self.overwritten.push((self.now.depth, before));
        }
        self.now = Level { depth: self.now.depth + 1, top: next };
        Ok(())
    }

    #[cold]
    fn grow(&mut self) -> Result<(), Full> {
        let length = self.slots.len().saturating_mul(2).min(self.limit);
        self.slots.resize(length, SPARE);
        if self.now.depth < length { Ok(()) } else { Err(Full) }
    }

    /// Removes the top state and returns it, unless it is the last.
    pub fn pop(&mut self) -> Option<State> {
        let depth = self.now.depth.checked_sub(1)?;
        let below = Level { depth, top: self.slots[depth] };
        Some(core::mem::replace(&mut self.now, below).top)
    }

    /// The terminals that would have been shifted in place of the lookahead.
    pub fn expected_at_mark(&mut self, tables: &impl Tables) -> Vec<Terminal> {
        self.at_mark(|stack, beneath, top| {
            stack.expected_over(tables, beneath, &Probe::over(beneath, top))
        })
    }

    /// Shows `look` the states beneath the top, and the top, as they were at the mark.
    pub fn at_mark<R>(&mut self, look: impl FnOnce(&Self, &[State], State) -> R) -> R {
        let exchange = |slots: &mut [State], (slot, state): &mut (usize, State)| {
            core::mem::swap(&mut slots[*slot], state);
        };
        self.overwritten.iter_mut().rev().for_each(|entry| exchange(&mut self.slots, entry));
        let seen = look(self, &self.slots[..self.mark.depth], self.mark.top);
        for entry in &mut self.overwritten {
            exchange(&mut self.slots, entry);
            self.memo.get_mut().note_write(entry.0);
        }
        seen
    }

    fn expected_over(
        &self,
        tables: &impl Tables,
        beneath: &[State],
        probe: &Probe,
    ) -> Vec<Terminal> {
        let mut memo = self.memo.borrow_mut();
        let written = (Terminal::ERROR.0 + 1..tables.terminals()).map(Terminal);
        written.chain([Terminal::END]).filter(|&it| memo.fits(tables, beneath, probe, it)).collect()
    }
}

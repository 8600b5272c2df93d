//! The stack and the lookahead of a fast loop, apart from the driver so that they stay in registers.
//!
//! A fast loop knows nothing of errors, of a full stack or of accepting. It leaves the stack as the
//! driver would have it, and hands over.

use super::context::{Context, Failed};
use super::lexeme::{Lexeme, Span};
use super::semantics::Semantics;
use super::values::push;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::stack::{Level, Probe, read_as};
use crate::runtime::tables::{State, Tables, Terminal};

/// Why a fast loop stops.
#[derive(Clone, Copy, Debug)]
pub enum Exit {
    /// The next move is the driver's.
    Declined,
    Failed,
}

impl From<Failed> for Exit {
    fn from(_: Failed) -> Self {
        Self::Failed
    }
}

/// The moves for one token.
pub struct Registers<'s, T> {
    pub lexeme: Lexeme<T>,
    pub now: Level,
    slots: &'s mut [State],
    overwritten: &'s mut Vec<(usize, State)>,
    marked_depth: usize,
}

// Inlined into every step of a debug build, these would make its frame huge.
impl<'s, T> Registers<'s, T> {
    /// Takes the parts of a stack, and `lexeme` as the lookahead that has just been read.
    #[inline(always)]
    pub fn new(
        slots: &'s mut [State],
        overwritten: &'s mut Vec<(usize, State)>,
        now: Level,
        lexeme: Lexeme<T>,
    ) -> Self {
        overwritten.clear();
        Self { lexeme, now, slots, overwritten, marked_depth: now.depth }
    }

    /// Pushes the top state to shift the lookahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(&mut self, semantics: &mut impl Semantics, cx: &mut Context) -> Result<(), Exit> {
        *self.slots.get_mut(self.now.depth).ok_or(Exit::Declined)? = self.now.top;
        semantics.begin_symbol(self.now.depth, self.lexeme.span, cx);
        self.now.depth += 1;
        self.lexeme.terminal = Terminal::NONE;
        cx.end = self.lexeme.span.end;
        Ok(())
    }

    /// Pushes the top state to reduce an empty rule.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, semantics: &mut impl Semantics, cx: &Context) -> Result<(), Exit> {
        let Level { depth, top } = self.now;
        let before = core::mem::replace(self.slots.get_mut(depth).ok_or(Exit::Declined)?, top);
        if depth < self.marked_depth {
            push(self.overwritten, (depth, before));
        }
        semantics.begin_symbol(depth, Span::empty(cx.end), cx);
        self.now.depth += 1;
        Ok(())
    }

    /// Pops states from beneath the top.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self, count: usize) {
        self.now.depth -= count;
    }

    /// The state beneath the top.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn uncovered(&self) -> State {
        self.slots[self.now.depth - 1]
    }

    /// The level, and the lookahead unless it has been shifted.
    #[inline(always)]
    pub fn hand_over(self) -> (Level, Option<Lexeme<T>>) {
        (self.now, (self.lexeme.terminal != Terminal::NONE).then_some(self.lexeme))
    }
}

/// Applies `%fallback` to a token that has just been read, unless it would take long to tell.
#[inline(never)]
pub fn apply_fallback<S: Semantics>(
    tables: &impl Tables,
    semantics: &mut S,
    slots: &[State],
    now: Level,
    lexeme: &mut Lexeme<S::Token>,
) -> Result<(), Exit> {
    const MAX_REDUCTIONS: usize = 100;
    if tables.has_forks() {
        return Err(Exit::Declined);
    }
    let (beneath, mut reductions) = (slots.get(..now.depth).ok_or(Exit::Declined)?, 0);
    let terminal = read_as(tables, lexeme.terminal, |terminal| {
        Probe::over(beneath, now.top).shifts(tables, beneath, terminal, |_| {
            reductions += 1;
            (reductions > MAX_REDUCTIONS).then_some(true)
        })
    });
    if reductions > MAX_REDUCTIONS {
        return Err(Exit::Declined);
    }
    if terminal != core::mem::replace(&mut lexeme.terminal, terminal) {
        semantics.fall_back(lexeme);
    }
    Ok(())
}

//! The fast loop of a grammar small enough for dense tables: threaded code.
//!
//! A table gives, for a *row* and a terminal, a *step*: a piece of generated code that makes a whole
//! run of moves, with the lengths of its rules and most of its gotos as constants. A row stands for a
//! state together with what is known of the state beneath it, so the reductions that compute nothing,
//! such as the chain from `primary` up to `expression`, are already made in the table.

use super::context::Context;
use super::lexeme::Lexeme;
use super::registers::{Exit, Registers, apply_fallback};
use super::semantics::{FastPath, Handover, Semantics};
use crate::runtime::stack::{Level, Stack};
use crate::runtime::tables::{State, Tables, Terminal};

/// A row of the table. Each state that has a row in the packed tables has that number here too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DenseRow(pub u32);

/// What to do in a row on a terminal.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    /// The top state after the reductions that the table has made.
    pub top: State,
    pub step: u32,
}

/// How a step ends.
#[derive(Clone, Copy, Debug)]
pub enum Next {
    /// The lookahead is consumed, and this row needs another.
    Read(DenseRow),
    /// The lookahead is consumed, but this row may have more to do without one.
    Settle(DenseRow),
    /// This row says what to do with the lookahead, if there is one.
    Look(DenseRow),
}

/// The generated table, and its steps for the semantics `S`.
pub trait Threaded<S: Semantics> {
    /// The step of a row that needs a lookahead and has none. Each lower step is a *plain shift*,
    /// which needs no code: it is the number of the row to go to.
    const READ: u32;

    fn cell(row: DenseRow, terminal: Terminal) -> Cell;

    fn step(
        semantics: &mut S,
        step: u32,
        registers: &mut Registers<'_, S::Token>,
        cx: &mut Context,
    ) -> Result<Next, Exit>;
}

/// [`Semantics::run_fast_path`] for threaded code. There is one call of `next`, so that a lexer is inlined.
#[inline(always)]
pub fn run_threaded<C: Threaded<S>, S: Semantics>(
    tables: &impl Tables,
    semantics: &mut S,
    path: FastPath<'_, S::Token, impl Iterator<Item = Lexeme<S::Token>>>,
) -> Handover {
    let FastPath { stack, cx, tokens, lookahead, must_decline } = path;
    let Stack { slots, now, mark, overwritten, .. } = stack;
    // With no slots, even a plain shift falls through to the test of `must_decline`.
    let slots = if must_decline { &mut [] } else { slots.as_mut_slice() };
    let level = |depth, row| Level { depth, top: C::cell(row, Terminal::NONE).top };
    let (mut depth, mut row) = (now.depth, DenseRow(now.top.0));
    loop {
        let Some(mut lexeme) = tokens.next() else {
            *now = level(depth, row);
            return Handover::Exhausted;
        };
        let is_undecided = tables.fallback(lexeme.terminal).is_some()
            && !must_decline
            && apply_fallback(tables, semantics, slots, level(depth, row), &mut lexeme).is_err();
        if is_undecided {
            overwritten.clear();
            (*now, *mark, *lookahead) = (level(depth, row), level(depth, row), Some(lexeme));
            return Handover::Interrupted;
        }
        let Cell { top, step } = C::cell(row, lexeme.terminal);
        if step < C::READ && depth < slots.len() {
            slots[depth] = top;
            semantics.begin_symbol(depth, lexeme.span, cx);
            (depth, row, cx.end) = (depth + 1, DenseRow(step), lexeme.span.end);
            continue;
        }
        let mut registers = Registers::new(slots, overwritten, Level { depth, top }, lexeme);
        let outcome = if must_decline {
            Err(Exit::Declined)
        } else {
            run::<C, S>(semantics, step, &mut registers, cx)
        };
        match outcome {
            Ok(next) => (depth, row) = (registers.now.depth, next),
            Err(Exit::Failed) => return Handover::Failed,
            Err(Exit::Declined) => {
                *mark = level(depth, row);
                (*now, *lookahead) = registers.hand_over();
                return Handover::Interrupted;
            }
        }
    }
}

/// Takes steps until a row needs another token, and returns that row.
#[inline(always)]
fn run<C: Threaded<S>, S: Semantics>(
    semantics: &mut S,
    mut step: u32,
    registers: &mut Registers<'_, S::Token>,
    cx: &mut Context,
) -> Result<DenseRow, Exit> {
    loop {
        let (row, cell) = match C::step(semantics, step, registers, cx)? {
            Next::Read(row) => return Ok(row),
            Next::Settle(row) => (row, C::cell(row, Terminal::NONE)),
            Next::Look(row) => (row, C::cell(row, registers.lexeme.terminal)),
        };
        (registers.now.top, step) = (cell.top, cell.step);
        if step == C::READ {
            return Ok(row);
        }
        if step < C::READ {
            return registers.shift(semantics, cx).map(|()| DenseRow(step));
        }
    }
}

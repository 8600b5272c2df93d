//! The fast loop over packed tables: the textbook's, one move at a time.
//!
//! It stands beside the driver's so that the stack stays in registers, and silent rules cost no call.

use super::context::{Context, Failed};
use super::lexeme::Lexeme;
use super::registers::{Exit, Registers, apply_fallback};
use super::semantics::{FastPath, Handover, Semantics};
use crate::runtime::stack::Stack;
use crate::runtime::tables::{Action, Rule, Stored, Tables};

/// What [`Semantics::reduce`] does for one rule.
pub type Routine<S> = fn(&mut S, &mut Context) -> Result<(), Failed>;

/// The routine of a rule that changes no stack but that of the states.
pub fn silent<S>(_: &mut S, _: &mut Context) -> Result<(), Failed> {
    Ok(())
}

/// [`Semantics::run_fast_path`] for packed tables.
#[inline(always)]
pub fn run_packed<S: Semantics>(
    tables: &impl Stored,
    semantics: &mut S,
    path: FastPath<'_, S::Token, impl Iterator<Item = Lexeme<S::Token>>>,
) -> Handover {
    let FastPath { stack, cx, tokens, lookahead, must_decline } = path;
    let Stack { slots, now, mark, overwritten, .. } = stack;
    let (slots, mut level) = (slots.as_mut_slice(), *now);
    for mut lexeme in tokens {
        let declines = must_decline
            || tables.fallback(lexeme.terminal).is_some()
                && apply_fallback(tables, semantics, slots, level, &mut lexeme).is_err();
        let mut registers = Registers::new(slots, overwritten, level, lexeme);
        let outcome = match declines {
            true => Err(Exit::Declined),
            false => take(tables, semantics, &mut registers, cx),
        };
        match outcome {
            Ok(()) => level = registers.now,
            Err(Exit::Failed) => return Handover::Failed,
            Err(Exit::Declined) => {
                *mark = level;
                (*now, *lookahead) = registers.hand_over();
                return Handover::Interrupted;
            }
        }
    }
    *now = level;
    Handover::Exhausted
}

/// Makes the moves up to the shift of the lookahead, and then those that need no other.
#[inline(always)]
fn take<S: Semantics>(
    tables: &impl Stored,
    semantics: &mut S,
    registers: &mut Registers<'_, S::Token>,
    cx: &mut Context,
) -> Result<(), Exit> {
    let terminal = registers.lexeme.terminal;
    let next = loop {
        match tables.action(registers.now.top, terminal) {
            Action::Reduce(rule) => reduce(tables, semantics, rule, registers, cx)?,
            Action::Shift(next) => break next,
            Action::Accept | Action::Error => return Err(Exit::Declined),
        }
    };
    registers.shift(semantics, cx)?;
    registers.now.top = next;
    let Lexeme { token, span, .. } = &mut registers.lexeme;
    semantics.shift(&mut Lexeme { terminal, token: token.take(), span: *span }, cx);
    while let Some(action) = tables.forced(registers.now.top) {
        let Action::Reduce(rule) = action else { return Err(Exit::Declined) };
        reduce(tables, semantics, rule, registers, cx)?;
    }
    Ok(())
}

#[inline(always)]
fn reduce<S: Semantics>(
    tables: &impl Stored,
    semantics: &mut S,
    rule: Rule,
    registers: &mut Registers<'_, S::Token>,
    cx: &mut Context,
) -> Result<(), Exit> {
    let is_silent = tables.packed().rule(rule).is_silent;
    // On a branch of its own, a chain of unit rules need not wait for their lengths.
    if is_silent && tables.length(rule) == 1 {
        registers.now.top = tables.goto(registers.uncovered(), rule);
        return Ok(());
    }
    match tables.length(rule).checked_sub(1) {
        Some(beneath_top) => registers.pop(beneath_top),
        None => registers.push(semantics, cx)?,
    }
    registers.now.top = tables.goto(registers.uncovered(), rule);
    if is_silent {
        return Ok(());
    }
    semantics.reduce(rule, registers.now.depth - 1, cx)?;
    if cx.is_steered() { Err(Exit::Declined) } else { Ok(()) }
}

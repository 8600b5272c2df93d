//! What keeps repair cheap on valid input: a batch of tokens is parsed once, not twice.
//!
//! A recorder parses the batch on a copy of the stack, at the driver's full speed, and instead of
//! computing values notes each move that would. If nothing is wrong, those moves are then replayed
//! without another look at the tables.

use core::marker::PhantomData;

use crate::runtime::alloc::vec::Vec;
use crate::runtime::driver::{
    Context, Driver, Failed, FastPath, Handover, Lexeme, Semantics, Span, Status, push,
};
use crate::runtime::stack::Stack;
use crate::runtime::tables::{Rule, State, Tables};

/// A deeper stack would cost more to copy than a replay saves.
const MAX_COPIED: usize = 1 << 14;

/// Stands for a shift. The rule of this number accepts, and so is never reduced.
const SHIFT: Rule = Rule(0);

/// A shift or a reduction, and how many tokens of the batch have been shifted by then.
#[derive(Clone, Copy, Debug)]
struct Move {
    rule: Rule,
    shifted: u32,
}

/// The tables of a grammar whose parse no action can change, as `yyclearin()` would.
pub trait Recordable: Tables + Default {
    /// The recorder's [`Semantics::run_fast_path`].
    fn record(
        recorder: &mut Recorder<Self>,
        path: FastPath<'_, (), impl Iterator<Item = Lexeme<()>>>,
    ) -> Handover;
}

/// Semantics that only note the moves. To them, token `i` spans `i..i + 1`.
#[derive(Debug)]
pub struct Recorder<T> {
    moves: Vec<Move>,
    tables: PhantomData<T>,
}

impl<T: Recordable> Semantics for Recorder<T> {
    type Token = ();

    #[inline]
    fn shift(&mut self, _: &mut Lexeme<()>, cx: &mut Context) {
        push(&mut self.moves, Move { rule: SHIFT, shifted: cx.end as u32 });
    }

    #[inline]
    fn reduce(&mut self, rule: Rule, _: usize, cx: &mut Context) -> Result<(), Failed> {
        push(&mut self.moves, Move { rule, shifted: cx.end as u32 });
        Ok(())
    }

    fn discard(&mut self, _: State, _: usize, _: &mut Context) -> Option<Span> {
        None
    }

    #[inline(always)]
    fn run_fast_path(
        &mut self,
        path: FastPath<'_, (), impl Iterator<Item = Lexeme<()>>>,
    ) -> Handover {
        T::record(self, path)
    }
}

/// [`Semantics::parse_batch`], for semantics that keep stacks of their own and so ignore depths.
pub fn record_and_replay<T: Recordable, S: Semantics>(
    semantics: &mut S,
    stack: &mut Stack,
    cx: &mut Context,
    batch: &mut [Lexeme<S::Token>],
    count: usize,
) -> Option<Status> {
    if stack.now.depth > MAX_COPIED {
        return None;
    }
    let recorder = Recorder { moves: Vec::with_capacity(2 * count), tables: PhantomData::<T> };
    let mut trial = Driver::over(T::default(), recorder, stack.copy());
    record(&mut trial, &batch[..count], 0)?;
    let recorded = trial.semantics.moves.len();
    if count < batch.len() {
        let reached = trial.stack.copy();
        record(&mut trial, &batch[count..], count)?;
        *stack = reached;
    } else if trial.status != Status::Accepted {
        return None;
    }
    let replayed = replay(&trial.semantics.moves[..recorded], semantics, &mut batch[..count], cx);
    Some(replayed.map_or(Status::Aborted, |()| trial.status))
}

/// Has the recorder parse `lexemes`, the first of which has the index `first`.
#[inline(never)]
fn record<T: Recordable, Token>(
    trial: &mut Driver<T, Recorder<T>>,
    lexemes: &[Lexeme<Token>],
    first: usize,
) -> Option<()> {
    let bare = |(lexeme, index): (&Lexeme<Token>, usize)| {
        Lexeme::bare(lexeme.terminal, Span::new(index, index + 1))
    };
    trial.run(&mut lexemes.iter().zip(first..).map(bare));
    trial.cx.faults.is_empty().then_some(())
}

#[inline(never)]
fn replay<S: Semantics>(
    moves: &[Move],
    semantics: &mut S,
    batch: &mut [Lexeme<S::Token>],
    cx: &mut Context,
) -> Result<(), Failed> {
    for &Move { rule, shifted } in moves {
        let last = batch.get_mut((shifted as usize).wrapping_sub(1));
        if let Some(last) = &last {
            cx.end = last.span.end;
        }
        match last {
            Some(last) if rule == SHIFT => semantics.shift(last, cx),
            _ => semantics.reduce(rule, 0, cx)?,
        }
    }
    cx.end = batch.last().map_or(cx.end, |last| last.span.end);
    // There is no recovery for a `yyerrok()` to end.
    cx.errok.set(false);
    Ok(())
}

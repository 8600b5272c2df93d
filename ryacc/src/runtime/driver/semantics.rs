//! What the driver asks of whoever gives a parse its meaning: the actions, or a builder of trees.

use super::context::{Context, Failed, Opening};
use super::lexeme::{Lexeme, Span};
use crate::runtime::alloc::vec::Vec;
use crate::runtime::stack::Stack;
use crate::runtime::tables::{Rule, State, Terminal};

/// What a parse computes.
pub trait Semantics {
    type Token;

    /// The most symbols that the stack may hold.
    const MAX_DEPTH: usize = usize::MAX;

    /// At a syntax error the driver only [halts](Status::Halted), and leaves the rest to its caller.
    fn halts_at_errors(&self) -> bool {
        false
    }

    /// Whether an action can call `yyaccept` or `yyreject`.
    const INTERRUPTS: bool = false;

    /// A token, or an empty rule, is about to lie on `depth` symbols. The fast paths make this call
    /// even where they leave out the two below, for having nothing to do.
    #[inline(always)]
    fn begin_symbol(&mut self, _depth: usize, _span: Span, _cx: &Context) {}

    /// Takes what is needed of a token, or of `error`.
    fn shift(&mut self, lexeme: &mut Lexeme<Self::Token>, cx: &mut Context);

    /// Replaces the values of a rule's right side by that of its left, which lies on `depth` symbols.
    fn reduce(&mut self, rule: Rule, depth: usize, cx: &mut Context) -> Result<(), Failed>;

    /// Drops the symbol that led to `state` and lies on `depth` others. Returns its span, if kept.
    fn discard(&mut self, state: State, depth: usize, cx: &mut Context) -> Option<Span>;

    /// Recovery has shifted `error`, in place of what it discarded.
    fn shifted_error(&mut self, _discarded: Span) {}

    /// `%fallback` has given the lookahead another terminal, and its token may have to follow suit.
    fn fall_back(&mut self, _lexeme: &mut Lexeme<Self::Token>) {}

    /// The innermost brackets that are open, if their places are kept.
    fn openings(&self, _stack: &Stack, _cx: &Context) -> Vec<Opening> {
        Vec::new()
    }

    /// The token that a repair puts in the place of the text `span`.
    fn inserted(&mut self, terminal: Terminal, span: Span) -> Lexeme<Self::Token> {
        Lexeme::bare(terminal, span)
    }

    /// Reads one token or more, and parses as many of them as it has a faster way for.
    #[inline(always)]
    fn run_fast_path(
        &mut self,
        path: FastPath<'_, Self::Token, impl Iterator<Item = Lexeme<Self::Token>>>,
    ) -> Handover {
        path.read_one()
    }

    /// Parses the first `count` tokens of `batch`, if it has a fast way to tell that none of the
    /// batch is wrong. It takes all of them only if they are accepted.
    fn parse_batch(
        &mut self,
        _stack: &mut Stack,
        _cx: &mut Context,
        _batch: &mut [Lexeme<Self::Token>],
        _count: usize,
    ) -> Option<Status> {
        None
    }
}

/// What the [fast path](Semantics::run_fast_path) works on.
pub struct FastPath<'a, Token, I> {
    pub stack: &'a mut Stack,
    pub cx: &'a mut Context,
    pub tokens: &'a mut I,
    /// Where it leaves a token that it has read but not shifted.
    pub lookahead: &'a mut Option<Lexeme<Token>>,
    /// Whether it must leave the first token to the driver.
    pub must_decline: bool,
}

impl<Token, I: Iterator<Item = Lexeme<Token>>> FastPath<'_, Token, I> {
    /// Leaves the next token to the driver.
    #[inline(always)]
    pub fn read_one(self) -> Handover {
        self.stack.set_mark();
        *self.lookahead = self.tokens.next();
        if self.lookahead.is_some() { Handover::Interrupted } else { Handover::Exhausted }
    }
}

/// Where the [fast path](Semantics::run_fast_path) left off.
pub enum Handover {
    /// There are no more tokens for now.
    Exhausted,
    /// The driver has to go on. If there is a lookahead, it was read at the stack's mark.
    Interrupted,
    Failed,
}

/// How far a parse has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Running,
    /// The start symbol's value is on its stack.
    Accepted,
    Aborted,
    /// At a syntax error, after the default reductions, if the semantics ask for that.
    Halted,
}

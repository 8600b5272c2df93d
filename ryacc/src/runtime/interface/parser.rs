//! The parser that users hold. `parse` is the same parser, handed all its tokens at once.

use core::fmt::{self, Debug, Formatter};
use core::marker::PhantomData;

use super::failure::{Failure, ParseError, error_for};
use super::token_kind::kind_of;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::driver::{
    Context, Driver, Failed, Fault, Feed, Lexeme, Semantics, Span, Status,
};
use crate::runtime::stack::Stack;
use crate::runtime::tables::{State, Tables, Terminal};
use crate::runtime::vocabulary::TokenKind;

/// All that is generated from a grammar.
pub trait Language: Semantics + Sized {
    type Tables: Tables + Default;
    type Feed: Feed<Self::Tables, Self>;

    fn feed() -> Self::Feed;

    /// Runs the `%initial-action`.
    #[inline(always)]
    fn begin(&mut self, _cx: &mut Context) -> Result<(), Failed> {
        Ok(())
    }

    fn terminal(token: &Self::Token) -> Terminal;

    /// Whether the parser passes over such a token.
    #[inline(always)]
    fn is_trivia(_terminal: Terminal) -> bool {
        false
    }
}

/// What came of [pushing](Parser::push) a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// It fits. [`Parser::is_complete`] tells whether more is needed.
    Taken,
    /// It does not fit, or it was an error of the lexer. The parser is recovering and takes more.
    Wrong,
    /// The parse is over and takes no more. [`Parser::finish`] tells how it went.
    Stopped,
}

/// A parser that is handed one token at a time. `T` is its result, and `E` the lexer's error.
pub struct Parser<L: Language, T, E> {
    driver: Driver<L::Tables, L>,
    feed: L::Feed,
    /// Takes the start symbol's value from its stack.
    result: fn(&mut L) -> T,
    errors: Vec<ParseError<E>>,
    /// Where each error begins, or whether it is the lexer's and begins at or after there.
    /// They are not met in that order.
    offsets: Vec<(usize, bool)>,
}

impl<L: Language, T, E> Parser<L, T, E> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn starting_in(start: State, language: L, result: fn(&mut L) -> T) -> Self {
        let driver = Driver::over(L::Tables::default(), language, Stack::new(start, L::MAX_DEPTH));
        let (errors, offsets) = (Vec::new(), Vec::new());
        let mut parser = Self { driver, feed: L::feed(), result, errors, offsets };
        if parser.driver.semantics.begin(&mut parser.driver.cx).is_err() {
            parser.driver.status = Status::Aborted;
            parser.collect_faults();
        } else if parser.driver.tables.forced(start).is_some() {
            parser.driver.start();
            parser.collect_faults();
        }
        parser
    }

    /// Takes the next item of the lexer, and runs every action that it can.
    #[inline]
    pub fn push(&mut self, item: Result<(usize, L::Token, usize), E>) -> Progress {
        let mishaps = |parser: &Self| parser.errors.len() + parser.driver.recoveries;
        let before = mishaps(self);
        match item.map(lexeme::<L>) {
            Ok(lexeme) => self.feed.run(&mut self.driver, &mut lexeme.into_iter()),
            Err(error) => self.refuse(error),
        }
        self.settle();
        if self.driver.status != Status::Running {
            Progress::Stopped
        } else if mishaps(self) > before || self.feed.is_stuck() {
            Progress::Wrong
        } else {
            Progress::Taken
        }
    }

    /// Whether the input could end here. If not, and there are no errors, it only needs more.
    pub fn is_complete(&self) -> bool {
        match self.driver.status {
            Status::Running => self.feed.could_end(&self.driver),
            status => status == Status::Accepted,
        }
    }

    /// Exactly the tokens that would fit now, with the end of input last if it is among them.
    pub fn expected(&self) -> Vec<TokenKind> {
        let is_running = self.driver.status == Status::Running;
        let expected = if is_running { self.feed.expected(&self.driver) } else { Vec::new() };
        expected.into_iter().map(kind_of).collect()
    }

    /// The errors so far.
    pub fn errors(&self) -> &[ParseError<E>] {
        &self.errors
    }

    /// Ends the input, and returns what `parse` would.
    pub fn finish(mut self) -> Result<T, Failure<T, E>> {
        self.conclude()
    }

    /// By reference, since moving a parser would show in the time of a short parse.
    fn conclude(&mut self) -> Result<T, Failure<T, E>> {
        self.feed.finish(&mut self.driver);
        self.collect_faults();
        let accepted = self.driver.status == Status::Accepted;
        match accepted.then(|| (self.result)(&mut self.driver.semantics)) {
            Some(value) if self.errors.is_empty() => Ok(value),
            recovered => Err(Failure { errors: core::mem::take(&mut self.errors), recovered }),
        }
    }

    /// The function `parse`.
    #[doc(hidden)]
    #[inline]
    pub fn parse(
        &mut self,
        items: impl IntoIterator<Item = Result<(usize, L::Token, usize), E>>,
    ) -> Result<T, Failure<T, E>> {
        self.take(items.into_iter());
        self.conclude()
    }

    #[inline]
    fn take(&mut self, items: impl Iterator<Item = Result<(usize, L::Token, usize), E>>) {
        let mut lexemes = Lexemes::<L, _, E> { items, error: None, language: PhantomData };
        loop {
            self.feed.run(&mut self.driver, &mut lexemes);
            let Some(error) = lexemes.error.take() else { return };
            self.refuse(error);
        }
    }

    /// Records an error of the lexer, unless the parse is over.
    #[cold]
    fn refuse(&mut self, error: E) {
        self.settle();
        if self.driver.status == Status::Running {
            self.record((self.feed.end(&self.driver), true), ParseError::Lexer(error));
            self.feed.note_gap(&mut self.driver);
        }
    }

    #[inline]
    fn settle(&mut self) {
        self.feed.settle(&mut self.driver);
        self.collect_faults();
    }

    #[inline]
    fn collect_faults(&mut self) {
        if !self.driver.cx.faults.is_empty() {
            self.translate_faults();
        }
    }

    #[cold]
    fn translate_faults(&mut self) {
        for fault in core::mem::take(&mut self.driver.cx.faults) {
            let span = match &fault {
                Fault::Syntax(syntax) => {
                    syntax.repair.first().map_or(syntax.span, |edit| edit.span)
                }
                Fault::Action { span, .. } | Fault::TooDeep { span, .. } => *span,
            };
            self.record((span.start, false), error_for(fault, &Span::range));
        }
    }

    #[cold]
    fn record(&mut self, offset: (usize, bool), error: ParseError<E>) {
        let index = self.offsets.partition_point(|&earlier| earlier <= offset);
        self.offsets.insert(index, offset);
        self.errors.insert(index, error);
    }
}

/// Pushes each item, and reads none once the parse is over.
impl<L: Language, T, E> Extend<Result<(usize, L::Token, usize), E>> for Parser<L, T, E> {
    #[inline]
    fn extend<I: IntoIterator<Item = Result<(usize, L::Token, usize), E>>>(&mut self, items: I) {
        self.take(items.into_iter());
        self.settle();
    }
}

/// `None` for trivia.
#[inline(always)]
fn lexeme<L: Language>((start, token, end): (usize, L::Token, usize)) -> Option<Lexeme<L::Token>> {
    let terminal = L::terminal(&token);
    (!L::is_trivia(terminal)).then_some(Lexeme {
        terminal,
        token: Some(token),
        span: Span::new(start, end),
    })
}

/// The lexer's tokens up to its next error.
struct Lexemes<L, I, E> {
    items: I,
    error: Option<E>,
    language: PhantomData<L>,
}

impl<L: Language, I, E> Iterator for Lexemes<L, I, E>
where
    I: Iterator<Item = Result<(usize, L::Token, usize), E>>,
{
    type Item = Lexeme<L::Token>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let item = self.items.next()?.map_err(|error| self.error = Some(error)).ok()?;
            if let Some(lexeme) = lexeme::<L>(item) {
                return Some(lexeme);
            }
        }
    }
}

impl<L: Language, T, E: Debug> Debug for Parser<L, T, E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("errors", &self.errors).finish_non_exhaustive()
    }
}

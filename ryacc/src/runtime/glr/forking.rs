//! The feed of a GLR parser: tokens go to the driver while there is one stack, and otherwise to the graph.

use core::cell::RefCell;

use super::faults::ForestTooLarge;
use super::forest::Vertex;
use super::graph::{Base, Checkpoint, Graph};
use super::playback::{Generalized, Playback, Stopped, Workspace};
use super::trial::MAX_ENDS;
use crate::runtime::alloc::boxed::Box;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::driver::{
    Driver, Failed, FastPath, Fault, Feed, Handover, Lexeme, Lookahead, QUIET_TOKENS, Span, Status,
    SyntaxFault,
};
use crate::runtime::stack::Stack;
use crate::runtime::tables::{Forks, Terminal};

/// A [`Feed`] that follows every action of a conflict.
pub struct Forking<Token> {
    /// In a cell, since a question about the next token tries it and takes it back.
    pub graph: RefCell<Graph>,
    /// The tokens that the graph has shifted.
    lexemes: Vec<Lexeme<Token>>,
    workspace: Workspace,
    /// The graph has shifted `error`, which makes for ambiguities that are not the grammar's.
    pub has_recovered: bool,
    /// Whether a wrong token halts the parse, to be repaired; and then that token.
    pub halts: bool,
    pub rejected: Option<Lexeme<Token>>,
}

impl<Token> Default for Forking<Token> {
    fn default() -> Self {
        let (graph, lexemes, workspace) = Default::default();
        Self { graph, lexemes, workspace, has_recovered: false, halts: false, rejected: None }
    }
}

/// The driver's stack, as the graph sees it.
pub fn base(stack: &Stack) -> Base<'_> {
    Base { beneath: stack.beneath(), top: stack.now.top }
}

/// A syntax error. It names no open bracket, since the stacks may not agree on one.
pub fn unexpected(found: Terminal, span: Span, expected: Vec<Terminal>) -> SyntaxFault {
    SyntaxFault { span, found, expected, repair: Vec::new(), unclosed: Vec::new() }
}

impl<T: Forks, S: Generalized> Feed<T, S> for Forking<S::Token> {
    fn run(
        &mut self,
        driver: &mut Driver<T, S>,
        tokens: &mut impl Iterator<Item = Lexeme<S::Token>>,
    ) {
        let mut lookahead = None;
        while driver.status == Status::Running {
            // Even for the graph the fast path reads the token, so that the lexer is inlined once.
            let must_decline = driver.needs_each_move() || !self.lexemes.is_empty();
            let Driver { semantics, stack, cx, .. } = driver;
            let path = FastPath { stack, cx, tokens, lookahead: &mut lookahead, must_decline };
            match semantics.run_fast_path(path) {
                Handover::Exhausted => return,
                Handover::Interrupted => self.resume(driver, &mut lookahead),
                Handover::Failed => driver.status = Status::Aborted,
            }
        }
    }

    #[inline]
    fn settle(&mut self, _: &mut Driver<T, S>) {}

    fn note_gap(&mut self, driver: &mut Driver<T, S>) {
        // What a gap explains is judged on the driver's stack, which lags while the graph is open.
        if self.lexemes.is_empty() {
            driver.note_gap();
        }
    }

    fn finish(&mut self, driver: &mut Driver<T, S>) {
        for _ in 0..MAX_ENDS {
            if driver.status != Status::Running {
                return;
            }
            let span = Span::empty(self.end(driver));
            driver.stack.set_mark();
            self.resume(driver, &mut Some(Lexeme::bare(Terminal::END, span)));
        }
        if driver.status == Status::Running {
            let span = Span::empty(self.end(driver));
            driver.cx.faults.push(Fault::Syntax(unexpected(Terminal::END, span, Vec::new())));
            driver.status = Status::Aborted;
        }
    }

    #[inline]
    fn is_stuck(&self) -> bool {
        false
    }

    fn expected(&self, driver: &Driver<T, S>) -> Vec<Terminal> {
        self.graph.borrow_mut().expected(&driver.tables, base(&driver.stack))
    }

    fn could_end(&self, driver: &Driver<T, S>) -> bool {
        self.graph.borrow_mut().could_end(&driver.tables, base(&driver.stack))
    }

    fn end(&self, driver: &Driver<T, S>) -> usize {
        self.lexemes.last().map_or(driver.cx.end, |last| last.span.end)
    }
}

impl<Token> Forking<Token> {
    #[inline(never)]
    fn resume<T: Forks, S: Generalized<Token = Token>>(
        &mut self,
        driver: &mut Driver<T, S>,
        lookahead: &mut Option<Lexeme<Token>>,
    ) {
        driver.status = self.advance(driver, lookahead).unwrap_or(Status::Aborted);
    }

    /// Goes on until another token is needed.
    #[inline(always)]
    fn advance<T: Forks, S: Generalized<Token = Token>>(
        &mut self,
        driver: &mut Driver<T, S>,
        lookahead: &mut Option<Lexeme<Token>>,
    ) -> Result<Status, Failed> {
        let mut has_failed = false;
        loop {
            self.apply_fallback(driver, lookahead);
            if self.lexemes.is_empty() {
                match driver.advance_as_is(lookahead)? {
                    Status::Halted => {}
                    status => return Ok(status),
                }
            }
            let Some(Lexeme { terminal, span, .. }) = *lookahead else {
                return Ok(Status::Running);
            };
            let (graph, tables) = (self.graph.get_mut(), &driver.tables);
            let checkpoint = graph.checkpoint();
            let size = graph.forest.check_size(size_of_val(&self.lexemes[..]), tables.max_forest());
            if size.and_then(|()| graph.reduce(tables, base(&driver.stack), terminal)).is_err() {
                self.give_up(driver, checkpoint, span)?;
            } else if graph.shifts.is_empty() && self.halts && driver.cx.quiet == 0 {
                graph.roll_back(checkpoint);
                self.rejected = lookahead.take();
                return Ok(Status::Halted);
            } else if graph.shifts.is_empty() {
                self.recover(driver, lookahead, checkpoint, has_failed)?;
                has_failed = true;
            } else if let Some(lexeme) = driver.count_shift(lookahead) {
                self.shift(driver, lexeme)?;
            }
        }
    }

    #[inline]
    fn apply_fallback<T: Forks, S: Generalized<Token = Token>>(
        &mut self,
        driver: &mut Driver<T, S>,
        lookahead: &mut Option<Lexeme<Token>>,
    ) {
        let Some(lexeme) = lookahead else { return };
        let terminal =
            self.graph.get_mut().read_as(&driver.tables, base(&driver.stack), lexeme.terminal);
        if terminal != core::mem::replace(&mut lexeme.terminal, terminal) {
            driver.semantics.fall_back(lexeme);
        }
    }

    /// Makes the graph's shifts. If only one stack has any, the driver takes over.
    #[inline(always)]
    fn shift<T: Forks, S: Generalized<Token = Token>>(
        &mut self,
        driver: &mut Driver<T, S>,
        mut lexeme: Lexeme<Token>,
    ) -> Result<(), Failed> {
        let graph = self.graph.get_mut();
        let (top, next) = graph.shifts[0];
        if graph.shifts.len() > 1 || !graph.is_one_stack(top) {
            graph.shift();
            self.lexemes.push(lexeme);
            return Ok(());
        }
        if self.play(driver, top)? {
            driver.shift(&mut lexeme, next)?;
        }
        driver.stack.set_mark();
        Ok(())
    }

    /// Gives the driver a stack that ends in `top`, and closes the graph. False if an action interrupts.
    #[inline(never)]
    fn play<T: Forks, S: Generalized<Token = Token>>(
        &mut self,
        driver: &mut Driver<T, S>,
        top: Vertex,
    ) -> Result<bool, Failed> {
        let graph = self.graph.get_mut();
        let stack = graph.stack(top);
        let mut playback = Playback {
            settled: driver.stack.now.depth,
            driver,
            forest: &mut graph.forest,
            lexemes: &mut self.lexemes,
            workspace: &mut self.workspace,
            excused: self.has_recovered.then_some(u32::MAX),
        };
        let played = playback.play(stack);
        self.close();
        match played {
            Err(Stopped::Failed) => Err(Failed),
            _ => Ok(played.is_ok()),
        }
    }

    #[inline]
    fn close(&mut self) {
        self.graph.get_mut().clear();
        self.lexemes.clear();
        self.has_recovered = false;
    }

    /// Reports that the forest is too large, and goes on with one stack if the semantics can.
    #[cold]
    fn give_up<T: Forks, S: Generalized<Token = Token>>(
        &mut self,
        driver: &mut Driver<T, S>,
        checkpoint: Checkpoint,
        span: Span,
    ) -> Result<(), Failed> {
        let failed =
            driver.cx.fail(span, Box::new(ForestTooLarge { limit: driver.tables.max_forest() }));
        if !driver.semantics.goes_on() {
            return Err(failed);
        }
        self.graph.get_mut().roll_back(checkpoint);
        self.keep_one_stack(driver)
    }

    /// Gives the driver the first of the open stacks, and drops the others.
    #[cold]
    pub fn keep_one_stack<T: Forks, S: Generalized<Token = Token>>(
        &mut self,
        driver: &mut Driver<T, S>,
    ) -> Result<(), Failed> {
        let graph = self.graph.get_mut();
        let Some(top) = graph.tops().next() else { return Ok(()) };
        self.has_recovered = true;
        self.play(driver, top).map(|_| driver.stack.set_mark())
    }

    /// The terminals that would have been shifted in place of a lookahead that no stack takes. The
    /// graph must be as it was before the lookahead.
    #[cold]
    pub fn expected_instead<T: Forks, S>(&mut self, driver: &mut Driver<T, S>) -> Vec<Terminal> {
        let (graph, Driver { tables, stack, .. }) = (self.graph.get_mut(), driver);
        match graph.is_open() {
            true => graph.expected(tables, base(stack)),
            false => stack.at_mark(|_, beneath, top| graph.expected(tables, Base { beneath, top })),
        }
    }

    /// Yacc's recovery, once no stack can shift the lookahead. `is_again` says that it has been tried
    /// on this token, which must then go.
    #[cold]
    fn recover<T: Forks, S: Generalized<Token = Token>>(
        &mut self,
        driver: &mut Driver<T, S>,
        lookahead: &mut Option<Lexeme<Token>>,
        checkpoint: Checkpoint,
        is_again: bool,
    ) -> Result<(), Failed> {
        let Some(Lexeme { terminal: found, span, .. }) = *lookahead else { return Ok(()) };
        if driver.is_news(found) && !is_again {
            self.graph.get_mut().roll_back(checkpoint);
            let expected = self.expected_instead(driver);
            match self.lexemes.is_empty() {
                true => driver.report(found, span, expected),
                false => driver.cx.faults.push(Fault::Syntax(unexpected(found, span, expected))),
            }
            // It fitted in the limit before.
            _ = self.graph.get_mut().reduce(&driver.tables, base(&driver.stack), found);
        }
        let level = self.graph.get_mut().pop_to_error(&driver.tables, found);
        let popped = &self.lexemes[level.unwrap_or(0) as usize..];
        let popped =
            popped.first().zip(popped.last()).map(|(a, b)| Span::new(a.span.start, b.span.end));
        if level.is_none() {
            self.close();
            if let Lookahead::Dropped = driver.recover_with(found, span, popped, false)? {
                driver.consume(lookahead);
            }
            return Ok(());
        }
        let mut skipped = popped.unwrap_or(Span::empty(span.start));
        if driver.cx.quiet == QUIET_TOKENS || is_again {
            if found == Terminal::END {
                return Err(Failed);
            }
            skipped.end = span.end;
            driver.consume(lookahead);
        }
        (driver.cx.quiet, self.has_recovered) = (QUIET_TOKENS, true);
        driver.recoveries += 1;
        self.shift(driver, Lexeme::bare(Terminal::ERROR, skipped))
    }
}

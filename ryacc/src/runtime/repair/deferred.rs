//! Automatic repair: holding tokens back from the driver until they are known to be right.
//!
//! A checker, which has states but no values, parses ahead of the driver (Burke and Fisher, 1987). When
//! it rejects a token, no action has yet seen the last [`LOOK_BACK`] before that one, so a repair may
//! change any of them. The driver gets only the repaired input, or else, if no repair is found, the
//! wrong token as it is, and then the rest directly until its own recovery is over.
//!
//! Tokens are queued in batches, so that a valid one can be [parsed](Semantics::parse_batch) without the
//! checker. The outcome is always that of checking each token as it comes.

use super::edit::Edit;
use super::search::{ErrorSite, LOOK_AHEAD, LOOK_BACK, Search};
use crate::runtime::alloc::vec::Vec;
use crate::runtime::driver::{
    Correction, Driver, Fault, Feed, Lexeme, Semantics, Span, Status, push,
};
use crate::runtime::stack::{Offer, Probe};
use crate::runtime::tables::{Hints, Tables, Terminal};

/// How many tokens are held before the driver gets all but the last [`LOOK_BACK`]. Those are checked
/// a second time, so this is much larger.
const BATCH: usize = 32 * LOOK_BACK;

/// A [`Feed`] that repairs.
pub struct Deferred<Token> {
    /// The tokens that the driver has not had.
    queue: Vec<Lexeme<Token>>,
    /// How many of them the checker has passed.
    passed: usize,
    /// Over the driver's stack; `None` until it starts.
    checker: Option<Probe>,
    /// The checker has rejected the next token.
    stuck: bool,
    search: Search,
    /// How many tokens the driver has had.
    committed: usize,
    end: usize,
}

impl<Token> Default for Deferred<Token> {
    fn default() -> Self {
        let (queue, search) = (Vec::with_capacity(BATCH), Search::default());
        Self { queue, passed: 0, checker: None, stuck: false, search, committed: 0, end: 0 }
    }
}

impl<T: Tables + Hints, S: Semantics> Feed<T, S> for Deferred<S::Token> {
    fn run(
        &mut self,
        driver: &mut Driver<T, S>,
        tokens: &mut impl Iterator<Item = Lexeme<S::Token>>,
    ) {
        while driver.status == Status::Running {
            let is_calm = !self.stuck && !driver.is_recovering();
            if !self.read(tokens, if is_calm { BATCH } else { 0 }) {
                return;
            }
            if !(is_calm && self.parse_batch(driver)) {
                self.settle(driver);
            }
        }
    }

    fn settle(&mut self, driver: &mut Driver<T, S>) {
        while self.passed < self.queue.len() && driver.status == Status::Running {
            if driver.is_recovering() {
                self.commit(driver, 1);
            } else if !self.stuck {
                self.check_next(driver);
            } else if self.has_ended() || self.queue.len() > self.passed + LOOK_AHEAD {
                self.mend(driver);
            } else {
                return;
            }
        }
    }

    fn finish(&mut self, driver: &mut Driver<T, S>) {
        self.run(driver, &mut [Lexeme::bare(Terminal::END, Span::empty(self.end))].into_iter());
        self.commit(driver, self.queue.len());
        driver.finish();
    }

    fn is_stuck(&self) -> bool {
        self.stuck
    }

    fn probe(&self, driver: &Driver<T, S>) -> Probe {
        self.checker.clone().unwrap_or_else(|| driver.stack.probe())
    }

    fn end(&self, _: &Driver<T, S>) -> usize {
        self.end
    }
}

impl<Token> Deferred<Token> {
    /// Reads one token, and more until the queue has `wanted` or the input ends. False if the
    /// tokens run out first.
    #[inline]
    fn read(&mut self, tokens: &mut impl Iterator<Item = Lexeme<Token>>, wanted: usize) -> bool {
        for lexeme in tokens {
            let is_last = lexeme.terminal == Terminal::END;
            self.end = lexeme.span.end;
            push(&mut self.queue, lexeme);
            if is_last || self.queue.len() >= wanted {
                return true;
            }
        }
        false
    }

    fn has_ended(&self) -> bool {
        self.queue.last().is_some_and(|last| last.terminal == Terminal::END)
    }

    /// Does at once what the checker would do with a full queue, if the semantics can.
    fn parse_batch<T, S: Semantics<Token = Token>>(&mut self, driver: &mut Driver<T, S>) -> bool {
        let Driver { semantics, stack, cx, status, .. } = driver;
        let count = if self.has_ended() { self.queue.len() } else { BATCH - LOOK_BACK };
        let is_ahead = self.passed > LOOK_BACK;
        let parsed = (!is_ahead).then(|| semantics.parse_batch(stack, cx, &mut self.queue, count));
        let Some(Some(reached)) = parsed else { return false };
        *status = reached;
        self.queue.drain(..count);
        self.restart(count);
        true
    }

    #[inline]
    fn check_next<T: Tables, S: Semantics<Token = Token>>(&mut self, driver: &mut Driver<T, S>) {
        let checker = self.checker.get_or_insert_with(|| driver.stack.probe());
        let terminal = self.queue[self.passed].terminal;
        match checker.offer(&driver.tables, driver.stack.beneath(), terminal) {
            Offer::Shifted if self.passed + 1 == BATCH => self.commit(driver, BATCH - LOOK_BACK),
            Offer::Shifted => self.passed += 1,
            Offer::Accepted => self.commit(driver, self.passed + 1),
            // The search should see the same window wherever the batch began.
            Offer::Rejected if self.passed > LOOK_BACK => {
                self.commit(driver, self.passed - LOOK_BACK);
            }
            Offer::Rejected => self.stuck = true,
        }
    }

    /// Gives the driver the first `count` tokens.
    #[inline(never)]
    fn commit<T: Tables, S: Semantics<Token = Token>>(
        &mut self,
        driver: &mut Driver<T, S>,
        count: usize,
    ) {
        driver.run(&mut self.queue.drain(..count));
        self.restart(count);
    }

    /// Calls the checker back to the driver, which has had `count` more tokens.
    fn restart(&mut self, count: usize) {
        self.committed += count;
        (self.passed, self.checker, self.stuck) = (0, None, false);
    }

    /// Repairs the token that the checker rejected, or else leaves it to the driver's recovery.
    #[cold]
    fn mend<T: Tables + Hints, S: Semantics<Token = Token>>(&mut self, driver: &mut Driver<T, S>) {
        let failing = self.passed;
        let window = self.queue.iter().take(failing + 1 + LOOK_AHEAD);
        let window: Vec<_> = window.map(|lexeme| lexeme.terminal).collect();
        let tokens_read = self.committed + window.len();
        let Driver { tables, stack, .. } = driver;
        let found = stack.with_top(|stack| {
            let site = ErrorSite { stack, window: &window, failing, tokens_read };
            let edits = self.search.repair(tables, tables, site)?;
            let mut before = Probe::new(stack);
            for &terminal in &window[..failing] {
                before.offer(tables, stack, terminal);
            }
            Some((edits, before.expected(tables, stack)))
        });
        let Some((edits, expected)) = found else { return self.commit(driver, failing + 1) };

        let Lexeme { terminal: found, span, .. } = self.queue[failing];
        let untouched = self.queue.len() - edits.last().map_or(failing + 1, Edit::end);
        let mut repair: Vec<_> =
            edits.into_iter().rev().map(|edit| self.apply(driver, edit)).collect();
        repair.reverse();
        driver.cx.faults.push(Fault::Syntax { span, found, expected, repair });
        // No later repair may reach back into this one.
        self.commit(driver, self.queue.len() - untouched);
    }

    fn apply<T, S: Semantics<Token = Token>>(
        &mut self,
        driver: &mut Driver<T, S>,
        edit: Edit,
    ) -> Correction {
        let (before, rest) = self.queue.split_at(edit.at);
        let span = match &rest[..edit.removed] {
            [] => Span::empty(before.last().map_or(driver.cx.end, |last| last.span.end)),
            [first, others @ ..] => {
                Span::new(first.span.start, others.last().unwrap_or(first).span.end)
            }
        };
        let made =
            |&terminal| Lexeme { terminal, token: driver.semantics.inserted_token(terminal), span };
        let removed = self.queue.splice(edit.at..edit.end(), edit.inserted.iter().map(made));
        let removed = removed.map(|lexeme| lexeme.terminal).collect();
        Correction { span, removed, inserted: edit.inserted }
    }
}

//! Automatic repair: holding tokens back from the driver until they are known to be right.
//!
//! A checker, which has states but no values, parses ahead of the driver (Burke and Fisher, 1987). When
//! it rejects a token, no action has yet seen the last [`LOOK_BACK`] before that one, so a repair may
//! change any of them. The driver gets only the repaired input, or else, if no repair is found, the
//! wrong token as it is, and then the rest directly until its own recovery is over.
//!
//! Tokens are queued in batches, so that a valid one can be [parsed](Semantics::parse_batch) without the
//! checker. The outcome is always that of checking each token as it comes.

use super::edit::{Edit, ErrorSite, LOOK_BACK, TOKENS_TO_CONFIRM};
use super::skip::{Skipped, skip};
use super::strategy::{Strategy, follows_from_gap};
use crate::runtime::alloc::vec;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::driver::{
    Correction, Driver, Fault, Feed, Lexeme, Lookahead, Semantics, Span, Status, SyntaxFault, push,
};
use crate::runtime::stack::{Offer, Probe, read_as};
use crate::runtime::tables::{Hints, Tables, Terminal};

/// How many tokens are held before the driver gets all but the last [`LOOK_BACK`]. Those are checked
/// a second time, so this is much larger.
const BATCH: usize = 32 * LOOK_BACK;
/// The depth of a stack that is cheap to probe all the way down.
const SHALLOW: usize = 128;
/// How far down the stack an `error` rule is looked for, where skipping can do instead.
const MAX_POPPED: usize = 4096;

/// What came of a [step](Deferred::step).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stepped {
    Checked,
    Mended,
    /// Nothing can be done without more tokens.
    Starved,
}

/// A [`Feed`] that repairs.
pub struct Deferred<'t, Token> {
    /// The tokens that the driver has not had.
    queue: Vec<Lexeme<Token>>,
    /// How many of them the checker has passed.
    passed: usize,
    /// Over the driver's stack; `None` until it starts.
    checker: Option<Probe>,
    /// The checker has rejected the next token.
    stuck: bool,
    strategy: Strategy<'t>,
    /// The last repair removed a whole window of noise, and the next goes on with it.
    skipping: bool,
    /// No `error` rule applies to the rejected token.
    has_tried_rules: bool,
    /// The end of the token before each piece of text that the lexer lost.
    gaps: Vec<usize>,
    /// How many tokens the driver has had.
    committed: usize,
    /// The end of the last token that has left the queue, and of the last that has joined it.
    committed_end: usize,
    end: usize,
}

impl<T: Tables, S: Semantics> Feed<T, S> for Deferred<'_, S::Token> {
    fn run(
        &mut self,
        driver: &mut Driver<T, S>,
        tokens: &mut impl Iterator<Item = Lexeme<S::Token>>,
    ) {
        while driver.status == Status::Running {
            let is_calm = self.is_calm(driver);
            if !self.read(tokens, if is_calm { BATCH } else { 0 }) {
                return;
            }
            if !(is_calm && self.parse_batch(driver)) {
                self.settle(driver);
            }
        }
    }

    fn settle(&mut self, driver: &mut Driver<T, S>) {
        while driver.status == Status::Running && self.step(driver) != Stepped::Starved {}
    }

    fn finish(&mut self, driver: &mut Driver<T, S>) {
        self.run(driver, &mut [Lexeme::bare(Terminal::END, Span::empty(self.end))].into_iter());
        self.commit(driver, self.queue.len());
        driver.finish();
    }

    fn note_gap(&mut self, driver: &mut Driver<T, S>) {
        self.note_gap_at(self.end);
        if driver.is_recovering() {
            driver.note_gap();
        }
    }

    fn is_stuck(&self) -> bool {
        self.stuck
    }

    fn expected(&self, driver: &Driver<T, S>) -> Vec<Terminal> {
        driver.stack.expected(&driver.tables, &self.probe(driver))
    }

    fn could_end(&self, driver: &Driver<T, S>) -> bool {
        self.probe(driver).accepts(&driver.tables, driver.stack.beneath())
    }

    fn end(&self, _: &Driver<T, S>) -> usize {
        self.end
    }
}

impl<'t, Token> Deferred<'t, Token> {
    pub fn new(hints: &'t Hints<'t>) -> Self {
        Self {
            queue: Vec::new(),
            passed: 0,
            checker: None,
            stuck: false,
            strategy: Strategy::new(hints),
            skipping: false,
            has_tried_rules: false,
            gaps: Vec::new(),
            committed: 0,
            committed_end: 0,
            end: 0,
        }
    }

    /// Reads one token, and more until the queue has `wanted` or the input ends. False if the
    /// tokens run out first.
    #[inline]
    fn read(&mut self, tokens: &mut impl Iterator<Item = Lexeme<Token>>, wanted: usize) -> bool {
        self.queue.reserve(wanted.saturating_sub(self.queue.len()));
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

    /// A probe of the driver's stack as it will be after the tokens taken so far, and their repairs.
    fn probe<T: Tables, S>(&self, driver: &Driver<T, S>) -> Probe {
        if !self.stuck {
            return self.checker.clone().unwrap_or_else(|| driver.stack.probe());
        }
        let terminals = Vec::from_iter(self.queue.iter().map(|lexeme| lexeme.terminal));
        self.strategy.clone().forecast(&driver.tables, &driver.stack, &terminals)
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
        self.committed_end = self.queue[count - 1].span.end;
        self.queue.drain(..count);
        self.restart(count);
        true
    }

    #[inline]
    fn check_next<T: Tables, S: Semantics<Token = Token>>(&mut self, driver: &mut Driver<T, S>) {
        let checker = self.checker.get_or_insert_with(|| driver.stack.probe());
        let terminal = self.queue[self.passed].terminal;
        // A wrong token could cost as many reductions as the stack is deep, at each error anew.
        let is_wrong = driver.stack.now.depth > SHALLOW && !fits(driver, checker, terminal);
        let offer = if is_wrong {
            Offer::Rejected
        } else {
            checker.offer(&driver.tables, driver.stack.beneath(), terminal)
        };
        match offer {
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
        self.committed_end =
            self.queue[..count].last().map_or(self.committed_end, |it| it.span.end);
        driver.run(&mut self.queue.drain(..count));
        self.restart(count);
    }

    /// Calls the checker back to the driver, which has had `count` more tokens.
    fn restart(&mut self, count: usize) {
        self.committed += count;
        (self.passed, self.checker, self.stuck) = (0, None, false);
    }

    /// Takes tokens, and does nothing with them yet.
    pub fn enqueue(&mut self, tokens: impl Iterator<Item = Lexeme<Token>>) {
        self.queue.reserve(4 * LOOK_BACK);
        self.queue.extend(tokens);
        self.end = self.queue.last().map_or(self.end, |last| last.span.end.max(self.end));
    }

    /// Checks the next token, or mends the one that is wrong.
    #[inline]
    pub fn step<T: Tables, S: Semantics<Token = Token>>(
        &mut self,
        driver: &mut Driver<T, S>,
    ) -> Stepped {
        if self.passed == self.queue.len() {
            return Stepped::Starved;
        } else if driver.is_recovering() {
            self.pass_on(driver);
        } else if !self.stuck {
            self.check_next(driver);
        } else if self.has_ended() || self.queue.len() > self.passed + self.strategy.look_ahead() {
            self.mend(driver);
            return Stepped::Mended;
        } else {
            return Stepped::Starved;
        }
        Stepped::Checked
    }

    /// Whether the driver could take over: no error is being dealt with.
    pub fn is_calm<T: Tables, S: Semantics>(&self, driver: &Driver<T, S>) -> bool {
        !self.stuck && !driver.needs_each_move()
    }

    /// Forgets the tokens that the driver has not had, and gives the span of the first.
    pub fn release(&mut self) -> Option<Span> {
        self.restart(0);
        self.queue.drain(..).next().map(|first| first.span)
    }

    /// Takes over from a driver that has had `count` tokens, of which the last ends at `end`.
    pub fn take_over(&mut self, count: usize, end: usize) {
        (self.committed, self.committed_end, self.end) = (count, end, end);
    }

    /// The lexer has lost some text after the token that ends at `offset`.
    pub fn note_gap_at(&mut self, offset: usize) {
        self.gaps.push(offset);
    }

    /// Deals with the token that the checker rejected.
    #[cold]
    fn mend<T: Tables, S: Semantics<Token = Token>>(&mut self, driver: &mut Driver<T, S>) {
        let (failing, hints) = (self.passed, self.strategy.hints);
        let window = self.queue.iter().take(failing + 1 + self.strategy.look_ahead());
        let window = Vec::from_iter(window.map(|lexeme| lexeme.terminal));
        let (stack, start) = (&driver.stack, &driver.stack.probe());
        let tokens_read = self.committed + window.len();
        let site = ErrorSite { stack, start, window: &window, failing, tokens_read };
        let tables = &driver.tables;

        let repair = if self.skipping || self.has_tried_rules {
            None
        } else {
            self.strategy.repair(tables, site)
        };
        let is_echo =
            self.gap_before(failing).is_some_and(|gap| follows_from_gap(tables, site, gap));
        let Lexeme { terminal: found, span, .. } = self.queue[failing];
        let has_rules = hints.has_error_rules && !self.has_tried_rules && !self.skipping;
        let is_stranded = found == Terminal::END && !self.skipping;
        if repair.is_none() && (!hints.is_total || has_rules || is_stranded) {
            return self.leave_to_rules(driver, is_echo);
        }
        let (edits, is_unfinished) = match repair.ok_or_else(|| skip(tables, hints, site)) {
            Ok(edits) => (edits, false),
            Err(Skipped::Resumed(edit)) => (vec![edit], false),
            Err(Skipped::Unfinished(edit)) => (vec![edit], true),
        };
        let is_echo = is_echo && edits.iter().all(|edit| edit.removed <= TOKENS_TO_CONFIRM);
        let expected = stack.expected(tables, &site.before(tables, failing));
        let mut fault =
            SyntaxFault { span, found, expected, repair: Vec::new(), unclosed: Vec::new() };
        self.apply(driver, edits, &mut fault);
        match driver.cx.faults.last_mut() {
            Some(Fault::Syntax(SyntaxFault { repair, .. })) if self.skipping => {
                let (earlier, later) = (repair.len() - 1, fault.repair.remove(0));
                repair[earlier].extend(later);
            }
            _ if is_echo => {}
            _ => driver.cx.faults.push(Fault::Syntax(fault)),
        }
        (self.skipping, self.stuck, self.has_tried_rules) = (is_unfinished, is_unfinished, false);
    }

    /// The index of the token after the last gap, if that is at or shortly before `failing`.
    fn gap_before(&self, failing: usize) -> Option<usize> {
        let earlier = self.gaps.partition_point(|&gap| gap <= self.queue[failing].span.start);
        let offset = *self.gaps[..earlier].last()?;
        let gap = self.queue[..failing].partition_point(|lexeme| lexeme.span.start < offset);
        (gap > 0 || offset >= self.committed_end).then_some(gap)
    }

    /// Gives the driver all up to the last edit, so that no later repair reaches back into this one.
    fn apply<T: Tables, S: Semantics<Token = Token>>(
        &mut self,
        driver: &mut Driver<T, S>,
        edits: Vec<Edit>,
        fault: &mut SyntaxFault,
    ) {
        let mut done = 0;
        for Edit { at, removed, inserted } in edits {
            self.commit(driver, at - done);
            done = at + removed;
            if !inserted.is_empty() && driver.status == Status::Running {
                let mut rest = inserted.iter();
                let open = driver.semantics.openings(&driver.stack, &driver.cx).into_iter();
                fault.unclosed.extend(open.take_while(|it| rest.any(|&new| new == it.closer)));
            }
            let span = match &self.queue[..removed] {
                [] => Span::empty(self.committed_end),
                [first, others @ ..] => {
                    Span::new(first.span.start, others.last().unwrap_or(first).span.end)
                }
            };
            let made =
                Vec::from_iter(inserted.iter().map(|&it| driver.semantics.inserted(it, span)));
            let gone = self.queue.splice(..removed, made).map(|lexeme| lexeme.terminal).collect();
            self.commit(driver, inserted.len());
            (self.committed, self.committed_end) =
                (self.committed + removed - inserted.len(), span.end);
            fault.repair.push(Correction { span, removed: gone, inserted });
        }
    }

    /// Has the driver recover as yacc does, since no repair was found.
    fn leave_to_rules<T: Tables, S: Semantics<Token = Token>>(
        &mut self,
        driver: &mut Driver<T, S>,
        is_echo: bool,
    ) {
        self.commit(driver, self.passed);
        if is_echo {
            driver.note_gap();
        }
        self.pass_on(driver);
    }

    /// Gives the driver one token that may be wrong. If the parse must go on whatever comes, the driver
    /// gets to recover only where it can; otherwise the token stays, to be repaired or skipped.
    fn pass_on<T: Tables, S: Semantics<Token = Token>>(&mut self, driver: &mut Driver<T, S>) {
        let Lexeme { terminal, span, .. } = self.queue[0];
        if !self.strategy.hints.is_total || fits(driver, &driver.stack.probe(), terminal) {
            return self.commit(driver, 1);
        }
        if terminal == Terminal::END && driver.is_recovering() {
            return driver.end_recovery();
        }
        driver.feed(Lexeme::bare(terminal, span));
        if terminal == Terminal::END {
            // No completion exists. This reports the error, and the parse stays halted.
            _ = driver.recover(terminal, span);
            return;
        }
        driver.status = Status::Running;
        self.has_tried_rules = driver.recovery_level(MAX_POPPED).is_none();
        if self.has_tried_rules {
            return driver.end_recovery();
        }
        if let Ok(Lookahead::Dropped) = driver.recover(terminal, span) {
            self.committed_end = self.queue.remove(0).span.end;
        }
        driver.start();
    }
}

/// Whether `probe` would take `terminal`, in little time however deep the stack is.
fn fits<T: Tables, S: Semantics>(driver: &Driver<T, S>, probe: &Probe, terminal: Terminal) -> bool {
    let fits = |terminal| driver.stack.fits(&driver.tables, probe, terminal);
    fits(read_as(&driver.tables, terminal, fits))
}

//! The LR loop, with yacc's error recovery as Bison has it.
//!
//! On an error the driver pops states until one can shift `error`, shifts it, and drops tokens until
//! one fits. It reports nothing more until three tokens have been shifted.
//!
//! Between calls the top state always needs a lookahead: whatever is forced has been done, so that
//! an action can steer the lexer.

use super::context::{Context, Failed, Fault, Interruption, SyntaxFault};
use super::lexeme::{Lexeme, Span};
use super::semantics::{FastPath, Handover, Semantics, Status};
use crate::runtime::alloc::vec::Vec;
use crate::runtime::stack::{Gap, Level, Stack, read_as};
use crate::runtime::tables::{Action, Rule, State, Tables, Terminal};

/// The number of tokens that must be shifted after an error before another is reported.
pub const QUIET_TOKENS: u8 = 3;

/// One parse.
pub struct Driver<T, S> {
    pub tables: T,
    pub semantics: S,
    pub stack: Stack,
    pub cx: Context,
    pub status: Status,
    /// How often `error` has been shifted.
    pub recoveries: usize,
    /// Text that the lexer refused a moment ago.
    gap: Option<Gap>,
    /// Where `error` has been shifted since a token was last consumed; one entry for each state.
    retries: Vec<Level>,
}

/// What becomes of the lookahead after an error.
pub enum Lookahead {
    Kept,
    Dropped,
}

impl<T: Tables, S: Semantics> Driver<T, S> {
    pub fn new(tables: T, semantics: S, start: State) -> Self {
        let mut driver = Self::over(tables, semantics, Stack::new(start, S::MAX_DEPTH));
        driver.start();
        driver
    }

    /// Makes the moves that need no token.
    pub fn start(&mut self) {
        self.resume(&mut None);
    }

    /// Takes up a parse at `stack`.
    #[inline(always)]
    pub fn over(tables: T, semantics: S, stack: Stack) -> Self {
        let (cx, status) = (Context::default(), Status::Running);
        Self { tables, semantics, stack, cx, status, recoveries: 0, gap: None, retries: Vec::new() }
    }

    /// Whether the last error still has a bearing on the next.
    #[inline]
    pub fn is_recovering(&self) -> bool {
        self.cx.quiet > 0 || !self.retries.is_empty()
    }

    /// Whether the next token must go through this loop, and no faster one.
    #[inline]
    pub fn needs_each_move(&self) -> bool {
        self.is_recovering() || self.gap.is_some() || self.stack.memo.borrow().is_active()
    }

    /// The lexer has lost some text here, which may well cause a syntax error that is no news.
    pub fn note_gap(&mut self) {
        self.gap = Some(Gap::new(self.stack.beneath(), self.stack.now.top));
    }

    /// Takes the last error as dealt with.
    pub fn end_recovery(&mut self) {
        self.cx.quiet = 0;
        self.retries.clear();
    }

    /// Parses `tokens`, and reads none once the parse is over.
    #[inline]
    pub fn run(&mut self, tokens: &mut impl Iterator<Item = Lexeme<S::Token>>) {
        self.read_from(tokens, true);
    }

    /// Reads one token and drops it. It is read where `run` reads, since rustc inlines a lexer only if
    /// that is called from one place.
    #[inline]
    pub fn read_past(&mut self, tokens: &mut impl Iterator<Item = Lexeme<S::Token>>) {
        self.read_from(tokens, false);
    }

    fn read_from(&mut self, tokens: &mut impl Iterator<Item = Lexeme<S::Token>>, parses: bool) {
        let mut lookahead = None;
        while self.status == Status::Running {
            let must_decline = !parses || self.needs_each_move();
            let Self { semantics, stack, cx, .. } = self;
            let path = FastPath { stack, cx, tokens, lookahead: &mut lookahead, must_decline };
            match semantics.run_fast_path(path) {
                Handover::Exhausted => return,
                Handover::Interrupted if !parses => return,
                Handover::Interrupted => self.resume(&mut lookahead),
                Handover::Failed => self.status = Status::Aborted,
            }
        }
    }

    /// Ends the input.
    pub fn finish(&mut self) {
        while self.status == Status::Running {
            self.feed(Lexeme::bare(Terminal::END, Span::empty(self.cx.end)));
        }
    }

    /// Parses one token of a parse that is still running.
    pub fn feed(&mut self, lexeme: Lexeme<S::Token>) {
        self.stack.set_mark();
        self.resume(&mut Some(lexeme));
    }

    #[inline]
    fn resume(&mut self, lookahead: &mut Option<Lexeme<S::Token>>) {
        self.status = self.advance(lookahead).unwrap_or(Status::Aborted);
    }

    /// Goes on until another token is needed.
    fn advance(&mut self, lookahead: &mut Option<Lexeme<S::Token>>) -> Result<Status, Failed> {
        self.apply_fallback(lookahead);
        self.advance_as_is(lookahead)
    }

    /// The same, with a lookahead whose fallback has been considered.
    #[inline]
    pub fn advance_as_is(
        &mut self,
        lookahead: &mut Option<Lexeme<S::Token>>,
    ) -> Result<Status, Failed> {
        loop {
            if self.cx.is_steered() {
                match S::INTERRUPTS.then(|| self.cx.interruption.take()).flatten() {
                    Some(Interruption::Accept) => return Ok(Status::Accepted),
                    Some(Interruption::Reject(span)) => {
                        self.reject(lookahead, span)?;
                        continue;
                    }
                    None => self.obey_action(lookahead),
                }
            }
            let top = self.stack.now.top;
            let action = match lookahead {
                Some(lexeme) => Some(self.tables.action(top, lexeme.terminal)),
                None => self.tables.forced(top),
            };
            match (action, &mut *lookahead) {
                (Some(Action::Reduce(rule)), _) => self.reduce(rule)?,
                (Some(Action::Shift(next)), Some(lexeme)) => {
                    self.shift(lexeme, next)?;
                    self.count_shift(lookahead);
                }
                (Some(Action::Error), Some(_)) if self.semantics.halts_at_errors() => {
                    return Ok(Status::Halted);
                }
                (Some(Action::Error), Some(lexeme)) => {
                    if let Lookahead::Dropped = self.recover(lexeme.terminal, lexeme.span)? {
                        self.consume(lookahead);
                    }
                    self.apply_fallback(lookahead);
                }
                (Some(Action::Accept), _) => return Ok(Status::Accepted),
                _ => return Ok(Status::Running),
            }
        }
    }

    #[inline]
    fn apply_fallback(&mut self, lookahead: &mut Option<Lexeme<S::Token>>) {
        let Some(lexeme) = lookahead else { return };
        let fits = |terminal| self.stack.fits(&self.tables, &self.stack.probe(), terminal);
        let terminal = read_as(&self.tables, lexeme.terminal, fits);
        if terminal != core::mem::replace(&mut lexeme.terminal, terminal) {
            self.semantics.fall_back(lexeme);
        }
    }

    #[inline]
    pub fn shift(&mut self, lexeme: &mut Lexeme<S::Token>, next: State) -> Result<(), Failed> {
        self.semantics.begin_symbol(self.stack.now.depth, lexeme.span, &self.cx);
        self.cx.end = lexeme.span.end;
        self.push(next)?;
        self.semantics.shift(lexeme, &mut self.cx);
        Ok(())
    }

    #[inline]
    pub fn reduce(&mut self, rule: Rule) -> Result<(), Failed> {
        let Level { depth, top } = self.stack.now;
        let beneath = depth - self.tables.length(rule);
        if beneath == depth {
            self.semantics.begin_symbol(depth, Span::empty(self.cx.end), &self.cx);
            self.semantics.reduce(rule, depth, &mut self.cx)?;
            return self.push(self.tables.goto(top, rule));
        }
        self.semantics.reduce(rule, beneath, &mut self.cx)?;
        self.stack.now =
            Level { depth: beneath + 1, top: self.tables.goto(self.stack.slots[beneath], rule) };
        Ok(())
    }

    #[inline]
    fn push(&mut self, next: State) -> Result<(), Failed> {
        self.stack.push(next).map_err(|_| self.cx.too_deep(S::MAX_DEPTH))
    }

    /// Takes a lookahead that is shifted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn count_shift(
        &mut self,
        lookahead: &mut Option<Lexeme<S::Token>>,
    ) -> Option<Lexeme<S::Token>> {
        self.cx.quiet = self.cx.quiet.saturating_sub(1);
        let terminal = lookahead.as_ref()?.terminal;
        self.gap.take_if(|gap| !gap.outlasts(terminal));
        self.stack.memo.get_mut().note_token();
        self.consume(lookahead)
    }

    #[inline]
    pub fn consume(
        &mut self,
        lookahead: &mut Option<Lexeme<S::Token>>,
    ) -> Option<Lexeme<S::Token>> {
        // The end of input comes again, so getting past it is no progress.
        if lookahead.as_ref().is_some_and(|lexeme| lexeme.terminal != Terminal::END) {
            self.retries.clear();
        }
        lookahead.take()
    }

    #[cold]
    fn obey_action(&mut self, lookahead: &mut Option<Lexeme<S::Token>>) {
        if self.cx.errok.take() {
            self.cx.quiet = 0;
        }
        if self.cx.clearin.take() {
            self.cx.end = lookahead.as_ref().map_or(self.cx.end, |lexeme| lexeme.span.end);
            self.consume(lookahead);
        }
    }

    /// Whether a syntax error at `found` is news, and no echo of the last error. Asked once for each.
    pub fn is_news(&mut self, found: Terminal) -> bool {
        let is_echo = self.gap.take().is_some_and(|gap| gap.explains(&self.tables, found));
        self.cx.quiet == 0 && !is_echo
    }

    /// Reports an error if it is news, and shifts `error`.
    #[cold]
    pub fn recover(&mut self, found: Terminal, span: Span) -> Result<Lookahead, Failed> {
        let is_news = self.is_news(found);
        self.recover_with(found, span, None, is_news)
    }

    /// The same, where `error` also covers the text `lost`, which was read but is on no stack.
    #[cold]
    pub fn recover_with(
        &mut self,
        found: Terminal,
        span: Span,
        lost: Option<Span>,
        reports: bool,
    ) -> Result<Lookahead, Failed> {
        let target = self.recovery_level(usize::MAX);
        let circling = target.is_some_and(|(level, _)| self.is_circling(level));
        if reports && !circling {
            let expected = self.stack.expected_at_mark(&self.tables);
            self.report(found, span, expected);
        }
        let must_drop = self.cx.quiet == QUIET_TOKENS || circling;
        if must_drop && found == Terminal::END {
            return Err(Failed);
        }
        let skipped =
            if must_drop { Some(Span::new(lost.unwrap_or(span).start, span.end)) } else { lost };
        self.shift_error(target.ok_or(Failed)?, skipped, span.start)?;
        Ok(if must_drop { Lookahead::Dropped } else { Lookahead::Kept })
    }

    /// Starts recovery in place of the reduction that has just been made, whose rule covers `span`.
    #[cold]
    fn reject(
        &mut self,
        lookahead: &mut Option<Lexeme<S::Token>>,
        span: Span,
    ) -> Result<(), Failed> {
        self.obey_action(lookahead);
        self.stack.pop();
        let target = self.recovery_level(usize::MAX).filter(|&(level, _)| !self.is_circling(level));
        self.shift_error(
            target.ok_or(Failed)?,
            Some(span).filter(|it| it.start != it.end),
            span.end,
        )
    }

    /// Pops the stack to `level`, and shifts an `error` that covers what is popped and `skipped`, or
    /// else is empty at `offset`.
    fn shift_error(
        &mut self,
        (level, next): (Level, State),
        mut skipped: Option<Span>,
        offset: usize,
    ) -> Result<(), Failed> {
        while self.stack.now.depth > level.depth {
            let top = self.stack.pop();
            let popped =
                top.and_then(|top| self.semantics.discard(top, self.stack.now.depth, &mut self.cx));
            if let Some(popped) = popped.filter(|popped| popped.start != popped.end) {
                skipped = Some(Span::new(popped.start, skipped.unwrap_or(popped).end));
            }
        }
        let skipped = skipped.unwrap_or(Span::empty(offset));
        self.shift(&mut Lexeme::bare(Terminal::ERROR, skipped), next)?;
        self.semantics.shifted_error(skipped);
        self.stack.set_mark();
        self.cx.quiet = QUIET_TOKENS;
        self.recoveries += 1;
        Ok(())
    }

    pub fn report(&mut self, found: Terminal, span: Span, expected: Vec<Terminal>) {
        let mut unclosed = self.semantics.openings(&self.stack, &self.cx);
        unclosed.truncate(1);
        unclosed.retain(|opening| found == Terminal::END || expected.contains(&opening.closer));
        let fault = SyntaxFault { span, found, expected, repair: Vec::new(), unclosed };
        self.cx.faults.push(Fault::Syntax(fault));
    }

    /// The highest of so many `levels` at which `error` can be shifted, and the state that it leads to.
    pub fn recovery_level(&self, levels: usize) -> Option<(Level, State)> {
        let beneath = self.stack.beneath().iter().enumerate().rev();
        let beneath = beneath.map(|(depth, &top)| Level { depth, top });
        [self.stack.now].into_iter().chain(beneath).take(levels).find_map(|level| {
            match self.tables.action(level.top, Terminal::ERROR) {
                Action::Shift(next) => Some((level, next)),
                _ => None,
            }
        })
    }

    /// Whether recovery has come back to a state with no token consumed and the stack no lower.
    /// `yyerrok()` can bring that about, and Bison then loops for ever; here the token is dropped.
    fn is_circling(&mut self, level: Level) -> bool {
        match self.retries.iter_mut().find(|earlier| earlier.top == level.top) {
            Some(earlier) => core::mem::replace(earlier, level).depth <= level.depth,
            None => {
                self.retries.push(level);
                false
            }
        }
    }
}

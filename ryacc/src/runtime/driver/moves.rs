//! The LR loop, with yacc's error recovery as Bison has it.
//!
//! On an error the driver pops states until one can shift `error`, shifts it, and drops tokens until
//! one fits. It reports nothing more until three tokens have been shifted.
//!
//! Between calls the top state always needs a lookahead: whatever is forced has been done, so that
//! an action can steer the lexer.

use super::context::{Context, Failed, Fault};
use super::lexeme::{Lexeme, Span};
use super::semantics::{FastPath, Handover, Semantics, Status};
use crate::runtime::alloc::vec::Vec;
use crate::runtime::stack::{Level, Stack};
use crate::runtime::tables::{Action, Rule, State, Tables, Terminal};

/// The number of tokens that must be shifted after an error before another is reported.
const QUIET_TOKENS: u8 = 3;

/// One parse.
pub struct Driver<T, S> {
    pub tables: T,
    pub semantics: S,
    pub stack: Stack,
    pub cx: Context,
    pub status: Status,
    /// How often `error` has been shifted.
    pub recoveries: usize,
    /// How many more tokens must be shifted before errors are reported again.
    quiet: u8,
    /// Where `error` has been shifted since a token was last consumed; one entry for each state.
    retries: Vec<Level>,
}

/// What becomes of the lookahead after an error.
enum Lookahead {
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
        Self { tables, semantics, stack, cx, status, recoveries: 0, quiet: 0, retries: Vec::new() }
    }

    /// Whether the last error still has a bearing on the next.
    #[inline]
    pub fn is_recovering(&self) -> bool {
        self.quiet > 0 || !self.retries.is_empty()
    }

    /// Parses `tokens`, and reads none once the parse is over.
    pub fn run(&mut self, tokens: &mut impl Iterator<Item = Lexeme<S::Token>>) {
        let mut lookahead = None;
        while self.status == Status::Running {
            let recovering = self.is_recovering();
            let Self { semantics, stack, cx, .. } = self;
            let path = FastPath { stack, cx, tokens, lookahead: &mut lookahead, recovering };
            match semantics.run_fast_path(path) {
                Handover::Exhausted => return,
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
        loop {
            if self.cx.is_steered() {
                self.obey_action(lookahead);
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
                    self.quiet = self.quiet.saturating_sub(1);
                    self.consume(lookahead);
                }
                (Some(Action::Error), Some(lexeme)) => {
                    if let Lookahead::Dropped = self.recover(lexeme.terminal, lexeme.span)? {
                        self.consume(lookahead);
                    }
                }
                (Some(Action::Accept), _) => return Ok(Status::Accepted),
                _ => return Ok(Status::Running),
            }
        }
    }

    #[inline]
    fn shift(&mut self, lexeme: &mut Lexeme<S::Token>, next: State) -> Result<(), Failed> {
        self.semantics.begin_symbol(self.stack.now.depth, lexeme.span, &self.cx);
        self.cx.end = lexeme.span.end;
        self.push(next)?;
        self.semantics.shift(lexeme, &mut self.cx);
        Ok(())
    }

    #[inline]
    fn reduce(&mut self, rule: Rule) -> Result<(), Failed> {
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

    #[inline]
    fn consume(&mut self, lookahead: &mut Option<Lexeme<S::Token>>) {
        // The end of input comes again, so getting past it is no progress.
        if lookahead.as_ref().is_some_and(|lexeme| lexeme.terminal != Terminal::END) {
            self.retries.clear();
        }
        *lookahead = None;
    }

    #[cold]
    fn obey_action(&mut self, lookahead: &mut Option<Lexeme<S::Token>>) {
        if self.cx.errok.take() {
            self.quiet = 0;
        }
        if self.cx.clearin.take() {
            self.cx.end = lookahead.as_ref().map_or(self.cx.end, |lexeme| lexeme.span.end);
            self.consume(lookahead);
        }
    }

    /// Reports an error if it is news, and shifts `error`.
    #[cold]
    fn recover(&mut self, found: Terminal, span: Span) -> Result<Lookahead, Failed> {
        let target = self.recovery_level();
        let circling = target.is_some_and(|(level, _)| self.is_circling(level));
        if self.quiet == 0 && !circling {
            let expected = self.stack.expected_at_mark(&self.tables);
            self.cx.faults.push(Fault::Syntax { span, found, expected, repair: Vec::new() });
        }
        let must_drop = self.quiet == QUIET_TOKENS || circling;
        if must_drop && found == Terminal::END {
            return Err(Failed);
        }
        let (level, next) = target.ok_or(Failed)?;

        let mut skipped = must_drop.then_some(span);
        while self.stack.now.depth > level.depth {
            let popped = self.stack.pop().and_then(|top| self.semantics.discard(top, &mut self.cx));
            if let Some(popped) = popped.filter(|popped| popped.start != popped.end) {
                skipped = Some(Span::new(popped.start, skipped.unwrap_or(popped).end));
            }
        }
        let skipped = skipped.unwrap_or(Span::empty(span.start));
        self.shift(&mut Lexeme::bare(Terminal::ERROR, skipped), next)?;
        self.stack.set_mark();
        self.quiet = QUIET_TOKENS;
        self.recoveries += 1;
        Ok(if must_drop { Lookahead::Dropped } else { Lookahead::Kept })
    }

    /// The highest level at which `error` can be shifted, and the state that it leads to.
    fn recovery_level(&self) -> Option<(Level, State)> {
        let beneath = self.stack.beneath().iter().enumerate().rev();
        let beneath = beneath.map(|(depth, &top)| Level { depth, top });
        [self.stack.now].into_iter().chain(beneath).find_map(|level| {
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

//! Where a lexer stands in its text, and all that an action can change about that.
//!
//! Between tokens, offsets lie on character boundaries, and `start` never falls.

use core::cell::Cell;

use crate::runtime::{Code, LexErrorKind, Match, NO_MATCH, Position, Rules, StateStack};

/// How often in a row a token may be empty, as for a run of dedents.
const MAX_STALLS: u32 = 100_000;

/// The rule that matched or the reason why none did, unless the input has ended.
pub type Scanned = Option<Result<Code, LexErrorKind>>;

pub struct Cursor<R: Rules> {
    pub rules: R,
    /// The token's first byte.
    pub start: usize,
    /// Where its scan began, which after `yy.more()` is later.
    resumed: usize,
    pub end: usize,
    pub more: bool,
    pub state: R::StartState,
    pub memo: R::Memory,
    pub finished: bool,
    stack: StateStack<R::StartState>,
    position: Cell<Position>,
    stalled_at: usize,
    stalls: u32,
}

impl<R: Rules> Clone for Cursor<R> {
    fn clone(&self) -> Self {
        let (stack, position) = (self.stack.clone(), self.position.clone());
        Cursor { memo: R::Memory::default(), stack, position, ..*self }
    }
}

impl<R: Rules> Cursor<R> {
    #[inline]
    pub fn new(rules: R, offset: usize, state: R::StartState) -> Self {
        Cursor {
            rules,
            start: offset,
            resumed: offset,
            end: offset,
            more: false,
            state,
            memo: R::Memory::default(),
            finished: false,
            stack: StateStack::new(R::FIRST_STATE),
            position: Cell::new(Position::FIRST),
            stalled_at: 0,
            stalls: 0,
        }
    }

    /// Where the token's scan begins.
    #[inline]
    pub fn from(&self) -> usize {
        if R::USES_MORE { self.resumed } else { self.start }
    }

    #[inline]
    pub fn begin_token(&mut self) {
        if !(R::USES_MORE && core::mem::take(&mut self.more)) {
            self.start = self.end;
        }
        if R::USES_MORE {
            self.resumed = self.end;
        }
    }

    /// Makes current the token that a scan found, or passes over the character that has none.
    #[inline(always)]
    pub fn accept(&mut self, token: Match, text: &[u8]) -> Result<Code, LexErrorKind> {
        if token.code != NO_MATCH {
            self.end = token.end;
            return Ok(token.code);
        }
        let (length, kind) = unexpected(&text[self.from()..], self.rules.is_utf8());
        (self.start, self.end) = (self.from(), self.from() + length);
        Err(kind)
    }

    /// The `<<EOF>>` rule, the first time that the input has ended. Text that `yy.more()` has kept
    /// is that rule's, or else an error.
    #[inline(always)]
    pub fn at_end(&mut self) -> Scanned {
        let code = self.rules.at_end(self.state);
        if !core::mem::replace(&mut self.finished, true) && code != NO_MATCH {
            return Some(Ok(code));
        }
        (R::USES_MORE && self.start < self.end).then_some(Err(LexErrorKind::UnexpectedEnd))
    }

    /// Ends the lexer, without an `<<EOF>>` rule.
    pub fn abandon(&mut self, text: &[u8]) {
        (self.end, self.more, self.finished) = (text.len(), false, true);
    }

    pub fn push(&mut self, state: R::StartState) {
        self.stack.push(core::mem::replace(&mut self.state, state));
    }

    pub fn pop(&mut self) {
        self.state = self.stack.pop().unwrap_or(R::FIRST_STATE);
    }

    #[inline]
    pub fn less(&mut self, length: usize) {
        self.end = self.start + length.min(self.end - self.start);
    }

    /// Completes an action's `less`, and tells whether the lexer is still getting anywhere.
    pub fn makes_progress(&mut self, text: &[u8]) -> bool {
        self.end = self.character_start(text, self.end).max(self.start);
        if self.end <= self.from() {
            self.stalls = if self.stalled_at == self.start { self.stalls + 1 } else { 1 };
            self.stalled_at = self.start;
        }
        self.stalls <= MAX_STALLS
    }

    /// The position of the token's first byte.
    pub fn position(&self, text: &[u8]) -> Position {
        self.position.set(self.position.get().advanced_to(self.rules, text, self.start));
        self.position.get()
    }

    /// Prepares for the loss of the first `length` bytes of `text`, which precede the token.
    pub fn drop_prefix(&mut self, text: &[u8], length: usize) {
        self.position.set(Position { offset: self.start - length, ..self.position(text) });
        self.memo = R::Memory::default();
        self.stalled_at = self.stalled_at.checked_sub(length).unwrap_or(usize::MAX);
        self.resumed = self.from() - length;
        (self.start, self.end) = (self.start - length, self.end - length);
    }

    /// The start of the character that holds the byte at `at`.
    pub fn character_start(&self, text: &[u8], at: usize) -> usize {
        let continues =
            |&at: &usize| text.get(at).is_some_and(|&it| self.rules.continues_character(it));
        (at.saturating_sub(3)..=at).rfind(|at| !continues(at)).unwrap_or(at)
    }
}

#[cold]
fn unexpected(text: &[u8], is_utf8: bool) -> (usize, LexErrorKind) {
    match text[..text.len().min(4)].utf8_chunks().next().filter(|_| is_utf8) {
        None => (1, LexErrorKind::UnexpectedByte(text[0])),
        Some(chunk) => match chunk.valid().chars().next() {
            Some(character) => (character.len_utf8(), LexErrorKind::UnexpectedChar(character)),
            None => (chunk.invalid().len(), LexErrorKind::InvalidUtf8),
        },
    }
}

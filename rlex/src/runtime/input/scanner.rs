//! An input, and a cursor in it.

use crate::runtime::{Cursor, Found, LexError, LexErrorKind, Position, Rules, Scanned};

/// The part of an input that is at hand.
pub trait Text {
    fn bytes(&self) -> &[u8];

    /// The offset of `bytes` in the input.
    #[inline]
    fn dropped(&self) -> usize {
        0
    }
}

pub trait Input: Text {
    /// Makes current the token that the automaton finds, reading on if it must.
    fn scan<R: Rules>(&mut self, cursor: &mut Cursor<R>) -> Scanned;
}

#[derive(Clone)]
pub struct Scanner<R: Rules, I> {
    pub input: I,
    pub cursor: Cursor<R>,
}

impl<R: Rules, I: Text> Scanner<R, I> {
    #[inline]
    pub fn new(rules: R, input: I) -> Self {
        Scanner { input, cursor: Cursor::new(rules, 0, R::FIRST_STATE) }
    }

    /// Makes current the token that direct code finds, if any. On its way it may skip text.
    #[inline(always)]
    pub fn find_directly(&mut self) -> Option<Found> {
        let cursor = &mut self.cursor;
        let mut from = cursor.from();
        let token = R::direct(self.input.bytes(), &mut from, cursor.state, &cursor.memo);
        if !R::USES_MORE {
            cursor.start = from;
        }
        cursor.end = token.map_or(from, |token| token.end);
        token
    }

    /// The token's offsets in the whole input.
    #[inline(always)]
    pub fn span(&self) -> core::ops::Range<usize> {
        self.input.dropped() + self.cursor.start..self.input.dropped() + self.cursor.end
    }

    /// Where the next scan will begin, in the whole input.
    pub fn offset(&self) -> usize {
        self.input.dropped() + self.cursor.character_start(self.input.bytes(), self.cursor.end)
    }

    pub fn position(&self) -> Position {
        self.cursor.position(self.input.bytes())
    }

    /// The token as an error.
    #[inline(always)]
    pub fn error(&self, kind: LexErrorKind) -> LexError {
        LexError { span: self.span(), kind }
    }
}

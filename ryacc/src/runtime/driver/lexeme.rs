//! A token as the parser holds it.

use core::ops::Range;

use crate::runtime::tables::Terminal;

/// A range of byte offsets. A symbol that covers no token has an empty one, after the token before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    #[inline]
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    #[inline]
    pub fn empty(offset: usize) -> Self {
        Self::new(offset, offset)
    }

    /// This span, or `next` if this is empty.
    #[inline]
    pub fn or(self, next: Self) -> Self {
        if self.start == self.end { next } else { self }
    }

    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A token on its way through the parser.
#[derive(Debug)]
pub struct Lexeme<T> {
    pub terminal: Terminal,
    /// `None` for `error`, for the end of input, and once the value has been shifted.
    pub token: Option<T>,
    pub span: Span,
}

impl<T> Lexeme<T> {
    /// A terminal that no lexer returned.
    pub fn bare(terminal: Terminal, span: Span) -> Self {
        Self { terminal, token: None, span }
    }
}

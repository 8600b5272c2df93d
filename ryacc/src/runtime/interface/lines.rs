//! From byte offsets to lines and columns. Lines end in LF, CRLF or CR.

use crate::runtime::alloc::vec;
use crate::runtime::alloc::vec::Vec;

/// How many bytes a lookup may have to count.
const STRETCH: usize = 256;
const BYTE_ORDER_MARK: char = '\u{feff}';

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// In bytes. It is within the text, and not within a character.
    pub offset: usize,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
}

/// An index of a text, which finds any position in constant time.
#[derive(Clone, Debug)]
pub struct Lines<'s> {
    text: &'s str,
    /// The position at each multiple of [`STRETCH`].
    positions: Vec<Position>,
}

impl<'s> Lines<'s> {
    /// Reads all of `text` once.
    pub fn new(text: &'s str) -> Self {
        let offset = text.len() - text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text).len();
        let mut lines = Self { text, positions: vec![Position { offset, line: 1, column: 1 }] };
        for stretch in 1..=text.len() / STRETCH {
            lines.positions.push(lines.advance(lines.positions[stretch - 1], stretch * STRETCH));
        }
        lines
    }

    /// The position of the character at `offset`, or else of the end of the text.
    pub fn position(&self, offset: usize) -> Position {
        self.advance(self.positions[offset.min(self.text.len()) / STRETCH], offset)
    }

    fn advance(&self, mut at: Position, offset: usize) -> Position {
        let mut rest = self.text[at.offset..].chars().peekable();
        while let Some(next) = rest.next().filter(|next| at.offset + next.len_utf8() <= offset) {
            at.offset += next.len_utf8();
            match next {
                '\r' if rest.peek() == Some(&'\n') => {}
                '\r' | '\n' => (at.line, at.column) = (at.line + 1, 1),
                _ => at.column += 1,
            }
        }
        at
    }
}

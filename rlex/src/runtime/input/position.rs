//! Lines and columns, counted only when asked for and never twice.

use crate::runtime::Rules;

/// An offset with its line and column, both from 1.
#[derive(Clone, Copy)]
pub struct Position {
    pub offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const FIRST: Position = Position { offset: 0, line: 1, column: 1 };

    /// The position of `offset`, which is not before this one.
    pub fn advanced_to(self, rules: impl Rules, text: &[u8], offset: usize) -> Position {
        // A stream's text is away while an action reads it; the position has then been found already.
        let passed = text.get(self.offset..offset).unwrap_or_default();
        let breaks = count_bytes(passed, |byte| byte == b'\n');
        let (column, last_line) = match breaks {
            0 => (self.column, passed),
            _ => (1, passed.rsplit(|&byte| byte == b'\n').next().unwrap_or_default()),
        };
        let width = count_bytes(last_line, |byte| !rules.continues_character(byte));
        Position { offset, line: self.line + breaks, column: column + width }
    }
}

/// Sums in bytes, a chunk at a time, which is the form that compiles to vector code.
fn count_bytes(text: &[u8], counts: impl Fn(u8) -> bool) -> usize {
    let in_chunk = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(counts(byte))).sum::<u8>();
    text.chunks(224).map(|chunk| usize::from(in_chunk(chunk))).sum()
}

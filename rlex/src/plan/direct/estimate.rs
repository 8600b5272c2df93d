//! Estimates of the text that a lexer will meet, made from a set of bytes alone.
//!
//! They decide only the order and the form of tests, never a result.

use super::byte_set::ByteSet;

/// An arm that is at least this likely is tested for before a jump through a table.
pub const COMMON: usize = 5;

/// How likely the next byte is to be in `bytes`. Blanks and quotes begin far more than their share.
pub fn weight(bytes: &ByteSet) -> usize {
    let weight = |byte| match byte {
        b' ' => 100,
        b'"' => 12,
        _ => 1,
    };
    (b' '..=b'~').filter(|&byte| bytes.contains(byte)).map(weight).sum()
}

/// Whether a token with these first bytes is a number, even if letters may follow.
pub fn begins_number(first_bytes: &ByteSet) -> bool {
    first_bytes.contains(b'1') && first_bytes.len() <= 10
}

/// Whether a run is that of a name.
///
/// A language without names, such as JSON, is mostly written by programs. Its indentation is then so
/// regular that predicted branches cross it sooner than a block can give its answer.
pub fn is_name(run: &ByteSet) -> bool {
    (run.contains(b'z') || run.contains(b'Z')) && !run.contains(b' ')
}

/// How many bytes of a run to test singly before its first block, if a block is worth trying.
///
/// Gaps and numbers are often short and regular, which suits branches. Words and strings are neither.
pub fn single_tests(run: &ByteSet, is_number: bool) -> Option<usize> {
    match run.len() {
        1 if !run.contains(b' ') => None,
        ..=25 if run.contains(b' ') => Some(4),
        ..=25 => Some(2),
        _ if is_number => Some(3),
        _ => Some(0),
    }
}

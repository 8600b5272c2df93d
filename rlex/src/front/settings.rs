//! The choices that hold for a whole lexer.

use crate::front::regex::Alphabet;

/// What `%option` and its kin choose.
#[derive(Clone, Debug)]
pub struct Settings {
    pub alphabet: Alphabet,
    /// No vector intrinsics, so no `unsafe`.
    pub safe: bool,
    /// Compressed tables in place of direct code.
    pub tables: bool,
    /// A lexer over `io::Read`.
    pub stream: bool,
    /// `^` holds at the start of input and after each of these, but never between `\r` and `\n`.
    /// Only JLex and JFlex have more than `\n`; with [`Alphabet::Bytes`] all are ASCII.
    pub line_breaks: Vec<char>,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            alphabet: Alphabet::Chars,
            safe: false,
            tables: false,
            stream: false,
            line_breaks: vec!['\n'],
        }
    }
}

//! The notations in which a lexer can be written.

use std::fmt;

/// The notation of a spec.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// rlex's own: the shape of ML-Lex, with Rust in it.
    Native,
    /// flex and POSIX lex.
    Flex,
    /// ML-Lex.
    MlLex,
    /// JLex.
    JLex,
    /// JFlex.
    JFlex,
}

impl Dialect {
    /// The name that `--dialect` takes.
    pub fn name(self) -> &'static str {
        match self {
            Dialect::Native => "native",
            Dialect::Flex => "flex",
            Dialect::MlLex => "ml-lex",
            Dialect::JLex => "jlex",
            Dialect::JFlex => "jflex",
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Dialect::Native => "rlex",
            Dialect::Flex => "flex",
            Dialect::MlLex => "ML-Lex",
            Dialect::JLex => "JLex",
            Dialect::JFlex => "JFlex",
        })
    }
}

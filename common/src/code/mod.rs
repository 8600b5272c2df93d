//! The program text inside a spec: where a fragment ends, and whether it is valid Rust.

mod literal;
mod rust;
mod scan;

pub use self::literal::{Opaque, is_word_character, skip_opaque};
pub use self::rust::{Fragment, SYN_STACK, check_rust, is_rust_keyword};
pub use self::scan::{check_literal_encoding, mentions, skip_bracketed, skip_until, tokens, words};

/// The language of a spec's actions, which decides what a string or a comment is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// Rust.
    Rust,
    /// C and C++.
    C,
    /// Java.
    Java,
    /// Go.
    Go,
    /// Standard ML.
    Sml,
}

impl std::fmt::Display for Language {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Rust => "Rust",
            Self::C => "C or C++",
            Self::Java => "Java",
            Self::Go => "Go",
            Self::Sml => "Standard ML",
        })
    }
}

//! The errors that only a GLR parser has. Each is the `error` of a `ParseError::Action`.

use core::fmt::{self, Display, Formatter};

use crate::runtime::alloc::string::String;

/// A text has two derivations, and neither `%dprec` nor `%merge` settles between them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ambiguity {
    /// The rules at the top of the two, as in `exp: exp '+' exp`. They may be the same.
    pub rules: [String; 2],
}

impl Display for Ambiguity {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.rules {
            [first, second] if first == second => {
                write!(f, "the input is ambiguous: it fits `{first}` in more than one way")
            }
            [first, second] => {
                write!(f, "the input is ambiguous: it fits both `{first}` and `{second}`")
            }
        }
    }
}

impl core::error::Error for Ambiguity {}

/// The readings that are open at once need more memory than `%define parse.max-forest` allows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ForestTooLarge {
    /// The limit, in MiB.
    pub limit: usize,
}

impl Display for ForestTooLarge {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "the readings of the input need more than the limit of {} MiB", self.limit)
    }
}

impl core::error::Error for ForestTooLarge {}

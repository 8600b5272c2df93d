//! How a token fails, and how an action says so.

use crate::runtime::{Box, ToString};

/// Text that could not become a token.
#[derive(Debug)]
pub struct LexError {
    /// The byte offsets of the text at fault.
    pub span: core::ops::Range<usize>,
    /// What is wrong with it.
    pub kind: LexErrorKind,
}

/// The causes of a [`LexError`].
#[derive(Debug)]
#[non_exhaustive]
pub enum LexErrorKind {
    /// No rule matches at this character.
    UnexpectedChar(char),
    /// No rule matches at this byte, under `%option bytes`.
    UnexpectedByte(u8),
    /// An action failed, by `?` or `return Err(…)`, or called `yy.error`.
    Action(Box<dyn core::error::Error + Send + Sync>),
    /// Actions keep giving back all that they match. The lexer ends here.
    NoProgress,
    /// A stream holds bytes that are not UTF-8.
    InvalidUtf8,
    /// A stream could not be read; this is the `std::io::Error`. The lexer ends here.
    Io(Box<dyn core::error::Error + Send + Sync>),
    /// The input ends within a token, whose beginning `yy.more()` has kept.
    UnexpectedEnd,
}

impl core::fmt::Display for LexError {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let offset = self.span.start;
        match &self.kind {
            LexErrorKind::UnexpectedChar(found) => {
                core::write!(f, "unexpected character {found:?}")
            }
            LexErrorKind::UnexpectedByte(found) => {
                core::write!(f, "unexpected byte '{}'", found.escape_ascii())
            }
            LexErrorKind::Action(cause) => core::write!(f, "{cause}"),
            LexErrorKind::NoProgress => f.write_str("`yy.less` keeps the lexer from advancing"),
            LexErrorKind::UnexpectedEnd => f.write_str("the input ends within a token"),
            LexErrorKind::InvalidUtf8 => core::write!(f, "invalid UTF-8 at byte {offset}"),
            LexErrorKind::Io(cause) => core::write!(f, "cannot read byte {offset}: {cause}"),
        }
    }
}

impl core::error::Error for LexError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match &self.kind {
            // The cause's own message is already part of ours.
            LexErrorKind::Action(cause) | LexErrorKind::Io(cause) => cause.source(),
            _ => None,
        }
    }
}

/// Errors are equal when they say the same of the same text.
impl PartialEq for LexError {
    fn eq(&self, other: &Self) -> bool {
        self.span == other.span && self.to_string() == other.to_string()
    }
}

impl Eq for LexError {}

impl From<&LexError> for core::ops::Range<usize> {
    fn from(error: &LexError) -> Self {
        error.span.clone()
    }
}

/// What an action returns. It is a `Result`, so that `?` and `return Err(…)` work there.
pub type Outcome<T> = Result<T, NoToken>;

/// Why an action made no token.
pub enum NoToken {
    Skipped,
    Failed(Box<dyn core::error::Error + Send + Sync>),
}

impl<E: Into<Box<dyn core::error::Error + Send + Sync>>> From<E> for NoToken {
    #[cold]
    fn from(cause: E) -> Self {
        NoToken::Failed(cause.into())
    }
}

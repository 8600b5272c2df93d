//! What a failed parse returns.
//!
//! These types are part of the user's own crate, where `non_exhaustive` does not bind: a new field
//! would break a pattern that names all the old ones. So what is marked `cfg(true)` is switched off
//! in the parser of a grammar that does not ask for it.

use core::fmt::{self, Debug, Formatter};
use core::ops::Range;

use super::token_kind::kind_of;
use crate::runtime::alloc::boxed::Box;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::driver::{Correction, Fault, Opening, Span, SyntaxFault};
use crate::runtime::tables::Terminal;
use crate::runtime::vocabulary::TokenKind;

/// A change that automatic repair made to the tokens: an insertion, a deletion or a replacement.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TokenEdit {
    /// The text removed. For an insertion, the empty range after the token before it.
    pub span: Range<usize>,
    /// The tokens that stood there.
    pub removed: Vec<TokenKind>,
    /// The tokens that the parser read instead.
    pub inserted: Vec<TokenKind>,
}

/// A bracket or a block that a syntax error left open.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unclosed {
    /// Where it was opened.
    pub span: Range<usize>,
    /// The token that opened it.
    pub opener: TokenKind,
    /// The token that would close it.
    pub closer: TokenKind,
}

/// One thing wrong with the input. `E` is the lexer's error.
#[derive(Debug)]
#[non_exhaustive]
pub enum ParseError<E> {
    /// The lexer gave an error in place of a token. The parse went on with the next.
    Lexer(E),
    /// A token that the grammar does not allow.
    Syntax {
        /// Where the token stands, which a repair need not change. The end of input is the empty range after the last token.
        span: Range<usize>,
        /// The token.
        found: TokenKind,
        /// Exactly the tokens that could have stood there.
        expected: Vec<TokenKind>,
        /// What `%recover repair` did about it, in order; otherwise nothing.
        repair: Vec<TokenEdit>,
        /// What is still open there, innermost first.
        #[cfg(true)]
        unclosed: Vec<Unclosed>,
    },
    /// An action failed, which ended the parse; or it called `yyerror`, which did not.
    Action {
        /// The text of the action's rule.
        span: Range<usize>,
        /// What `?`, `return` or `yyerror` gave.
        error: Box<dyn core::error::Error + Send + Sync>,
    },
    /// The input nests deeper than `%define parse.max-depth` allows, which ended the parse.
    TooDeep {
        /// Where the limit was passed.
        span: Range<usize>,
        /// The limit.
        limit: usize,
    },
}

/// A lexer's error that knows its place. `How` only keeps the two implementations apart.
pub trait Located<How> {
    fn place(&self) -> Range<usize>;
}

impl<E> Located<Range<usize>> for E
where
    for<'e> &'e E: Into<Range<usize>>,
{
    fn place(&self) -> Range<usize> {
        self.into()
    }
}

impl Located<()> for core::convert::Infallible {
    fn place(&self) -> Range<usize> {
        match *self {}
    }
}

impl<E> ParseError<E> {
    /// The bytes at fault: those of the first edit, if the error was repaired.
    /// This needs `&E: Into<Range<usize>>`, or `E` to be `Infallible`.
    pub fn span<How>(&self) -> Range<usize>
    where
        E: Located<How>,
    {
        match self {
            Self::Lexer(error) => error.place(),
            Self::Syntax { repair, .. } if !repair.is_empty() => repair[0].span.clone(),
            Self::Syntax { span, .. } | Self::Action { span, .. } | Self::TooDeep { span, .. } => {
                span.clone()
            }
        }
    }

    /// The tokens that could have stood at a syntax error; none for any other error.
    pub fn expected(&self) -> &[TokenKind] {
        if let Self::Syntax { expected, .. } = self { expected } else { &[] }
    }

    /// How a syntax error was repaired; nothing if it was not.
    pub fn repair(&self) -> &[TokenEdit] {
        if let Self::Syntax { repair, .. } = self { repair } else { &[] }
    }

    /// The brackets and blocks that a syntax error left open, innermost first.
    pub fn unclosed(&self) -> &[Unclosed] {
        match self {
            #[cfg(true)]
            Self::Syntax { unclosed, .. } => unclosed,
            _ => &[],
        }
    }
}

/// The error for a fault, whose spans are turned into bytes by `range`.
#[cold]
pub fn error_for<E>(fault: Fault, range: &dyn Fn(Span) -> Range<usize>) -> ParseError<E> {
    let kinds = |terminals: Vec<Terminal>| Vec::from_iter(terminals.into_iter().map(kind_of));
    let edit = |Correction { span, removed, inserted }| TokenEdit {
        span: range(span),
        removed: kinds(removed),
        inserted: kinds(inserted),
    };
    let left_open = |Opening { span, opener, closer }| Unclosed {
        span: range(span),
        opener: kind_of(opener),
        closer: kind_of(closer),
    };
    match fault {
        Fault::Syntax(SyntaxFault { span, found, expected, repair, unclosed }) => {
            ParseError::Syntax {
                span: range(span),
                found: kind_of(found),
                expected: kinds(expected),
                repair: repair.into_iter().map(edit).collect(),
                #[cfg(true)]
                unclosed: unclosed.into_iter().map(left_open).collect(),
            }
        }
        Fault::Action { span, error } => ParseError::Action { span: range(span), error },
        Fault::TooDeep { span, limit } => ParseError::TooDeep { span: range(span), limit },
    }
}

/// A parse that met errors. `T` is the start symbol's value, and `E` the lexer's error.
#[non_exhaustive]
pub struct Failure<T, E> {
    /// Every error, in the order of the input. There is at least one.
    pub errors: Vec<ParseError<E>>,
    /// The value, if the parser got past all the errors to the end.
    pub recovered: Option<T>,
}

impl<T, E: Debug> Debug for Failure<T, E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        // Values need not be `Debug`.
        let recovered = self.recovered.as_ref().map(|_| ..);
        f.debug_struct("Failure")
            .field("errors", &self.errors)
            .field("recovered", &recovered)
            .finish()
    }
}

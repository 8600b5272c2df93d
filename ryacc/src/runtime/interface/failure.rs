//! What a failed parse returns.

use core::fmt::{self, Debug, Display, Formatter};
use core::ops::Range;

use crate::runtime::alloc::boxed::Box;
use crate::runtime::alloc::vec::Vec;

/// How many of a long list of expected tokens a message names.
const MAX_NAMED: usize = 20;

/// How messages name a kind of token.
#[derive(Debug)]
pub enum Spelling {
    /// By its very text, such as `then`.
    Verbatim(&'static str),
    /// By a description, such as "number".
    Described(&'static str),
}

impl Spelling {
    pub fn kind(&'static self) -> TokenKind {
        TokenKind(self)
    }
}

/// A kind of token, without a value. It displays as in messages, and equals its [`name`](Self::name).
#[derive(Clone, Copy)]
pub struct TokenKind(&'static Spelling);

impl TokenKind {
    /// Its alias or character if it has one, and otherwise its name; or `"end of input"`.
    pub fn name(self) -> &'static str {
        let (Spelling::Verbatim(name) | Spelling::Described(name)) = self.0;
        name
    }
}

impl PartialEq for TokenKind {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.0, other.0)
    }
}

impl Eq for TokenKind {}

impl PartialEq<&str> for TokenKind {
    fn eq(&self, name: &&str) -> bool {
        self.name() == *name
    }
}

impl core::hash::Hash for TokenKind {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

impl Debug for TokenKind {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(self.name(), f)
    }
}

impl Display for TokenKind {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let quote = if let Spelling::Verbatim(_) = self.0 { "`" } else { "" };
        f.write_str(quote)?;
        self.name().chars().try_for_each(|c| match c.is_control() {
            true => Display::fmt(&c.escape_default(), f),
            false => Display::fmt(&c, f),
        })?;
        f.write_str(quote)
    }
}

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

impl Display for TokenEdit {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (removed, inserted) = (List(&self.removed, " ", " "), List(&self.inserted, " ", " "));
        match (self.removed.len(), self.inserted.len()) {
            (0, 1) => write!(f, "expected {inserted}; inserted it"),
            (0, _) => write!(f, "expected {inserted}; inserted them"),
            (1, 0) => write!(f, "unexpected {removed}; deleted it"),
            (_, 0) => write!(f, "unexpected {removed}; deleted them"),
            (1, _) => write!(f, "expected {inserted}, found {removed}; replaced it"),
            (_, _) => write!(f, "expected {inserted}, found {removed}; replaced them"),
        }
    }
}

/// Items, what separates them, and what separates the last two.
struct List<'a, T>(&'a [T], &'a str, &'a str);

impl<T: Display> Display for List<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(items, between, before_last) = *self;
        items.iter().enumerate().try_for_each(|(index, item)| match index {
            0 => write!(f, "{item}"),
            _ if index + 1 == items.len() => write!(f, "{before_last}{item}"),
            _ => write!(f, "{between}{item}"),
        })
    }
}

/// One thing wrong with the input. `E` is the lexer's error.
#[derive(Debug)]
#[non_exhaustive]
pub enum ParseError<E> {
    /// The lexer gave an error in place of a token. The parse went on with the next.
    Lexer(E),
    /// A token that the grammar does not allow.
    Syntax {
        /// Where the token stands. The end of input is the empty range after the last token.
        span: Range<usize>,
        /// The token.
        found: TokenKind,
        /// Exactly the tokens that could have stood there.
        expected: Vec<TokenKind>,
        /// What `%recover repair` did about it, in order; otherwise nothing.
        repair: Vec<TokenEdit>,
    },
    /// An action failed, which ended the parse.
    Action {
        /// The text of the action's rule.
        span: Range<usize>,
        /// What `?` or `return` gave.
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
    /// The bytes at fault. This needs `&E: Into<Range<usize>>`, or `E` to be `Infallible`.
    pub fn span<How>(&self) -> Range<usize>
    where
        E: Located<How>,
    {
        match self {
            Self::Lexer(error) => error.place(),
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
}

impl<E: Display> Display for ParseError<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lexer(error) => write!(f, "{error}"),
            Self::Syntax { repair, .. } if !repair.is_empty() => {
                write!(f, "syntax error: {}", List(repair, "; then ", "; then "))
            }
            Self::Syntax { found, expected, .. } if expected.is_empty() => {
                write!(f, "syntax error: unexpected {found}")
            }
            Self::Syntax { found, expected, .. } if expected.len() > MAX_NAMED + 1 => {
                let (named, others) = expected.split_at(MAX_NAMED);
                let (named, others) = (List(named, ", ", ", "), others.len());
                write!(f, "syntax error: expected {named} or {others} more, found {found}")
            }
            Self::Syntax { found, expected, .. } => {
                write!(f, "syntax error: expected {}, found {found}", List(expected, ", ", " or "))
            }
            Self::Action { error, .. } => write!(f, "{error}"),
            Self::TooDeep { limit, .. } => write!(f, "the input nests more than {limit} deep"),
        }
    }
}

impl<E: Debug + Display> core::error::Error for ParseError<E> {}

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

/// One error to a line, without places.
impl<T, E: Display> Display for Failure<T, E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}", List(&self.errors, "\n", "\n"))
    }
}

impl<T, E: Debug + Display> core::error::Error for Failure<T, E> {}

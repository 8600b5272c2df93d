//! The words of errors: their messages, and the labels of their places.

use core::fmt::{self, Debug, Display, Formatter};
use core::ops::Range;

use super::failure::{Failure, Located, ParseError, TokenEdit};
use super::token_kind::kind_of;
use crate::runtime::alloc::string::{String, ToString};
use crate::runtime::alloc::vec::Vec;
use crate::runtime::alloc::{format, vec};
use crate::runtime::tables::{Phrase, Terminal, phrases};
use crate::runtime::vocabulary::{DESCRIPTIONS, SPELLINGS, TokenKind};

/// How many of a long list of expected tokens a message names, and how many of those in an edit.
const MAX_EXPECTED: usize = 20;
const MAX_EDITED: usize = 10;

/// A place that an error points at, and what to say there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ErrorLabel {
    /// The bytes. They may be none, as where a token is missing.
    pub span: Range<usize>,
    /// A few words, such as "opened here".
    pub text: String,
    /// Whether the place is at fault, and does not only explain.
    pub is_primary: bool,
}

impl<E> ParseError<E> {
    /// Its places, of which the first is its [`span`](Self::span).
    pub fn labels<How>(&self) -> Vec<ErrorLabel>
    where
        E: Located<How>,
    {
        let primary = |span, text| ErrorLabel { span, text, is_primary: true };
        let mut labels = match self {
            Self::Syntax { repair, .. } if !repair.is_empty() => {
                repair.iter().map(|edit| primary(edit.span.clone(), advice(edit))).collect()
            }
            Self::Syntax { found, .. } => vec![primary(self.span(), format!("unexpected {found}"))],
            _ => vec![primary(self.span(), "here".to_string())],
        };
        labels.extend(self.unclosed().iter().map(|open| ErrorLabel {
            span: open.span.clone(),
            text: "opened here".to_string(),
            is_primary: false,
        }));
        labels
    }
}

fn advice(TokenEdit { removed, inserted, .. }: &TokenEdit) -> String {
    match (removed.is_empty(), inserted.is_empty()) {
        (true, _) => format!("insert {} here", sequence(inserted)),
        (_, true) => "delete this".to_string(),
        _ => format!("write {} instead", sequence(inserted)),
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

/// Tokens one after another.
fn sequence(kinds: &[TokenKind]) -> String {
    match kinds.split_at_checked(MAX_EDITED) {
        Some((named, others @ [_, _, ..])) => {
            format!("{} and {} more", List(named, " ", " "), others.len())
        }
        _ => List(kinds, " ", " ").to_string(),
    }
}

fn phrases_for(expected: &[TokenKind]) -> Vec<Phrase<'static>> {
    let expected = Vec::from_iter(expected.iter().map(|&kind| Terminal(kind as u32)));
    phrases(&expected, &DESCRIPTIONS, &|terminal| SPELLINGS[terminal.0 as usize].2)
}

/// Tokens of which one was wanted.
fn alternatives(expected: &[TokenKind]) -> String {
    let words = Vec::from_iter(phrases_for(expected).iter().map(|phrase| match *phrase {
        Phrase::Token(terminal) => kind_of(terminal).to_string(),
        Phrase::Described(description) => description.text.to_string(),
    }));
    match words.split_at_checked(MAX_EXPECTED) {
        Some((named, others @ [_, _, ..])) => {
            format!("{} or {} more", List(named, ", ", ", "), others.len())
        }
        _ => List(&words, ", ", " or ").to_string(),
    }
}

/// An inserted token that stands for all of something `expected` goes by the description of that.
fn edit_message(TokenEdit { removed, inserted, .. }: &TokenEdit, expected: &[TokenKind]) -> String {
    let first = inserted.first().map(|&kind| Terminal(kind as u32));
    let described = phrases_for(expected).into_iter().find_map(|phrase| match phrase {
        Phrase::Described(it) if it.whole.contains(&first?) => Some(it.text),
        _ => None,
    });
    let wanted = match described {
        Some(text) if inserted.len() == 1 => text.to_string(),
        Some(text) => format!("{text}, then {}", sequence(&inserted[1..])),
        None => sequence(inserted),
    };
    let pronoun = |kinds: &[TokenKind]| if kinds.len() == 1 { "it" } else { "them" };
    let found = sequence(removed);
    match (removed.len(), inserted.len()) {
        (0, _) => format!("expected {wanted}; inserted {}", pronoun(inserted)),
        (_, 0) => format!("unexpected {found}; deleted {}", pronoun(removed)),
        _ => format!("expected {wanted}, found {found}; replaced {}", pronoun(removed)),
    }
}

impl Display for TokenEdit {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&edit_message(self, &[]))
    }
}

impl<E: Display> Display for ParseError<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lexer(error) => write!(f, "{error}"),
            Self::Syntax { repair, expected, .. } if !repair.is_empty() => {
                write!(f, "syntax error: {}", edit_message(&repair[0], expected))?;
                repair[1..].iter().try_for_each(|edit| write!(f, "; then {edit}"))
            }
            Self::Syntax { found, expected, .. } if expected.is_empty() => {
                write!(f, "syntax error: unexpected {found}")
            }
            Self::Syntax { found, expected, .. } => {
                write!(f, "syntax error: expected {}, found {found}", alternatives(expected))
            }
            Self::Action { error, .. } => write!(f, "{error}"),
            Self::TooDeep { limit, .. } => write!(f, "the input nests more than {limit} deep"),
        }
    }
}

impl<E: Debug + Display> core::error::Error for ParseError<E> {}

/// One error to a line, without places.
impl<T, E: Display> Display for Failure<T, E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}", List(&self.errors, "\n", "\n"))
    }
}

impl<T, E: Debug + Display> core::error::Error for Failure<T, E> {}

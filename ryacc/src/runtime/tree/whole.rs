//! A syntax tree with its text and its errors.

use core::fmt::{self, Display, Formatter};
use core::marker::PhantomData;
use core::ops::Range;

use super::parts::{Lexed, Reduced};
use super::storage::Storage;
use crate::runtime::alloc::string::{String, ToString};
use crate::runtime::alloc::vec;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::driver::{Fault, Span};
use crate::runtime::interface::{Lines, Located, ParseError, error_for, kind_of, report};
use crate::runtime::tables::{Kind, Terminal};
use crate::runtime::vocabulary::TokenKind;

/// What a tree keeps of its lexer's error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LexicalError {
    /// The bytes at fault.
    pub span: Range<usize>,
    /// The error, as it displays.
    pub message: String,
}

impl Display for LexicalError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for LexicalError {}

impl From<&LexicalError> for Range<usize> {
    fn from(error: &LexicalError) -> Self {
        error.span.clone()
    }
}

/// A lexer's error that a tree can keep. `How` only keeps the implementations apart.
pub trait Lexical<How> {
    fn keep(&self) -> LexicalError;
}

impl<E: Display + Located<How>, How> Lexical<How> for E {
    #[cold]
    fn keep(&self) -> LexicalError {
        LexicalError { span: self.place(), message: self.to_string() }
    }
}

/// The syntax tree of a text. It holds all of that text, whether or not it has errors.
pub struct Tree<'input> {
    pub(super) text: &'input str,
    pub(super) storage: Storage,
    errors: Vec<ParseError<LexicalError>>,
    expected_after: ExpectedAfter,
}

/// [`Recipe::expected_after`], for the tree's start symbol.
pub type ExpectedAfter = fn(&mut dyn Iterator<Item = Terminal>) -> Vec<Terminal>;

/// A way to build a start symbol's tree.
pub trait Building {
    /// The kind of a root that no rule makes.
    fn root_kind(&self) -> Kind;

    /// The tree, and its faults, whose spans count tokens. `None` if there are too many to count.
    fn build(
        self,
        items: impl Iterator<Item = Lexed>,
        bytes: usize,
    ) -> Option<(Storage, Vec<Fault>)>;
}

/// The function `parse_tree`. `classify` gives a token's terminal, and whether it is trivia.
#[inline]
pub fn parse_tree<'input, Token, E: Lexical<How>, How>(
    recipe: impl Building,
    expected_after: ExpectedAfter,
    text: &'input str,
    items: impl Iterator<Item = Result<(usize, Token, usize), E>>,
    classify: impl Fn(&Token) -> (Terminal, bool),
) -> Tree<'input> {
    let (mut errors, kind) = (Vec::new(), recipe.root_kind());
    let items = Classified { items, classify, errors: &mut errors, how: PhantomData };
    let built = u32::try_from(text.len()).ok().and_then(|_| recipe.build(items, text.len()));
    let Some((storage, faults)) = built else {
        let error = "the text is too long for a syntax tree, whose offsets have 32 bits".into();
        let root = Reduced { kind, first_token: 0, end_token: 0 };
        let storage = Storage::new(&[root], &[], Vec::new(), Vec::new());
        return Tree {
            text,
            storage,
            errors: vec![ParseError::Action { span: 0..0, error }],
            expected_after,
        };
    };
    let bytes = |Span { start, end }: Span| {
        let end_offset = end.checked_sub(1).map_or(0, |last| storage.tokens[last].end as usize);
        (if start < end { storage.tokens[start].start as usize } else { end_offset })..end_offset
    };
    if !faults.is_empty() {
        errors.extend(faults.into_iter().map(|fault| error_for(fault, &bytes)));
        errors.sort_by_key(|error| error.span().start);
    }
    Tree { text, storage, errors, expected_after }
}

/// A lexer's items, with its errors set aside. A closure would not be sure to be inlined.
struct Classified<'e, I, F, How> {
    items: I,
    classify: F,
    errors: &'e mut Vec<ParseError<LexicalError>>,
    how: PhantomData<How>,
}

impl<Token, E: Lexical<How>, How, I, F> Iterator for Classified<'_, I, F, How>
where
    I: Iterator<Item = Result<(usize, Token, usize), E>>,
    F: Fn(&Token) -> (Terminal, bool),
{
    type Item = Lexed;

    #[inline(always)]
    fn next(&mut self) -> Option<Lexed> {
        Some(match self.items.next()? {
            Ok((start, token, end)) => match (self.classify)(&token) {
                (terminal, false) => Lexed::Token(terminal, start..end),
                (terminal, true) => Lexed::Trivia(terminal, start..end),
            },
            Err(error) => {
                let error = error.keep();
                let refused = Lexed::Refused(error.span.clone());
                self.errors.push(ParseError::Lexer(error));
                refused
            }
        })
    }
}

impl<'input> Tree<'input> {
    /// The text that was parsed.
    pub fn text(&self) -> &'input str {
        self.text
    }

    /// Every error, in the order of the text.
    pub fn errors(&self) -> &[ParseError<LexicalError>] {
        &self.errors
    }

    /// Displays each error with `file_name:line:column`, its line and a caret.
    pub fn report<'a>(&'a self, file_name: impl Display + 'a) -> impl Display + 'a {
        report(&self.errors, file_name, self.text)
    }

    /// An index that turns offsets into lines and columns. Making it reads the text, so keep it.
    pub fn lines(&self) -> Lines<'input> {
        Lines::new(self.text)
    }

    /// The tokens that would fit after those that end at or before `offset`, whatever errors those
    /// have. This parses them again.
    pub fn expected_at(&self, offset: usize) -> Vec<TokenKind> {
        let before = self.storage.tokens.iter().take_while(|token| token.end as usize <= offset);
        let mut before = before.map(|token| token.terminal()).filter(|&it| it != Terminal::ERROR);
        (self.expected_after)(&mut before).into_iter().map(kind_of).collect()
    }

    /// Spans come from the lexer, so they are not trusted to fit the text.
    pub(super) fn slice(&self, span: Range<usize>) -> &'input str {
        self.text.get(span).unwrap_or_default()
    }
}

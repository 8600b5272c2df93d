//! A token of a syntax tree, and the ways from it to others.

use core::fmt::{self, Debug, Formatter};
use core::iter::successors;
use core::ops::Range;

use super::node::{Node, field_name};
use super::storage::StoredToken;
use super::whole::Tree;
use crate::runtime::interface::kind_of;
use crate::runtime::vocabulary::TokenKind;

/// A place between tokens: how many of them lie before it, and how much trivia.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Between {
    pub tokens: usize,
    pub trivia: usize,
}

/// A token with its place in a tree. It may be trivia.
#[derive(Clone, Copy)]
pub struct SyntaxToken<'t> {
    tree: &'t Tree<'t>,
    /// The place just before it.
    pub(super) place: Between,
}

impl Tree<'_> {
    /// The place before the token with this index, and after the trivia that leads up to it.
    pub(super) fn before_token(&self, index: u32) -> Between {
        Between {
            tokens: index as usize,
            trivia: self.storage.trivia_from(index.saturating_add(1)),
        }
    }

    /// The token after a place.
    pub(super) fn token_after(&self, place: Between) -> Option<SyntaxToken<'_>> {
        let is_inside =
            place.tokens < self.storage.tokens.len() || place.trivia < self.storage.trivia.len();
        is_inside.then_some(SyntaxToken { tree: self, place })
    }

    /// The token whose span has `offset`. It may be trivia.
    pub fn token_at(&self, offset: usize) -> Option<SyntaxToken<'_>> {
        let has_ended = |token: &StoredToken| token.end as usize <= offset;
        let tokens = self.storage.tokens.partition_point(has_ended);
        let trivia = self.storage.trivia.partition_point(|trivia| has_ended(&trivia.token));
        self.token_after(Between { tokens, trivia }).filter(|token| token.span().contains(&offset))
    }
}

impl<'t> Node<'t> {
    /// The place before its first token. The root begins before any trivia.
    pub(super) fn beginning(self) -> Between {
        match self.index {
            0 => Between { tokens: 0, trivia: 0 },
            _ => self.tree.before_token(self.stored().first_token),
        }
    }

    /// Whether the token after `place` lies beyond its last. The root ends after any trivia.
    pub(super) fn ends_at(self, place: Between) -> bool {
        self.index > 0 && place.tokens >= self.stored().end_token as usize
    }

    /// All the tokens in its span, trivia too.
    pub fn tokens(self) -> impl Iterator<Item = SyntaxToken<'t>> + Clone {
        let from_first =
            successors(self.tree.token_after(self.beginning()), |token| token.next_token());
        from_first.take_while(move |token| !self.ends_at(token.place))
    }

    /// Its first token that is no trivia.
    pub fn first_token(self) -> Option<SyntaxToken<'t>> {
        self.tree.token_after(self.tree.before_token(self.stored().first_token))
    }

    /// Its last token that is no trivia.
    pub fn last_token(self) -> Option<SyntaxToken<'t>> {
        self.tree.token_after(self.tree.before_token(self.stored().end_token.checked_sub(1)?))
    }
}

impl<'t> SyntaxToken<'t> {
    pub(super) fn stored(self) -> StoredToken {
        match self.is_trivia() {
            true => self.tree.storage.trivia[self.place.trivia].token,
            false => self.tree.storage.tokens[self.place.tokens],
        }
    }

    /// The place just after it.
    pub(super) fn after(self) -> Between {
        let Between { tokens, trivia } = self.place;
        match self.is_trivia() {
            true => Between { tokens, trivia: trivia + 1 },
            false => Between { tokens: tokens + 1, trivia },
        }
    }

    /// What it is. Text that the lexer refused has the kind of `error`.
    pub fn kind(self) -> TokenKind {
        kind_of(self.stored().terminal())
    }

    /// Its bytes.
    pub fn span(self) -> Range<usize> {
        let StoredToken { start, end, .. } = self.stored();
        start as usize..end as usize
    }

    /// The text of its span.
    pub fn text(self) -> &'t str {
        self.tree.slice(self.span())
    }

    /// Whether `%trivia` names its kind.
    pub fn is_trivia(self) -> bool {
        let next = self.tree.storage.trivia.get(self.place.trivia);
        next.is_some_and(|trivia| trivia.before as usize <= self.place.tokens)
    }

    /// The label that its parent's rule gives it.
    pub fn label(self) -> Option<&'static str> {
        field_name(self.stored().field)
    }

    /// The innermost node that spans it.
    pub fn parent(self) -> Node<'t> {
        let (root, next) = (self.tree.root(), self.place.tokens as u32);
        let mut around = root.at(self.tree.storage.node_around(next)).ancestors();
        around.find(|node| !self.is_trivia() || node.stored().first_token < next).unwrap_or(root)
    }

    /// The token after it in the text. It may be trivia.
    pub fn next_token(self) -> Option<Self> {
        self.tree.token_after(self.after())
    }

    /// The token before it in the text. It may be trivia.
    pub fn previous_token(self) -> Option<Self> {
        let Between { tokens, trivia } = self.place;
        let last_trivia = self.tree.storage.trivia[..trivia].last();
        let place = match last_trivia.is_some_and(|last| last.before as usize == tokens) {
            true => Between { tokens, trivia: trivia - 1 },
            false => Between { tokens: tokens.checked_sub(1)?, trivia },
        };
        Some(Self { place, ..self })
    }

    /// The trivia between it and the last token that is none, in the order of the text.
    pub fn trivia_before(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        let Between { tokens, trivia: end } = self.place;
        let indices = self.tree.storage.trivia_from(tokens as u32)..end;
        indices.map(move |trivia| Self { place: Between { tokens, trivia }, ..self })
    }

    /// The text that the lexer skipped between the previous token, which may be trivia, and this.
    pub fn text_before(self) -> &'t str {
        self.tree.slice(self.previous_token().map_or(0, |it| it.span().end)..self.span().start)
    }
}

/// Two tokens are equal if they are the same token of the same tree.
impl PartialEq for SyntaxToken<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.place == other.place && core::ptr::eq(self.tree, other.tree)
    }
}

impl Eq for SyntaxToken<'_> {}

impl Debug for SyntaxToken<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (name, text) = (self.kind().name(), self.text());
        if name != text {
            write!(f, "{} ", name.escape_debug())?;
        }
        write!(f, "{text:?} {:?}", self.span())
    }
}

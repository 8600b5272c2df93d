//! Going through nodes and tokens together, in the order of the text.

use core::fmt::{self, Debug, Formatter};
use core::iter::from_fn;

use super::node::Node;
use super::token::{Between, SyntaxToken};
use super::whole::Tree;
use crate::runtime::tables::Field;
use crate::runtime::vocabulary::TokenKind;

/// Deeper lines of a dump give their depth as a number, since indenting them takes quadratic space.
pub const MAX_INDENTED: usize = 50;

/// A node or a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Element<'t> {
    /// A node.
    Node(Node<'t>),
    /// A token, which may be trivia.
    Token(SyntaxToken<'t>),
}

impl<'t> Element<'t> {
    /// The node, if it is one.
    pub fn node(self) -> Option<Node<'t>> {
        if let Self::Node(node) = self { Some(node) } else { None }
    }

    /// The token, if it is one.
    pub fn token(self) -> Option<SyntaxToken<'t>> {
        if let Self::Token(token) = self { Some(token) } else { None }
    }

    /// Its bytes.
    pub fn span(self) -> core::ops::Range<usize> {
        match self {
            Self::Node(node) => node.span(),
            Self::Token(token) => token.span(),
        }
    }

    /// The text of its span.
    pub fn text(self) -> &'t str {
        match self {
            Self::Node(node) => node.text(),
            Self::Token(token) => token.text(),
        }
    }
}

/// A step of a [walk](Node::walk).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WalkEvent<'t> {
    /// A node begins.
    Enter(Node<'t>),
    /// A token, which may be trivia, lies directly within the node last entered and not left.
    Token(SyntaxToken<'t>),
    /// A node ends.
    Leave(Node<'t>),
}

impl<'t> Node<'t> {
    /// Enters and leaves itself and each node within it, and meets each token in between.
    pub fn walk(self) -> impl Iterator<Item = WalkEvent<'t>> + Clone {
        let (mut open, mut next_node, mut place) = (Some(self), self.index + 1, self.beginning());
        let within = from_fn(move || {
            let node = open?;
            Some(match node.element_after(place, next_node) {
                None => {
                    open = node.parent().filter(|_| node != self);
                    WalkEvent::Leave(node)
                }
                Some(Element::Node(child)) => {
                    (open, next_node) = (Some(child), next_node + 1);
                    WalkEvent::Enter(child)
                }
                Some(Element::Token(token)) => {
                    place = token.after();
                    WalkEvent::Token(token)
                }
            })
        });
        [WalkEvent::Enter(self)].into_iter().chain(within)
    }

    /// The nodes and the tokens directly within it, trivia too.
    pub fn elements(self) -> impl Iterator<Item = Element<'t>> + Clone {
        let storage = &self.tree.storage;
        let (mut next_node, mut place) = (self.index + 1, self.beginning());
        from_fn(move || {
            let element = self.element_after(place, next_node)?;
            (next_node, place) = match element {
                Element::Token(token) => (next_node, token.after()),
                Element::Node(child) => {
                    let end = child.stored().end_token;
                    let after = Between { tokens: end as usize, trivia: storage.trivia_from(end) };
                    (storage.subtree_end(next_node), after)
                }
            };
            Some(element)
        })
    }

    /// What comes within it at `place`, if `next_node` is the first node that has not begun.
    fn element_after(self, place: Between, next_node: usize) -> Option<Element<'t>> {
        let token = self.tree.token_after(place).filter(|_| !self.ends_at(place))?;
        let next = self.tree.storage.nodes.get(next_node);
        let begins =
            next.is_some_and(|it| it.first_token as usize == place.tokens) && !token.is_trivia();
        Some(if begins { Element::Node(self.at(next_node)) } else { Element::Token(token) })
    }
}

/// The children of `node` that have a label, for its typed view. A list's `separators` are left out.
pub fn in_field<'t>(
    node: Node<'t>,
    field: Field,
    separators: &'static [TokenKind],
) -> impl Iterator<Item = Element<'t>> + Clone {
    node.elements().filter(move |element| match element {
        Element::Node(node) => node.stored().field == field,
        Element::Token(token) => {
            token.stored().field == field && !separators.contains(&token.kind())
        }
    })
}

/// The node and all within it, one to a line and indented.
impl Debug for Node<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut depth = 0;
        for event in self.walk() {
            let label = match event {
                WalkEvent::Enter(node) => node.label(),
                WalkEvent::Token(token) => token.label(),
                WalkEvent::Leave(_) => {
                    depth -= 1;
                    continue;
                }
            };
            if depth > 0 {
                write!(f, "\n{:1$}", "", 2 * MAX_INDENTED.min(depth))?;
            }
            if depth > MAX_INDENTED {
                write!(f, "({depth}) ")?;
            }
            label.iter().try_for_each(|label| write!(f, "{label}: "))?;
            if let WalkEvent::Enter(node) = event {
                write!(f, "{:?} {:?}", node.kind(), node.span())?;
                depth += 1;
            } else if let WalkEvent::Token(token) = event {
                write!(f, "{token:?}")?;
            }
        }
        Ok(())
    }
}

impl Debug for Tree<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.root().fmt(f)
    }
}

//! A node of a syntax tree, and the ways from it to other nodes.

use core::hash::{Hash, Hasher};
use core::iter::successors;
use core::ops::Range;

use super::storage::StoredNode;
use super::whole::Tree;
use crate::runtime::tables::Field;
use crate::runtime::vocabulary::{FIELD_NAMES, NODE_KINDS, NodeKind};

/// A node. It is only a place in its tree, and so is cheap to copy.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    pub(super) tree: &'t Tree<'t>,
    pub(super) index: usize,
}

impl NodeKind {
    /// The kind that has this number, which `kind as u16` gives.
    pub fn from_number(number: u16) -> Option<Self> {
        NODE_KINDS.get(usize::from(number)).copied()
    }
}

pub fn field_name(Field(field): Field) -> Option<&'static str> {
    FIELD_NAMES.get(usize::from(field)).copied()
}

impl Tree<'_> {
    /// The node of the start symbol, which spans the whole text.
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, index: 0 }
    }

    /// The innermost node whose span has `offset`; or else the root.
    pub fn node_at(&self, offset: usize) -> Node<'_> {
        let begun = self.storage.tokens.partition_point(|token| token.start as usize <= offset);
        let index = self.storage.node_around(begun.saturating_sub(1) as u32);
        let mut around = Node { tree: self, index }.ancestors();
        around.find(|node| node.span().contains(&offset)).unwrap_or(self.root())
    }
}

impl<'t> Node<'t> {
    pub(super) fn stored(self) -> StoredNode {
        self.tree.storage.nodes[self.index]
    }

    pub(super) fn at(self, index: usize) -> Self {
        Self { index, ..self }
    }

    /// What it is.
    pub fn kind(self) -> NodeKind {
        NODE_KINDS[usize::from(self.stored().kind.0)]
    }

    /// Its bytes: from its first token to its last, without the trivia around them.
    pub fn span(self) -> Range<usize> {
        if self.index == 0 {
            return 0..self.tree.text.len();
        }
        let (StoredNode { first_token, end_token, .. }, tokens) =
            (self.stored(), &self.tree.storage.tokens);
        tokens[first_token as usize].start as usize..tokens[end_token as usize - 1].end as usize
    }

    /// The text of its span.
    pub fn text(self) -> &'t str {
        self.tree.slice(self.span())
    }

    /// The label that its parent's rule gives it.
    pub fn label(self) -> Option<&'static str> {
        field_name(self.stored().field)
    }

    /// The node around it. The root has none.
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| self.at(self.stored().parent as usize))
    }

    /// Itself, its parent, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        successors(Some(self), |node| node.parent())
    }

    /// The nodes directly within it.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        successors(self.child_at(self.index + 1), |child| child.next_sibling())
    }

    /// The next of its parent's children.
    pub fn next_sibling(self) -> Option<Self> {
        self.parent()?.child_at(self.tree.storage.subtree_end(self.index))
    }

    /// The one of its parent's children before it.
    pub fn previous_sibling(self) -> Option<Self> {
        let parent = self.parent()?;
        let before = self.at(self.index - 1).ancestors().take_while(|&node| node != parent);
        before.last()
    }

    /// Itself and all the nodes within it, each before its children.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (self.index..self.tree.storage.subtree_end(self.index)).map(move |index| self.at(index))
    }

    fn child_at(self, index: usize) -> Option<Self> {
        let is_child = self.tree.storage.nodes.get(index)?.parent as usize == self.index;
        is_child.then(|| self.at(index))
    }
}

/// Two nodes are equal if they are the same node of the same tree.
impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && core::ptr::eq(self.tree, other.tree)
    }
}

impl Eq for Node<'_> {}

impl Hash for Node<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

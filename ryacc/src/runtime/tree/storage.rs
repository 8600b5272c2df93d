//! A syntax tree as three flat arrays: nodes in preorder, tokens, and trivia.
//!
//! A node is a range of tokens and the index of its parent. Its descendants follow it, up to the
//! first node that begins after its last token.

use super::parts::{Labelled, Reduced};
use crate::runtime::alloc::vec;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::tables::{Field, Kind, Terminal};

/// A node. Only the root may have no token.
#[derive(Clone, Copy, Debug)]
pub struct StoredNode {
    pub kind: Kind,
    pub field: Field,
    pub first_token: u32,
    pub end_token: u32,
    /// The root is its own.
    pub parent: u32,
}

/// A token that is no trivia. Text that the lexer refused is one too, with the terminal `error`.
#[derive(Clone, Copy, Debug)]
pub struct StoredToken {
    pub start: u32,
    pub end: u32,
    pub terminal: u16,
    pub field: Field,
}

impl StoredToken {
    /// An offset that no text of a tree can have becomes the largest.
    #[inline(always)]
    pub fn new(Terminal(terminal): Terminal, start: usize, end: usize) -> Self {
        let narrow = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        Self {
            start: narrow(start),
            end: narrow(end),
            terminal: terminal as u16,
            field: Field::NONE,
        }
    }

    pub fn terminal(self) -> Terminal {
        Terminal(self.terminal.into())
    }
}

/// A token that the parser passed over.
#[derive(Clone, Copy, Debug)]
pub struct StoredTrivia {
    pub token: StoredToken,
    /// The index of the next token.
    pub before: u32,
}

#[derive(Clone, Debug)]
pub struct Storage {
    pub nodes: Vec<StoredNode>,
    pub tokens: Vec<StoredToken>,
    pub trivia: Vec<StoredTrivia>,
}

impl Storage {
    /// The last node of `reduced` to begin at token 0 holds all the tokens.
    ///
    /// Preorder is the order of first tokens, with the later made first among equals: a counting sort.
    pub fn new(
        reduced: &[Reduced],
        labels: &[Labelled],
        tokens: Vec<StoredToken>,
        trivia: Vec<StoredTrivia>,
    ) -> Self {
        // For each token, how many nodes begin there; then where they end in preorder; then where they begin.
        let mut places = vec![0_u32; tokens.len() + 1];
        reduced.iter().for_each(|node| places[node.first_token as usize] += 1);
        let mut total = 0;
        for place in &mut places {
            total += *place;
            *place = total;
        }
        let blank = StoredNode {
            kind: Kind::ERROR,
            field: Field::NONE,
            first_token: 0,
            end_token: 0,
            parent: 0,
        };
        let mut nodes = vec![blank; reduced.len()];
        for (made, &Reduced { kind, first_token, end_token }) in (0..).zip(reduced) {
            let place = &mut places[first_token as usize];
            *place -= 1;
            // Until the labels are placed, this field says when the node was made.
            nodes[*place as usize] =
                StoredNode { kind, first_token, end_token, parent: made, ..blank };
        }
        let mut storage = Self { nodes, tokens, trivia };
        labels.iter().rev().for_each(|label| storage.place_label(label, &mut places));
        storage.link_parents();
        storage.tokens.shrink_to_fit();
        storage.trivia.shrink_to_fit();
        storage
    }

    /// Labels come outermost first, so a node made after one was made after all that are left, and
    /// `places` can pass it for good.
    #[inline]
    fn place_label(&mut self, label: &Labelled, places: &mut [u32]) {
        let mut token = label.first_token;
        while token < label.end_token {
            let next = &mut places[token as usize];
            let begins_here = |node: &&mut StoredNode| node.first_token == token;
            while self
                .nodes
                .get_mut(*next as usize)
                .filter(begins_here)
                .is_some_and(|node| node.parent >= label.nodes)
            {
                *next += 1;
            }
            let (field, is_error, end) =
                match self.nodes.get_mut(*next as usize).filter(begins_here) {
                    Some(node) => (&mut node.field, node.kind == Kind::ERROR, node.end_token),
                    None => (&mut self.tokens[token as usize].field, false, token + 1),
                };
            // An outer label has taken all that this one covers.
            if *field != Field::NONE {
                return;
            }
            if !is_error {
                *field = label.field;
            }
            token = end;
        }
    }

    /// A node's parent is the one before it, or the nearest ancestor of that which has not ended.
    fn link_parents(&mut self) {
        let nodes = self.nodes.as_mut_slice();
        nodes[0].parent = 0;
        for index in 1..nodes.len() {
            let mut parent = index - 1;
            while nodes[parent].end_token <= nodes[index].first_token {
                parent = nodes[parent].parent as usize;
            }
            nodes[index].parent = parent as u32;
        }
    }

    /// The index after a node's last descendant, in time logarithmic in their number.
    pub fn subtree_end(&self, index: usize) -> usize {
        let (end_token, later) = (self.nodes[index].end_token, &self.nodes[index + 1..]);
        let is_inside = |node: &StoredNode| node.first_token < end_token;
        let mut bound = 1;
        while later.get(bound).is_some_and(is_inside) {
            bound *= 2;
        }
        index + 1 + later[..later.len().min(bound)].partition_point(is_inside)
    }

    /// The innermost node that holds a token.
    pub fn node_around(&self, token: u32) -> usize {
        let mut index = self.nodes.partition_point(|node| node.first_token <= token) - 1;
        while index > 0 && self.nodes[index].end_token <= token {
            index = self.nodes[index].parent as usize;
        }
        index
    }

    /// The index of the first trivia that does not come before the token `token - 1`.
    pub fn trivia_from(&self, token: u32) -> usize {
        self.trivia.partition_point(|trivia| trivia.before < token)
    }
}

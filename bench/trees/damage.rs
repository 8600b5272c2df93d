//! How much of a tree survives damage to its text.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use fastrand::Rng;

use crate::lua_y::{Lexer, NodeKind, parse_tree};

/// Each statement's span, with a hash of the kinds and spans of its nodes.
pub type Statements = HashMap<Range<usize>, u64>;

pub fn ours(text: &str) -> Statements {
    let tree = parse_tree(text, Lexer::new(text));
    let blocks = tree.root().descendants().filter(|node| node.kind() == NodeKind::Block);
    let statements = blocks.flat_map(|block| block.children()).map(|statement| {
        let mut hasher = DefaultHasher::new();
        statement.descendants().for_each(|node| (node.kind(), node.span()).hash(&mut hasher));
        (statement.span(), hasher.finish())
    });
    statements.collect()
}

/// A statement counts wherever it stands, even under an error.
pub fn theirs(parser: &mut tree_sitter::Parser, text: &str) -> Statements {
    let (tree, mut statements) = (parser.parse(text, None).unwrap(), Statements::new());
    hash(tree.root_node(), &mut statements);
    statements
}

fn hash(node: tree_sitter::Node, statements: &mut Statements) -> u64 {
    let mut hasher = DefaultHasher::new();
    (node.kind(), node.byte_range()).hash(&mut hasher);
    for child in node.named_children(&mut node.walk()).filter(|child| child.kind() != "comment") {
        let inner = hash(child, statements);
        inner.hash(&mut hasher);
        if matches!(node.kind(), "chunk" | "block" | "ERROR") {
            statements.insert(child.byte_range(), inner);
        }
    }
    hasher.finish()
}

/// A damaged text, and the stretch of the original that may be affected.
pub struct Damage {
    pub text: String,
    pub near: Range<usize>,
}

impl Damage {
    pub fn cut(text: &str, tokens: &[Range<usize>], rng: &mut Rng) -> Self {
        let at = tokens[rng.usize(..tokens.len())].start;
        Self { text: text[..at].to_owned(), near: at..text.len() }
    }

    pub fn blanked(text: &str, tokens: &[Range<usize>], count: usize, rng: &mut Rng) -> Self {
        let first = rng.usize(..=tokens.len() - count);
        let mut damaged = text.to_owned();
        for span in &tokens[first..first + count] {
            damaged.replace_range(span.clone(), &" ".repeat(span.len()));
        }
        let last = (first + count + 2).min(tokens.len() - 1);
        Self { text: damaged, near: tokens[first.saturating_sub(3)].start..tokens[last].end }
    }

    pub fn spares(&self, before: &Statements, after: &Statements) -> bool {
        let is_far =
            |span: &Range<usize>| span.end <= self.near.start || span.start >= self.near.end;
        before.iter().all(|(span, shape)| !is_far(span) || after.get(span) == Some(shape))
    }
}

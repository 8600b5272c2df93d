//! Re-indenting: only the blanks before the first token of a line change.
//!
//! A line is one level deeper than that on which the construct around it began, unless it begins
//! with a word or a bracket that divides or closes that construct. Comments are tokens of the tree,
//! so they move with the code.

use crate::syntax::{Node, NodeKind, Tree};

const CLOSERS: [&str; 9] = ["end", "until", "else", "elseif", "then", ")", "]", "}", "do"];

/// The text of `tree`, with `unit` once for each level at the start of each line.
pub fn indent(tree: &Tree<'_>, unit: &str) -> String {
    let text = tree.text();
    let mut output = String::with_capacity(text.len());
    // The offset of each token that begins a line, and its level.
    let mut lines: Vec<(usize, usize)> = Vec::new();
    let mut done = 0;
    for token in tree.root().tokens() {
        let span = token.span();
        let gap = &text[done..span.start];
        let line_start = gap.rfind(['\n', '\r']).map(|end| end + 1);
        if let Some(kept) = line_start.or(lines.is_empty().then_some(0)) {
            let innermost = token.parent();
            let level = construct_around(innermost, span.start).map_or(0, |construct| {
                let start = construct.span().start;
                let (_, outer) = lines[lines.partition_point(|&(offset, _)| offset <= start) - 1];
                // A `do` that begins a statement divides nothing.
                let closes = CLOSERS.contains(&token.text()) && innermost.span().start < span.start;
                outer + usize::from(!closes)
            });
            lines.push((span.start, level));
            output += &gap[..kept];
            output += &unit.repeat(level);
        } else {
            output += gap;
        }
        output += token.text();
        done = span.end;
    }
    output + &text[done..]
}

/// The innermost node around `node` that began before `offset`. A block is only a sequence, and a
/// chain of operators is one construct.
fn construct_around(node: Node<'_>, offset: usize) -> Option<Node<'_>> {
    let is_construct = |node: &Node<'_>| {
        let is_in_chain = || node.parent().is_some_and(|parent| parent.kind() == NodeKind::Binary);
        match node.kind() {
            NodeKind::Chunk | NodeKind::Block => false,
            NodeKind::Binary if is_in_chain() => false,
            _ => node.span().start < offset,
        }
    };
    std::iter::successors(Some(node), |node| node.parent()).find(is_construct)
}

//! The parse tree, built from the leaves up. Nodes live in one vector and are walked with a stack of
//! their own, so no depth of input can overflow the call stack.

use std::ops::Range;

use ryacc_common::{IdVec, define_id};

use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol};

define_id! {
    /// A node. Its children come before it.
    pub struct NodeId;
}

#[derive(Debug)]
pub struct Node {
    pub symbol: Symbol,
    pub kind: NodeKind,
    children: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    /// The token at this index of the input.
    Word(usize),
    Rule(RuleId),
    /// `error`, or the end of input.
    Bare,
    /// What repair or panic mode took to be there.
    Supplied,
}

/// Trees in a row: those of the symbols that the parser has finished with.
#[derive(Debug, Default)]
pub struct Forest {
    pub nodes: IdVec<NodeId, Node>,
    pub roots: Vec<NodeId>,
    children: Vec<NodeId>,
}

/// A node as a walk from the roots meets it.
#[derive(Clone, Copy)]
pub struct Visit {
    pub id: NodeId,
    pub parent: Option<NodeId>,
    pub depth: usize,
    pub is_last_child: bool,
}

impl Forest {
    /// Adds a node over the last `arity` roots.
    pub fn push(&mut self, symbol: Symbol, kind: NodeKind, arity: usize) {
        let first = self.children.len();
        self.children.extend(self.roots.drain(self.roots.len() - arity..));
        let children = first..self.children.len();
        self.roots.push(self.nodes.push(Node { symbol, kind, children }));
    }

    pub fn children(&self, id: NodeId) -> &[NodeId] {
        &self.children[self.nodes[id].children.clone()]
    }

    /// Every reduction in order, also those whose nodes recovery threw away.
    pub fn reductions(&self) -> impl Iterator<Item = RuleId> {
        self.nodes.iter().filter_map(|node| match node.kind {
            NodeKind::Rule(rule) => Some(rule),
            _ => None,
        })
    }

    /// Where `continuation` gives a node's symbol that of its first child, the child is left out and
    /// its own children take its place.
    pub fn preorder(
        &self,
        continuation: impl Fn(Symbol) -> Option<Symbol>,
    ) -> impl Iterator<Item = Visit> {
        let root = |&id| Visit { id, parent: None, depth: 0, is_last_child: true };
        let mut pending: Vec<_> = self.roots.iter().rev().map(root).collect();
        std::iter::from_fn(move || {
            let visit = pending.pop()?;
            let (parent, depth, others) = (Some(visit.id), visit.depth + 1, pending.len());
            let mut link = Some(visit.id);
            while let Some(node) = link {
                let children = self.children(node);
                let continued = continuation(self.nodes[node].symbol);
                link = children.first().copied();
                link = link.filter(|&first| Some(self.nodes[first].symbol) == continued);
                for &id in children[usize::from(link.is_some())..].iter().rev() {
                    pending.push(Visit {
                        id,
                        parent,
                        depth,
                        is_last_child: pending.len() == others,
                    });
                }
            }
            Some(visit)
        })
    }
}

/// For a list such as `X*`, the nonterminal under which lowering puts its earlier items. A tree for
/// people shows all the items side by side, as the user wrote no such nonterminal.
pub fn continuation(grammar: &Grammar, list: NonterminalId) -> Option<NonterminalId> {
    if grammar.is_non_empty_list(list) { Some(list) } else { grammar.non_empty_list(list) }
}

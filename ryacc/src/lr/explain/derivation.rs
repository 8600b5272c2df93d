//! Derivation trees.
//!
//! A tree is kept as the steps of a walk through it, so that nothing recurses on its depth.

use crate::grammar::{RuleId, Symbol};
use crate::lr::automaton::Item;

/// A tree whose leaves may be nonterminals, with a dot at the place of a conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    pub steps: Vec<Step>,
}

/// What a walk through a tree meets, from left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A node for the rule's left side. Its children follow, up to the matching `Close`.
    Open(RuleId),
    Leaf(Symbol),
    /// Where the parser stands. The leaves before it are its stack.
    Dot,
    Close,
}

impl Step {
    fn leaf(&self) -> Option<Symbol> {
        if let Self::Leaf(symbol) = *self { Some(symbol) } else { None }
    }
}

impl Derivation {
    /// The leaves.
    #[cfg(feature = "inspect")]
    pub fn symbols(&self) -> Vec<Symbol> {
        self.steps.iter().filter_map(Step::leaf).collect()
    }

    /// The leaves before the dot.
    pub fn prefix(&self) -> Vec<Symbol> {
        self.before_dot().filter_map(Step::leaf).collect()
    }

    fn before_dot(&self) -> impl Iterator<Item = &Step> {
        self.steps.iter().take_while(|&&step| step != Step::Dot)
    }

    /// The items from the root down to the one with the dot. Each waits for the left side of the next.
    pub(super) fn path_to_dot(&self) -> Vec<Item> {
        let mut path: Vec<Item> = Vec::new();
        for step in self.before_dot() {
            match (*step, path.last_mut()) {
                (Step::Open(rule), _) => path.push(Item::start(rule)),
                (_, Some(item)) => *item = item.advanced(),
                (_, None) => {}
            }
        }
        path
    }
}

//! The closure of a set of LR(0) items.

use ryacc_common::BitSet;

use crate::grammar::{Grammar, Item, Symbol};

/// The kernel, and then the items that it predicts, in the order of their rules.
pub fn closure(grammar: &Grammar, kernel: &[Item]) -> Vec<Item> {
    let mut items = kernel.to_vec();
    let mut predicted = BitSet::new(grammar.nonterminals.len());
    let mut visited = 0;
    while let Some(&item) = items.get(visited) {
        visited += 1;
        if let Some(Symbol::Nonterminal(next)) = item.next(grammar)
            && predicted.insert(next)
        {
            items.extend(grammar.rules_of(next).iter().copied().map(Item::start));
        }
    }
    // The stable sort merges the runs that the nonterminals left.
    items[kernel.len()..].sort();
    items
}

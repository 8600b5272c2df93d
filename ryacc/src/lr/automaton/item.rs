//! LR(0) items and their closure.

use ryacc_common::BitSet;

use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol};

/// A rule with a dot in it. Items sort by rule, then by dot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub rule: RuleId,
    /// The number of symbols before the dot.
    pub dot: u32,
}

impl Item {
    /// The item with the dot before the whole rule.
    pub fn start(rule: RuleId) -> Self {
        Self { rule, dot: 0 }
    }

    /// The item with the dot after the whole rule.
    pub fn end(grammar: &Grammar, rule: RuleId) -> Self {
        Self { rule, dot: grammar.rules[rule].rhs.len() as u32 }
    }

    pub fn advanced(self) -> Self {
        Self { dot: self.dot + 1, ..self }
    }

    pub fn retreated(self) -> Self {
        Self { dot: self.dot - 1, ..self }
    }

    /// Whether the item belongs in a kernel, rather than being predicted from one.
    pub fn is_kernel(self, grammar: &Grammar) -> bool {
        self.dot > 0 || grammar.rules[self.rule].is_accept()
    }

    pub fn lhs(self, grammar: &Grammar) -> NonterminalId {
        grammar.rules[self.rule].lhs
    }

    /// The symbols before the dot.
    pub fn before(self, grammar: &Grammar) -> &[Symbol] {
        &grammar.rules[self.rule].rhs[..self.dot as usize]
    }

    /// The symbols after the dot.
    pub fn after(self, grammar: &Grammar) -> &[Symbol] {
        &grammar.rules[self.rule].rhs[self.dot as usize..]
    }

    /// The symbol just after the dot.
    pub fn next(self, grammar: &Grammar) -> Option<Symbol> {
        self.after(grammar).first().copied()
    }

    /// `exp: exp • '+' exp`.
    #[cfg(feature = "inspect")]
    pub fn text(self, grammar: &Grammar) -> String {
        let before = self.before(grammar).iter().map(|&symbol| grammar.name(symbol));
        let after = self.after(grammar).iter().map(|&symbol| grammar.name(symbol));
        let body: Vec<_> = before.chain(["•"]).chain(after).collect();
        format!("{}: {}", grammar.name(self.lhs(grammar)), body.join(" "))
    }
}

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

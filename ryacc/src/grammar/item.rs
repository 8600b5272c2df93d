//! Items: places within rules.

use super::{Grammar, NonterminalId, RuleId, Symbol};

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
    pub fn text(self, grammar: &Grammar) -> String {
        let before = self.before(grammar).iter().map(|&symbol| grammar.name(symbol));
        let after = self.after(grammar).iter().map(|&symbol| grammar.name(symbol));
        let body: Vec<_> = before.chain(["•"]).chain(after).collect();
        format!("{}: {}", grammar.name(self.lhs(grammar)), body.join(" "))
    }
}

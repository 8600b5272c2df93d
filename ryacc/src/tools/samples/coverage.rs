//! The rules that the samples use.

use rustc_hash::FxHashSet;
use ryacc_common::Span;

use crate::grammar::{Grammar, Origin, RuleId, ShortForm};
use crate::tools::inspect::Inspection;

/// The rules that have been reduced so far.
#[derive(Debug, Default)]
pub struct Coverage(FxHashSet<RuleId>);

impl Coverage {
    pub(super) fn add(&mut self, reductions: impl Iterator<Item = RuleId>) {
        self.0.extend(reductions);
    }

    /// The place and text of each rule that the author wrote and no sample uses, in order.
    ///
    /// A rule with parameters is used if any of its instances is. A rule that holds an `%inline` one
    /// counts once for each of that one's alternatives.
    pub fn unused(&self, inspection: &Inspection) -> Vec<(Span, String)> {
        let grammar = inspection.grammar;
        let mut settled: FxHashSet<_> =
            self.0.iter().map(|&rule| grammar.rules[rule].span).collect();
        let unused = grammar.rules.entries().filter(|(id, rule)| {
            let lhs = &grammar.nonterminals[rule.lhs];
            !self.0.contains(id)
                && match (lhs.origin, lhs.short_form) {
                    (Origin::Written, _) => true,
                    (Origin::Expansion, None | Some(ShortForm::Group)) => settled.insert(rule.span),
                    _ => false,
                }
        });
        let mut unused: Vec<_> = unused.map(|(id, rule)| (rule.span, text(grammar, id))).collect();
        unused.sort_by_key(|&(span, _)| span);
        unused
    }
}

/// Without the symbols that stand for mid-rule actions.
fn text(grammar: &Grammar, rule: RuleId) -> String {
    grammar
        .rule_text(rule)
        .split(' ')
        .filter(|word| !word.starts_with("$@"))
        .collect::<Vec<_>>()
        .join(" ")
}

//! Lists with nothing between their items, which an input can be cut into in more than one way.
//!
//! The conflicts of such a list lie wherever an item can end, far from the list and from each other.
//! Only their examples show that they have one cause.

use super::written::{is_action, short_form};
use super::{Counterexample, Derivation, Step, Verdict};
use crate::grammar::sets::Sets;
use crate::grammar::{Grammar, NonterminalId, RuleId, ShortForm, Symbol};

/// The place between two items of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Seam {
    /// The rule that adds an item.
    pub rule: RuleId,
    pub item: NonterminalId,
}

/// A seam of the root that the reduction's tree has more often than its rival's, or whose item can
/// be empty.
pub fn find(grammar: &Grammar, sets: &Sets, example: &Counterexample) -> Option<Seam> {
    if example.verdict != Verdict::Ambiguous {
        return None;
    }
    let root = example.derivations[0].spine()[0].lhs(grammar);
    let list = match short_form(grammar, root) {
        Some(ShortForm::List) => grammar
            .rules_of(root)
            .iter()
            .find_map(|&r| grammar.rules[r].rhs.first()?.nonterminal())?,
        _ => root,
    };
    let mut seams = grammar.rules_of(list).iter().filter_map(|&rule| seam(grammar, sets, rule));
    seams.find(|&seam| {
        let [rival, reduction] = example.derivations.each_ref().map(|d| items(grammar, d, seam));
        rival < reduction || sets.nullable(seam.item)
    })
}

/// The seam of a rule that puts one nonterminal before or after its own, with no token between them.
fn seam(grammar: &Grammar, sets: &Sets, id: RuleId) -> Option<Seam> {
    let rule = &grammar.rules[id];
    let list = [Symbol::from(rule.lhs)];
    let added = rule.rhs.strip_prefix(&list).or(rule.rhs.strip_suffix(&list))?;
    let mut added: Vec<_> = added.iter().copied().filter(|&s| !is_action(grammar, s)).collect();
    if !sets.all_nullable(&added) {
        added.retain(|&symbol| !sets.nullable(symbol));
    }
    let [Symbol::Nonterminal(item)] = added[..] else { return None };
    Some(Seam { rule: id, item })
}

/// How many items the tree has in lists with this seam.
fn items(grammar: &Grammar, derivation: &Derivation, seam: Seam) -> usize {
    let list = grammar.rules[seam.rule].lhs;
    let (mut open, mut count) = (Vec::new(), 0);
    for &step in &derivation.steps {
        let is_in_list = open.last() == Some(&list);
        let is_item = match step {
            Step::Open(rule) => *open.push_mut(grammar.rules[rule].lhs) == seam.item,
            Step::Leaf(symbol) => symbol == seam.item.into(),
            Step::Dot => false,
            Step::Close => {
                open.pop();
                false
            }
        };
        count += usize::from(is_in_list && is_item);
    }
    count
}

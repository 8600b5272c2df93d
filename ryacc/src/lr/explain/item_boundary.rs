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
pub struct ItemBoundary {
    /// The rule that adds an item.
    pub rule: RuleId,
    pub item: NonterminalId,
}

/// A boundary of the root that the reduction's tree has more often than its rival's, or whose item can
/// be empty.
pub fn find(grammar: &Grammar, sets: &Sets, example: &Counterexample) -> Option<ItemBoundary> {
    if example.verdict != Verdict::Ambiguous {
        return None;
    }
    let root = example.derivations[0].path_to_dot()[0].lhs(grammar);
    let list = match short_form(grammar, root) {
        Some(ShortForm::List) => grammar
            .rules_of(root)
            .iter()
            .find_map(|&r| grammar.rules[r].rhs.first()?.nonterminal())?,
        _ => root,
    };
    let mut boundaries =
        grammar.rules_of(list).iter().filter_map(|&rule| boundary(grammar, sets, rule));
    boundaries.find(|&boundary| {
        let [rival, reduction] =
            example.derivations.each_ref().map(|d| items(grammar, d, boundary));
        rival < reduction || sets.nullable(boundary.item)
    })
}

/// The boundary of a rule that puts one nonterminal before or after its own, with no token between them.
fn boundary(grammar: &Grammar, sets: &Sets, id: RuleId) -> Option<ItemBoundary> {
    let rule = &grammar.rules[id];
    let list = [Symbol::from(rule.lhs)];
    let added = rule.rhs.strip_prefix(&list).or(rule.rhs.strip_suffix(&list))?;
    let mut added: Vec<_> = added.iter().copied().filter(|&s| !is_action(grammar, s)).collect();
    if !sets.all_nullable(&added) {
        added.retain(|&symbol| !sets.nullable(symbol));
    }
    let [Symbol::Nonterminal(item)] = added[..] else { return None };
    Some(ItemBoundary { rule: id, item })
}

/// How many items the tree has in lists with this boundary.
fn items(grammar: &Grammar, derivation: &Derivation, boundary: ItemBoundary) -> usize {
    let list = grammar.rules[boundary.rule].lhs;
    let (mut open, mut count) = (Vec::new(), 0);
    for &step in &derivation.steps {
        let is_in_list = open.last() == Some(&list);
        let is_item = match step {
            Step::Open(rule) => *open.push_mut(grammar.rules[rule].lhs) == boundary.item,
            Step::Leaf(symbol) => symbol == boundary.item.into(),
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

//! Why conflicts arise, and which of them belong together.

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::Arrange;

use super::item_boundary::ItemBoundary;
use super::search::rival_items;
use super::shape::shape;
use super::written::{is_action, rule_text};
use crate::grammar::{Grammar, LrType, NonterminalId, RuleId, TokenId};
use crate::lr::automaton::Item;
use crate::lr::table::{self, Conflict, Rival, Tables};

/// Why a conflict arises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
    /// The second rule repeats the first.
    Duplicate(RuleId, RuleId),
    /// This stronger algorithm does not have it.
    Algorithm(LrType),
    /// A mid-rule action's empty rule is reduced before the parser can know that it should be.
    MidRule,
    /// It has a [`shape`] that precedence is made for.
    Precedence,
    /// A list can be cut into items in more than one way. Only an example reveals this.
    ItemBoundary(ItemBoundary),
    Other,
}

/// Conflicts with one cause belong together if they have one of these in common.
#[derive(PartialEq, Eq, Hash)]
enum Link {
    Always,
    Rule(RuleId),
    Token(TokenId),
    Actions(RuleId, Rival),
    /// The left sides of the two rules, and the token.
    Nonterminals([NonterminalId; 2], TokenId),
}

/// The conflicts in groups, in the order of their earliest rules.
pub fn group(
    grammar: &Grammar,
    tables: &Tables,
    conflicts: &[Conflict],
) -> Vec<(Cause, Vec<Conflict>)> {
    let stronger = stronger_algorithms(grammar, tables);
    let causes: Vec<_> =
        conflicts.iter().map(|&c| classify(grammar, tables, &stronger, c)).collect();
    let mut partition = Partition((0..conflicts.len()).collect());
    let mut first_with = FxHashMap::default();
    for (index, (&conflict, &cause)) in conflicts.iter().zip(&causes).enumerate() {
        for link in links(grammar, tables, conflict, cause) {
            partition.join(index, *first_with.entry((cause, link)).or_insert(index));
        }
    }
    let mut groups = vec![None; conflicts.len()];
    for (index, (&conflict, &cause)) in conflicts.iter().zip(&causes).enumerate() {
        let (first_rule, (_, members)) =
            groups[partition.head(index)].get_or_insert((conflict.rule, (cause, Vec::new())));
        *first_rule = conflict.rule.min(*first_rule);
        members.push(conflict);
    }
    let mut groups = Vec::from_iter(groups.into_iter().flatten());
    groups.arrange_by_key(|&(first_rule, _)| first_rule);
    groups.into_iter().map(|(_, group)| group).collect()
}

fn links(grammar: &Grammar, tables: &Tables, conflict: Conflict, cause: Cause) -> Vec<Link> {
    let Conflict { token, rule, rival, .. } = conflict;
    match cause {
        Cause::Duplicate(..) | Cause::Algorithm(_) | Cause::ItemBoundary(_) => vec![Link::Always],
        Cause::MidRule => mid_rule_actions(grammar, conflict).map(Link::Rule).collect(),
        Cause::Precedence => {
            vec![
                Link::Token(token),
                grammar.rules[rule].precedence_token.map_or(Link::Rule(rule), Link::Token),
            ]
        }
        Cause::Other => {
            let sides =
                [grammar.rules[rule].lhs, rival_items(grammar, tables, conflict)[0].lhs(grammar)];
            vec![Link::Actions(rule, rival), Link::Nonterminals(sides, token)]
        }
    }
}

fn classify(
    grammar: &Grammar,
    tables: &Tables,
    stronger: &[Stronger],
    conflict: Conflict,
) -> Cause {
    if let Some([first, second]) = duplicates(grammar, conflict) {
        Cause::Duplicate(first, second)
    } else if let Some(sufficient) = stronger.iter().find(|other| !other.has(tables, conflict)) {
        Cause::Algorithm(sufficient.lr_type)
    } else if mid_rule_actions(grammar, conflict).next().is_some() {
        Cause::MidRule
    } else if shape(grammar, tables, conflict).is_some() {
        Cause::Precedence
    } else {
        Cause::Other
    }
}

/// The rules that a conflict is between, or whose mid-rule actions it is between, if they read alike.
fn duplicates(grammar: &Grammar, conflict: Conflict) -> Option<[RuleId; 2]> {
    let Rival::Reduce(earlier) = conflict.rival else { return None };
    let body = |rule: RuleId| (grammar.rules[rule].lhs, &grammar.rules[rule].rhs);
    if body(earlier) == body(conflict.rule) {
        return Some([earlier, conflict.rule]);
    }
    let host = |action: RuleId| {
        let symbol = Some(grammar.rules[action].lhs).filter(|&lhs| is_action(grammar, lhs))?.into();
        let mut later = grammar.rules.ids().skip(action.index());
        later.find(|&rule| grammar.rules[rule].rhs.contains(&symbol))
    };
    let [first, second] = [host(earlier)?, host(conflict.rule)?];
    (first != second && rule_text(grammar, first) == rule_text(grammar, second))
        .then_some([first, second])
}

/// The rules that a conflict could reduce, the earlier first.
pub fn reduced_rules(conflict: Conflict) -> impl Iterator<Item = RuleId> {
    let earlier = if let Rival::Reduce(rule) = conflict.rival { Some(rule) } else { None };
    earlier.into_iter().chain([conflict.rule])
}

/// The rules of a conflict that stand for mid-rule actions.
pub fn mid_rule_actions(grammar: &Grammar, conflict: Conflict) -> impl Iterator<Item = RuleId> {
    reduced_rules(conflict).filter(|&rule| is_action(grammar, grammar.rules[rule].lhs))
}

/// Sets of indices that can be merged: a union-find forest.
struct Partition(Vec<usize>);

impl Partition {
    fn head(&mut self, mut index: usize) -> usize {
        while self.0[index] != index {
            self.0[index] = self.0[self.0[index]];
            index = self.0[index];
        }
        index
    }

    fn join(&mut self, index: usize, other: usize) {
        let [head, other] = [self.head(index), self.head(other)];
        self.0[head.max(other)] = head.min(other);
    }
}

/// The conflicts that another algorithm leaves. Its states are matched to ours by their kernels.
struct Stronger {
    lr_type: LrType,
    remaining: FxHashSet<(Vec<Item>, TokenId, RuleId)>,
}

impl Stronger {
    fn has(&self, tables: &Tables, conflict: Conflict) -> bool {
        let kernel = tables.automaton.states[conflict.state].kernel.clone();
        // Splitting states never separates a shift from a reduction.
        (self.lr_type == LrType::Ielr && conflict.rival == Rival::Shift)
            || self.remaining.contains(&(kernel, conflict.token, conflict.rule))
    }
}

fn stronger_algorithms(grammar: &Grammar, tables: &Tables) -> Vec<Stronger> {
    let candidates: &[_] = match tables.lr_type {
        LrType::Lr0 | LrType::Slr => &[LrType::Lalr, LrType::Ielr],
        LrType::Lalr if tables.reduce_reduce() > 0 => &[LrType::Ielr],
        _ => &[],
    };
    let tried = candidates.iter().filter_map(|&lr_type| {
        let other = table::build(grammar, lr_type, &mut |_| {}).ok()?;
        let remaining = other.conflicts.iter().flat_map(|&conflict| {
            let kernel = &other.automaton.states[conflict.state].kernel;
            reduced_rules(conflict).map(move |rule| (kernel.clone(), conflict.token, rule))
        });
        Some(Stronger { lr_type, remaining: remaining.collect() })
    });
    tried.collect()
}

//! The precedence declarations that settle operators and dangling tails.
//!
//! [`plan`] gives a [`rank`] to each token and rule of the group that lacks a precedence, and [`levels`]
//! turns the ranks into lines among those that the grammar already has.
//!
//! Some rules must be rewritten first. In `exp: exp op exp` the parser has forgotten which operator it
//! read by the time of the conflict, and in `(ELSE stmt)?` there is no place for a `%prec`.

mod levels;
mod plan;
mod rank;

use ryacc_common::distinct;

use self::plan::Plan;
use super::rewrite::Rewrite;
use super::{Fix, Trials};
use crate::grammar::{Grammar, NonterminalId, Rule, RuleId, Symbol, TokenId};
use crate::lr::explain::Group;
use crate::lr::explain::cause::reduced_rules;
use crate::lr::explain::item_boundary::ItemBoundary;
use crate::lr::explain::search::{Work, lost_sentence};
use crate::lr::explain::shape::{Shape, shape};
use crate::lr::explain::written::{short_form, whole_list};
use crate::lr::table::{Conflict, Rival, Tables};

/// For the search for a sentence that a fix would lose.
const LOSS_WORK: usize = 60_000;

pub fn for_operators(trials: &mut Trials, group: &Group) -> Option<Fix> {
    let Trials { grammar, tables, .. } = *trials;
    let conflicts: Vec<_> = group.conflicts().copied().collect();
    let advice = advice(grammar, tables, &conflicts);
    let rules = || conflicts.iter().map(|conflict| &grammar.rules[conflict.rule]);
    let forms =
        distinct(rules().map(|rule| rule.lhs).filter(|&lhs| short_form(grammar, lhs).is_some()));
    let operators = distinct(rules().filter_map(|rule| operator(grammar, rule)));
    let mut rewrite = Rewrite::new(grammar);
    if forms.is_empty() && operators.is_empty() {
        return declare(trials, group, rewrite, tables, shape, advice);
    }
    forms.into_iter().try_for_each(|form| rewrite.spell_out(form, &conflicts))?;
    operators.into_iter().try_for_each(|operator| rewrite.inline(operator))?;
    let tables = trials.build(&rewrite.grammar)?;
    declare(trials, group, rewrite, &tables, shape, advice)
}

/// Treats whatever could go on an item of a list as a dangling tail.
pub fn for_longest_items(
    trials: &mut Trials,
    group: &Group,
    boundary: ItemBoundary,
) -> Option<Fix> {
    let Trials { grammar, tables, .. } = *trials;
    if tables.sets.nullable(boundary.item) || group.conflicts().any(|c| c.rival != Rival::Shift) {
        return None;
    }
    let item = grammar.name(whole_list(grammar, boundary.item));
    let advice = format!("to make each `{item}` as long as it can be, write");
    declare(trials, group, Rewrite::new(grammar), tables, |_, _, _| Some(Shape::Dangling), advice)
}

/// Prefers the shift by precedence, unless that is found to lose a sentence. Precedence cannot choose
/// between two reductions, so there each nonterminal in turn is inlined, which may leave a shift.
pub fn for_any_ambiguity(trials: &mut Trials, group: &Group) -> Option<Fix> {
    let Trials { grammar, tables, .. } = *trials;
    let prefer_shift = |trials: &mut Trials, rewrite: Rewrite, tables: &Tables| {
        let conflicts = trials.remaining(tables, group);
        let can_shift = |conflict: &Conflict| {
            conflict.rival == Rival::Shift
                && ![TokenId::END, TokenId::ERROR].contains(&conflict.token)
        };
        conflicts.iter().all(can_shift).then_some(())?;
        let never_reduced = tables.never_reduced(&rewrite.grammar);
        conflicts.iter().all(|conflict| !never_reduced.contains(conflict.rule)).then_some(())?;
        let token = grammar.name(conflicts.first()?.token);
        lost_sentence(&rewrite.grammar, tables, conflicts, Work(LOSS_WORK))
            .is_none()
            .then_some(())?;
        let advice = format!("to shift `{token}` wherever there is this choice, write");
        declare(trials, group, rewrite, tables, |_, _, _| Some(Shape::Dangling), advice)
    };
    if group.conflicts().all(|conflict| conflict.rival == Rival::Shift) {
        return prefer_shift(trials, Rewrite::new(grammar), tables);
    }
    let reduced = group.conflicts().copied().flat_map(reduced_rules);
    distinct(reduced.map(|rule| grammar.rules[rule].lhs)).into_iter().find_map(|nonterminal| {
        let mut rewrite = Rewrite::new(grammar);
        rewrite.inline(nonterminal)?;
        let tables = trials.build(&rewrite.grammar)?;
        prefer_shift(trials, rewrite, &tables)
    })
}

/// Settles what is left of the group in the rewritten grammar, whose tables these are.
fn declare(
    trials: &mut Trials,
    group: &Group,
    mut rewrite: Rewrite,
    tables: &Tables,
    shape: fn(&Grammar, &Tables, Conflict) -> Option<Shape>,
    advice: String,
) -> Option<Fix> {
    let conflicts = trials.remaining(tables, group).into_iter();
    let shaped = conflicts.filter_map(|c| Some((c, shape(&rewrite.grammar, tables, c)?))).collect();
    let lost = tables.never_reduced(&rewrite.grammar);
    let plan = Plan::new(&mut rewrite.grammar, tables, shaped);
    let marked = plan.marked()?;
    let declarations = plan.apply(Fix::new(advice));
    marked.into_iter().for_each(|rule| rewrite.amend(rule));
    let fixed = trials.attempt(&rewrite.grammar, group)?;
    let keeps_every_rule = fixed.never_reduced(&rewrite.grammar).is_subset(&lost);
    keeps_every_rule.then(|| rewrite.complete(declarations))
}

/// The nonterminal that stands as the rule's operator, if it is nothing but a choice of tokens.
fn operator(grammar: &Grammar, rule: &Rule) -> Option<NonterminalId> {
    let [.., Symbol::Nonterminal(operator), _] = rule.rhs[..] else { return None };
    let is_token = |&rule: &RuleId| matches!(grammar.rules[rule].rhs[..], [Symbol::Token(_)]);
    (rule.precedence_token.is_none() && grammar.rules_of(operator).iter().all(is_token))
        .then_some(operator)
}

fn advice(grammar: &Grammar, tables: &Tables, conflicts: &[Conflict]) -> String {
    if conflicts.iter().all(|&conflict| shape(grammar, tables, conflict) == Some(Shape::Dangling)) {
        let tail = grammar.name(conflicts[0].token);
        format!("to give a dangling `{tail}` to the nearest rule that can take it, write")
    } else {
        "declare precedence, where a later line binds tighter; the usual choice is".into()
    }
}

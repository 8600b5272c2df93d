//! Moving mid-rule actions to the right, until the parser knows which rule it is in.

use rustc_hash::FxHashSet;

use super::{Change, Fix, Trials};
use crate::grammar::{Origin, RuleId, Symbol};
use crate::lr::explain::Group;
use crate::lr::explain::cause::mid_rule_actions;
use crate::lr::explain::written::rule_line;

/// How many symbols to try moving past. The last is to the end of any rule.
const DISTANCES: [usize; 4] = [1, 2, 3, usize::MAX];

/// Moves all of the group's actions by the least distance that works.
pub fn postpone(trials: &mut Trials, group: &Group) -> Option<Fix> {
    let grammar = trials.grammar;
    let rules = group.cases.iter().flat_map(|case| mid_rule_actions(grammar, case.conflict));
    let actions: FxHashSet<_> = rules.map(|rule| Symbol::from(grammar.rules[rule].lhs)).collect();
    let is_host = |&rule: &RuleId| grammar.rules[rule].rhs.iter().any(|s| actions.contains(s));
    let hosts: Vec<_> = grammar.rules.ids().filter(is_host).collect();
    let is_written =
        |&host: &RuleId| grammar.nonterminals[grammar.rules[host].lhs].origin == Origin::Written;
    hosts.iter().all(is_written).then_some(())?;
    DISTANCES.into_iter().find_map(|distance| {
        let mut changed = grammar.clone();
        let (mut lines, mut changes) = (Vec::new(), Vec::new());
        for &host in &hosts {
            changed.rules[host].rhs = moved(&grammar.rules[host].rhs, &actions, distance);
            lines.push(rule_line(&changed, host));
            changes.push(Change::Reorder { rule: host, rhs: changed.rules[host].rhs.clone() });
            // At the end of its rule an action is an ordinary one, and needs no rule of its own.
            changed.rules[host].rhs.pop_if(|last| actions.contains(last));
        }
        trials.attempt(&changed, group)?;
        let which = if actions.len() == 1 { "action" } else { "actions" };
        let advice = format!("move the {which} to where the rules have parted");
        Some(Fix { advice, lines, changes })
    })
}

fn moved(rhs: &[Symbol], actions: &FxHashSet<Symbol>, distance: usize) -> Vec<Symbol> {
    let mut moved = rhs.to_vec();
    let mut end = rhs.len();
    for (position, _) in rhs.iter().enumerate().rev().filter(|(_, s)| actions.contains(s)) {
        // An action never overtakes another.
        end = position.saturating_add(distance).min(end - 1);
        moved[position..=end].rotate_left(1);
    }
    moved
}

//! From a state to its row: precedence, conflicts, and the default reduction.

use ryacc_common::Arrange;

use super::{Action, Conflict, Decision, Rival, Row};
use crate::grammar::sets::{TokenSet, no_tokens};
use crate::grammar::{DefaultReduction, Grammar, LrType, TokenId};
use crate::lr::automaton::{Outcome, Reduction, State, StateId, decide};

/// The state's row. Its conflicts are added to `conflicts`.
pub fn row(
    grammar: &Grammar,
    lr_type: LrType,
    id: StateId,
    state: &State,
    conflicts: &mut Vec<Conflict>,
) -> Row {
    let mut claims = Claims {
        shifts: state.shifted(grammar),
        reductions: state.reductions.clone(),
        errors: no_tokens(grammar),
    };
    let decisions = claims.apply_precedence(grammar);
    claims.settle(grammar, id, conflicts);

    let accepts = state
        .kernel
        .iter()
        .any(|item| grammar.rules[item.rule].is_accept() && item.next(grammar).is_none());
    // Canonical LR is chosen to find errors at once, so there no reduction is a default unasked.
    let usual =
        if lr_type == LrType::Lr1 { DefaultReduction::Accepting } else { DefaultReduction::Most };
    let may_default = !accepts
        && match grammar.settings.default_reduction.unwrap_or(usual) {
            DefaultReduction::Most => true,
            DefaultReduction::Consistent => state.is_consistent(),
            DefaultReduction::Accepting => false,
        };
    let (default, default_tokens) = match may_default.then(|| claims.take_default()).flatten() {
        Some(Reduction { rule, lookaheads }) => (Action::Reduce(rule), lookaheads),
        None => (if accepts { Action::Accept } else { Action::Error }, no_tokens(grammar)),
    };
    let actions = claims.actions(state, default);
    Row { actions, default, default_tokens, gotos: state.gotos.clone(), decisions }
}

/// The tokens that each of a state's actions still lays claim to.
struct Claims {
    shifts: TokenSet,
    reductions: Vec<Reduction>,
    errors: TokenSet,
}

impl Claims {
    /// The rules meet the shifts in order, so a shift that one rule defeats is gone for the next.
    fn apply_precedence(&mut self, grammar: &Grammar) -> Vec<Decision> {
        let mut decisions = Vec::new();
        for Reduction { rule, lookaheads } in &mut self.reductions {
            for token in common(lookaheads, &self.shifts).iter() {
                let Some(outcome) = decide(grammar, *rule, token) else { continue };
                decisions.push(Decision { token, rule: *rule, outcome });
                if outcome != Outcome::Shift {
                    self.shifts.remove(token);
                }
                if outcome != Outcome::Reduce {
                    lookaheads.remove(token);
                }
                if outcome == Outcome::Error {
                    self.errors.insert(token);
                }
            }
        }
        decisions
    }

    /// Leaves each token to one action: an error, else the shift, else the earliest rule.
    fn settle(&mut self, grammar: &Grammar, state: StateId, conflicts: &mut Vec<Conflict>) {
        let known = conflicts.len();
        let mut reduced = no_tokens(grammar);
        for (index, Reduction { rule, lookaheads }) in self.reductions.iter().enumerate() {
            let mut contested = self.shifts.clone();
            contested.union_with(&reduced);
            contested.intersect_with(lookaheads);
            conflicts.extend(contested.iter().map(|token| {
                let earlier =
                    self.reductions[..index].iter().find(|r| r.lookaheads.contains(token));
                let rival = earlier.map_or(Rival::Shift, |earlier| Rival::Reduce(earlier.rule));
                Conflict { state, token, rule: *rule, rival }
            }));
            reduced.union_with(lookaheads);
        }
        conflicts[known..].arrange_by_key(|conflict| conflict.token);

        let mut taken = self.shifts.clone();
        taken.union_with(&self.errors);
        for Reduction { lookaheads, .. } in &mut self.reductions {
            lookaheads.subtract(&taken);
            taken.union_with(lookaheads);
        }
    }

    /// Removes the reduction with the most tokens, the earliest of equals. A state that shifts `error`
    /// has no default, since reducing would carry the parser past the place where it can recover.
    fn take_default(&mut self) -> Option<Reduction> {
        let counts = self.reductions.iter().map(|reduction| reduction.lookaheads.len());
        let (index, count) = counts.enumerate().rev().max_by_key(|&(_, count)| count)?;
        (count > 0 && !self.shifts.contains(TokenId::ERROR)).then(|| self.reductions.remove(index))
    }

    fn actions(&self, state: &State, default: Action) -> Vec<(TokenId, Action)> {
        let shifts = state.shifts.iter().filter(|&&(token, _)| self.shifts.contains(token));
        let mut actions = Vec::with_capacity(state.shifts.len());
        actions.extend(shifts.map(|&(token, target)| (token, Action::Shift(target))));
        for Reduction { rule, lookaheads } in &self.reductions {
            actions.extend(lookaheads.iter().map(|token| (token, Action::Reduce(*rule))));
        }
        if default != Action::Error {
            actions.extend(self.errors.iter().map(|token| (token, Action::Error)));
        }
        actions.sort_by_key(|&(token, _)| token);
        actions
    }
}

fn common(a: &TokenSet, b: &TokenSet) -> TokenSet {
    let mut both = a.clone();
    both.intersect_with(b);
    both
}

//! Whether a rule set can make a scan run arbitrarily far past the end of its token.
//!
//! Only then can the longest match take more than linear time, and only then does a lexer keep a
//! memo. A scan overruns through states that do not accept, or through trailing context.

use ryacc_common::IdVec;

use crate::automaton::{Automaton, Cut, Dfa, StateId};

pub fn can_be_unbounded(Automaton { dfa, cuts }: &Automaton) -> bool {
    let live = |state| state != StateId::DEAD;
    let gives_back = |state| dfa.accepts[state].is_some_and(|rule| has_open_tail(&cuts[rule]));
    let failing = after_cycles(dfa, |state| live(state) && dfa.accepts[state].is_none());
    !failing.is_empty() || after_cycles(dfa, live).into_iter().any(gives_back)
}

/// Whether the trailing context varies in length.
pub fn has_open_tail(cut: &Cut) -> bool {
    matches!(cut, Cut::Head(_) | Cut::Search { .. })
}

/// The chosen states that lie on or after a cycle of chosen states: what Kahn's algorithm leaves.
fn after_cycles(dfa: &Dfa, chosen: impl Fn(StateId) -> bool) -> Vec<StateId> {
    let states = || dfa.states().filter(|&state| chosen(state));
    let successors = |state| dfa.row(state).iter().copied().filter(|&target| chosen(target));
    let mut incoming: IdVec<StateId, usize> = IdVec::filled(0, dfa.accepts.len());
    for target in states().flat_map(successors) {
        incoming[target] += 1;
    }
    let mut sources: Vec<_> = states().filter(|&state| incoming[state] == 0).collect();
    while let Some(source) = sources.pop() {
        for target in successors(source) {
            incoming[target] -= 1;
            if incoming[target] == 0 {
                sources.push(target);
            }
        }
    }
    states().filter(|&state| incoming[state] > 0).collect()
}

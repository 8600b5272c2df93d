//! Takes blanks out of the graph, to be skipped in front of each token with no turn of the loop.
//!
//! A *blank* begins a match that is only skipped and that holds nothing but blanks. So a whole run of
//! them can go at once, however the rules would divide it, and even if the text ends within it.

use std::collections::BTreeSet;

use super::Rules;
use super::byte_set::ByteSet;
use super::graph::{Graph, Step, predecessors};
use crate::automaton::{Start, StateId};

pub fn extract(graph: &mut Graph, rules: &Rules) -> Option<ByteSet> {
    let entry = graph.entry;
    // Skipping must not change the entry, as a line break does under `^`.
    let may_change = |start: &Start| (start.within_line == entry) != (start.at_line_start == entry);
    let is_reentered = predecessors(&graph.reversed_edges(), entry).next().is_some();
    if is_reentered || rules.dfa.starts.iter().any(may_change) {
        return None;
    }
    let blanks = blanks(graph, rules);
    let steps = graph.states.get_mut(&entry)?;
    for byte in (0..=u8::MAX).filter(|&byte| blanks.contains(byte)) {
        steps[usize::from(byte)] = Step::Stop;
    }
    (!blanks.is_empty()).then_some(blanks)
}

/// The greatest set that fits the definition.
fn blanks(graph: &Graph, rules: &Rules) -> ByteSet {
    let is_skipped_run = |&state: &StateId| {
        let goes_nowhere = |&step: &Step| step == Step::Stop || step == Step::To(state);
        let is_skipped = rules.dfa.accepts[state].is_some_and(|rule| rules.actions.skips[rule]);
        is_skipped
            && rules.whole_token(state).is_some()
            && graph.steps(state).iter().all(goes_nowhere)
    };
    let mut runs: BTreeSet<_> = graph.successors(graph.entry).filter(is_skipped_run).collect();
    loop {
        let first_steps = &graph.states[&graph.entry];
        let blanks = ByteSet::of(
            |byte| matches!(first_steps[usize::from(byte)], Step::To(run) if runs.contains(&run)),
        );
        let count = runs.len();
        runs.retain(|&run| graph.bytes(run, Step::To(run)).is_within(&blanks));
        if runs.len() == count {
            return blanks;
        }
    }
}

//! How to skip the run that a state's loop on itself takes.

use super::byte_set::ByteSet;
use super::code::{Run, RunMethod};
use super::estimate;
use super::graph::{Graph, Step};
use super::lookups::Lookups;
use crate::automaton::{Dfa, StateId};

/// The run of `state`, if it has one.
pub fn of_state(graph: &Graph, dfa: &Dfa, state: StateId, lookups: &mut Lookups) -> Option<Run> {
    let run = Some(graph.bytes(state, Step::To(state))).filter(|bytes| !bytes.is_empty())?;
    let confirms = confirming_bytes(graph, dfa, state).and_then(|bytes| bytes.block_test());
    if let Some((leaves, confirms)) = run.complement().block_test().zip(confirms) {
        return Some(Run {
            stays: lookups.test(&run),
            method: RunMethod::Pairs { leaves, confirms },
        });
    }
    let is_number = estimate::begins_number(&graph.bytes(graph.entry, Step::To(state)));
    Some(of_bytes(&run, is_number, lookups))
}

pub fn of_blanks(graph: &Graph, blanks: &ByteSet, lookups: &mut Lookups) -> Run {
    let mut runs = graph.states.keys().map(|&state| graph.bytes(state, Step::To(state)));
    if blanks.contains(b' ') && !runs.any(|run| estimate::is_name(&run)) {
        return Run { stays: lookups.test(blanks), method: RunMethod::Indentation };
    }
    of_bytes(blanks, false, lookups)
}

fn of_bytes(run: &ByteSet, is_number: bool, lookups: &mut Lookups) -> Run {
    let method = match run.complement().block_test().zip(estimate::single_tests(run, is_number)) {
        Some((leaves, singly)) => RunMethod::Blocks { singly, leaves },
        None => RunMethod::Bytes,
    };
    Run { stays: lookups.test(run), method }
}

/// Where a loop's only way out is to one other state, the bytes that this state treats differently.
///
/// Before any other byte, leaving the loop changes nothing: in a comment, a `*` counts only before `/`.
fn confirming_bytes(graph: &Graph, dfa: &Dfa, state: StateId) -> Option<ByteSet> {
    let mut ways_out = graph.steps(state);
    ways_out.retain(|&step| step != Step::To(state));
    let [Step::To(other)] = ways_out[..] else { return None };
    let (own, others) = (&graph.states[&state], &graph.states[&other]);
    let returns = others.contains(&Step::To(state));
    let neither_accepts = dfa.accepts[state].or(dfa.accepts[other]).is_none();
    let differs = |byte| own[usize::from(byte)] != others[usize::from(byte)];
    (returns && neither_accepts).then(|| ByteSet::of(differs))
}

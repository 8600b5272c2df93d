//! Where the match ends when a scan stops in a state.
//!
//! In a state that does not accept, the last one that did is often known without being recorded:
//! after `1.` it is the integer, one byte back. A forward data-flow analysis finds those cases, so
//! direct code never records a rule, and records a position only before a loop that may fail.

use rustc_hash::FxHashMap;

use super::graph::{Graph, Step};
use crate::automaton::{Dfa, StateId};

/// The last accepting state, which is the same on every path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LastMatch {
    pub accepting: StateId,
    /// How many bytes ago, if that is the same too.
    pub distance: Option<usize>,
}

/// A state has none if paths disagree, or if one has met no accepting state.
pub fn last_matches(graph: &Graph, dfa: &Dfa) -> FxHashMap<StateId, Option<LastMatch>> {
    let mut last_matches: FxHashMap<_, Option<LastMatch>> =
        FxHashMap::from_iter([(graph.entry, None)]);
    let mut changed = vec![graph.entry];
    while let Some(state) = changed.pop() {
        for step in graph.steps(state) {
            let Some(target) = step.target() else { continue };
            let offered = match dfa.accepts[target] {
                Some(_) => Some(LastMatch { accepting: target, distance: Some(0) }),
                None => last_matches[&state].map(|last| last.after(step)),
            };
            let met = last_matches.get(&target).map_or(offered, |&known| known?.meet(offered?));
            if last_matches.insert(target, met) != Some(met) {
                changed.push(target);
            }
        }
    }
    last_matches
}

impl LastMatch {
    fn after(self, step: Step) -> LastMatch {
        let is_one_byte = matches!(step, Step::To(_));
        LastMatch { distance: self.distance.filter(|_| is_one_byte).map(|bytes| bytes + 1), ..self }
    }

    fn meet(self, other: LastMatch) -> Option<LastMatch> {
        let distance = self.distance.filter(|_| self.distance == other.distance);
        (self.accepting == other.accepting).then_some(LastMatch { distance, ..self })
    }
}

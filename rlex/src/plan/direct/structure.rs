//! From a graph to nested loops and blocks, since Rust has no `goto`.
//!
//! A `loop` around a `match` on the state would cost a jump through a table for each byte. Here each
//! transition is a `break` or a `continue`. A strongly connected component becomes a loop headed by
//! its entry, and what remains of it without the edges to that entry is treated likewise (Ramsey,
//! "Beyond Relooper", 2022). A component with several entries is copied for each.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use ryacc_common::define_id;

use super::graph::{Graph, Step, predecessors};
use crate::automaton::StateId;

define_id! {
    /// The label of a loop or a block.
    pub struct Label;
}

/// Code that never falls through to what follows it.
pub enum Flow {
    /// A state's code, with what follows each step to another state, or to itself by a character.
    State(StateId, Vec<(Step, Flow)>),
    /// A jump that has no place to go yet. None is left at the end.
    Jump(StateId),
    Loop(Label, Box<Flow>),
    Continue(Label),
    /// A labelled block, and the code after it.
    Block(Label, Box<[Flow; 2]>),
    Break(Label),
}

type States = BTreeSet<StateId>;

/// rustc recurses on nested code.
const MAX_NESTING: usize = 100;

/// The code of `graph`, unless it nests too deeply or has more states and steps than `allowance`,
/// from which it draws.
pub fn structure(graph: &Graph, allowance: &mut usize) -> Option<Flow> {
    let states: States = graph.states.keys().copied().collect();
    let reversed = graph.reversed_edges();
    // Where the least that it could need is too much, the search is not worth its time.
    if reversed.len() > *allowance {
        return None;
    }
    let steps = states.iter().map(|&state| (state, graph.steps(state))).collect();
    let mut structurer = Structurer { steps, reversed, allowance: *allowance, labels: 0 };
    let mut flow = structurer.region(graph.entry, &states)?;
    (flow.depth() <= MAX_NESTING).then(|| {
        *allowance = structurer.allowance;
        flow
    })
}

struct Structurer {
    steps: FxHashMap<StateId, Vec<Step>>,
    /// Each edge, with its target first.
    reversed: Vec<(StateId, StateId)>,
    allowance: usize,
    labels: usize,
}

impl Structurer {
    /// The code of `states`, entered at `head`. Steps that leave them stay as jumps.
    fn region(&mut self, head: StateId, states: &States) -> Option<Flow> {
        let onward = self.steps[&head].iter().filter(|&&step| step != Step::To(head));
        let arms: Vec<_> = onward.filter_map(|&it| Some((it, Flow::Jump(it.target()?)))).collect();
        self.allowance = self.allowance.checked_sub(1 + arms.len())?;
        let mut flow = Flow::State(head, arms);
        for component in self.components(head, states) {
            for &entry in &component {
                if flow.jumps_to(entry) {
                    let code = self.region(entry, &component)?;
                    let label = self.label();
                    flow.attach(entry, code, label);
                }
            }
        }
        if flow.jumps_to(head) {
            let label = self.label();
            flow.resolve(head, &|| Flow::Continue(label));
            flow = Flow::Loop(label, Box::new(flow));
        }
        Some(flow)
    }

    fn label(&mut self) -> Label {
        self.labels += 1;
        Label::new(self.labels)
    }

    /// The strongly connected components of `states` without `head`, in topological order (Kosaraju).
    fn components(&self, head: StateId, states: &States) -> Vec<States> {
        let (mut unvisited, mut postorder) = (states.clone(), Vec::new());
        self.visit(head, &mut unvisited, &mut postorder);
        postorder.pop();
        let mut unassigned: States = postorder.iter().copied().collect();
        let component = |root| {
            let (mut component, mut pending) = (States::new(), vec![root]);
            while let Some(state) = pending.pop() {
                if unassigned.remove(&state) {
                    component.insert(state);
                    pending.extend(predecessors(&self.reversed, state));
                }
            }
            component
        };
        postorder.into_iter().rev().map(component).filter(|it| !it.is_empty()).collect()
    }

    fn visit(&self, state: StateId, unvisited: &mut States, postorder: &mut Vec<StateId>) {
        if unvisited.remove(&state) {
            for next in self.steps[&state].iter().filter_map(|step| step.target()) {
                self.visit(next, unvisited, postorder);
            }
            postorder.push(state);
        }
    }
}

impl Flow {
    /// How deeply its brackets nest.
    fn depth(&mut self) -> usize {
        1 + self.parts().into_iter().map(Flow::depth).max().unwrap_or(0)
    }

    fn parts(&mut self) -> Vec<&mut Flow> {
        match self {
            Flow::State(_, arms) => arms.iter_mut().map(|(_, flow)| flow).collect(),
            Flow::Loop(_, body) => vec![body],
            Flow::Block(_, parts) => parts.iter_mut().collect(),
            Flow::Jump(_) | Flow::Continue(_) | Flow::Break(_) => Vec::new(),
        }
    }

    fn jumps_to(&self, state: StateId) -> bool {
        match self {
            Flow::Jump(target) => *target == state,
            Flow::State(_, arms) => arms.iter().any(|(_, flow)| flow.jumps_to(state)),
            Flow::Loop(_, body) => body.jumps_to(state),
            Flow::Block(_, parts) => parts.iter().any(|part| part.jumps_to(state)),
            Flow::Continue(_) | Flow::Break(_) => false,
        }
    }

    fn resolve(&mut self, state: StateId, replacement: &impl Fn() -> Flow) {
        match self {
            Flow::Jump(target) if *target == state => *self = replacement(),
            _ => self.parts().into_iter().for_each(|part| part.resolve(state, replacement)),
        }
    }

    /// Puts the `code` of `state` in place of its only jump, or after a block around all of them.
    fn attach(&mut self, state: StateId, code: Flow, label: Label) {
        let mut jumping = self.parts();
        jumping.retain(|part| part.jumps_to(state));
        match &mut jumping[..] {
            [] => *self = code,
            [only] => only.attach(state, code, label),
            _ => {
                self.resolve(state, &|| Flow::Break(label));
                let body = std::mem::replace(self, Flow::Break(label));
                *self = Flow::Block(label, Box::new([body, code]));
            }
        }
    }
}

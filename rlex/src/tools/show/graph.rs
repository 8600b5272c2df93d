//! An automaton of any stage as users see it: states count from 1, the dead state is left out, and
//! all the bytes that lead from one state to another are one edge.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use ryacc_common::dump::Version;
use ryacc_common::{IdVec, Source};
use serde::Serialize;

use super::Stage;
use crate::automaton::{self, Dfa, Nfa, NodeId, Stages, StateId};
use crate::front::regex::{Alphabet, CharSet};
use crate::spec::{RuleId, Spec};
use crate::tools::spelling::{self, rule_number};

#[derive(Serialize)]
pub struct Graph<'a> {
    version: Version,
    pub automaton: &'static str,
    /// The pattern of each rule.
    pub rules: Vec<&'a str>,
    pub starts: Vec<Start<'a>>,
    pub states: Vec<State>,
}

#[derive(Serialize)]
pub struct Start<'a> {
    name: &'a str,
    at_line_start: bool,
    pub state: usize,
}

#[derive(Serialize)]
pub struct State {
    pub id: usize,
    pub accepts: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nfa_states: Option<Vec<usize>>,
    pub epsilons: Vec<usize>,
    pub edges: Vec<Edge>,
}

#[derive(Serialize)]
pub struct Edge {
    pub label: String,
    /// The first and last byte of each range.
    bytes: Vec<(u32, u32)>,
    pub to: usize,
}

impl Start<'_> {
    pub fn label(&self) -> String {
        format!("{}{}", self.name, if self.at_line_start { " at ^" } else { "" })
    }
}

impl<'a> Graph<'a> {
    pub fn new(source: &'a Source, spec: &'a Spec, stages: &Stages, stage: Stage) -> Self {
        let Stages { nfa, subsets, automaton } = stages;
        let order = NodeOrder::new(nfa);
        let of_dfa =
            |dfa: &Dfa| (dfa.starts.map(|start| start.map(StateId::index)), dfa_states(dfa));
        let (automaton, (starts, mut states)) = match stage {
            Stage::Nfa => (
                "NFA",
                (nfa.starts.map(|start| start.map(|node| order.numbers[node])), order.states(nfa)),
            ),
            Stage::Subsets => ("DFA", of_dfa(&subsets.dfa)),
            Stage::Dfa => ("minimal DFA", of_dfa(&automaton.dfa)),
        };
        for state in states.iter_mut().filter(|_| stage == Stage::Subsets) {
            let mut members: Vec<_> = subsets.members[StateId::new(state.id)]
                .iter()
                .map(|&node| order.numbers[node])
                .collect();
            members.sort();
            state.nfa_states = Some(members);
        }
        for rule in states.iter_mut().flat_map(|state| &mut state.accepts) {
            *rule = spec.rules[RuleId::new(*rule - 1)].number;
        }
        let written = spec.rules.chunk_by(|a, b| a.number == b.number);
        let rules = written.map(|pieces| source.slice(pieces[0].span)).collect();
        Graph { version: Version, automaton, rules, starts: live_starts(spec, &starts), states }
    }
}

fn live_starts<'a>(spec: &'a Spec, starts: &[automaton::Start<usize>]) -> Vec<Start<'a>> {
    let mut live = Vec::new();
    for (condition, start) in spec.conditions.iter().zip(starts) {
        live.push(Start { name: &condition.name, at_line_start: false, state: start.within_line });
        if start.at_line_start != start.within_line {
            live.push(Start {
                name: &condition.name,
                at_line_start: true,
                state: start.at_line_start,
            });
        }
    }
    live.retain(|start| start.state != StateId::DEAD.index());
    live
}

fn dfa_states(dfa: &Dfa) -> Vec<State> {
    let state = |id: StateId| State {
        id: id.index(),
        accepts: dfa.accepts[id].map(rule_number),
        nfa_states: None,
        epsilons: Vec::new(),
        edges: merged(dfa.edges(id).into_iter().map(|(bytes, to)| (bytes, to.index()))),
    };
    dfa.states().skip(1).map(state).collect()
}

/// The reachable nodes in depth-first order, which reads as the patterns do.
struct NodeOrder {
    nodes: Vec<NodeId>,
    /// From 1; 0 for a node that is not reached.
    numbers: IdVec<NodeId, usize>,
}

impl NodeOrder {
    fn new(nfa: &Nfa) -> Self {
        let mut order = NodeOrder { nodes: Vec::new(), numbers: nfa.nodes.map(|_| 0) };
        let mut pending: Vec<_> = nfa
            .starts
            .iter()
            .rev()
            .flat_map(|start| [start.at_line_start, start.within_line])
            .collect();
        while let Some(id) = pending.pop() {
            if order.numbers[id] == 0 {
                order.nodes.push(id);
                order.numbers[id] = order.nodes.len();
                let node = &nfa.nodes[id];
                pending
                    .extend(node.epsilons.iter().chain(node.edges.iter().map(|(_, to)| to)).rev());
            }
        }
        order
    }

    fn states(&self, nfa: &Nfa) -> Vec<State> {
        let state = |&id: &NodeId| State {
            id: self.numbers[id],
            accepts: nfa.nodes[id].accepts().map(rule_number),
            nfa_states: None,
            epsilons: nfa.nodes[id].epsilons.iter().map(|&to| self.numbers[to]).collect(),
            edges: merged(
                nfa.nodes[id].edges.iter().map(|(bytes, to)| (bytes.clone(), self.numbers[*to])),
            ),
        };
        self.nodes.iter().map(state).collect()
    }
}

fn merged(edges: impl Iterator<Item = (RangeInclusive<u8>, usize)>) -> Vec<Edge> {
    let mut by_target: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (bytes, to) in edges {
        by_target.entry(to).or_default().push(u32::from(*bytes.start())..=u32::from(*bytes.end()));
    }
    let edge = |(to, ranges)| {
        let set = CharSet::from_iter(ranges);
        Edge {
            label: label(&set),
            bytes: set.ranges().map(RangeInclusive::into_inner).collect(),
            to,
        }
    };
    let mut edges: Vec<_> = by_target.into_iter().map(edge).collect();
    edges.sort_by(|a, b| a.bytes.cmp(&b.bytes));
    edges
}

fn label(bytes: &CharSet) -> String {
    match bytes.bounds() {
        Some((only, last)) if only == last && only != u32::from(' ') => {
            spelling::unit(only, "", Alphabet::Bytes)
        }
        _ => format!(
            "[{}]",
            bytes.ranges().map(|range| spelling::range(range, Alphabet::Bytes)).collect::<String>()
        ),
    }
}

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
use crate::spec::Spec;
use crate::tools::spelling;

#[derive(Serialize)]
pub struct Graph<'a> {
    version: Version,
    pub automaton: &'static str,
    /// The pattern of each rule.
    pub rules: Vec<&'a str>,
    pub starts: Vec<Start<'a>>,
    pub states: Vec<State>,
    /// The groups of states in each round of the textbook's minimisation.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rounds: Option<Vec<Vec<Vec<String>>>>,
}

#[derive(Serialize)]
pub struct Start<'a> {
    name: &'a str,
    at_line_start: bool,
    pub state: usize,
}

#[derive(Default, Serialize)]
pub struct State {
    pub id: usize,
    /// The letter that the textbook's DFA has in place of the id.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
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
    #[serde(skip_serializing_if = "Vec::is_empty")]
    bytes: Vec<(u32, u32)>,
    /// The same of characters, where those are what the textbook's automata read.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    characters: Vec<(u32, u32)>,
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
            |dfa: &Dfa| (dfa.starts.map(|start| start.map(StateId::index)), dfa_states(spec, dfa));
        let (starts, mut states) = match stage {
            Stage::Nfa => (
                nfa.starts.map(|start| start.map(|node| order.numbers[node])),
                order.states(spec, nfa),
            ),
            Stage::Subsets => of_dfa(&subsets.dfa),
            Stage::Dfa => of_dfa(&automaton.dfa),
        };
        for state in states.iter_mut().filter(|_| stage == Stage::Subsets) {
            let mut members: Vec<_> = subsets.members[StateId::new(state.id)]
                .iter()
                .map(|&node| order.numbers[node])
                .collect();
            members.sort();
            state.nfa_states = Some(members);
        }
        let mut graph = Graph::of_states(source, spec, stage, &starts, states);
        graph.starts.retain(|start| start.state != StateId::DEAD.index());
        graph
    }

    pub fn of_states(
        source: &'a Source,
        spec: &'a Spec,
        stage: Stage,
        starts: &[automaton::Start<usize>],
        states: Vec<State>,
    ) -> Self {
        let automaton = match stage {
            Stage::Nfa => "NFA",
            Stage::Subsets => "DFA",
            Stage::Dfa => "minimal DFA",
        };
        let written = spec.rules.chunk_by(|a, b| a.number == b.number);
        let rules = written.map(|pieces| source.slice(pieces[0].span)).collect();
        Graph {
            version: Version,
            automaton,
            rules,
            starts: named_starts(spec, starts),
            states,
            rounds: None,
        }
    }
}

fn named_starts<'a>(spec: &'a Spec, starts: &[automaton::Start<usize>]) -> Vec<Start<'a>> {
    let mut named = Vec::new();
    for (condition, start) in spec.conditions.iter().zip(starts) {
        let name = &condition.name;
        named.push(Start { name, at_line_start: false, state: start.within_line });
        if start.at_line_start != start.within_line {
            named.push(Start { name, at_line_start: true, state: start.at_line_start });
        }
    }
    named
}

fn dfa_states(spec: &Spec, dfa: &Dfa) -> Vec<State> {
    let state = |id: StateId| State {
        id: id.index(),
        accepts: dfa.accepts[id].map(|rule| spec.rules[rule].number),
        edges: merged(dfa.edges(id).into_iter().map(|(bytes, to)| (bytes, to.index()))),
        ..State::default()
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

    fn states(&self, spec: &Spec, nfa: &Nfa) -> Vec<State> {
        let state = |&id: &NodeId| State {
            id: self.numbers[id],
            accepts: nfa.nodes[id].accepts().map(|rule| spec.rules[rule].number),
            epsilons: nfa.nodes[id].epsilons.iter().map(|&to| self.numbers[to]).collect(),
            edges: merged(
                nfa.nodes[id].edges.iter().map(|(bytes, to)| (bytes.clone(), self.numbers[*to])),
            ),
            ..State::default()
        };
        self.nodes.iter().map(state).collect()
    }
}

fn merged(edges: impl Iterator<Item = (RangeInclusive<u8>, usize)>) -> Vec<Edge> {
    let set = |bytes: RangeInclusive<u8>| {
        CharSet::from_iter([u32::from(*bytes.start())..=u32::from(*bytes.end())])
    };
    edges_of_units(edges.map(|(bytes, to)| (set(bytes), to)), Alphabet::Bytes)
}

/// One edge for each state that some of `edges` lead to.
pub fn edges_of_units(
    edges: impl Iterator<Item = (CharSet, usize)>,
    alphabet: Alphabet,
) -> Vec<Edge> {
    let mut by_target: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (set, to) in edges {
        by_target.entry(to).or_default().extend(set.ranges());
    }
    let mut sets: Vec<_> =
        by_target.into_iter().map(|(to, ranges)| (CharSet::from_iter(ranges), to)).collect();
    sets.sort_by_cached_key(|(set, _)| bounds(set));
    let edge = |(set, to): (CharSet, usize)| Edge {
        label: label(&set, alphabet),
        bytes: if alphabet == Alphabet::Bytes { bounds(&set) } else { Vec::new() },
        characters: if alphabet == Alphabet::Chars { bounds(&set) } else { Vec::new() },
        to,
    };
    sets.into_iter().map(edge).collect()
}

fn bounds(set: &CharSet) -> Vec<(u32, u32)> {
    set.ranges().map(RangeInclusive::into_inner).collect()
}

pub fn label(set: &CharSet, alphabet: Alphabet) -> String {
    /// A Unicode class has hundreds.
    const MAX_RANGES: usize = 12;
    let members = |set: &CharSet| {
        let shown = if alphabet == Alphabet::Chars { MAX_RANGES } else { usize::MAX };
        let ranges = set.ranges().take(shown).map(|range| spelling::range(range, alphabet));
        ranges.collect::<String>() + if set.ranges().count() > shown { "…" } else { "" }
    };
    match set.bounds() {
        Some((only, last))
            if only == last && !" ε".chars().any(|unclear| only == u32::from(unclear)) =>
        {
            spelling::unit(only, "", alphabet)
        }
        Some((_, last)) if last == u32::from(char::MAX) => {
            format!("[^{}]", members(&alphabet.all().difference(set)))
        }
        _ => format!("[{}]", members(set)),
    }
}

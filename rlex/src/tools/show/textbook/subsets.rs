//! The subset construction with whole ε-closures, keeping each step for the reader.

use std::collections::{BTreeMap, BTreeSet};

use ryacc_common::{Diagnostic, IdVec, define_id};

use super::thompson::{Nfa, NodeId};
use super::too_large;
use crate::automaton::Start;
use crate::front::regex::CharSet;
use crate::spec::ConditionId;

const MAX_STATES: usize = 500;
const MAX_SYMBOLS: usize = 200;

define_id! {
    /// A state of the [`Dfa`]. The empty set is none.
    pub struct SubsetId;
}

pub type Nodes = BTreeSet<NodeId>;

pub struct Subset {
    pub members: Nodes,
    /// The number of a rule.
    pub accepts: Option<usize>,
    /// For each symbol, the nodes that its edges lead to, and the state that is their closure.
    pub moves: Vec<Option<(Nodes, SubsetId)>>,
}

pub struct Dfa {
    /// The largest sets of characters that no edge tells apart.
    pub symbols: Vec<CharSet>,
    pub states: IdVec<SubsetId, Subset>,
    pub starts: IdVec<ConditionId, Start<SubsetId>>,
}

impl Subset {
    pub fn successors(&self) -> impl Iterator<Item = Option<SubsetId>> {
        self.moves.iter().map(|step| step.as_ref().map(|&(_, to)| to))
    }
}

pub fn construct(nfa: &Nfa) -> Result<Dfa, Diagnostic> {
    let mut dfa = Dfa { symbols: symbols(nfa)?, states: IdVec::new(), starts: IdVec::new() };
    let mut known = BTreeMap::new();
    let mut state_of = |states: &mut IdVec<SubsetId, Subset>, nodes: &Nodes| {
        *known.entry(closure(nfa, nodes)).or_insert_with_key(|members: &Nodes| {
            let accepts = members.iter().filter_map(|&node| nfa.nodes[node].accepts).min();
            states.push(Subset { members: members.clone(), accepts, moves: Vec::new() })
        })
    };
    dfa.starts =
        nfa.starts.map(|start| start.map(|node| state_of(&mut dfa.states, &[node].into())));
    // For each node, whether its edge reads each symbol.
    let reads = nfa.nodes.map(|node| {
        let reads = |symbol| node.edge.as_ref().is_some_and(|(set, _)| set.meets(symbol));
        dfa.symbols.iter().map(reads).collect::<Vec<_>>()
    });
    for state in (0..).map(SubsetId::new) {
        if dfa.states.len() > MAX_STATES {
            return Err(too_large("DFA", MAX_STATES));
        }
        let Some(members) = dfa.states.get(state).map(|subset| subset.members.clone()) else {
            break;
        };
        let on = |symbol: usize| {
            let readers = members.iter().filter(|&&node| reads[node][symbol]);
            let moved: Nodes =
                readers.filter_map(|&node| Some(nfa.nodes[node].edge.as_ref()?.1)).collect();
            let to = (!moved.is_empty()).then(|| state_of(&mut dfa.states, &moved))?;
            Some((moved, to))
        };
        let moves = (0..dfa.symbols.len()).map(on).collect();
        dfa.states[state].moves = moves;
    }
    Ok(dfa)
}

fn closure(nfa: &Nfa, nodes: &Nodes) -> Nodes {
    let (mut closure, mut pending) = (Nodes::new(), Vec::from_iter(nodes.iter().copied()));
    while let Some(node) = pending.pop() {
        if closure.insert(node) {
            pending.extend(&nfa.nodes[node].epsilons);
        }
    }
    closure
}

fn symbols(nfa: &Nfa) -> Result<Vec<CharSet>, Diagnostic> {
    let mut symbols: Vec<CharSet> = Vec::new();
    for (set, _) in nfa.nodes.iter().flat_map(|node| &node.edge) {
        let unseen = symbols.iter().fold(set.clone(), |rest, symbol| rest.difference(symbol));
        let parts =
            symbols.iter().flat_map(|symbol| [symbol.intersection(set), symbol.difference(set)]);
        symbols = parts.chain([unseen]).filter(|part| part.bounds().is_some()).collect();
        if symbols.len() > MAX_SYMBOLS {
            let message = format!("the textbook's table would have over {MAX_SYMBOLS} columns");
            return Err(Diagnostic::error(message).help("leave out `--textbook`"));
        }
    }
    symbols.sort_by_key(CharSet::bounds);
    Ok(symbols)
}

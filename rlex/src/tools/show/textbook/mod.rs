//! `show --textbook`: the three constructions as a course teaches them, with every step.
//!
//! They share nothing with those that build a lexer, which leave out all that they can. NFA states
//! count from 0, and DFA states are letters.

mod refinement;
mod steps;
mod subsets;
mod thompson;

use ryacc_common::{Diagnostic, IdVec, Source};

use self::refinement::Round;
use self::subsets::{Dfa, SubsetId};
use self::thompson::{Nfa, NodeId};
use super::graph::{Graph, State, edges_of_units};
use super::{Layout, Stage, print};
use crate::spec::Spec;

/// How Thompson's construction joins `r` and `s` in `rs`. Textbooks differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Concatenation {
    /// An ε-edge leads from the end of `r` to the start of `s`.
    Linked,
    /// The end of `r` is the start of `s`.
    Merged,
}

struct Views<'a> {
    source: &'a Source,
    spec: &'a Spec,
}

pub fn show(
    source: &Source,
    spec: &Spec,
    stage: Stage,
    layout: Layout,
    concatenation: Concatenation,
) -> Result<String, Diagnostic> {
    let views = Views { source, spec };
    let nfa = thompson::construct(spec, concatenation)?;
    if stage == Stage::Nfa {
        return Ok(print(&views.nfa(&nfa), layout));
    }
    let dfa = subsets::construct(&nfa)?;
    if stage == Stage::Subsets {
        let graph = views.subsets(&dfa);
        return Ok(if layout == Layout::Text {
            views.subset_steps(&nfa, &dfa, &graph)
        } else {
            print(&graph, layout)
        });
    }
    let rounds = refinement::rounds(&dfa);
    let graph = views.minimal(&dfa, &rounds);
    Ok(if layout == Layout::Text {
        views.refinement_steps(&dfa, &rounds, &graph)
    } else {
        print(&graph, layout)
    })
}

impl<'a> Views<'a> {
    fn nfa(&self, nfa: &Nfa) -> Graph<'a> {
        let states = nfa.nodes.entries().map(|(id, node)| State {
            id: id.index(),
            accepts: node.accepts,
            epsilons: node.epsilons.iter().map(|to| to.index()).collect(),
            edges: edges_of_units(
                node.edge.iter().map(|(set, to)| (set.clone(), to.index())),
                self.spec.settings.alphabet,
            ),
            ..State::default()
        });
        let starts = nfa.starts.map(|start| start.map(NodeId::index));
        Graph::of_states(self.source, self.spec, Stage::Nfa, &starts, states.collect())
    }

    fn subsets(&self, dfa: &Dfa) -> Graph<'a> {
        let mut graph = self.merged(dfa, Stage::Subsets, &dfa.states.ids().collect());
        for (shown, state) in graph.states.iter_mut().zip(&dfa.states) {
            shown.nfa_states = Some(state.members.iter().map(|node| node.index()).collect());
        }
        graph
    }

    fn minimal(&self, dfa: &Dfa, rounds: &[Round]) -> Graph<'a> {
        let names = |group: &Vec<SubsetId>| group.iter().map(|&state| name(state)).collect();
        let mut graph =
            self.merged(dfa, Stage::Dfa, &rounds[rounds.len() - 1].representatives(dfa));
        graph.rounds =
            Some(rounds.iter().map(|round| round.groups.iter().map(names).collect()).collect());
        graph
    }

    /// The DFA with each state replaced by its representative. `A` has the id 1.
    fn merged(
        &self,
        dfa: &Dfa,
        stage: Stage,
        representatives: &IdVec<SubsetId, SubsetId>,
    ) -> Graph<'a> {
        let id = |state: SubsetId| representatives[state].index() + 1;
        let kept = dfa.states.entries().filter(|&(state, _)| representatives[state] == state);
        let states = kept.map(|(state, subset)| {
            let edges = dfa.symbols.iter().zip(subset.successors());
            State {
                id: id(state),
                name: Some(name(state)),
                accepts: subset.accepts,
                edges: edges_of_units(
                    edges.filter_map(|(set, to)| Some((set.clone(), id(to?)))),
                    self.spec.settings.alphabet,
                ),
                ..State::default()
            }
        });
        Graph::of_states(
            self.source,
            self.spec,
            stage,
            &dfa.starts.map(|start| start.map(id)),
            states.collect(),
        )
    }
}

/// `A` to `Z`, then `AA`, `AB` and so on.
fn name(state: SubsetId) -> String {
    let (before, last) = (state.index() / 26, state.index() % 26);
    let before = before.checked_sub(1).map_or(String::new(), |before| name(SubsetId::new(before)));
    format!("{before}{}", char::from(b'A' + last as u8))
}

fn too_large(automaton: &str, limit: usize) -> Diagnostic {
    Diagnostic::error(format!("the textbook's {automaton} would have over {limit} states"))
        .help("leave out `--textbook`, or show one pattern at a time")
}

//! IELR's second phase: annotations, carried backwards from each inadequacy.
//!
//! An annotation travels from a state to its predecessors until it is split-stable, which it is at the
//! latest where every contribution has become spontaneous or impossible.

use rustc_hash::FxHashSet;
use ryacc_common::{Diagnostic, IdVec, distinct};

use super::annotation::{Annotation, Contribution};
use crate::grammar::sets::{Sets, no_tokens};
use crate::grammar::{Grammar, TokenId};
use crate::lr::automaton::{Automaton, Budget, Inheritance, Item, ItemLookaheads, Source, StateId};

/// The annotations of each LR(0) state. Their order never matters.
pub type Annotations = IdVec<StateId, FxHashSet<Annotation>>;

pub fn annotate(
    grammar: &Grammar,
    sets: &Sets,
    automaton: &Automaton,
    inheritance: &Inheritance,
    budget: &mut Budget,
) -> Result<Annotations, Diagnostic> {
    let lookaheads = ItemLookaheads::new(grammar, sets, automaton);
    let annotator = Annotator { grammar, automaton, inheritance, lookaheads };
    let predecessors = automaton.predecessors();
    let mut annotations: Annotations = predecessors.map(|_| FxHashSet::default());
    for origin in automaton.states.ids() {
        let mut pending: Vec<_> = annotator.inadequacies(origin).map(|a| (origin, a)).collect();
        while let Some((state, annotation)) = pending.pop() {
            budget.add_entries(
                &automaton.states[state],
                annotation.reductions.len() * ENTRIES_EACH,
            )?;
            if annotation.is_split_stable(grammar) || annotations[state].contains(&annotation) {
                continue;
            }
            let before = predecessors[state].iter();
            pending.extend(before.map(|&from| (from, annotator.carry(&annotation, state, from))));
            annotations[state].insert(annotation);
        }
    }
    Ok(annotations)
}

/// What one contribution costs in the budget.
const ENTRIES_EACH: usize = 4;

struct Annotator<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    inheritance: &'a Inheritance<'a>,
    lookaheads: ItemLookaheads<'a>,
}

impl Annotator<'_> {
    /// One annotation for each token on which the state has several actions.
    fn inadequacies(&self, id: StateId) -> impl Iterator<Item = Annotation> {
        let state = &self.automaton.states[id];
        let complete =
            state.reductions.iter().map(|reduction| Item::end(self.grammar, reduction.rule));
        let complete: Vec<_> =
            complete.map(|item| (item, self.lookaheads.of_item(id, item))).collect();
        let mut taken = state.shifted(self.grammar);
        let mut contested = no_tokens(self.grammar);
        for &(_, lookaheads) in &complete {
            let mut again = lookaheads.clone();
            again.intersect_with(&taken);
            contested.union_with(&again);
            taken.union_with(lookaheads);
        }
        let contested: Vec<_> = contested.iter().collect();
        contested.into_iter().map(move |token| {
            let rivals = complete.iter().filter(|(_, lookaheads)| lookaheads.contains(token));
            let reductions =
                rivals.map(|&(item, _)| (item.rule, self.contribution(id, token, [item])));
            let shifts = state.successor(token.into()).is_some();
            Annotation { token, shifts, reductions: reductions.collect() }
        })
    }

    /// A state's annotation, restated for the kernel of a predecessor.
    fn carry(&self, annotation: &Annotation, state: StateId, predecessor: StateId) -> Annotation {
        let kernel = &self.automaton.states[state].kernel;
        let restate = |contribution: &Contribution| match contribution {
            Contribution::Always => Contribution::Always,
            Contribution::Through(items) => {
                let items = items.iter().map(|item| kernel[item.index()].retreated());
                self.contribution(predecessor, annotation.token, items)
            }
        };
        let reductions = annotation.reductions.iter().map(|(rule, made)| (*rule, restate(made)));
        Annotation { reductions: reductions.collect(), ..*annotation }
    }

    /// When the token is a lookahead of one of these items of the state.
    fn contribution(
        &self,
        state: StateId,
        token: TokenId,
        items: impl IntoIterator<Item = Item>,
    ) -> Contribution {
        let can_see = |&item: &_| self.lookaheads.of_kernel(state, item).contains(token);
        let mut through = Vec::new();
        for item in items {
            match self.inheritance.source(state, item) {
                Source::Kernel(item) => through.extend(Some(item).filter(can_see)),
                Source::Goto(goto) if self.inheritance.spontaneous[goto].contains(token) => {
                    return Contribution::Always;
                }
                Source::Goto(goto) => {
                    through.extend(self.inheritance.inherits[goto].iter().filter(can_see));
                }
            }
        }
        Contribution::Through(distinct(through))
    }
}

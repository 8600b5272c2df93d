//! IELR's third phase: lookaheads flow forwards, and a state is split where they are incompatible.
//!
//! Each transition in turn carries its source's lookaheads to the target, keeping only those that some
//! annotation asks about. They merge into the first compatible isocore, or found a new one. An isocore
//! that gains lookaheads passes them on at once, which may split its successors in turn.

use ryacc_common::{Diagnostic, IdVec};

use super::annotate::Annotations;
use crate::grammar::Grammar;
use crate::grammar::sets::{TokenSet, no_tokens};
use crate::lr::automaton::{Automaton, Budget, Inheritance, KernelId, StateId};

/// A set of tokens for each kernel item, or none at all if the state has no annotations.
type Lookaheads = IdVec<KernelId, TokenSet>;

/// The LALR states with their isocores after them. Their reductions' lookaheads are out of date.
pub fn split(
    grammar: &Grammar,
    cores: &Automaton,
    inheritance: &Inheritance,
    annotations: &Annotations,
    budget: &mut Budget,
) -> Result<Automaton, Diagnostic> {
    let mut splitter = Splitter::new(grammar, cores, inheritance, annotations);
    let mut next = 0;
    while next < splitter.isocores.len() {
        let state = StateId::new(next);
        for transition in 0..splitter.isocores[state].targets.len() {
            splitter.propagate(state, transition, budget)?;
        }
        next += 1;
    }
    let states = splitter.isocores.into_iter().map(|isocore| {
        let mut state = cores.states[isocore.core].clone();
        state.targets_mut().zip(isocore.targets).for_each(|(target, new)| *target = new);
        state
    });
    Ok(Automaton { states: states.collect() })
}

struct Isocore {
    core: StateId,
    /// The next state in the ring of those with this core.
    next: StateId,
    targets: Vec<StateId>,
    /// `None` until some transition has arrived.
    lookaheads: Option<Lookaheads>,
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    cores: &'a Automaton,
    inheritance: &'a Inheritance<'a>,
    annotations: &'a Annotations,
    /// For each core, the lookaheads that its annotations ask about.
    filters: IdVec<StateId, Lookaheads>,
    isocores: IdVec<StateId, Isocore>,
    nothing: TokenSet,
}

impl<'a> Splitter<'a> {
    fn new(
        grammar: &'a Grammar,
        cores: &'a Automaton,
        inheritance: &'a Inheritance<'a>,
        annotations: &'a Annotations,
    ) -> Self {
        let filters = cores.states.entries().map(|(id, state)| {
            let size = if annotations[id].is_empty() { 0 } else { state.kernel.len() };
            let mut filter = Lookaheads::filled(no_tokens(grammar), size);
            for annotation in &annotations[id] {
                annotation.items().for_each(|item| _ = filter[item].insert(annotation.token));
            }
            filter
        });
        let isocores = cores.states.entries().map(|(id, state)| {
            let targets = state.transitions().map(|(_, target)| target).collect();
            Isocore { core: id, next: id, targets, lookaheads: None }
        });
        let (filters, isocores) = (filters.collect(), isocores.collect());
        let nothing = no_tokens(grammar);
        Self { grammar, cores, inheritance, annotations, filters, isocores, nothing }
    }

    /// Recomputes one transition and then, depth first, those that its lookaheads reach.
    fn propagate(
        &mut self,
        state: StateId,
        transition: usize,
        budget: &mut Budget,
    ) -> Result<(), Diagnostic> {
        let mut grown = Vec::from_iter(self.recompute(state, transition, budget)?.map(|s| (s, 0)));
        while let Some((state, transition)) = grown.pop() {
            // The main loop has yet to come to a target without lookaheads, and to those after it.
            let target = self.isocores[state].targets.get(transition);
            if target.is_some_and(|&target| self.isocores[target].lookaheads.is_some()) {
                budget.add_entries(&self.cores.states[self.isocores[state].core], 1)?;
                grown.push((state, transition + 1));
                grown.extend(self.recompute(state, transition, budget)?.map(|target| (target, 0)));
            }
        }
        Ok(())
    }

    /// Points a transition at a compatible isocore. Returns that if it had lookaheads and gained more.
    fn recompute(
        &mut self,
        state: StateId,
        transition: usize,
        budget: &mut Budget,
    ) -> Result<Option<StateId>, Diagnostic> {
        let current = self.isocores[state].targets[transition];
        let arriving = self.arriving(state, self.isocores[current].core);
        let target = self.home_for(&arriving, current, budget)?;
        self.isocores[state].targets[transition] = target;
        let Some(held) = &mut self.isocores[target].lookaheads else {
            self.isocores[target].lookaheads = Some(arriving);
            return Ok(None);
        };
        let mut grew = false;
        held.iter_mut().zip(arriving.iter()).for_each(|(held, new)| grew |= held.union_with(new));
        Ok(grew.then_some(target))
    }

    /// The lookaheads that a state hands to its successor with the given core.
    fn arriving(&self, state: StateId, core: StateId) -> Lookaheads {
        let from = &self.isocores[state];
        let held =
            |item| from.lookaheads.as_ref().and_then(|l| l.get(item)).unwrap_or(&self.nothing);
        let items = self.filters[core].iter().zip(&self.cores.states[core].kernel);
        let arriving = items.map(|(filter, item)| {
            let source = self.inheritance.source(from.core, item.retreated());
            let mut tokens = self.inheritance.lookaheads(source, held);
            tokens.intersect_with(filter);
            tokens
        });
        arriving.collect()
    }

    /// The first compatible isocore in the ring from `first` on, or else a new one at the ring's end.
    fn home_for(
        &mut self,
        arriving: &Lookaheads,
        first: StateId,
        budget: &mut Budget,
    ) -> Result<StateId, Diagnostic> {
        let core = self.isocores[first].core;
        let mut candidate = first;
        while !self.is_compatible(candidate, arriving) {
            budget.add_entries(&self.cores.states[core], self.annotations[core].len())?;
            if self.isocores[candidate].next == first {
                budget.add_state(&self.cores.states[core])?;
                let targets = self.isocores[first].targets.clone();
                let isocore = Isocore { core, next: first, targets, lookaheads: None };
                self.isocores[candidate].next = self.isocores.push(isocore);
            }
            candidate = self.isocores[candidate].next;
        }
        Ok(candidate)
    }

    fn is_compatible(&self, state: StateId, arriving: &Lookaheads) -> bool {
        let Isocore { core, lookaheads: Some(held), .. } = &self.isocores[state] else {
            return true;
        };
        self.annotations[*core].iter().all(|annotation| {
            let dominant = |lookaheads: &Lookaheads| {
                annotation
                    .dominant(self.grammar, |item| lookaheads[item].contains(annotation.token))
            };
            dominant(held).zip(dominant(arriving)).is_none_or(|(old, new)| old == new)
        })
    }
}

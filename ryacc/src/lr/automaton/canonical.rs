//! Canonical LR(1) (Knuth, 1965): one isocore for each way of giving a kernel its lookaheads.
//!
//! No closure is taken again. A state is an LR(0) *core* with one set of tokens for each kernel item,
//! and [`Inheritance`] carries those to its successors. Sets are interned, since millions of items
//! share a few thousand of them. The first isocore of each core keeps the core's number.

use rustc_hash::FxHashMap;
use ryacc_common::{Diagnostic, IdVec, define_id};

use super::interner::Interner;
use super::{Automaton, Budget, Inheritance, Item, KernelId, Source, State, StateId};
use crate::grammar::Grammar;
use crate::grammar::sets::{Sets, TokenSet, no_tokens};

define_id! {
    /// An interned set of lookaheads.
    struct SetId;
}

/// Splits the LR(0) automaton, and gives its reductions their lookaheads.
pub fn split(
    grammar: &Grammar,
    sets: &Sets,
    cores: &Automaton,
    budget: &mut Budget,
) -> Result<Automaton, Diagnostic> {
    let mut splitter = Splitter {
        grammar,
        cores,
        inheritance: Inheritance::new(grammar, sets, cores),
        sets: Interner::default(),
        known: cores.states.map(|_| FxHashMap::default()),
        isocores: cores.states.ids().map(|core| (core, Vec::new())).collect(),
    };
    let nothing = splitter.sets.intern(no_tokens(grammar));
    for initial in cores.states.ids().take(grammar.starts.len()) {
        splitter.isocore(initial, &[nothing]);
    }
    let mut states = IdVec::new();
    while states.len() < splitter.isocores.len() {
        let state = splitter.expand(states.next_id());
        if states.len() >= cores.states.len() {
            budget.add_state(&state)?;
        }
        states.push(state);
    }
    Ok(Automaton { states })
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    cores: &'a Automaton,
    inheritance: Inheritance<'a>,
    sets: Interner<SetId, TokenSet>,
    /// For each core, its isocores by the lookaheads of their kernels.
    known: IdVec<StateId, FxHashMap<Vec<SetId>, StateId>>,
    /// Each state's core and, until it is expanded, the lookaheads of its kernel.
    isocores: IdVec<StateId, (StateId, Vec<SetId>)>,
}

impl Splitter<'_> {
    /// Copies the state's core, with lookaheads and successors of its own.
    fn expand(&mut self, id: StateId) -> State {
        let (core, kernel) = (self.isocores[id].0, std::mem::take(&mut self.isocores[id].1));
        let mut follows = FxHashMap::default();
        for (goto, _) in self.inheritance.gotos.from(core) {
            let of_kernel = |item: KernelId| &self.sets[kernel[item.index()]];
            let tokens = self.inheritance.lookaheads(Source::Goto(goto), of_kernel);
            follows.insert(goto, self.sets.intern(tokens));
        }
        let set_of = |inheritance: &Inheritance, item| match inheritance.source(core, item) {
            Source::Kernel(item) => kernel[item.index()],
            Source::Goto(goto) => follows[&goto],
        };
        let mut state = self.cores.states[core].clone();
        for reduction in &mut state.reductions {
            let set = set_of(&self.inheritance, Item::end(self.grammar, reduction.rule));
            reduction.lookaheads.union_with(&self.sets[set]);
        }
        let mut lookaheads = Vec::new();
        for target in state.targets_mut() {
            let items = self.cores.states[*target].kernel.iter();
            lookaheads.clear();
            lookaheads.extend(items.map(|item| set_of(&self.inheritance, item.retreated())));
            *target = self.isocore(*target, &lookaheads);
        }
        state
    }

    /// Finds or makes the state with this core and these lookaheads.
    fn isocore(&mut self, core: StateId, lookaheads: &[SetId]) -> StateId {
        let known = &mut self.known[core];
        if let Some(&id) = known.get(lookaheads) {
            return id;
        }
        let id = if known.is_empty() { core } else { self.isocores.push((core, Vec::new())) };
        self.isocores[id].1 = lookaheads.to_vec();
        known.insert(lookaheads.to_vec(), id);
        id
    }
}

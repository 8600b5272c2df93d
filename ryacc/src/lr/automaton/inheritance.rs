//! How lookaheads pass through a state, from its kernel to the items that it predicts.
//!
//! A token follows a predicted nonterminal either *spontaneously*, whatever the context, or because
//! it is a lookahead of a kernel item that the nonterminal can end. Denny and Malloy call the two
//! `always_follows` and `follow_kernel_items`. Both depend on the kernel alone, so isocores share them.

use ryacc_common::{BitSet, IdVec};

use super::gotos::{GotoId, Gotos};
use super::{Automaton, Item, KernelId, StateId, closure};
use crate::grammar::sets::{Sets, TokenSet, digraph};
use crate::grammar::{Grammar, Symbol};

/// Where an item of some state gets its lookaheads.
#[derive(Clone, Copy, Debug)]
pub enum Source {
    /// It is in the kernel, and has its own.
    Kernel(KernelId),
    /// It is predicted, and has whatever follows this goto.
    Goto(GotoId),
}

/// The two origins of the tokens that follow each goto.
pub struct Inheritance<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    pub gotos: Gotos<'a>,
    pub spontaneous: IdVec<GotoId, TokenSet>,
    /// The kernel items, in the goto's own state, whose lookaheads follow it.
    pub inherits: IdVec<GotoId, BitSet<KernelId>>,
}

impl<'a> Inheritance<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, automaton: &'a Automaton) -> Self {
        let gotos = Gotos::new(grammar, sets, automaton);
        let mut inherits = IdVec::new();
        // The part of *includes* that stays within one state.
        let mut internal = gotos.unrelated();
        for (id, state) in automaton.states.entries() {
            gotos.from(id).for_each(|_| _ = inherits.push(BitSet::new(state.kernel.len())));
            for (position, item) in closure(grammar, &state.kernel).into_iter().enumerate() {
                let [Symbol::Nonterminal(next), rest @ ..] = item.after(grammar) else { continue };
                if !sets.all_nullable(rest) {
                    continue;
                }
                let goto = gotos.id(id, *next);
                if position < state.kernel.len() {
                    inherits[goto].insert(KernelId::new(position));
                } else {
                    internal[goto].push(gotos.id(id, item.lhs(grammar)));
                }
            }
        }
        let mut spontaneous = gotos.reads();
        digraph(&internal, &mut spontaneous);
        digraph(&internal, &mut inherits);
        Self { grammar, automaton, gotos, spontaneous, inherits }
    }

    /// The source of an item that is known to be in the state.
    pub fn source(&self, state: StateId, item: Item) -> Source {
        if item.is_kernel(self.grammar) {
            Source::Kernel(self.automaton.states[state].position(item))
        } else {
            Source::Goto(self.gotos.id(state, item.lhs(self.grammar)))
        }
    }

    /// The lookaheads from a source, in the isocore whose kernel items have the given ones.
    pub fn lookaheads<'s>(
        &self,
        source: Source,
        of_kernel: impl Fn(KernelId) -> &'s TokenSet,
    ) -> TokenSet {
        match source {
            Source::Kernel(item) => of_kernel(item).clone(),
            Source::Goto(goto) => {
                let mut tokens = self.spontaneous[goto].clone();
                self.inherits[goto].iter().for_each(|item| _ = tokens.union_with(of_kernel(item)));
                tokens
            }
        }
    }
}

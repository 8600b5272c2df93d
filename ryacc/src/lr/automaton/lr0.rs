//! The LR(0) states, by the subset construction. A state is known by its kernel.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use ryacc_common::{Arrange, BitSet, Diagnostic, Id, IdVec};

use super::{Automaton, Budget, Item, Reduction, State, StateId, closure};
use crate::grammar::sets::{TokenSet, no_tokens};
use crate::grammar::{Grammar, Symbol, TokenId};

/// The states and their transitions. Every set of lookaheads is left empty.
pub fn build(grammar: &Grammar, budget: &mut Budget) -> Result<Automaton, Diagnostic> {
    let mut kernels = Kernels::default();
    for start in &grammar.starts {
        kernels.state_of(&[Item::start(start.rule)]);
    }
    let mut on_token = Successors::new(grammar.tokens.len());
    let mut on_nonterminal = Successors::new(grammar.nonterminals.len());
    let mut states = IdVec::new();
    while let Some(kernel) = kernels.unvisited.pop_front() {
        let items = closure(grammar, &kernel);
        let mut reductions = Vec::new();
        for &item in &items {
            match item.next(grammar) {
                Some(Symbol::Token(token)) => on_token.add(token, item),
                Some(Symbol::Nonterminal(nonterminal)) => on_nonterminal.add(nonterminal, item),
                None if grammar.rules[item.rule].is_accept() => {}
                None => {
                    reductions.push(Reduction { rule: item.rule, lookaheads: no_tokens(grammar) })
                }
            }
        }
        reductions.arrange_by_key(|reduction| reduction.rule);
        let shifts = on_token.transitions(&mut kernels);
        let gotos = on_nonterminal.transitions(&mut kernels);
        let state = State { kernel, shifts, gotos, reductions };
        budget.add_state(&state)?;
        budget.add_entries(&state, items.len())?;
        states.push(state);
    }
    Ok(Automaton { states })
}

/// The tokens on which an LR(0) parser reduces: all, though `error` only if a rule has it.
pub fn every_token(grammar: &Grammar) -> TokenSet {
    let recovers = grammar.rules.iter().any(|rule| rule.rhs.contains(&TokenId::ERROR.into()));
    let tokens = grammar.tokens.ids().filter(|&token| token != TokenId::ERROR || recovers);
    TokenSet::of(grammar.tokens.len(), tokens)
}

/// The kernels found so far, numbered in that order.
#[derive(Default)]
struct Kernels {
    ids: FxHashMap<Vec<Item>, StateId>,
    unvisited: VecDeque<Vec<Item>>,
}

impl Kernels {
    fn state_of(&mut self, kernel: &[Item]) -> StateId {
        self.ids.get(kernel).copied().unwrap_or_else(|| {
            let id = StateId::new(self.ids.len());
            self.ids.insert(kernel.to_vec(), id);
            self.unvisited.push_back(kernel.to_vec());
            id
        })
    }
}

/// The kernels that one state leads to, gathered by symbol. The buffers serve every state in turn.
struct Successors<S> {
    symbols: BitSet<S>,
    kernels: IdVec<S, Vec<Item>>,
}

impl<S: Id> Successors<S> {
    fn new(symbols: usize) -> Self {
        Self { symbols: BitSet::new(symbols), kernels: IdVec::filled(Vec::new(), symbols) }
    }

    fn add(&mut self, symbol: S, item: Item) {
        self.symbols.insert(symbol);
        self.kernels[symbol].push(item.advanced());
    }

    /// Turns what was gathered into transitions, and forgets it.
    fn transitions(&mut self, known: &mut Kernels) -> Vec<(S, StateId)> {
        let mut transitions = Vec::with_capacity(self.symbols.len());
        for symbol in self.symbols.iter() {
            let kernel = &mut self.kernels[symbol];
            kernel.sort();
            transitions.push((symbol, known.state_of(kernel)));
            kernel.clear();
        }
        self.symbols.clear();
        transitions
    }
}

//! The transitions on nonterminals, numbered, and DeRemer and Pennello's sets over them.
//!
//! For a goto `(p, A)`, from state `p` on `A`:
//!
//! - `Read(p, A)` has the tokens that can be shifted next, after nullable nonterminals only;
//! - `(p, A)` *includes* `(q, B)` if a rule `B: β A γ` has `γ` nullable and `β` leading from `q` to `p`;
//! - `Follow(p, A)` is the union of `Read` over all that `(p, A)` includes, itself among them.

use ryacc_common::{IdVec, define_id};

use super::{Automaton, StateId};
use crate::grammar::sets::{Relation, Sets, TokenSet, digraph};
use crate::grammar::{Grammar, NonterminalId, Symbol};

define_id! {
    /// A transition on a nonterminal.
    pub struct GotoId;
}

/// The numbering of an automaton's gotos: by state, then by nonterminal.
pub struct Gotos<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    automaton: &'a Automaton,
    first: IdVec<StateId, usize>,
    count: usize,
}

impl<'a> Gotos<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, automaton: &'a Automaton) -> Self {
        let mut first = IdVec::new();
        let mut count = 0;
        for state in automaton.states.iter() {
            first.push(count);
            count += state.gotos.len();
        }
        Self { grammar, sets, automaton, first, count }
    }

    /// The number of a goto that is known to exist.
    pub fn id(&self, state: StateId, nonterminal: NonterminalId) -> GotoId {
        let gotos = &self.automaton.states[state].gotos;
        let index = gotos.binary_search_by_key(&nonterminal, |&(on, _)| on);
        GotoId::new(self.first[state] + index.expect("the state predicts the nonterminal"))
    }

    /// The gotos out of a state, with their nonterminals.
    pub fn from(&self, state: StateId) -> impl Iterator<Item = (GotoId, NonterminalId)> {
        let gotos = self.automaton.states[state].gotos.iter();
        (self.first[state]..).map(GotoId::new).zip(gotos.map(|&(nonterminal, _)| nonterminal))
    }

    /// A relation with no edges yet.
    pub fn unrelated(&self) -> Relation<GotoId> {
        IdVec::filled(Vec::new(), self.count)
    }

    /// `Read` of each goto. It depends on the goto's target alone, so it is solved over the states.
    pub fn reads(&self) -> IdVec<GotoId, TokenSet> {
        let states = &self.automaton.states;
        let mut read = states.map(|state| state.shifted(self.grammar));
        let past_nullable = states.map(|state| {
            let gotos = state.gotos.iter().filter(|&&(on, _)| self.sets.nullable(on));
            gotos.map(|&(_, target)| target).collect()
        });
        digraph(&past_nullable, &mut read);
        states.iter().flat_map(|s| &s.gotos).map(|&(_, target)| read[target].clone()).collect()
    }

    /// `Follow` of each goto.
    pub fn follows(&self) -> IdVec<GotoId, TokenSet> {
        let mut follows = self.reads();
        digraph(&self.includes(), &mut follows);
        follows
    }

    fn includes(&self) -> Relation<GotoId> {
        let (grammar, states) = (self.grammar, &self.automaton.states);
        // Only a rule that ends in a nonterminal adds an edge, and in a large grammar few do.
        let open_ended = grammar.nonterminals.map(|nonterminal| {
            let bodies = nonterminal.rules.iter().map(|&rule| &grammar.rules[rule].rhs);
            bodies
                .filter(|rhs| matches!(rhs.last(), Some(Symbol::Nonterminal(_))))
                .collect::<Vec<_>>()
        });
        let mut includes = self.unrelated();
        let mut path = Vec::new();
        for origin in states.ids() {
            for (outer, lhs) in self.from(origin) {
                for rhs in &open_ended[lhs] {
                    path.push(origin);
                    for &symbol in &rhs[..rhs.len() - 1] {
                        path.extend(states[path[path.len() - 1]].successor(symbol));
                    }
                    for (state, symbol) in path.drain(..).zip(*rhs).rev() {
                        let Symbol::Nonterminal(inner) = *symbol else { break };
                        includes[self.id(state, inner)].push(outer);
                        if !self.sets.nullable(inner) {
                            break;
                        }
                    }
                }
            }
        }
        includes
    }
}

//! The search for counterexamples, after Isradisaikul and Myers (2015).
//!
//! [`prefix`] finds a stack on which both actions of a conflict are right, and [`nonunifying`] grows a
//! tree around it for each. [`unifying`] looks for two trees with the same leaves. That is undecidable,
//! so every search draws on an allowance of [`Work`], and gives the same answer on every machine.
//! [`lost`] looks for a sentence that resolving a conflict takes out of the language.

mod corners;
mod frontier;
mod lost;
mod nonunifying;
mod pending;
mod prefix;
mod queue;
mod routes;
mod shortest;
mod tree;
mod unifying;

use rustc_hash::FxHashMap;

use self::corners::Corners;
use self::frontier::Frontiers;
use self::pending::Lists;
use super::Derivation;
use crate::grammar::{Grammar, NonterminalId};
use crate::lr::automaton::{Inheritance, Item, ItemLookaheads, StateId, closure};
use crate::lr::table::{Conflict, Rival, Tables};

pub use lost::lost_sentence;
pub use routes::Routes;

/// What a conflict looks like in the input.
#[derive(Clone, Debug)]
pub struct Counterexample {
    pub verdict: Verdict,
    /// The tree in which the rival is right, then the one in which the reduction is.
    pub derivations: [Derivation; 2],
}

/// What two derivations show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// They have one root and the same leaves.
    Ambiguous,
    /// They begin at a start symbol, and agree up to the conflict's token and on it.
    CommonPrefix,
    /// No input needs both actions: the algorithm confuses two contexts. The derivations begin at a
    /// start symbol, and differ before the dot or just after it.
    Merged,
}

/// An allowance of steps, each about as costly as one entry in a hash table.
#[derive(Clone, Copy, Debug)]
pub struct Work(pub usize);

impl Work {
    fn spend(&mut self, steps: usize) {
        self.0 = self.0.saturating_sub(steps);
    }

    pub fn is_spent(self) -> bool {
        self.0 == 0
    }
}

/// The facts about a grammar that searches share, many of them found on first use.
pub struct Searcher<'a> {
    grammar: &'a Grammar,
    tables: &'a Tables,
    routes: &'a Routes,
    inheritance: Inheritance<'a>,
    lookaheads: ItemLookaheads<'a>,
    corners: Corners<'a>,
    frontiers: Frontiers,
    lists: Lists,
    /// For each state, its items with a nonterminal after the dot, by that nonterminal.
    waiting: FxHashMap<StateId, FxHashMap<NonterminalId, Vec<Item>>>,
    /// What the search in hand may still do.
    work: Work,
}

impl<'a> Searcher<'a> {
    pub fn new(grammar: &'a Grammar, tables: &'a Tables, routes: &'a Routes) -> Self {
        let Tables { sets, automaton, .. } = tables;
        Self {
            grammar,
            tables,
            routes,
            inheritance: Inheritance::new(grammar, sets, automaton),
            lookaheads: ItemLookaheads::new(grammar, sets, automaton),
            corners: Corners::new(grammar, sets),
            frontiers: Frontiers::default(),
            lists: Lists::default(),
            waiting: FxHashMap::default(),
            work: Work(0),
        }
    }

    /// Runs a search with at most `limit` steps, taken from `total`.
    pub fn within<T>(
        &mut self,
        limit: usize,
        total: &mut Work,
        search: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let allowed = limit.min(total.0);
        self.work = Work(allowed);
        let result = search(self);
        total.spend(allowed - self.work.0);
        result
    }

    /// The items of the state that have the nonterminal after their dot.
    fn waiting_for(&mut self, state: StateId, nonterminal: NonterminalId) -> &[Item] {
        let waiting = self.waiting.entry(state).or_insert_with(|| {
            let items = closure(self.grammar, &self.tables.automaton.states[state].kernel);
            self.work.spend(items.len() / 8);
            let mut waiting: FxHashMap<_, Vec<_>> = FxHashMap::default();
            for item in items {
                if let Some(next) = item.next(self.grammar).and_then(|next| next.nonterminal()) {
                    waiting.entry(next).or_default().push(item);
                }
            }
            waiting
        });
        waiting.get(&nonterminal).map_or(&[], Vec::as_slice)
    }
}

/// The items that call for the rival of a conflict.
pub fn rival_items(grammar: &Grammar, tables: &Tables, conflict: Conflict) -> Vec<Item> {
    let states = &tables.automaton.states;
    match conflict.rival {
        Rival::Reduce(rule) => vec![Item::end(grammar, rule)],
        Rival::Shift => {
            let target = states[conflict.state].successor(conflict.token.into());
            target.iter().flat_map(|&to| &states[to].kernel).map(|item| item.retreated()).collect()
        }
    }
}

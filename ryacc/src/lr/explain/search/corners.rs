//! Left corners: the symbols that a derivation can begin with.
//!
//! `Z` is a corner of `A` if `A` derives `Z β`. Reading `Z` and then *projecting* it up to `A`, a rule at a time,
//! lets the input choose among `A`'s rules, where deriving downwards would have to guess.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use ryacc_common::Arrange;

use super::Work;
use super::queue::{Edge, Queue};
use crate::grammar::sets::Sets;
use crate::grammar::{Grammar, Symbol};
use crate::lr::automaton::Item;

/// The shortest way up from a corner to its goal.
#[derive(Clone, Copy)]
pub struct Corner {
    /// The least number of symbols in `β`.
    pub length: usize,
    /// The first rule on the way, with the dot before the corner. The goal itself has none.
    pub parent: Option<Item>,
}

/// A corner that two symbols share.
#[derive(Clone, Copy)]
pub struct Shared {
    pub corner: Symbol,
    /// Whether a larger shared corner contains it.
    pub is_inner: bool,
}

pub struct Corners<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    /// For each symbol, the items that have only nullable symbols before it.
    begun_by: FxHashMap<Symbol, Vec<Item>>,
    of: FxHashMap<Symbol, Rc<FxHashMap<Symbol, Corner>>>,
    shared: FxHashMap<[Symbol; 2], Rc<[Shared]>>,
}

impl<'a> Corners<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets) -> Self {
        let mut begun_by: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (id, rule) in grammar.rules.entries() {
            for (dot, &symbol) in (0..).zip(sets.leading(&rule.rhs)) {
                begun_by.entry(symbol).or_default().push(Item { rule: id, dot });
            }
        }
        Self { grammar, sets, begun_by, of: FxHashMap::default(), shared: FxHashMap::default() }
    }

    /// The corners of a goal, itself among them.
    pub fn of(&mut self, goal: Symbol, work: &mut Work) -> Rc<FxHashMap<Symbol, Corner>> {
        let (grammar, sets) = (self.grammar, self.sets);
        Rc::clone(
            self.of.entry(goal).or_insert_with(|| Rc::new(descend(grammar, sets, goal, work))),
        )
    }

    /// The items by which a corner can be projected towards the goal.
    pub fn projections(&mut self, corner: Symbol, goal: Symbol, work: &mut Work) -> Vec<Item> {
        let corners = self.of(goal, work);
        let items = self.begun_by.get(&corner).into_iter().flatten().copied();
        items.filter(|item| corners.contains_key(&item.lhs(self.grammar).into())).collect()
    }

    /// The corners of both goals from which their trees can be projected differently, in order.
    pub fn shared(&mut self, goals: [Symbol; 2], work: &mut Work) -> Rc<[Shared]> {
        if let Some(shared) = self.shared.get(&goals) {
            return Rc::clone(shared);
        }
        let [first, second] = goals.map(|goal| self.of(goal, work));
        let mut common: Vec<_> = first.keys().filter(|c| second.contains_key(c)).copied().collect();
        common.arrange();
        work.spend(first.len() / 8 + common.len());
        let shared = common.into_iter().filter_map(|corner| {
            let [first, second] = goals.map(|goal| self.projections(corner, goal, work));
            let is_inner = !goals.contains(&corner) && first == second;
            (!is_inner || first.len() > 1).then_some(Shared { corner, is_inner })
        });
        let shared: Rc<[_]> = shared.collect();
        self.shared.insert(goals, Rc::clone(&shared));
        shared
    }
}

fn descend(
    grammar: &Grammar,
    sets: &Sets,
    goal: Symbol,
    work: &mut Work,
) -> FxHashMap<Symbol, Corner> {
    let mut corners = FxHashMap::default();
    let mut queue = Queue::new();
    queue.offer(None, Edge { to: goal, label: None, cost: 0, estimate: 0 });
    while let Some((visit, symbol)) = queue.pop() {
        corners.insert(symbol, Corner { length: queue.cost(visit), parent: queue.label(visit) });
        for &rule in symbol.nonterminal().map_or(&[][..], |lhs| grammar.rules_of(lhs)) {
            let rhs = &grammar.rules[rule].rhs;
            let not_nullable = rhs.iter().filter(|&&symbol| !sets.nullable(symbol)).count();
            for (dot, &to) in (0..).zip(sets.leading(rhs)) {
                let cost = not_nullable - usize::from(!sets.nullable(to));
                queue.offer(
                    Some(visit),
                    Edge { to, label: Some(Item { rule, dot }), cost, estimate: 0 },
                );
                work.spend(1);
            }
        }
    }
    corners
}

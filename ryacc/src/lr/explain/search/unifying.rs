//! The search for one string of symbols with two derivations, which proves a grammar ambiguous.
//!
//! Two derivations, the *sides*, start from the two items of a conflict and grow outwards in step. To
//! the right they must read the same symbols, the conflict's token first. To the left they share the
//! parser's stack. They unify when both are finished, under the same nonterminal.
//!
//! A side is only its root and its pending tasks, so all pairs with the same future are one node. The
//! search is A* on the length of the example. Symbols are derived no further than they must be: the
//! sides read the largest left corner that they share, and then each projects it by its own rules.

use super::frontier::{Frontier, Reach};
use super::pending::{List, Task};
use super::queue::{Edge, Queue};
use super::tree::{Move, Tree};
use super::{Counterexample, Searcher, Verdict, rival_items};
use crate::grammar::{NonterminalId, Symbol, TokenId};
use crate::lr::automaton::Item;
use crate::lr::table::Conflict;

/// A symbol of the example weighs as much as this many rules in its trees.
const SYMBOL: usize = 16;

/// What it costs to open up a symbol that both sides could read whole.
const INNER: usize = 2 * SYMBOL;

/// One of the two derivations.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Side {
    root: NonterminalId,
    /// How many of the root's symbols lie to the left of the frontier.
    missing: u32,
    pending: List,
}

/// A node of the search.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    sides: [Side; 2],
    frontier: Frontier,
    /// The conflict's token, until it has been read.
    wanted: Option<TokenId>,
}

/// An edge of the search.
#[derive(Clone, Copy)]
enum Change {
    Begin([Item; 2]),
    Grow([Option<Move>; 2]),
}

/// The edges out of one pair.
struct Edges(Vec<(Pair, Change, usize)>);

impl Edges {
    /// Adds the edge on which one side becomes `side`.
    fn one_sided(&mut self, mut pair: Pair, index: usize, side: Side, change: Move) {
        let mut moves = [None; 2];
        (pair.sides[index], moves[index]) = (side, Some(change));
        self.0.push((pair, Change::Grow(moves), usize::from(!matches!(change, Move::Close))));
    }
}

impl Searcher<'_> {
    pub fn unifying(&mut self, conflict: Conflict) -> Option<Counterexample> {
        let mut queue = Queue::new();
        let mut edges = self.beginnings(conflict);
        let mut from = None;
        while !self.work.is_spent() {
            self.work.spend(1 + edges.0.len());
            for (to, label, cost) in edges.0.drain(..).filter(|(pair, ..)| self.is_viable(pair)) {
                queue.offer(from, Edge { to, label, cost, estimate: self.estimate(&to) });
            }
            let (visit, pair) = queue.pop()?;
            if self.is_unified(&pair) {
                return self.replay(&queue.path(visit));
            }
            self.expand(pair, &mut edges);
            from = Some(visit);
        }
        None
    }

    fn beginnings(&mut self, conflict: Conflict) -> Edges {
        let frontier = self.frontiers.of(&[conflict.state]);
        let rivals = rival_items(self.grammar, self.tables, conflict).into_iter();
        let beginnings = rivals.map(|rival| {
            let items = [rival, Item::end(self.grammar, conflict.rule)];
            let sides = items.map(|item| self.side(item, item));
            (Pair { sides, frontier, wanted: Some(conflict.token) }, Change::Begin(items), 0)
        });
        Edges(beginnings.collect())
    }

    /// A side whose root has its frontier at one item's dot, and is pending from the other's.
    fn side(&mut self, left: Item, right: Item) -> Side {
        Side { root: left.lhs(self.grammar), missing: left.dot, pending: self.prepend(right, None) }
    }

    fn is_unified(&mut self, pair: &Pair) -> bool {
        let [side, other] = pair.sides;
        side == other
            && side.missing == 0
            && side.pending.is_none()
            && pair.wanted.is_none_or(|token| self.can_follow(pair.frontier, side.root, token))
    }

    /// Whether one token could come next on both sides.
    fn is_viable(&self, pair: &Pair) -> bool {
        let next = |side: Side| {
            let within = self.lists.summary(side.pending).map(|summary| &*summary.first);
            let can_end = self.lists.length(side.pending) == 0;
            within.into_iter().chain(can_end.then(|| &self.tables.sets.follow[side.root]))
        };
        let [side, other] = pair.sides;
        match pair.wanted {
            Some(token) => pair.sides.iter().all(|&side| next(side).any(|set| set.contains(token))),
            None if pair.sides.iter().all(|side| self.lists.length(side.pending) == 0) => true,
            None => next(side).any(|set| next(other).any(|others| set.intersects(others))),
        }
    }

    /// The example must still grow by as much as the needier side asks, at each end.
    fn estimate(&self, pair: &Pair) -> usize {
        let [side, other] = pair.sides;
        let right = self.lists.length(side.pending).max(self.lists.length(other.pending));
        SYMBOL * (side.missing.max(other.missing) as usize + right)
    }

    /// The moves come in a fixed order, so that few paths lead to each pair: finish projecting, then read,
    /// and only when a side has nothing left to read, grow to the left.
    fn expand(&mut self, pair: Pair, edges: &mut Edges) {
        let heads = pair.sides.map(|side| self.lists.split(side.pending));
        let mut symbols = [None; 2];
        for (index, head) in heads.into_iter().enumerate() {
            match head {
                Some((Task::Project { corner, goal, anchored }, rest)) => {
                    return self.project(pair, index, (corner, goal, anchored), rest, edges);
                }
                Some((Task::Read(symbol), rest)) => symbols[index] = Some((symbol, rest)),
                None => {}
            }
        }
        for (index, head) in symbols.into_iter().enumerate() {
            if let Some((_, pending)) =
                head.filter(|&(symbol, _)| self.tables.sets.nullable(symbol))
            {
                edges.one_sided(pair, index, Side { pending, ..pair.sides[index] }, Move::Erase);
            }
        }
        match symbols {
            [Some(first), Some(second)] => self.read(pair, [first, second], edges),
            _ => self.widen(pair, edges),
        }
    }

    fn project(
        &mut self,
        pair: Pair,
        index: usize,
        (corner, goal, anchored): (Symbol, Symbol, bool),
        rest: List,
        edges: &mut Edges,
    ) {
        let side = pair.sides[index];
        if corner == goal {
            edges.one_sided(pair, index, Side { pending: rest, ..side }, Move::Close);
        }
        let items = self.corners.projections(corner, goal, &mut self.work);
        for item in items.into_iter().filter(|item| !anchored || item.dot == 0) {
            let corner = item.lhs(self.grammar).into();
            let above = self.cons(Task::Project { corner, goal, anchored }, rest);
            let pending = self.prepend(item.advanced(), above);
            edges.one_sided(pair, index, Side { pending, ..side }, Move::Project(item));
        }
    }

    /// Both sides read one symbol: a corner of what each expects.
    fn read(&mut self, pair: Pair, heads: [(Symbol, List); 2], edges: &mut Edges) {
        let goals = heads.map(|(goal, _)| goal);
        let choices: Vec<_> = match pair.wanted {
            Some(token) if goals.iter().all(|&goal| self.tables.sets.begins_with(goal, token)) => {
                vec![(token.into(), SYMBOL)]
            }
            Some(_) => return,
            None => {
                let shared = self.corners.shared(goals, &mut self.work);
                shared
                    .iter()
                    .map(|s| (s.corner, SYMBOL + usize::from(s.is_inner) * INNER))
                    .collect()
            }
        };
        for (corner, cost) in choices {
            let (mut next, mut moves) = (Pair { wanted: None, ..pair }, [Some(Move::Keep); 2]);
            for (index, (goal, mut pending)) in heads.into_iter().enumerate() {
                if goal.nonterminal().is_some() {
                    pending = self.cons(Task::Project { corner, goal, anchored: false }, pending);
                    moves[index] = Some(Move::Descend(corner));
                }
                next.sides[index].pending = pending;
            }
            edges.0.push((next, Change::Grow(moves), cost));
        }
    }

    /// A side that has read all it can needs a parent. For that it must reach back to where its root
    /// begins, and the other side must come with it.
    fn widen(&mut self, mut pair: Pair, edges: &mut Edges) {
        let shared = pair.sides[0].missing.min(pair.sides[1].missing);
        if shared > 0 {
            (0..shared).for_each(|_| pair.frontier = self.retreat(pair.frontier));
            pair.sides.iter_mut().for_each(|side| side.missing -= shared);
            return edges.0.push((pair, Change::Grow([None; 2]), SYMBOL * shared as usize));
        }
        for index in 0..2 {
            let (side, other) = (pair.sides[index], pair.sides[1 - index]);
            if side.missing == 0 && side.pending.is_none() {
                self.add_parent(pair, index, edges);
            } else if side.missing == 0 && other.missing > 0 {
                self.leap(pair, index, edges);
            }
        }
    }

    fn add_parent(&mut self, pair: Pair, index: usize, edges: &mut Edges) {
        let root = pair.sides[index].root;
        for &(item, frontier) in self.parents(pair.frontier, root, Reach::Next).iter() {
            let side = self.side(item, item.advanced());
            edges.one_sided(Pair { frontier, ..pair }, index, side, Move::AddParent(item));
        }
    }

    /// Takes an unfinished side straight to a kernel item. The rules between are left for later, when
    /// the input can choose among them.
    fn leap(&mut self, pair: Pair, index: usize, edges: &mut Edges) {
        let Side { root, pending, .. } = pair.sides[index];
        for &(item, frontier) in self.parents(pair.frontier, root, Reach::Kernel).iter() {
            let mut side = self.side(item, item.advanced());
            let goal = item.after(self.grammar)[0];
            let above = self
                .cons(Task::Project { corner: root.into(), goal, anchored: true }, side.pending);
            side.pending = self.append(pending, above);
            edges.one_sided(Pair { frontier, ..pair }, index, side, Move::Leap(item));
        }
    }

    fn replay(&self, changes: &[Change]) -> Option<Counterexample> {
        let [Change::Begin(items), growth @ ..] = changes else { return None };
        let derive = |index: usize| {
            let mut tree = Tree::new(self.grammar, items[index]);
            for change in growth {
                if let Change::Grow(moves) = change {
                    moves[index].into_iter().for_each(|change| tree.apply(change));
                }
            }
            tree.finish(&self.tables.sets)
        };
        Some(Counterexample { verdict: Verdict::Ambiguous, derivations: [derive(0)?, derive(1)?] })
    }
}

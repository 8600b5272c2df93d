//! The bookkeeping of a best-first search: Dijkstra's algorithm or, with estimates, A*.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use rustc_hash::FxHashMap;
use ryacc_common::{IdVec, define_id};

define_id! {
    /// A node, as reached by one particular path.
    pub struct VisitId;
}

/// Nodes of type `N`, reached by edges of type `E`. Of equals the first offered comes out first.
pub struct Queue<N, E> {
    visits: IdVec<VisitId, Visit<N, E>>,
    cheapest: FxHashMap<N, usize>,
    open: BinaryHeap<Reverse<(usize, VisitId)>>,
}

struct Visit<N, E> {
    node: N,
    cost: usize,
    from: Option<VisitId>,
    edge: E,
}

/// A way to a node.
pub struct Edge<N, E> {
    pub to: N,
    pub label: E,
    pub cost: usize,
    /// No more than the cost of going on from there to a goal.
    pub estimate: usize,
}

impl<N: Copy + Eq + Hash, E: Copy> Queue<N, E> {
    pub fn new() -> Self {
        Self { visits: IdVec::new(), cheapest: FxHashMap::default(), open: BinaryHeap::new() }
    }

    /// Offers an edge out of a visited node or, without one, a place to start.
    pub fn offer(&mut self, from: Option<VisitId>, edge: Edge<N, E>) {
        let cost = from.map_or(0, |from| self.visits[from].cost) + edge.cost;
        let cheapest = self.cheapest.entry(edge.to).or_insert(usize::MAX);
        if cost < *cheapest {
            *cheapest = cost;
            let visit = self.visits.push(Visit { node: edge.to, cost, from, edge: edge.label });
            self.open.push(Reverse((cost + edge.estimate, visit)));
        }
    }

    /// The most promising node that has not come out yet.
    pub fn pop(&mut self) -> Option<(VisitId, N)> {
        loop {
            let Reverse((_, id)) = self.open.pop()?;
            let visit = &self.visits[id];
            if visit.cost == self.cheapest[&visit.node] {
                return Some((id, visit.node));
            }
        }
    }

    pub fn cost(&self, visit: VisitId) -> usize {
        self.visits[visit].cost
    }

    /// The label of the last edge that led to a visit.
    pub fn label(&self, visit: VisitId) -> E {
        self.visits[visit].edge
    }

    /// The labels of the edges that led to a visit, in order.
    pub fn path(&self, visit: VisitId) -> Vec<E> {
        let visits = std::iter::successors(Some(visit), |&visit| self.visits[visit].from);
        let mut labels: Vec<_> = visits.map(|visit| self.label(visit)).collect();
        labels.reverse();
        labels
    }
}

//! DeRemer and Pennello's *digraph*: the least sets with `F(x) ⊇ F(y)` for every edge `x → y`.
//!
//! It is Tarjan's search for strongly connected components, whose members all get the same set, so
//! each edge costs one union. The search keeps its own stack, because a grammar may be deep.

use ryacc_common::{BitSet, Id, IdVec};

/// For each node, the nodes whose sets flow into its own.
pub type Relation<N> = IdVec<N, Vec<N>>;

const UNSEEN: usize = 0;
const FINISHED: usize = usize::MAX;

/// A node on the search path.
struct Visit<N> {
    node: N,
    /// The node's place on the stack of unfinished nodes, from 1.
    depth: usize,
    next_edge: usize,
}

/// Adds to each node's set those of all the nodes that it reaches.
pub fn digraph<N: Id, T: Id>(relation: &Relation<N>, sets: &mut IdVec<N, BitSet<T>>) {
    let mut low = relation.map(|_| UNSEEN);
    let mut unfinished = Vec::new();
    let mut path = Vec::new();
    for root in relation.ids() {
        let mut entering = (low[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                unfinished.push(node);
                low[node] = unfinished.len();
                path.push(Visit { node, depth: unfinished.len(), next_edge: 0 });
            }
            let Some(visit) = path.last_mut() else { break };
            let node = visit.node;
            match relation[node].get(visit.next_edge) {
                Some(&target) if low[target] == UNSEEN => entering = Some(target),
                Some(&target) => {
                    visit.next_edge += 1;
                    low[node] = low[node].min(low[target]);
                    absorb(sets, node, target);
                }
                None => {
                    if low[node] == visit.depth {
                        for member in unfinished.drain(visit.depth - 1..) {
                            low[member] = FINISHED;
                            absorb(sets, member, node);
                        }
                    }
                    path.pop();
                }
            }
        }
    }
}

fn absorb<N: Id, T: Id>(sets: &mut IdVec<N, BitSet<T>>, into: N, from: N) {
    if into != from {
        let mut set = std::mem::replace(&mut sets[into], BitSet::new(0));
        set.union_with(&sets[from]);
        sets[into] = set;
    }
}

//! Runs a vector loop as a processor would: each node for all lanes, and then the next node.

use ryacc_common::IdVec;

use super::heap::Heap;
use crate::ir::vector::{Combine, LANES, Node, NodeId, VectorLoop};
use crate::ir::{BinOp, WordSize};

/// Gives the result of the reduction, or 0 if there is none.
pub fn run(vector: &VectorLoop, args: &[i64], heap: &mut Heap, word: WordSize) -> i64 {
    let scalar = |scalar| args[vector.scalar_argument(scalar)];
    let mut values: IdVec<NodeId, [i64; LANES]> = vector.nodes.map(|node| match *node {
        Node::Accumulator(first) => [scalar(first); LANES],
        _ => [0; LANES],
    });
    for done in (0..args[0]).step_by(LANES) {
        for (id, &node) in vector.nodes.entries() {
            for (lane, iteration) in (0..LANES).zip(done..) {
                let of = |node: NodeId| values[node][lane];
                let element = |stream| {
                    let [array, first] = vector.stream_arguments(stream).map(|at| args[at]);
                    (array, first + iteration * vector.streams[stream].step())
                };
                let apply = |op: BinOp, a, b| op.apply(a, b, word).expect("no node divides");
                values[id][lane] = match node {
                    Node::Scalar(value) => scalar(value),
                    Node::Counter { first, step, .. } => {
                        scalar(first).wrapping_add(iteration.wrapping_mul(scalar(step)))
                    }
                    Node::Accumulator(_) => of(id),
                    Node::Load(stream) => *heap.word(element(stream).0, element(stream).1),
                    Node::Store(stream, value) => {
                        *heap.word(element(stream).0, element(stream).1) = of(value);
                        continue;
                    }
                    Node::Binary(op, left, right) => apply(op, of(left), of(right)),
                    Node::Shift(op, value, amount) => apply(op, of(value), amount.into()),
                    Node::Equal(left, right) => -i64::from(of(left) == of(right)),
                    Node::Greater(left, right) => -i64::from(of(left) > of(right)),
                    Node::Select { mask, yes, no } => of(if of(mask) == 0 { no } else { yes }),
                };
            }
        }
        vector.reduction.into_iter().for_each(|each| values[each.accumulator] = values[each.next]);
    }
    let Some(reduction) = vector.reduction else { return 0 };
    let combine = match reduction.combine {
        Combine::Sum => i64::wrapping_add,
        Combine::Minimum => i64::min,
        Combine::Maximum => i64::max,
    };
    values[reduction.accumulator].into_iter().reduce(combine).unwrap_or_default()
}

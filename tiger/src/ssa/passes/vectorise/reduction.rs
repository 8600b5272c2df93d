//! Recognises the values that a loop may gather lane by lane: sums, minimums and maximums. Integers
//! wrap, so the order of the additions does not matter.

use ryacc_common::IdVec;

use crate::ir::BinOp;
use crate::ir::vector::{Combine, Node, NodeId};

/// How to combine the lanes, if `next` is a reduction of `accumulator` and nothing else depends on that.
pub fn classify(nodes: &IdVec<NodeId, Node>, accumulator: NodeId, next: NodeId) -> Option<Combine> {
    let mut depends = nodes.map(|_| false);
    for (id, node) in nodes.entries() {
        depends[id] = id == accumulator || node.operands().into_iter().any(|x| depends[x]);
    }
    let mut dependents = nodes.entries().filter(|&(id, _)| depends[id] && id != accumulator);
    // Each of these is the accumulator plus something that does not depend on it.
    let is_partial_sum = |(_, &node): (NodeId, &Node)| match node {
        Node::Binary(BinOp::Add, left, right) => depends[left] != depends[right],
        Node::Binary(BinOp::Sub, _, right) => !depends[right],
        Node::Select { mask, yes, no } => !depends[mask] && depends[yes] && depends[no],
        _ => false,
    };
    if depends[next] && dependents.clone().all(is_partial_sum) {
        return Some(Combine::Sum);
    }
    let Node::Select { mask, yes, no } = nodes[next] else { return None };
    let Node::Greater(greater, lesser) = nodes[mask] else { return None };
    if !dependents.all(|(id, _)| id == mask || id == next) || depends[greater] == depends[lesser] {
        return None;
    }
    match (yes, no) {
        chosen if chosen == (greater, lesser) => Some(Combine::Maximum),
        chosen if chosen == (lesser, greater) => Some(Combine::Minimum),
        _ => None,
    }
}

//! If-conversion. A branch whose arms only choose between cheap values becomes a conditional move,
//! which cannot be mispredicted.
//!
//! But nothing runs ahead of a conditional move either. So where a loaded value chooses the next
//! index, as in a heap, the branch stays: a guess lets the next load start before this one ends.

use std::iter::zip;
use std::mem::take;

use ryacc_common::BitSet;

use super::Context;
use crate::ir::{BinOp, Label};
use crate::ssa::analysis::{Predecessors, predecessors};
use crate::ssa::code::{Body, Edge, Exit, Op, Operand, Value};

/// The most instructions that may run in place of the branch, counting the selections.
const MAX_COST: usize = 4;

pub fn run(body: &mut Body, _: &Context) -> bool {
    let (predecessors, indexes) = (predecessors(body), indexes(body));
    // From the end, so that an inner conditional is flat before the outer one is judged.
    let labels = body.blocks.ids().rev();
    labels.fold(false, |changed, label| convert(body, label, &predecessors, &indexes) | changed)
}

/// The values that are the index of a load, or are passed to a parameter that is.
fn indexes(body: &Body) -> BitSet<Value> {
    let index = |(_, op): (_, &Op)| if let Op::Load(address) = op { address.index } else { None };
    let mut pending: Vec<Operand> = body.ops().filter_map(index).collect();
    let (mut found, incoming) = (BitSet::new(body.values.len()), body.incoming());
    while let Some(operand) = pending.pop() {
        if let Some(value) = operand.value().filter(|&value| found.insert(value)) {
            pending.extend(&incoming[value]);
        }
    }
    found
}

fn convert(
    body: &mut Body,
    label: Label,
    predecessors: &Predecessors,
    indexes: &BitSet<Value>,
) -> bool {
    let Exit::Branch(condition, edges) = &body.blocks[label].exit else { return false };
    let [(then, yes), (otherwise, no)] = edges.each_ref().map(|edge| arm(body, edge, predecessors));
    let arms = || then.into_iter().chain(otherwise);
    let selections = zip(&yes.args, &no.args).filter(|(a, b)| a != b).count();
    let cost = selections + arms().map(|arm| body.blocks[arm].insts.len()).sum::<usize>();
    let address =
        |x| if let Some(Op::Load(address)) = body.definition(x) { Some(address) } else { None };
    let is_element = |x| address(x).is_some_and(|address| address.index.is_some());
    let is_loaded = |x| is_element(x) || address(x).is_some_and(|field| is_element(field.base));
    let chooses_index = || {
        let mut params = zip(&body.blocks[yes.target].params, zip(&yes.args, &no.args));
        params.any(|(&param, (a, b))| a != b && indexes.contains(param))
    };
    let waits = [condition.left, condition.right].into_iter().any(is_loaded);
    if yes.target != no.target || cost > MAX_COST || waits && chooses_index() {
        return false;
    }

    let (condition, mut edge, others) = (*condition, yes.clone(), no.args.clone());
    for arm in arms() {
        let insts = take(&mut body.blocks[arm].insts);
        body.blocks[label].insts.extend(insts);
    }
    for (arg, other) in zip(&mut edge.args, others).filter(|(arg, other)| **arg != *other) {
        *arg = body.append(label, Op::Select(condition, *arg, other), Some(body.kind(other)));
    }
    body.blocks[label].exit = Exit::Jump(edge);
    true
}

/// The block that an edge leads to, if that could run in any case, and the edge on from there.
fn arm<'a>(
    body: &'a Body,
    edge: &'a Edge,
    predecessors: &Predecessors,
) -> (Option<Label>, &'a Edge) {
    let is_cheap =
        |op: &Op| op.is_speculable() && !matches!(op, Op::Binary(BinOp::Div | BinOp::Rem, ..));
    match &body.blocks[edge.target].exit {
        Exit::Jump(onward)
            if predecessors[edge.target].len() == 1
                && body.ops_in(edge.target).all(|(_, op)| is_cheap(op)) =>
        {
            (Some(edge.target), onward)
        }
        _ => (None, edge),
    }
}

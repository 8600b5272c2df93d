//! Strength reduction in loops: the product of a counter and an invariant becomes a counter itself.
//! The two stay equal even when they wrap.

use super::Context;
use crate::ir::{BinOp, Kind, Label};
use crate::ssa::analysis::{Counter, Loop, Loops, counters};
use crate::ssa::code::{Body, Op, Operand};

/// Each new counter takes a register for the whole loop.
const MAX_PER_LOOP: usize = 2;

pub fn run(body: &mut Body, _: &Context) -> bool {
    let loops = Loops::find(body);
    let defined_in = body.defined_in();
    let mut changed = false;
    for each in loops.all.iter().filter(|each| each.is_innermost) {
        let Some(latch) = each.latch.filter(|&latch| !body.blocks[latch].cold) else { continue };
        let counters = counters(body, each, &defined_in);
        let product = |(value, op): (_, &Op)| {
            let Op::Binary(BinOp::Mul, left, right) = *op else { return None };
            let (x, factor) =
                if each.is_invariant(right, &defined_in) { (left, right) } else { (right, left) };
            let counter = counters.iter().find(|counter| counter.value == x)?;
            let is_shift = matches!(factor, Operand::Const(factor) if factor.count_ones() == 1);
            (each.is_invariant(factor, &defined_in) && !is_shift)
                .then_some((value, *counter, factor))
        };
        let ops = each.blocks().flat_map(|label| body.ops_in(label));
        for (value, counter, factor) in
            ops.filter_map(product).take(MAX_PER_LOOP).collect::<Vec<_>>()
        {
            body.values[value].op = Op::Copy(scaled(body, each, latch, counter, factor));
            changed = true;
        }
    }
    changed
}

/// A new counter that is always `factor` times the old one.
fn scaled(
    body: &mut Body,
    each: &Loop,
    latch: Label,
    counter: Counter,
    factor: Operand,
) -> Operand {
    let [first, step] = [counter.first, counter.step]
        .map(|x| body.append_binary(each.preheader, x, BinOp::Mul, factor));
    let value = body.add_param(each.header, Kind::Int);
    let next = body.append_binary(latch, value, BinOp::Add, step);
    body.add_argument(each.preheader, each.header, first);
    body.add_argument(latch, each.header, next);
    value
}

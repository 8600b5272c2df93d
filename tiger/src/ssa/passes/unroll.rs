//! Complete unrolling: an innermost loop of a few iterations, whose number is known, becomes that many
//! copies of its body. The counter is then a constant in each, and the copies share what they compute.

use super::Context;
use crate::ir::{Budget, Label};
use crate::ssa::analysis::{CounterRange, Loops, range};
use crate::ssa::code::{Body, Op, Operand};
use crate::ssa::enter::{construct, demote};

const MAX_ITERATIONS: usize = 8;
/// The most instructions in all the copies of one loop.
const MAX_SIZE: usize = 300;

struct Chosen {
    /// The header comes first.
    blocks: Vec<Label>,
    preheader: Label,
    latch: Label,
    iterations: usize,
}

pub fn run(body: &mut Body, _: &Context) -> bool {
    let chosen = choose(body);
    if chosen.is_empty() {
        return false;
    }
    demote(body, chosen.iter().map(|each| &each.blocks[..]));
    chosen.iter().for_each(|each| unroll(body, each));
    construct(body);
    true
}

fn choose(body: &mut Body) -> Vec<Chosen> {
    let loops = Loops::find(body);
    let (defined_in, mut budget) = (body.defined_in(), Budget::for_size(body.size()));
    let innermost = loops.all.iter().filter(|each| each.is_innermost);
    let chosen = innermost.filter_map(|each| {
        let iterations = iterations(range(body, each, &defined_in)?)?;
        let size = iterations * body.size_of(each.blocks());
        // Beside a call, the loop's own instructions cost little.
        let mut ops = each.blocks().flat_map(|label| body.ops_in(label));
        let calls = ops.any(|(_, op)| matches!(op, Op::Call(..) | Op::Record(_)));
        let (blocks, preheader, latch) = (each.blocks().collect(), each.preheader, each.latch?);
        (!calls && size <= MAX_SIZE && budget.spend(size)).then_some(Chosen {
            blocks,
            preheader,
            latch,
            iterations,
        })
    });
    chosen.collect()
}

/// How often the body runs unless it breaks out, if that is known and is few enough.
fn iterations(range: CounterRange) -> Option<usize> {
    // Integers this small do not wrap on any target.
    let small = |operand| match operand {
        Operand::Const(value) if value.unsigned_abs() < 1 << 29 => Some(value),
        _ => None,
    };
    let (first, step) = (small(range.counter.first)?, small(range.counter.step)?);
    let last = small(range.bound)? + range.last_offset();
    let is_bounded = step != 0 && range.order().holds(0, step) && range.order().holds(first, last);
    is_bounded
        .then(|| ((last - first) / step + 1) as usize)
        .filter(|&count| count <= MAX_ITERATIONS)
}

/// Peels off all iterations but the last, which the loop's own blocks then make.
fn unroll(body: &mut Body, Chosen { blocks, preheader, latch, iterations }: &Chosen) {
    let header = blocks[0];
    let repeats_if_true = body.blocks[*latch].exit.edges()[0].target == header;
    let mut before = *preheader;
    for _ in 1..*iterations {
        let copy = body.copy_blocks(None, blocks);
        body.redirect(before, header, copy);
        before = Label::new(copy.index() + latch.index() - header.index());
        body.blocks[before].exit.decide(repeats_if_true);
        body.redirect(before, copy, header);
    }
    body.blocks[*latch].exit.decide(!repeats_if_true);
}

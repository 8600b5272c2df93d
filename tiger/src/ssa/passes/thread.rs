//! Jump threading. Where a block branches on a parameter, an edge that passes a constant goes
//! straight on to the outcome, through a copy of the block. An inlined function that gives a truth
//! value leaves just this.

use rustc_hash::FxHashSet;
use ryacc_common::IdVec;

use super::Context;
use super::fold::truth;
use crate::ir::{Budget, Label};
use crate::ssa::analysis::predecessors;
use crate::ssa::code::{Body, Exit, Operand, Value};
use crate::ssa::enter::{construct, demote};

/// The most instructions that are copied to save one branch.
const MAX_COPIED: usize = 4;
/// The most blocks of a function that are copied although later ones use their values. In a chain
/// of such blocks, each value needs a parameter in all that follow.
const MAX_USED_OUTSIDE: usize = 16;

/// An edge, as its source and its index there, that decides the branch of `through`.
struct Thread {
    from: Label,
    edge: usize,
    through: Label,
    holds: bool,
}

pub fn run(body: &mut Body, _: &Context) -> bool {
    let threads = find(body);
    if threads.is_empty() {
        return false;
    }
    demote(body, threads.iter().map(|thread| std::slice::from_ref(&thread.through)));
    for Thread { from, edge, through, holds } in threads {
        let copy = body.copy_blocks(None, &[through]);
        body.blocks[copy].exit.decide(holds);
        body.blocks[from].exit.edges_mut()[edge].target = copy;
    }
    construct(body);
    true
}

fn find(body: &Body) -> Vec<Thread> {
    let (mut threads, mut uses, mut used_outside) = (Vec::new(), None, 0);
    let mut budget = Budget::for_size(body.size());
    for (through, sources) in predecessors(body).entries() {
        let block = &body.blocks[through];
        let Exit::Branch(condition, _) = block.exit else { continue };
        // Copying a header would give its loop a second entry, and copying a latch a second latch.
        let shapes_loop = sources.iter().any(|&from| from >= through)
            || block.exit.successors().any(|to| to <= through);
        if shapes_loop || block.params.is_empty() || block.insts.len() > MAX_COPIED {
            continue;
        }
        let position = |operand| block.params.iter().position(|&p| Operand::Value(p) == operand);
        let condition = condition.map(|operand| (operand, position(operand)));
        let (before, size) = (threads.len(), body.size_of([through]));
        for &from in sources {
            for (edge, passed) in body.blocks[from].exit.edges().iter().enumerate() {
                if passed.target == through
                    && let Some(holds) =
                        truth(condition.map(|(x, at)| at.map_or(x, |at| passed.args[at])))
                    && budget.spend(size)
                {
                    threads.push(Thread { from, edge, through, holds });
                }
            }
        }
        if threads.len() > before
            && is_used_outside(body, through, uses.get_or_insert_with(|| body.use_counts()))
        {
            used_outside += 1;
            if used_outside > MAX_USED_OUTSIDE {
                threads.truncate(before);
            }
        }
    }
    threads
}

/// Whether other blocks use a value of this one.
fn is_used_outside(body: &Body, label: Label, uses: &IdVec<Value, u32>) -> bool {
    let block = &body.blocks[label];
    let own: FxHashSet<Value> = block.params.iter().chain(&block.insts).copied().collect();
    let mut inside = 0;
    let mut count = |x: Operand| inside += u32::from(x.value().is_some_and(|v| own.contains(&v)));
    body.ops_in(label).for_each(|(_, op)| op.each_operand(&mut count));
    block.exit.each_operand(&mut count);
    own.iter().map(|&value| uses[value]).sum::<u32>() > inside
}

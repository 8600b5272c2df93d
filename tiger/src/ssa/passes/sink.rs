//! Store sinking. Where both paths into a join end by storing to one place, the join stores instead.
//! The arms then only choose a value, which `select` can do without a branch.

use super::Context;
use crate::ir::{Address, Class, Label};
use crate::ssa::analysis::{Predecessors, predecessors};
use crate::ssa::code::{Body, Exit, Inst, Op, Operand, Value};

struct Store {
    label: Label,
    inst: Value,
    address: Address<Operand>,
    value: Operand,
}

pub fn run(body: &mut Body, _: &Context) -> bool {
    let predecessors = predecessors(body);
    let mut changed = false;
    for join in body.blocks.ids() {
        if let Some(stores) = matching_stores(body, join, &predecessors) {
            sink(body, join, stores);
            changed = true;
        }
    }
    changed
}

fn matching_stores(body: &Body, join: Label, predecessors: &Predecessors) -> Option<[Store; 2]> {
    let [earlier, later] = predecessors[join][..] else { return None };
    let only_jumps = |label: Label| matches!(body.blocks[label].exit, Exit::Jump(_));
    if later >= join || !only_jumps(later) {
        return None;
    }
    let [first, second] = [last_store(body, earlier)?, last_store(body, later)?];
    // In `x := a; if c then x := b`, the second store must hide the first from all in the arm.
    let overwrites = || {
        let mut before = body.ops_in(later).take_while(|&(inst, _)| inst != second.inst);
        predecessors[later][..] == [earlier]
            && before.all(|(_, op)| ignores(op, first.address.class))
    };
    let are_matching = first.address == second.address && (only_jumps(earlier) || overwrites());
    are_matching.then_some([first, second])
}

/// The last store of a block, if nothing after it there can see it.
fn last_store(body: &Body, label: Label) -> Option<Store> {
    let ops = || body.blocks[label].insts.iter().rev().map(|&inst| (inst, &body.values[inst].op));
    let store = ops().find_map(|(inst, op)| match *op {
        Op::Store(address, value) => Some(Store { label, inst, address, value }),
        _ => None,
    })?;
    let mut after = ops().take_while(|&(inst, _)| inst != store.inst);
    after.all(|(_, op)| ignores(op, store.address.class)).then_some(store)
}

/// Whether a store of this class may pass the instruction. A check that fails ends the program.
fn ignores(op: &Op, class: Class) -> bool {
    match op {
        Op::Load(address) | Op::Store(address, _) => address.class != class,
        Op::Call(..) | Op::Record(_) => false,
        _ => true,
    }
}

fn sink(body: &mut Body, join: Label, stores: [Store; 2]) {
    let chosen = body.add_param(join, body.kind(stores[0].value));
    let joint = body.values.push(Inst::new(Op::Store(stores[0].address, chosen), None));
    body.blocks[join].insts.insert(0, joint);
    for Store { label, inst, value, .. } in stores {
        body.values[inst].op = Op::Nop;
        body.add_argument(label, join, value);
    }
}

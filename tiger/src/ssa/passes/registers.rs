//! Keeps an outer variable in a register while a loop assigns it.
//!
//! The variable is loaded before the loop and stored on each way out. It is also stored before each
//! call that can see it, and loaded after, so there must be fewer of those than assignments. A
//! runtime error needs no store, since it ends the program. Within one function, all accesses to a
//! slot reach the same frame: the one on its static chain.

use std::mem::take;

use rustc_hash::FxHashMap;
use ryacc_common::IdVec;

use super::Context;
use super::promote::{access_variable, kind_accessed};
use crate::ir::{Address, Budget, Class, Kind, Label};
use crate::ssa::analysis::{ClassSet, Effects, Loop, Loops};
use crate::ssa::code::{Body, Op, Operand, Value, Variable};
use crate::ssa::enter::construct;

/// More would not stay in registers.
const MAX_VARIABLES: usize = 6;

pub fn run(body: &mut Body, context: &Context) -> bool {
    let effects = &context.effects;
    let loops = Loops::find(body);
    let defined_in = body.defined_in();
    let (mut budget, before) = (Budget::for_size(body.size()), body.variables.len());
    // Outer loops come first, so the blocks that are added lie outside every loop still to come.
    for each in &loops.all {
        for (address, kind) in choose(body, effects, each, &defined_in) {
            if !budget.spend(growth(body, effects, each, address.class)) {
                break;
            }
            let name = context.slot_names.get(&address.class).copied();
            keep_in_register(body, effects, each, address, Variable { kind, name });
        }
    }
    let changed = body.variables.len() > before;
    if changed {
        construct(body);
    }
    changed
}

fn choose(
    body: &Body,
    effects: &Effects,
    each: &Loop,
    defined_in: &IdVec<Value, Label>,
) -> Vec<(Address<Operand>, Kind)> {
    let ops = || each.blocks().flat_map(|label| body.ops_in(label));
    let mut calls_seeing = [0; ClassSet::BITS];
    for (_, call) in ops().filter(|(_, op)| matches!(op, Op::Call(..))) {
        effects.touched_by_call(call).bits().for_each(|bit| calls_seeing[bit] += 1);
    }
    let mut assignments: FxHashMap<Class, usize> = FxHashMap::default();
    let mut chosen: Vec<(Address<Operand>, Kind)> = Vec::new();
    for (value, op) in ops() {
        let (Op::Store(..), Some(&address)) = (op, op.slot()) else { continue };
        let assigned = assignments.entry(address.class).or_default();
        *assigned += 1;
        if chosen.len() < MAX_VARIABLES
            && each.is_invariant(address.base, defined_in)
            && effects.bit(address.class).is_none_or(|bit| calls_seeing[bit] < *assigned)
            && chosen.iter().all(|(other, _)| other.class != address.class)
        {
            chosen.push((address, kind_accessed(body, value)));
        }
    }
    chosen
}

/// The loads and stores that keeping a slot in a register would add.
fn growth(body: &Body, effects: &Effects, each: &Loop, class: Class) -> usize {
    let ops = each.blocks().flat_map(|label| body.ops_in(label));
    let calls = ops.filter(|(_, op)| effects.overlaps(effects.touched_by_call(op), class));
    let targets = each.blocks().flat_map(|label| body.blocks[label].exit.successors());
    1 + 2 * calls.count() + targets.filter(|&target| !each.contains(target)).count()
}

fn keep_in_register(
    body: &mut Body,
    effects: &Effects,
    each: &Loop,
    address: Address<Operand>,
    variable: Variable,
) {
    let (kind, variable) = (variable.kind, body.variables.push(variable));
    let load = |body: &mut Body, label| {
        let value = body.append(label, Op::Load(address), Some(kind));
        body.append(label, Op::Set(variable, value), None);
    };
    let store = |body: &mut Body, label| {
        let value = body.append(label, Op::Get(variable), Some(kind));
        body.append(label, Op::Store(address, value), None);
    };
    load(body, each.preheader);
    for label in each.blocks() {
        for value in take(&mut body.blocks[label].insts) {
            let op = &mut body.values[value].op;
            if op.slot().is_some_and(|slot| slot.class == address.class) {
                *op = access_variable(op, variable);
            }
            let is_seen = effects.overlaps(effects.touched_by_call(op), address.class);
            if is_seen {
                store(body, label);
            }
            body.blocks[label].insts.push(value);
            if is_seen {
                load(body, label);
            }
        }
        for index in 0..body.blocks[label].exit.edges().len() {
            if !each.contains(body.blocks[label].exit.edges()[index].target) {
                let way_out = body.split_edge(label, index);
                store(body, way_out);
            }
        }
    }
}

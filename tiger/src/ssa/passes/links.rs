//! Drops the static links that nothing uses, and with them all unused parameters and the stores to
//! slots that nothing loads.
//!
//! A link is mostly just stored in a frame or passed on, so no one function can tell. This is the
//! marking of `dead`, over the whole program: an argument is needed only if its parameter is, and a
//! store to a slot only if a load of that slot is.

use std::iter::zip;

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::{BitSet, IdVec};

use super::{Pass, PassSet, tidy};
use crate::ir::{Callee, Class, FunctionId, Label};
use crate::ssa::code::{Op, Operand, Program, Value};

/// What receives values from other functions.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Receiver {
    Param(FunctionId, Value),
    Slot(Class),
}

type Need = (FunctionId, Operand);

pub fn run(program: &mut Program, disabled: PassSet) {
    let (live, loaded) = mark(program);
    let kept: IdVec<FunctionId, Vec<bool>> = (program.functions.entries())
        .map(|(id, function)| {
            function.body.params().iter().map(|&p| live[id].contains(p)).collect()
        })
        .collect();

    for (id, function) in zip(kept.ids(), program.functions.iter_mut()) {
        let body = &mut function.body;
        let changed = body.rewrite(|body, _, value| match &body.values[value].op {
            Op::Call(callee @ Callee::Function(id), args) if kept[*id].contains(&false) => {
                let args = zip(args, &kept[*id]).filter_map(|(&arg, kept)| kept.then_some(arg));
                Some(Op::Call(*callee, args.collect()))
            }
            op @ Op::Store(..) if !loaded.contains(&op.slot()?.class) => Some(Op::Nop),
            _ => None,
        });
        // Whatever still uses a dropped parameter is dead, and must go.
        body.blocks[Label::entry()].params.retain(|&param| live[id].contains(param));
        if changed || kept[id].contains(&false) {
            tidy(body, disabled.without(Pass::Dead));
        }
    }
}

/// The values that are needed in each function, and the slots that they load.
fn mark(program: &Program) -> (IdVec<FunctionId, BitSet<Value>>, FxHashSet<Class>) {
    let (mut needed, mut sources) = roots(program);
    let incoming = program.functions.map(|function| function.body.incoming());
    let mut live = program.functions.map(|function| BitSet::new(function.body.values.len()));
    let mut loaded = FxHashSet::default();
    while let Some((id, operand)) = needed.pop() {
        let Some(value) = operand.value().filter(|&value| live[id].insert(value)) else { continue };
        let op = &program.functions[id].body.values[value].op;
        // The operands of the others are among the roots, as far as they are needed.
        if op.is_pure() {
            op.each_operand(|operand| needed.push((id, operand)));
        }
        needed.extend(incoming[id][value].iter().map(|&arg| (id, arg)));
        if let Some(address) = op.slot() {
            loaded.insert(address.class);
            needed.extend(sources.remove(&Receiver::Slot(address.class)).unwrap_or_default());
        } else if *op == Op::Param {
            needed.extend(sources.remove(&Receiver::Param(id, value)).unwrap_or_default());
        }
    }
    (live, loaded)
}

/// What is needed in any case, and what is needed if a receiver is.
fn roots(program: &Program) -> (Vec<Need>, FxHashMap<Receiver, Vec<Need>>) {
    let mut needed = Vec::new();
    let mut sources: FxHashMap<Receiver, Vec<Need>> = FxHashMap::default();
    for (id, function) in program.functions.entries() {
        for (_, op) in function.body.ops().filter(|(_, op)| !op.is_pure()) {
            if let Op::Call(Callee::Function(callee), args) = op {
                for (&param, &arg) in zip(program.functions[*callee].body.params(), args) {
                    sources.entry(Receiver::Param(*callee, param)).or_default().push((id, arg));
                }
            } else {
                let list = match op.slot() {
                    Some(address) => sources.entry(Receiver::Slot(address.class)).or_default(),
                    None => &mut needed,
                };
                op.each_operand(|operand| list.push((id, operand)));
            }
        }
        for block in &function.body.blocks {
            block.exit.each_own_operand(|operand| needed.push((id, operand)));
        }
    }
    (needed, sources)
}

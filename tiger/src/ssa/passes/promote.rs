//! Takes out of its frame each variable that no longer escapes, because the functions that used it
//! have been inlined. The slots that remain move up.

use std::mem::take;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{PassSet, tidy};
use crate::ir::{Class, Frame, FunctionId, Kind, Name, Temp};
use crate::ssa::code::{Body, Op, Operand, Program, Value, Variable};
use crate::ssa::enter::construct;

pub fn run(program: &mut Program, disabled: PassSet) {
    let names = slot_names(program);
    let mut escaping = FxHashSet::default();
    for (id, function) in program.functions.entries() {
        let classes = function.body.ops().filter_map(|(_, op)| Some(op.slot()?.class));
        escaping.extend(
            classes.filter(|class| !matches!(class, Class::Slot(owner, _) if *owner == id)),
        );
    }
    for function in program.functions.iter_mut() {
        let body = &mut function.body;
        let mut variables = FxHashMap::default();
        let changed = body.rewrite(|body, _, value| {
            let class = body.values[value].op.slot().map(|address| address.class)?;
            if escaping.contains(&class) {
                return None;
            }
            let new =
                Variable { kind: kind_accessed(body, value), name: names.get(&class).copied() };
            let variable = *variables.entry(class).or_insert_with(|| body.variables.push(new));
            Some(access_variable(&body.values[value].op, variable))
        });
        if changed {
            construct(body);
            tidy(body, disabled);
        }
    }
    compact_frames(program, &names);
}

/// The name of each slot that the program uses.
pub fn slot_names(program: &Program) -> FxHashMap<Class, Name> {
    let ops = program.functions.iter().flat_map(|function| function.body.ops());
    let slots = ops.filter_map(|(_, op)| op.slot());
    slots.filter_map(|address| Some((address.class, program.slot_name(address)?))).collect()
}

/// The kind of what a load or a store moves.
pub fn kind_accessed(body: &Body, access: Value) -> Kind {
    match body.values[access].op {
        Op::Store(_, value) => body.kind(value),
        _ => body.kind(Operand::Value(access)),
    }
}

/// What does to a variable as a load or a store does to memory.
pub fn access_variable(access: &Op, variable: Temp) -> Op {
    if let Op::Store(_, value) = *access { Op::Set(variable, value) } else { Op::Get(variable) }
}

fn compact_frames(program: &mut Program, names: &FxHashMap<Class, Name>) {
    let mut frames = program.functions.map(|_| Frame::default());
    let mut offsets = FxHashMap::default();
    for function in program.functions.iter_mut() {
        function.body.rewrite(|body, _, value| {
            let class @ Class::Slot(owner, _) = body.values[value].op.slot()?.class else {
                return None;
            };
            let kind = kind_accessed(body, value);
            let slot = *offsets
                .entry(class)
                .or_insert_with(|| frames[owner].allocate(kind, names.get(&class).copied()));
            if let Op::Load(address) | Op::Store(address, _) = &mut body.values[value].op {
                address.offset = program.word.offset(slot);
            }
            None
        });
    }
    if program.functions[FunctionId::MAIN].frame.slots.is_empty() {
        program.globals = take(&mut frames[FunctionId::MAIN]);
    }
    program.functions.iter_mut().zip(frames).for_each(|(function, frame)| function.frame = frame);
}

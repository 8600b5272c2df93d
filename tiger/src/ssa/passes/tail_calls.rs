//! Calls after which a function only returns.
//!
//! A function's calls of itself become a loop early, where the loop passes and the inliner gain
//! from it. The others become jumps last of all.

use std::mem::take;

use super::{PassSet, tidy};
use crate::ir::{Callee, FunctionId, Label};
use crate::ssa::code::{Body, Edge, Exit, Op, Operand, Program, Value};

/// The frame can be used again: a function passes itself its parent's frame, never its own.
pub fn make_loops(program: &mut Program, disabled: PassSet) {
    for (id, function) in program.functions.ids().zip(program.functions.iter_mut()) {
        let body = &mut function.body;
        let mut changed = false;
        for label in body.blocks.ids() {
            if tail_callee(body, label) == Some(id) {
                let args = take_call(body, label);
                body.blocks[label].exit = Exit::Jump(Edge { target: Label::entry(), args });
                changed = true;
            }
        }
        if changed {
            let entry = body.add_block_before(Label::entry());
            body.make_entry(entry);
            tidy(body, disabled);
        }
    }
}

/// A function with slots keeps its frame, which the callee may reach through a static link.
pub fn make_jumps(program: &mut Program, disabled: PassSet) {
    for function in program.functions.iter_mut().skip(1).filter(|f| f.frame.slots.is_empty()) {
        let body = &mut function.body;
        let mut changed = false;
        for label in body.blocks.ids() {
            if let Some(callee) = tail_callee(body, label) {
                let call = body.blocks[label].insts.last();
                body.blocks[label].exit_site = call.and_then(|&call| body.values[call].site);
                body.blocks[label].exit = Exit::TailCall(callee, take_call(body, label));
                changed = true;
            }
        }
        if changed {
            tidy(body, disabled);
        }
    }
}

/// The function that a block calls last, if all that follows is to return its result.
pub fn tail_callee(body: &Body, label: Label) -> Option<FunctionId> {
    let call = *body.blocks[label].insts.last()?;
    let Op::Call(Callee::Function(callee), _) = body.values[call].op else { return None };
    returns(body, label, call).then_some(callee)
}

/// Whether all that follows a block is to return `result`, or to return nothing.
pub fn returns(body: &Body, label: Label, result: Value) -> bool {
    let returned = match &body.blocks[label].exit {
        Exit::Return(value) => *value,
        Exit::Jump(Edge { target, args }) => {
            let next = &body.blocks[*target];
            let (Exit::Return(value), []) = (&next.exit, &next.insts[..]) else { return false };
            let passed =
                |value| next.params.iter().position(|&param| Operand::Value(param) == value);
            value.map(|value| passed(value).map_or(value, |at| args[at]))
        }
        _ => return false,
    };
    returned.is_none_or(|value| value == Operand::Value(result))
}

/// Removes the call that ends a block, and gives its arguments.
fn take_call(body: &mut Body, label: Label) -> Vec<Operand> {
    match body.blocks[label].insts.pop().map(|call| &mut body.values[call].op) {
        Some(Op::Call(_, args)) => take(args),
        _ => unreachable!("the block ends in a call"),
    }
}

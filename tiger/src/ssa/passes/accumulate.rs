//! Recursion that only adds to its result, or multiplies it, made into a loop with an accumulator.
//!
//! Integers wrap, so `n * f(n - 1)` may be multiplied from the outside in. After so many iterations the
//! loop makes the call after all: an endless recursion must still run out of stack.

use std::mem::replace;

use super::tail_calls::{returns, tail_callee};
use super::{PassSet, tidy};
use crate::ir::{BinOp, Callee, Condition, FunctionId, Kind, Label, Relation};
use crate::ssa::analysis::callees;
use crate::ssa::code::{Block, Body, Edge, Exit, Op, Operand, Program};

const ITERATIONS_PER_CALL: i64 = 16;

/// A block that ends by returning `term` combined with the function's call of itself.
struct Site {
    label: Label,
    op: BinOp,
    term: Operand,
    args: Vec<Operand>,
}

pub fn run(program: &mut Program, disabled: PassSet) {
    for (id, function) in program.functions.ids().zip(program.functions.iter_mut()) {
        let body = &mut function.body;
        let sites = Vec::from_iter(body.blocks.ids().filter_map(|label| site(body, id, label)));
        let Some(first) = sites.first() else { continue };
        // A recursion that branches gains more from the inliner, and a tail call must stay one.
        let is_chain = callees(body).filter(|&callee| callee == id).count() == sites.len();
        let has_tail_call = body.blocks.ids().any(|label| tail_callee(body, label).is_some());
        if is_chain && !has_tail_call && sites.iter().all(|site| site.op == first.op) {
            make_loop(body, first.op, &sites);
            tidy(body, disabled);
        }
    }
}

fn site(body: &Body, id: FunctionId, label: Label) -> Option<Site> {
    let [.., call, result] = body.blocks[label].insts[..] else { return None };
    let Op::Call(Callee::Function(callee), args) = &body.values[call].op else { return None };
    let Op::Binary(op @ (BinOp::Add | BinOp::Mul), left, right) = body.values[result].op else {
        return None;
    };
    let term = match [left, right].map(|operand| operand == Operand::Value(call)) {
        [true, false] => right,
        [false, true] => left,
        _ => return None,
    };
    (*callee == id && returns(body, label, result)).then(|| Site {
        label,
        op,
        term,
        args: args.clone(),
    })
}

fn make_loop(body: &mut Body, op: BinOp, sites: &[Site]) {
    let header = Label::entry();
    let entry = body.add_block_before(header);
    let [total, iterations] = [i64::from(op == BinOp::Mul), ITERATIONS_PER_CALL].map(|initial| {
        body.add_argument(entry, header, Operand::Const(initial));
        body.add_param(header, Kind::Int)
    });
    for &Site { label, term, ref args, .. } in sites {
        let block = &mut body.blocks[label];
        let insts = block.insts.split_off(block.insts.len() - 2);
        let exit = replace(&mut block.exit, Exit::Return(None));
        let calling = body.blocks.push(Block { insts, exit, cold: true, ..Block::default() });

        let iterating = body.blocks.push(Block::default());
        let mut args = args.clone();
        args.push(body.append_binary(iterating, total, op, term));
        args.push(body.append_binary(iterating, iterations, BinOp::Add, Operand::Const(-1)));
        body.blocks[iterating].exit = Exit::Jump(Edge { target: header, args });

        let has_iterations = Condition::new(iterations, Relation::Ne, Operand::Const(0));
        body.blocks[label].exit = Exit::Branch(has_iterations, [iterating, calling].map(Edge::to));
    }
    for label in body.blocks.ids() {
        if let Exit::Return(Some(result)) = body.blocks[label].exit {
            let combined = body.append_binary(label, total, op, result);
            body.blocks[label].exit = Exit::Return(Some(combined));
        }
    }
    body.make_entry(entry);
}

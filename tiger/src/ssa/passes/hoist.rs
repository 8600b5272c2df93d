//! Loop-invariant code motion: each instruction moves to the preheader of the outermost loop in
//! which it cannot change.
//!
//! Only what is safe to run early moves, and what the loop starts with in any case. Checks, and the
//! loads that they protect, are left to `version`: moving a check would change which error a program meets first.

use std::mem::take;

use ryacc_common::IdVec;

use super::Context;
use crate::ir::{BinOp, Kind, Label};
use crate::ssa::analysis::{ClassSet, Loop, LoopId, Loops};
use crate::ssa::code::{Body, Inst, Op, Operand, Value};

pub fn run(body: &mut Body, context: &Context) -> bool {
    let loops = Loops::find(body);
    if loops.all.is_empty() {
        return false;
    }
    let written_in = loops.union(body, |op| context.effects.writes(op));
    let (defined_in, uses) = (body.defined_in(), body.use_counts());
    let mut mover = Mover { context, loops: &loops, written_in, defined_in, uses, moved: false };
    for (label, around) in loops.around.entries() {
        let Some(id) = *around else { continue };
        let mut runs_first = label == loops.all[id].header;
        for value in take(&mut body.blocks[label].insts) {
            runs_first &=
                !matches!(body.values[value].op, Op::Check(_) | Op::Call(..) | Op::Record(_));
            mover.regroup(body, &loops.all[id], value);
            mover.place(body, label, value, runs_first);
        }
    }
    mover.moved
}

struct Mover<'a> {
    context: &'a Context,
    loops: &'a Loops,
    written_in: IdVec<LoopId, ClassSet>,
    defined_in: IdVec<Value, Label>,
    uses: IdVec<Value, u32>,
    moved: bool,
}

impl Mover<'_> {
    /// Appends an instruction to `label`, or to a preheader further out. It `runs_first` if nothing
    /// that could end the program lies between it and the start of its loop.
    fn place(&mut self, body: &mut Body, mut label: Label, value: Value, mut runs_first: bool) {
        let op = &body.values[value].op;
        while let Some(id) =
            self.loops.around[label].filter(|&id| self.can_leave(id, op, runs_first))
        {
            label = self.loops.all[id].preheader;
            (self.moved, runs_first) = (true, false);
        }
        self.defined_in[value] = label;
        body.blocks[label].insts.push(value);
    }

    fn can_leave(&self, id: LoopId, op: &Op, runs_first: bool) -> bool {
        let is_written = |class| self.context.effects.overlaps(self.written_in[id], class);
        (op.is_speculable() || runs_first && matches!(op, Op::Load(_)))
            && op.all_operands(|operand| self.loops.all[id].is_invariant(operand, &self.defined_in))
            && !matches!(op, Op::Load(address) if is_written(address.class))
    }

    /// Makes `(x + a) ± b` into `x + (a ± b)` if `a` and `b` are invariant, so that they can leave.
    fn regroup(&mut self, body: &mut Body, each: &Loop, value: Value) {
        let split = |op: &Op| match *op {
            Op::Binary(op @ (BinOp::Add | BinOp::Sub), left, right) => {
                match [left, right].map(|operand| each.is_invariant(operand, &self.defined_in)) {
                    [false, true] => Some((left.value()?, op, right)),
                    [true, false] if op == BinOp::Add => Some((right.value()?, op, left)),
                    _ => None,
                }
            }
            _ => None,
        };
        if let Some((sum, op, b)) = split(&body.values[value].op)
            && let Some((x, BinOp::Add, a)) = split(&body.values[sum].op)
            && self.uses[sum] == 1
        {
            let both = body.values.push(Inst::new(Op::Binary(op, a, b), Some(Kind::Int)));
            self.defined_in.push(each.header);
            self.place(body, each.header, both, false);
            body.values[value].op = Op::Binary(BinOp::Add, Operand::Value(x), Operand::Value(both));
        }
    }
}

//! Induction variables, and the values between which they stay.

use ryacc_common::IdVec;

use super::Loop;
use crate::ir::{BinOp, Label, Relation};
use crate::ssa::code::{Body, Exit, Op, Operand, Value};

/// A parameter of a loop's header that each iteration increases by the same step.
#[derive(Clone, Copy)]
pub struct Counter {
    pub value: Operand,
    pub first: Operand,
    pub step: Operand,
    /// `value + step`.
    pub next: Operand,
}

/// A counter that ends its loop at an invariant bound.
///
/// Call *last* the bound if the loop may reach it, and otherwise the integer just short of it. The
/// counter stays between its first value and the last provided that the first is not past the last,
/// that the step leads towards the last, and that `last + step` does not wrap.
#[derive(Clone, Copy)]
pub struct CounterRange {
    pub counter: Counter,
    pub ascends: bool,
    pub bound: Operand,
    pub reaches_bound: bool,
}

impl CounterRange {
    /// What to add to the bound to get the last value.
    pub fn last_offset(self) -> i64 {
        match (self.reaches_bound, self.ascends) {
            (true, _) => 0,
            (false, true) => -1,
            (false, false) => 1,
        }
    }

    /// Whether the counter goes by ones and stops on meeting the bound. The conditions about the step
    /// are then not needed.
    pub fn meets_bound(self) -> bool {
        !self.reaches_bound && self.counter.step == Operand::Const(-self.last_offset())
    }

    /// The order of one value of the counter and a later one.
    pub fn order(self) -> Relation {
        if self.ascends { Relation::Le } else { Relation::Ge }
    }
}

impl Loop {
    /// Whether an operand is defined outside the loop. `defined_in` is [`Body::defined_in`]; a pass that adds
    /// values after taking it puts them inside.
    pub fn is_invariant(&self, operand: Operand, defined_in: &IdVec<Value, Label>) -> bool {
        operand
            .value()
            .is_none_or(|value| defined_in.get(value).is_some_and(|&block| !self.contains(block)))
    }
}

pub fn counters(body: &Body, each: &Loop, defined_in: &IdVec<Value, Label>) -> Vec<Counter> {
    let Some(latch) = each.latch else { return Vec::new() };
    let args_from = |label: Label| {
        let edge = body.blocks[label].exit.edges().iter().find(|edge| edge.target == each.header);
        edge.into_iter().flat_map(|edge| edge.args.iter().copied())
    };
    let counter = |(&param, (first, next)): (&Value, (Operand, Operand))| {
        let value = Operand::Value(param);
        let &Op::Binary(BinOp::Add, left, right) = body.definition(next)? else { return None };
        let step = if left == value { right } else { (right == value).then_some(left)? };
        each.is_invariant(step, defined_in).then_some(Counter { value, first, step, next })
    };
    let args = args_from(each.preheader).zip(args_from(latch));
    body.blocks[each.header].params.iter().zip(args).filter_map(counter).collect()
}

/// The counter that the loop's latch tests.
pub fn range(body: &Body, each: &Loop, defined_in: &IdVec<Value, Label>) -> Option<CounterRange> {
    let Exit::Branch(test, [then, _]) = &body.blocks[each.latch?].exit else { return None };
    let goes_on = if then.target == each.header { *test } else { test.negated() };
    let goes_on =
        if each.is_invariant(goes_on.right, defined_in) { goes_on } else { goes_on.swapped() };
    let counter = counters(body, each, defined_in).into_iter().find(|c| c.next == goes_on.left)?;
    let (ascends, reaches_bound) = match (goes_on.relation, counter.step) {
        (Relation::Lt, _) | (Relation::Ne, Operand::Const(1)) => (true, false),
        (Relation::Gt, _) | (Relation::Ne, Operand::Const(-1)) => (false, false),
        (Relation::Le, _) => (true, true),
        (Relation::Ge, _) => (false, true),
        _ => return None,
    };
    let bound = goes_on.right;
    each.is_invariant(bound, defined_in).then_some(CounterRange {
        counter,
        ascends,
        bound,
        reaches_bound,
    })
}

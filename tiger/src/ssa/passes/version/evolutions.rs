//! Finds the values of a loop that guards can follow, and the checks that they can replace.

use rustc_hash::FxHashMap;
use ryacc_common::IdVec;

use crate::ir::{BinOp, Class, Condition, Label, Relation};
use crate::ssa::analysis::{CounterRange, Dominators, Loop, Predecessors, range};
use crate::ssa::code::{Body, Op, Operand, Value};

/// How a value changes as the loop runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Evolution {
    Invariant,
    /// An invariant plus the counter, or if `mirrored`, minus the counter.
    Linear {
        mirrored: bool,
    },
}

pub struct Evolutions<'a> {
    pub each: &'a Loop,
    pub defined_in: &'a IdVec<Value, Label>,
    pub range: Option<CounterRange>,
    /// Of the loop's own values.
    known: FxHashMap<Operand, Evolution>,
}

impl<'a> Evolutions<'a> {
    pub fn new(
        body: &Body,
        each: &'a Loop,
        defined_in: &'a IdVec<Value, Label>,
        is_written: impl Fn(Class) -> bool,
    ) -> Self {
        let range = range(body, each, defined_in);
        let counter =
            range.map(|range| (range.counter.value, Evolution::Linear { mirrored: false }));
        let mut evolutions =
            Evolutions { each, defined_in, range, known: counter.into_iter().collect() };
        for (value, op) in each.blocks().flat_map(|label| body.ops_in(label)) {
            let of = evolutions.of_result(op, &is_written);
            evolutions.known.extend(of.map(|of| (Operand::Value(value), of)));
        }
        evolutions
    }

    pub fn of(&self, operand: Operand) -> Option<Evolution> {
        let is_outside = self.each.is_invariant(operand, self.defined_in);
        if is_outside { Some(Evolution::Invariant) } else { self.known.get(&operand).copied() }
    }

    fn of_result(&self, op: &Op, is_written: impl Fn(Class) -> bool) -> Option<Evolution> {
        use Evolution::{Invariant, Linear};
        let can_move = match *op {
            Op::Binary(op @ (BinOp::Add | BinOp::Sub), left, right) => {
                return match (self.of(left)?, self.of(right)?) {
                    (of, Invariant) => Some(of),
                    (Invariant, Linear { mirrored }) => {
                        Some(Linear { mirrored: mirrored ^ (op == BinOp::Sub) })
                    }
                    _ => None,
                };
            }
            Op::Load(address) => !is_written(address.class),
            _ => op.is_speculable(),
        };
        (can_move && op.all_operands(|x| self.of(x) == Some(Invariant))).then_some(Invariant)
    }

    pub fn replaceable_checks(
        &self,
        body: &Body,
        predecessors: &Predecessors,
        tree: &Dominators,
    ) -> Vec<(Value, Condition<Operand>)> {
        let mut checks = Vec::new();
        // Under `if i > 0`, the index `i - 1` is out of bounds at one end: its guard would fail.
        let mut arms: Vec<Label> = Vec::new();
        for label in self.each.blocks() {
            if matches!(predecessors[label][..], [only] if self.tests_counter(body, only)) {
                arms.push(label);
            }
            let is_in_arm = arms.iter().any(|&arm| tree.dominates(arm, label));
            for (value, op) in body.ops_in(label) {
                let Op::Check(check) = op else { continue };
                let Condition { relation, left, right } = check.condition.map(|x| self.of(x));
                let is_index = left.is_some() && relation == Relation::Below && !is_in_arm;
                if right == Some(Evolution::Invariant) && (left == right || is_index) {
                    checks.push((value, check.condition));
                }
            }
        }
        checks
    }

    fn tests_counter(&self, body: &Body, label: Label) -> bool {
        let mut found = false;
        let is_linear = |operand| matches!(self.of(operand), Some(Evolution::Linear { .. }));
        body.blocks[label].exit.each_own_operand(|operand| found |= is_linear(operand));
        found
    }
}

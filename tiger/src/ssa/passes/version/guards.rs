//! Builds the chain of guards between a loop's preheader and its header.

use std::mem::take;

use rustc_hash::FxHashMap;

use super::evolutions::{Evolution, Evolutions};
use crate::ir::{Address, BinOp, Class, Condition, Kind, Label, Relation};
use crate::ssa::analysis::CounterRange;
use crate::ssa::code::{Block, Body, Edge, Exit, Op, Operand};

pub struct Guards<'a> {
    body: &'a mut Body,
    evolutions: &'a Evolutions<'a>,
    /// The end of the chain so far.
    label: Label,
    fallback: Label,
    /// The counter's first and last values, once guards have shown that it stays between them.
    ends: Option<[Operand; 2]>,
    /// What stands before the loop for a value of the loop, with this value of the counter.
    copies: FxHashMap<(Operand, Option<Operand>), Operand>,
}

impl<'a> Guards<'a> {
    pub fn new(body: &'a mut Body, evolutions: &'a Evolutions<'a>) -> Self {
        let label = evolutions.each.preheader;
        let exit = take(&mut body.blocks[label].exit);
        let fallback = body.blocks.push(Block { exit, cold: true, ..Block::default() });
        Guards { body, evolutions, label, fallback, ends: None, copies: FxHashMap::default() }
    }

    /// Leads the chain into the loop, and gives the block where a failing guard goes.
    pub fn finish(self) -> Label {
        self.body.blocks[self.label].exit = self.body.blocks[self.fallback].exit.clone();
        self.fallback
    }

    /// Adds guards after which a condition of the loop holds on every iteration.
    ///
    /// The ends of an index are as far apart as those of the counter, even if computing them wraps.
    /// So if they are in order and the upper is in bounds, all between are in bounds.
    pub fn ensure(&mut self, Condition { relation, left, right }: Condition<Operand>) {
        let right = self.copy(right, None);
        let (Some(Evolution::Linear { mirrored }), Some(range)) =
            (self.evolutions.of(left), self.evolutions.range)
        else {
            let left = self.copy(left, None);
            return self.guard(left, relation, right);
        };
        let ends = self.ends.unwrap_or_else(|| self.guard_range(range));
        let [first, last] = ends.map(|counter| self.copy(left, Some(counter)));
        let [low, high] = if range.ascends == mirrored { [last, first] } else { [first, last] };
        self.guard(low, Relation::BelowEq, high);
        self.guard(high, relation, right);
    }

    /// Adds guards after which `column` is in bounds in each row that the counter reaches.
    pub fn ensure_column(&mut self, column: Operand, shortest_row: Operand) {
        if let (None, Some(range)) = (self.ends, self.evolutions.range) {
            self.guard_range(range);
        }
        self.guard(column, Relation::Below, shortest_row);
    }

    /// Adds guards for the conditions of the counter's range.
    fn guard_range(&mut self, range: CounterRange) -> [Operand; 2] {
        let (first, step, order) = (range.counter.first, range.counter.step, range.order());
        let offset = Operand::Const(range.last_offset());
        let last = self.body.append_binary(self.label, range.bound, BinOp::Add, offset);
        self.guard(first, order, last);
        if !range.meets_bound() {
            self.guard(Operand::Const(0), order, step);
            let beyond = self.body.append_binary(self.label, last, BinOp::Add, step);
            self.guard(last, order, beyond);
        }
        *self.ends.insert([first, last])
    }

    /// Computes a value of the loop before it. `counter` is needed if the value is linear.
    fn copy(&mut self, operand: Operand, counter: Option<Operand>) -> Operand {
        let is_inside =
            |_: &_| !self.evolutions.each.is_invariant(operand, self.evolutions.defined_in);
        let Some(value) = operand.value().filter(is_inside) else { return operand };
        let counter = counter.filter(|_| self.evolutions.of(operand) != Some(Evolution::Invariant));
        if let Some(&copy) = self.copies.get(&(operand, counter)) {
            return copy;
        }
        let mut inst = self.body.values[value].clone();
        if let (Op::Param, Some(counter)) = (&inst.op, counter) {
            return counter;
        }
        inst.op.map_operands(|operand| self.copy(operand, counter));
        if let Op::Load(address) = inst.op {
            self.guard_load(address);
        }
        let copy = self.body.append(self.label, inst.op, inst.kind);
        self.copies.insert((operand, counter), copy);
        copy
    }

    /// Adds the guard that makes a load safe. Its check may be gone, proved by a test in the loop.
    fn guard_load(&mut self, Address { base, index, class, .. }: Address<Operand>) {
        if let Some(index) = index {
            let length =
                self.body.append(self.label, Op::Load(Address::length(base)), Some(Kind::Int));
            self.guard(index, Relation::Below, length);
        } else if let Class::Field(..) = class {
            self.guard(base, Relation::Ne, Operand::Nil);
        }
    }

    fn guard(&mut self, left: Operand, relation: Relation, right: Operand) {
        let next = self.body.blocks.push(Block::default());
        let edges = [next, self.fallback].map(Edge::to);
        self.body.blocks[self.label].exit =
            Exit::Branch(Condition::new(left, relation, right), edges);
        self.label = next;
    }
}

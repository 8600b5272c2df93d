//! Translates the body of a loop to the nodes of a vector loop.
//!
//! The body is one block, or has one `if`. Both arms of that run in every lane, and a mask chooses
//! between their results (if-conversion).

use rustc_hash::FxHashMap;
use ryacc_common::IdVec;

use super::index::{Linear, Sum};
use super::reduction::classify;
use crate::ir::vector::{
    Direction, LANES, MAX_STREAMS, Node, NodeId, Reduction, ScalarId, StreamId, VectorLoop,
};
use crate::ir::{Address, BinOp, Class, Condition, Kind, Label, Relation};
use crate::ssa::analysis::{Counter, CounterRange, Loop, counters, range};
use crate::ssa::code::{Body, Edge, Exit, Op, Operand, Value};

#[derive(Clone, PartialEq, Eq)]
pub struct Stream {
    pub array: Operand,
    pub class: Class,
    pub first: Sum,
    pub direction: Direction,
}

/// A vector loop, with what a call of it needs.
pub struct Translation {
    pub vector: VectorLoop,
    pub streams: IdVec<StreamId, Stream>,
    pub scalars: IdVec<ScalarId, Sum>,
    pub range: CounterRange,
    /// For each parameter of the header, its counter. The one that has none is the reduction.
    pub counters: Vec<Option<Counter>>,
}

/// The lanes that take an arm: those where the mask is set, or those where it is not.
#[derive(Clone, Copy)]
struct Lanes {
    mask: NodeId,
    where_set: bool,
}

impl Translation {
    pub fn new(body: &Body, each: &Loop, defined_in: &IdVec<Value, Label>) -> Option<Translation> {
        let range = range(body, each, defined_in)?;
        if range.counter.step != Operand::Const(if range.ascends { 1 } else { -1 }) {
            return None;
        }
        let all = counters(body, each, defined_in);
        let params = &body.blocks[each.header].params;
        let counter_of = |&param| all.iter().find(|c| c.value == Operand::Value(param)).copied();
        let counters: Vec<Option<Counter>> = params.iter().map(counter_of).collect();
        let (vector, streams, scalars, nodes, linear) = Default::default();
        let result = Translation { vector, streams, scalars, range, counters };
        let mut builder = Builder { body, each, defined_in, result, nodes, linear };
        builder.translate()?;
        let result = builder.result;
        let has_work = result.vector.reduction.is_some()
            || result.vector.nodes.iter().any(|node| matches!(node, Node::Store(..)));
        (has_work && result.streams.len() <= MAX_STREAMS).then_some(result)
    }
}

struct Builder<'a> {
    body: &'a Body,
    each: &'a Loop,
    defined_in: &'a IdVec<Value, Label>,
    result: Translation,
    nodes: FxHashMap<Operand, NodeId>,
    linear: FxHashMap<Operand, Linear>,
}

impl Builder<'_> {
    fn translate(&mut self) -> Option<()> {
        let (header, latch) = (self.each.header, self.each.latch?);
        for counter in self.result.counters.iter().flatten() {
            if let Operand::Const(step) = counter.step {
                self.linear.insert(counter.value, Linear { first: Sum::of(counter.first), step });
            }
        }
        let mut others = (0..).zip(&self.result.counters).filter(|(_, counter)| counter.is_none());
        let reduced = others.next().map(|(position, _)| position);
        if others.next().is_some() {
            return None;
        }
        let accumulator = match reduced {
            Some(position) => Some(self.accumulator(position)?),
            None => None,
        };
        self.block(header, None)?;
        if latch != header {
            self.conditional(latch)?;
            self.block(latch, None)?;
        }
        if let Some((position, accumulator)) = reduced.zip(accumulator) {
            let next = self.node(self.edge(latch, header)?.args[position])?;
            let combine = classify(&self.result.vector.nodes, accumulator, next)?;
            self.result.vector.reduction = Some(Reduction { combine, accumulator, next });
        }
        Some(())
    }

    fn edge(&self, from: Label, to: Label) -> Option<&Edge> {
        self.body.blocks[from].exit.edges().iter().find(|edge| edge.target == to)
    }

    fn accumulator(&mut self, position: usize) -> Option<NodeId> {
        let param = Operand::Value(self.body.blocks[self.each.header].params[position]);
        let first = self.edge(self.each.preheader, self.each.header)?.args[position];
        let first = self.result.scalars.push(Sum::of(first));
        let node = self.push(Node::Accumulator(first));
        self.nodes.insert(param, node);
        (self.body.kind(param) == Kind::Int).then_some(node)
    }

    /// Translates the header's branch, and its arms of at most one block, which join at the latch.
    fn conditional(&mut self, latch: Label) -> Option<()> {
        let body = self.body;
        let Exit::Branch(condition, edges) = &body.blocks[self.each.header].exit else {
            return None;
        };
        let lanes = self.compare(*condition)?;
        let mut onward = Vec::new();
        for (edge, where_set) in edges.iter().zip([lanes.where_set, !lanes.where_set]) {
            let arm = &body.blocks[edge.target];
            onward.push(match &arm.exit {
                _ if edge.target == latch => edge,
                Exit::Jump(next) if next.target == latch && arm.params.is_empty() => {
                    self.block(edge.target, Some(Lanes { where_set, ..lanes }))?;
                    next
                }
                _ => return None,
            });
        }
        for (position, &param) in body.blocks[latch].params.iter().enumerate() {
            let [yes, no] = [0, 1].map(|arm| self.node(onward[arm].args[position]));
            let chosen = self.select(lanes, yes?, no?);
            self.nodes.insert(Operand::Value(param), chosen);
        }
        Some(())
    }

    /// Accesses are translated in their order, and other values only once something needs them.
    fn block(&mut self, label: Label, arm: Option<Lanes>) -> Option<()> {
        for (value, op) in self.body.ops_in(label) {
            match *op {
                Op::Load(address) if self.body.values[value].kind == Some(Kind::Int) => {
                    let stream = self.stream(address, arm)?;
                    let node = self.push(Node::Load(stream));
                    self.nodes.insert(Operand::Value(value), node);
                }
                Op::Store(address, stored) => {
                    let (stream, mut stored) = (self.stream(address, arm)?, self.node(stored)?);
                    if let Some(lanes) = arm {
                        let old = self.push(Node::Load(stream));
                        stored = self.select(lanes, stored, old);
                    }
                    self.push(Node::Store(stream, stored));
                }
                Op::Binary(op @ (BinOp::Add | BinOp::Sub), left, right) => {
                    if let (Some(left), Some(right)) = (self.linear(left), self.linear(right)) {
                        let sign = if op == BinOp::Add { 1 } else { -1 };
                        let step = left.step.wrapping_add(right.step.wrapping_mul(sign));
                        let first = left.first.plus(sign, &right.first);
                        self.linear.insert(Operand::Value(value), Linear { first, step });
                    }
                }
                Op::Binary(..) | Op::Test(_) | Op::Select(..) if op.is_speculable() => {}
                _ => return None,
            }
        }
        Some(())
    }

    fn linear(&self, operand: Operand) -> Option<Linear> {
        if !self.each.is_invariant(operand, self.defined_in) {
            return self.linear.get(&operand).cloned();
        }
        let first = match self.body.definition(operand) {
            Some(&Op::Binary(BinOp::Add, base, offset @ Operand::Const(_))) => {
                Sum::of(base).plus(1, &Sum::of(offset))
            }
            _ => Sum::of(operand),
        };
        Some(Linear { first, step: 0 })
    }

    /// An arm may only use a stream that every iteration uses, since no other is known to be in bounds.
    fn stream(&mut self, address: Address<Operand>, arm: Option<Lanes>) -> Option<StreamId> {
        let Address { base: array, index, class, .. } = address;
        let Linear { first, step } = self.linear(index?)?;
        let direction =
            [Direction::Ascending, Direction::Descending].into_iter().find(|d| d.step() == step)?;
        if !matches!(class, Class::Element(_)) || !self.each.is_invariant(array, self.defined_in) {
            return None;
        }
        let stream = Stream { array, class, first, direction };
        let known = self.result.streams.ids().find(|&id| self.result.streams[id] == stream);
        if known.is_some() || arm.is_some() {
            return known;
        }
        self.result.vector.streams.push(direction);
        Some(self.result.streams.push(stream))
    }

    fn node(&mut self, operand: Operand) -> Option<NodeId> {
        if let Some(&node) = self.nodes.get(&operand) {
            return Some(node);
        }
        let node = self.new_node(operand).filter(|_| self.body.kind(operand) == Kind::Int)?;
        self.nodes.insert(operand, node);
        Some(node)
    }

    fn new_node(&mut self, operand: Operand) -> Option<NodeId> {
        if self.each.is_invariant(operand, self.defined_in) {
            return Some(self.scalar(Sum::of(operand)));
        }
        let node = match *self.body.definition(operand)? {
            Op::Param => {
                let counter =
                    *self.result.counters.iter().flatten().find(|c| c.value == operand)?;
                let stride = self.scalar(Sum::default().plus(LANES as i64, &Sum::of(counter.step)));
                let [first, step] =
                    [counter.first, counter.step].map(|x| self.result.scalars.push(Sum::of(x)));
                Node::Counter { first, step, stride }
            }
            Op::Binary(op @ (BinOp::Add | BinOp::Sub | BinOp::Mul | BinOp::And), left, right) => {
                Node::Binary(op, self.node(left)?, self.node(right)?)
            }
            Op::Binary(
                op @ (BinOp::ShiftLeft | BinOp::ShiftRight | BinOp::ShiftRightSigned),
                value,
                Operand::Const(amount),
            ) => Node::Shift(op, self.node(value)?, amount as u8),
            Op::Test(condition) => {
                return self.choice(condition, Operand::Const(1), Operand::Const(0));
            }
            Op::Select(condition, yes, no) => return self.choice(condition, yes, no),
            _ => return None,
        };
        Some(self.push(node))
    }

    fn choice(
        &mut self,
        condition: Condition<Operand>,
        yes: Operand,
        no: Operand,
    ) -> Option<NodeId> {
        let (lanes, yes, no) = (self.compare(condition)?, self.node(yes)?, self.node(no)?);
        Some(self.select(lanes, yes, no))
    }

    /// The lanes in which a condition holds.
    fn compare(&mut self, condition: Condition<Operand>) -> Option<Lanes> {
        let (left, right) = (self.node(condition.left)?, self.node(condition.right)?);
        let mask = match condition.relation {
            Relation::Eq | Relation::Ne => Node::Equal(left, right),
            Relation::Gt | Relation::Le => Node::Greater(left, right),
            Relation::Lt | Relation::Ge => Node::Greater(right, left),
            _ => return None,
        };
        let where_set = matches!(condition.relation, Relation::Eq | Relation::Gt | Relation::Lt);
        Some(Lanes { mask: self.push(mask), where_set })
    }

    fn select(&mut self, Lanes { mask, where_set }: Lanes, yes: NodeId, no: NodeId) -> NodeId {
        let (yes, no) = if where_set { (yes, no) } else { (no, yes) };
        self.push(Node::Select { mask, yes, no })
    }

    fn scalar(&mut self, value: Sum) -> NodeId {
        let scalar = self.result.scalars.push(value);
        self.push(Node::Scalar(scalar))
    }

    fn push(&mut self, node: Node) -> NodeId {
        self.result.vector.nodes.push(node)
    }
}

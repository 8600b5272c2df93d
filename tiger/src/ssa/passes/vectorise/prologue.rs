//! Puts the guards and the call before a loop, and starts the loop where the call has left off.

use std::iter::zip;

use ryacc_common::IdVec;

use super::FEWEST_ITERATIONS;
use super::body::Translation;
use super::dependences::{Hazard, STALLING_DISTANCE, hazards};
use super::index::Sum;
use crate::ir::vector::{Combine, Direction, LANES, Node, StreamId, VectorLoop, VectorLoopId};
use crate::ir::{Address, BinOp, Callee, Condition, Kind, Label, Relation, Routine, Site};
use crate::ssa::analysis::Loop;
use crate::ssa::code::{Block, Body, Edge, Exit, Op, Operand};
use crate::ssa::passes::fold::truth;

/// What does the iterations.
#[derive(Clone, Copy)]
enum Method {
    Clear(StreamId),
    Copy {
        to: StreamId,
        from: StreamId,
    },
    /// With the address of the fewest iterations that it is worth.
    Vectors(Address<Operand>),
}

pub struct Prologue {
    translation: Translation,
    method: Method,
    hazards: Vec<Hazard>,
    /// How many iterations come before the last.
    all_but_one: Sum,
}

impl Prologue {
    pub fn new(translation: Translation, threshold: Address<Operand>) -> Option<Prologue> {
        let Translation { vector, scalars, range, .. } = &translation;
        let method = match (*vector.nodes)[..] {
            [Node::Scalar(value), Node::Store(stream, _)]
                if scalars[value].as_constant() == Some(0) =>
            {
                Method::Clear(stream)
            }
            [Node::Load(from), Node::Store(to, _)]
                if vector.streams[from] == vector.streams[to] =>
            {
                Method::Copy { to, from }
            }
            _ => vector.registers().map(|_| Method::Vectors(threshold))?,
        };
        // A copy reads all that it is to write first.
        let reach = if let Method::Copy { .. } = method { i64::MAX } else { STALLING_DISTANCE };
        let hazards = hazards(&translation, reach)?;
        let last = Sum::of(range.bound).plus(1, &Sum::of(Operand::Const(range.last_offset())));
        let span = last.plus(-1, &Sum::of(range.counter.first));
        let all_but_one = Sum::default().plus(if range.ascends { 1 } else { -1 }, &span);
        let is_short = all_but_one.as_constant().is_some_and(|count| count < FEWEST_ITERATIONS);
        (!is_short).then_some(Prologue { translation, method, hazards, all_but_one })
    }

    /// About how many instructions it adds.
    pub fn size(&self) -> usize {
        10 + self.translation.vector.nodes.len() + 4 * self.hazards.len()
    }

    pub fn insert(
        mut self,
        body: &mut Body,
        each: &Loop,
        vector_loops: &mut IdVec<VectorLoopId, VectorLoop>,
        site: Site,
    ) {
        let start = body.add_block_before(each.header);
        body.redirect(each.preheader, each.header, start);
        let skip = body.blocks[each.preheader].exit.edges()[0].clone();
        let mut code = Code { body, label: each.preheader, skip };
        let count = self.guards(&mut code);
        let (op, kind) = self.call(&mut code, count, vector_loops);
        let result = code.body.append(code.label, op, kind);
        result.value().into_iter().for_each(|call| code.body.values[call].site = Some(site));

        let is_sum = self.translation.vector.reduction.is_some_and(|r| r.combine == Combine::Sum);
        let mut args = code.skip.args.clone();
        for (arg, counter) in zip(&mut args, &self.translation.counters) {
            *arg = match counter.map(|counter| counter.step) {
                Some(Operand::Const(step)) => code.sum(&Sum::of(*arg).plus(step, &Sum::of(count))),
                Some(step) => {
                    let advance = code.binary(count, BinOp::Mul, step);
                    code.binary(*arg, BinOp::Add, advance)
                }
                None if is_sum => code.sum(&Sum::of(*arg).plus(1, &Sum::of(result))),
                None => result,
            };
        }
        code.body.blocks[code.label].exit = Exit::Jump(Edge { target: start, args });
    }

    /// Gives the number of iterations that the call is to do.
    fn guards(&self, code: &mut Code) -> Operand {
        let range = self.translation.range;
        let all_but_one = code.sum(&self.all_but_one);
        let fewest = match self.method {
            Method::Vectors(threshold) => code.append(Op::Load(threshold)),
            _ => Operand::Const(FEWEST_ITERATIONS),
        };
        code.guard(all_but_one, Relation::Ge, fewest);
        // The count is right only if neither it nor the last value has wrapped.
        code.guard(range.counter.first, range.order(), range.bound);
        self.hazards.iter().for_each(|hazard| code.guard_against(hazard));
        match (self.method, all_but_one) {
            (Method::Vectors(_), Operand::Const(count)) => Operand::Const(count & -(LANES as i64)),
            (Method::Vectors(_), _) => {
                code.binary(all_but_one, BinOp::And, Operand::Const(-(LANES as i64)))
            }
            _ => all_but_one,
        }
    }

    fn call(
        &mut self,
        code: &mut Code,
        count: Operand,
        vector_loops: &mut IdVec<VectorLoopId, VectorLoop>,
    ) -> (Op, Option<Kind>) {
        let Translation { vector, streams, scalars, .. } = &mut self.translation;
        // A routine takes the lowest index of the elements.
        let mut elements = |id: StreamId| {
            let mut lowest = streams[id].first.clone();
            if streams[id].direction == Direction::Descending {
                lowest = lowest.plus(-1, &Sum::of(count)).plus(1, &Sum::of(Operand::Const(1)));
            }
            [streams[id].array, code.sum(&lowest)]
        };
        let (routine, args) = match self.method {
            Method::Clear(stream) => (Routine::Clear, [&elements(stream)[..], &[count]].concat()),
            Method::Copy { to, from } => {
                (Routine::Copy, [&elements(to)[..], &elements(from), &[count]].concat())
            }
            Method::Vectors(_) => {
                if let Some(reduction) = vector.reduction.filter(|r| r.combine == Combine::Sum)
                    && let Node::Accumulator(first) = vector.nodes[reduction.accumulator]
                {
                    // The sum so far is added once afterwards, and not in every lane.
                    scalars[first] = Sum::default();
                }
                let mut args = vec![count];
                streams
                    .iter()
                    .for_each(|stream| args.extend([stream.array, code.sum(&stream.first)]));
                args.extend(scalars.iter().map(|scalar| code.sum(scalar)));
                let name = format!("@vector{}", vector_loops.len());
                let id = vector_loops.push(VectorLoop { name, ..vector.clone() });
                return (Op::Call(Callee::Vector(id), args), vector.reduction.map(|_| Kind::Int));
            }
        };
        (Op::Call(Callee::Runtime(routine), args), None)
    }
}

/// The end of the chain of guards so far.
struct Code<'a> {
    body: &'a mut Body,
    label: Label,
    /// Where a failing guard goes: to the loop, with all its iterations to do.
    skip: Edge,
}

impl Code<'_> {
    fn append(&mut self, op: Op) -> Operand {
        self.body.append(self.label, op, Some(Kind::Int))
    }

    fn binary(&mut self, left: Operand, op: BinOp, right: Operand) -> Operand {
        self.append(Op::Binary(op, left, right))
    }

    fn sum(&mut self, sum: &Sum) -> Operand {
        sum.append_to(self.body, self.label)
    }

    fn guard(&mut self, left: Operand, relation: Relation, right: Operand) {
        let condition = Condition::new(left, relation, right);
        if truth(condition) != Some(true) {
            let next = self.body.blocks.push(Block::default());
            self.body.blocks[self.label].exit =
                Exit::Branch(condition, [Edge::to(next), self.skip.clone()]);
            self.label = next;
        }
    }

    fn guard_against(&mut self, Hazard { arrays: [a, b], distance }: &Hazard) {
        let Some((distance, harmful)) = distance else { return self.guard(*a, Relation::Ne, *b) };
        let mut excess =
            self.sum(&distance.clone().plus(-1, &Sum::of(Operand::Const(*harmful.start()))));
        if a != b {
            excess = self.append(Op::Select(
                Condition::new(*a, Relation::Eq, *b),
                excess,
                Operand::Const(-1),
            ));
        }
        self.guard(excess, Relation::Above, Operand::Const(harmful.end() - harmful.start()));
    }
}

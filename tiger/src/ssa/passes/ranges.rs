//! Interval analysis of the whole program, by abstract interpretation with widening (Cousot).
//!
//! Like `sccp` it starts from nothing and grows, so it finds what holds by induction: that `seed`
//! is never negative if all that is assigned to it is `(seed * a + c) % m`. It follows values round
//! loops, through calls and through escaping variables, which the walk of `checks` cannot, and notes
//! what it finds on them. `checks` and `divide` make use of that.

use std::iter::zip;

use rustc_hash::FxHashMap;
use ryacc_common::{IdVec, define_id};

use super::PassSet;
use crate::ir::{BinOp, Callee, Class, FunctionId, Kind, WordSize};
use crate::ssa::analysis::Interval;
use crate::ssa::code::{Body, Exit, Lists, Op, Operand, Program, Value};

/// After so many changes an interval is widened, so that the analysis ends.
const EXACT_CHANGES: u8 = 2;
/// An end is widened to the next number of this many bits.
const WIDTHS: [u32; 7] = [0, 8, 16, 31, 32, 48, 63];

define_id! {
    /// A value of some function, an escaping variable, or a function's result.
    pub struct Node;
}

/// What must be looked at again when a node's interval grows.
#[derive(Clone, Copy)]
enum Dependent {
    /// A node to which its value is passed.
    Receiver(Node),
    User(FunctionId, Value),
}

pub fn run(program: &mut Program, _: PassSet) {
    // Only a division can bound a value that a loop or a recursion keeps changing.
    let divides = |(_, op): (_, &Op)| matches!(op, Op::Binary(BinOp::Div | BinOp::Rem, ..));
    if !program.functions.iter().any(|function| function.body.ops().any(divides)) {
        return;
    }
    let (nodes, intervals) = Solver::new(program).solve();
    let full = Interval::full(program.word);
    for (id, function) in zip(program.functions.ids(), program.functions.iter_mut()) {
        for (value, inst) in zip(function.body.values.ids(), function.body.values.iter_mut()) {
            let found = intervals[nodes.value(id, value)].filter(|&found| found != full);
            let found = found.filter(|_| receives(&inst.op));
            inst.range = found.map(|Interval { low, high }| (low as i64, high as i64));
        }
    }
}

/// Whether the result is passed from elsewhere, and not computed from the operands.
fn receives(op: &Op) -> bool {
    matches!(op, Op::Param | Op::Call(Callee::Function(_), _)) || op.slot().is_some()
}

/// The numbering of the nodes.
#[derive(Default)]
struct Nodes {
    /// Of each function, the node of its result. Those of its values follow.
    results: IdVec<FunctionId, Node>,
    slots: FxHashMap<Class, Node>,
    count: usize,
}

impl Nodes {
    fn add(&mut self, count: usize) -> Node {
        self.count += count;
        Node::new(self.count - count)
    }

    fn value(&self, function: FunctionId, value: Value) -> Node {
        Node::new(self.results[function].index() + 1 + value.index())
    }

    fn slot(&mut self, class: Class) -> Node {
        let node = self.slots.get(&class).copied().unwrap_or_else(|| self.add(1));
        *self.slots.entry(class).or_insert(node)
    }
}

struct Solver<'a> {
    program: &'a Program,
    nodes: Nodes,
    dependents: Vec<(Node, Dependent)>,
    constants: Vec<(Node, Interval)>,
    intervals: IdVec<Node, Option<Interval>>,
    changes: IdVec<Node, u8>,
    pending: Vec<Node>,
}

impl<'a> Solver<'a> {
    fn new(program: &'a Program) -> Self {
        let mut nodes = Nodes::default();
        nodes.results = program.functions.map(|function| nodes.add(1 + function.body.values.len()));
        let (dependents, constants, intervals, changes, pending) = Default::default();
        let mut solver =
            Solver { program, nodes, dependents, constants, intervals, changes, pending };
        program.functions.entries().for_each(|(id, function)| solver.connect(id, &function.body));
        solver.intervals = IdVec::filled(None, solver.nodes.count);
        solver.changes = IdVec::filled(0, solver.nodes.count);
        solver
    }

    fn connect(&mut self, id: FunctionId, body: &Body) {
        for (value, op) in body.ops() {
            let node = self.nodes.value(id, value);
            match (op, op.slot().map(|address| self.nodes.slot(address.class))) {
                (Op::Store(_, stored), Some(slot)) => self.pass(id, *stored, slot),
                (_, Some(slot)) => self.dependents.push((slot, Dependent::Receiver(node))),
                (Op::Call(Callee::Function(callee), args), _) => {
                    for (&param, &arg) in zip(self.program.functions[*callee].body.params(), args) {
                        self.pass(id, arg, self.nodes.value(*callee, param));
                    }
                    self.dependents.push((self.nodes.results[*callee], Dependent::Receiver(node)));
                }
                (Op::Binary(..) | Op::Select(..), _) => op.each_operand(|operand| {
                    let source = operand.value().map(|source| self.nodes.value(id, source));
                    self.dependents
                        .extend(source.map(|source| (source, Dependent::User(id, value))));
                }),
                _ => {}
            }
        }
        for block in &body.blocks {
            if let Exit::Return(Some(result)) = block.exit {
                self.pass(id, result, self.nodes.results[id]);
            }
            for edge in block.exit.edges() {
                for (&param, &arg) in zip(&body.blocks[edge.target].params, &edge.args) {
                    self.pass(id, arg, self.nodes.value(id, param));
                }
            }
        }
    }

    fn pass(&mut self, function: FunctionId, source: Operand, to: Node) {
        match source {
            Operand::Value(value) => {
                self.dependents.push((self.nodes.value(function, value), Dependent::Receiver(to)));
            }
            _ => self.constants.push((to, constant(source, self.program.word))),
        }
    }

    fn solve(mut self) -> (Nodes, IdVec<Node, Option<Interval>>) {
        let dependents = Lists::new(self.nodes.count, &self.dependents);
        for (node, interval) in std::mem::take(&mut self.constants) {
            self.include(node, interval);
        }
        for (id, function) in self.program.functions.entries() {
            let computed = function.body.ops().filter(|(_, op)| !receives(op));
            computed.for_each(|(value, _)| self.evaluate(id, value));
        }
        while let Some(node) = self.pending.pop() {
            for &dependent in &dependents[node] {
                match (dependent, self.intervals[node]) {
                    (Dependent::Receiver(to), Some(interval)) => self.include(to, interval),
                    (Dependent::Receiver(_), None) => {}
                    (Dependent::User(function, value), _) => self.evaluate(function, value),
                }
            }
        }
        (self.nodes, self.intervals)
    }

    fn evaluate(&mut self, function: FunctionId, value: Value) {
        let (inst, word) =
            (&self.program.functions[function].body.values[value], self.program.word);
        let of = |operand: Operand| match operand {
            Operand::Value(value) => self.intervals[self.nodes.value(function, value)],
            _ => Some(constant(operand, word)),
        };
        let waits = matches!(inst.op, Op::Binary(..) | Op::Select(..))
            && !inst.op.all_operands(|operand| of(operand).is_some());
        let full = Interval::full(word);
        if inst.kind == Some(Kind::Pointer) {
            self.include(self.nodes.value(function, value), full);
        } else if !waits {
            let interval = Interval::of_result(&inst.op, |x| of(x).unwrap_or(full), word);
            self.include(self.nodes.value(function, value), interval);
        }
    }

    fn include(&mut self, node: Node, more: Interval) {
        let before = self.intervals[node];
        let mut after = before.map_or(more, |before| before.union(more));
        if Some(after) == before {
            return;
        }
        self.changes[node] += 1;
        if self.changes[node] > EXACT_CHANGES {
            after = widened(after).intersection(Interval::full(self.program.word));
        }
        self.intervals[node] = Some(after);
        self.pending.push(node);
    }
}

fn constant(operand: Operand, word: WordSize) -> Interval {
    if let Operand::Const(value) = operand {
        Interval::new(value, value)
    } else {
        Interval::full(word)
    }
}

fn widened(Interval { low, high }: Interval) -> Interval {
    let above =
        |end: i128| WIDTHS.map(|bits| (1 << bits) - 1).into_iter().find(|&limit| limit >= end);
    Interval::new(
        if low >= 0 { 0 } else { above(!low).map_or(low, |limit| !limit) },
        above(high).unwrap_or(high),
    )
}

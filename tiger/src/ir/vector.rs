//! Vector loops: loops over arrays of integers that do [`LANES`] iterations at once.
//!
//! Code calls one like a routine. The arguments are the number of iterations, which is a positive
//! multiple of the lanes; then for each stream, its array and its first index; then the scalars.
//! The result is that of the reduction, if there is one. Every access is known to be in bounds, and
//! nothing in the loop can fail or start a collection.

use ryacc_common::{IdVec, define_id};

use super::BinOp;

pub const LANES: usize = 4;
/// The limits of a vector loop, which let x86-64 keep all of it in registers.
pub const MAX_STREAMS: usize = 7;
pub const MAX_VECTOR_REGISTERS: usize = 14;

define_id! {
    /// A vector loop of the program.
    pub struct VectorLoopId;
}
define_id! {
    /// A run of elements of one array, of which each iteration takes the next.
    pub struct StreamId;
}
define_id! {
    /// An integer that the caller passes.
    pub struct ScalarId;
}
define_id! {
    /// An operation, and the vector that it gives.
    pub struct NodeId;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Ascending,
    Descending,
}

#[derive(Clone, Debug, Default)]
pub struct VectorLoop {
    /// What a call of it is printed as.
    pub name: String,
    pub streams: IdVec<StreamId, Direction>,
    /// In the order in which they run. Each works on all lanes before the next begins.
    pub nodes: IdVec<NodeId, Node>,
    pub reduction: Option<Reduction>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// The same in every lane.
    Scalar(ScalarId),
    /// `first + iteration * step`. `stride` is a scalar that is `LANES` steps.
    Counter {
        first: ScalarId,
        step: ScalarId,
        stride: NodeId,
    },
    /// Each lane's part of the reduction so far. It starts as the scalar.
    Accumulator(ScalarId),
    Load(StreamId),
    Store(StreamId, NodeId),
    /// An addition, a subtraction, a multiplication or a mask.
    Binary(BinOp, NodeId, NodeId),
    Shift(BinOp, NodeId, u8),
    /// These two give -1 where they hold, and else 0.
    Equal(NodeId, NodeId),
    Greater(NodeId, NodeId),
    /// `yes` where the mask is -1, and `no` where it is 0.
    Select {
        mask: NodeId,
        yes: NodeId,
        no: NodeId,
    },
}

/// After each round of the nodes the accumulator becomes `next`. At the end its lanes are combined.
#[derive(Clone, Copy, Debug)]
pub struct Reduction {
    pub combine: Combine,
    pub accumulator: NodeId,
    pub next: NodeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combine {
    Sum,
    Minimum,
    Maximum,
}

impl Direction {
    pub fn step(self) -> i64 {
        if self == Direction::Ascending { 1 } else { -1 }
    }
}

impl Node {
    pub fn operands(self) -> Vec<NodeId> {
        match self {
            Node::Scalar(_) | Node::Counter { .. } | Node::Accumulator(_) | Node::Load(_) => vec![],
            Node::Store(_, only) | Node::Shift(_, only, _) => vec![only],
            Node::Binary(_, a, b) | Node::Equal(a, b) | Node::Greater(a, b) => vec![a, b],
            Node::Select { mask, yes, no } => vec![mask, yes, no],
        }
    }

    /// Whether it is set up before the loop, and keeps its register throughout.
    pub fn is_persistent(self) -> bool {
        matches!(self, Node::Scalar(_) | Node::Counter { .. } | Node::Accumulator(_))
    }
}

impl VectorLoop {
    /// The positions among the arguments of a stream's array and of its first index.
    pub fn stream_arguments(&self, stream: StreamId) -> [usize; 2] {
        [1, 2].map(|offset| 2 * stream.index() + offset)
    }

    pub fn scalar_argument(&self, scalar: ScalarId) -> usize {
        1 + 2 * self.streams.len() + scalar.index()
    }

    /// A register for each node, by linear scan, unless there are too few. A node may have that of
    /// an operand which it is the last to read. A store has that of its operand.
    pub fn registers(&self) -> Option<IdVec<NodeId, usize>> {
        let mut last_use: IdVec<NodeId, Option<NodeId>> = self.nodes.ids().map(Some).collect();
        for (id, node) in self.nodes.entries() {
            node.operands().into_iter().for_each(|operand| last_use[operand] = Some(id));
        }
        let mut free: Vec<usize> = (0..MAX_VECTOR_REGISTERS).rev().collect();
        let mut registers = self.nodes.map(|_| 0);
        for (id, _) in self.nodes.entries().filter(|(_, node)| node.is_persistent()) {
            (registers[id], last_use[id]) = (free.pop()?, None);
        }
        self.reduction.into_iter().for_each(|reduction| last_use[reduction.next] = None);
        for (id, node) in self.nodes.entries().filter(|(_, node)| !node.is_persistent()) {
            for operand in node.operands() {
                free.extend(last_use[operand].take_if(|at| *at == id).map(|_| registers[operand]));
            }
            registers[id] =
                if let Node::Store(_, value) = *node { registers[value] } else { free.pop()? };
        }
        Some(registers)
    }

    /// The loop for a listing, with a line for each node.
    pub fn text(&self) -> String {
        let scalar = |scalar| format!("arg{}", self.scalar_argument(scalar));
        let element = |stream| {
            let [array, first] = self.stream_arguments(stream);
            let sign = if self.streams[stream] == Direction::Ascending { '+' } else { '-' };
            format!("element[arg{array}, arg{first} {sign} k]")
        };
        let line = |(id, &node): (NodeId, &Node)| match node {
            Node::Scalar(value) => format!("x{id} = {}", scalar(value)),
            Node::Counter { first, step, .. } => {
                format!("x{id} = {} + k * {}", scalar(first), scalar(step))
            }
            Node::Accumulator(first) => format!("x{id} = accumulator from {}", scalar(first)),
            Node::Load(stream) => format!("x{id} = {}", element(stream)),
            Node::Store(stream, value) => format!("{} = x{value}", element(stream)),
            Node::Binary(op, left, right) => format!("x{id} = x{left} {op} x{right}"),
            Node::Shift(op, value, amount) => format!("x{id} = x{value} {op} {amount}"),
            Node::Equal(left, right) => format!("x{id} = x{left} = x{right}"),
            Node::Greater(left, right) => format!("x{id} = x{left} > x{right}"),
            Node::Select { mask, yes, no } => format!("x{id} = x{mask} ? x{yes} : x{no}"),
        };
        let result = self.reduction.map(|Reduction { combine, accumulator, next }| {
            format!("x{accumulator} = x{next}, and the result is the lanes' {combine:?}")
                .to_lowercase()
        });
        let lines =
            self.nodes.entries().map(line).chain(result).map(|line| format!("    {line}\n"));
        format!(
            "loop {}, for each k below arg0, {LANES} at once\n{}",
            self.name,
            lines.collect::<String>()
        )
    }
}

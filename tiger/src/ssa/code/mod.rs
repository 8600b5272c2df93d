//! Three-address code in static single assignment form.
//!
//! Each instruction is named by the [`Value`] that it defines. Where paths join, a block has
//! parameters and each edge into it passes arguments: a parameter is a φ-function, with its operands
//! kept on the edges that they belong to.
//!
//! Between passes every definition dominates its uses, every block is reachable, the blocks are
//! numbered in reverse postorder, and the graph is reducible. So an edge closes a loop exactly if
//! it does not lead to a higher label.

mod edit;
mod lists;
mod numbers;
mod operands;
mod print;
mod sites;

use ryacc_common::{IdVec, define_id};

pub use self::lists::Lists;
use self::numbers::{Number, Numbers};
use crate::ir::{
    self, Address, BinOp, Callee, Check, Class, Condition, FunctionId, Kind, Label, Name, Routine,
    Site, StringId, Temp,
};

pub type Program = ir::Program<Body>;

define_id! {
    /// An instruction or a block's parameter, and its result.
    pub struct Value;
}

#[derive(Clone, Debug, Default)]
pub struct Body {
    /// Also holds what no block lists any more.
    pub values: IdVec<Value, Inst>,
    /// The parameters of the first block are the function's. Nothing jumps to it.
    pub blocks: IdVec<Label, Block>,
    /// What [`Op::Get`] and [`Op::Set`] name. Between passes, only those variables are still used
    /// whose SSA form would be too large.
    pub variables: IdVec<Temp, Variable>,
    numbers: Numbers,
}

#[derive(Clone, Copy, Debug)]
pub struct Variable {
    pub kind: Kind,
    pub name: Option<Name>,
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub params: Vec<Value>,
    pub insts: Vec<Value>,
    pub exit: Exit,
    /// Where the exit comes from, if that is known. A tail call must have this.
    pub exit_site: Option<Site>,
    /// Whether it is expected not to run.
    pub cold: bool,
    pub number: Option<Number>,
}

#[derive(Clone, Debug)]
pub struct Inst {
    pub op: Op,
    /// Of the result, if there is one.
    pub kind: Option<Kind>,
    /// The variable of the source whose value this is.
    pub name: Option<Name>,
    /// Where it comes from. A call or a record must have this; for the rest only `-g` needs it.
    pub site: Option<Site>,
    /// The least and the greatest that the result can be, where its operands do not show that.
    pub range: Option<(i64, i64)>,
    number: Option<Number>,
}

impl Inst {
    pub fn new(op: Op, kind: Option<Kind>) -> Inst {
        Inst { op, kind, name: None, site: None, range: None, number: None }
    }
}

/// A value, or a constant. The order puts values first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Operand {
    Value(Value),
    Const(i64),
    Nil,
    String(StringId),
    /// The string of this one byte.
    Char(u8),
    Frame,
    Globals,
}

/// What an instruction does. Those that canonical trees also have mean the same here.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Param,
    /// What a pass leaves of an instruction that it deletes.
    Nop,
    Copy(Operand),
    Binary(BinOp, Operand, Operand),
    Chr(Operand),
    Test(Condition<Operand>),
    Select(Condition<Operand>, Operand, Operand),
    Load(Address<Operand>),
    Store(Address<Operand>, Operand),
    Call(Callee, Vec<Operand>),
    Record(Vec<Operand>),
    Check(Check<Operand>),
    /// Reads a variable that is not in SSA form.
    Get(Temp),
    Set(Temp, Operand),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub target: Label,
    pub args: Vec<Operand>,
}

#[derive(Clone, Debug)]
pub enum Exit {
    Jump(Edge),
    /// Takes the first edge if the condition holds.
    Branch(Condition<Operand>, [Edge; 2]),
    Return(Option<Operand>),
    TailCall(FunctionId, Vec<Operand>),
}

impl Default for Exit {
    fn default() -> Exit {
        Exit::Return(None)
    }
}

impl Operand {
    pub fn value(self) -> Option<Value> {
        if let Operand::Value(value) = self { Some(value) } else { None }
    }

    /// Whether it means the same in every function.
    pub fn is_constant(self) -> bool {
        !matches!(self, Operand::Value(_) | Operand::Frame)
    }

    /// What stands for a value that is never looked at.
    pub fn zero(kind: Kind) -> Operand {
        if kind == Kind::Pointer { Operand::Nil } else { Operand::Const(0) }
    }
}

impl Op {
    /// Whether it only computes its result from its operands, variables and memory.
    pub fn is_pure(&self) -> bool {
        match self {
            Op::Call(callee, _) => matches!(
                callee,
                Callee::Runtime(Routine::Compare | Routine::Equal | Routine::Substring)
            ),
            Op::Store(..) | Op::Record(_) | Op::Check(_) | Op::Set(..) => false,
            _ => true,
        }
    }

    /// Whether it is pure, and safe even where the checks and branches before it have not run.
    /// Arrays and strings are never nil, and a static link always leads to a frame.
    pub fn is_speculable(&self) -> bool {
        match self {
            Op::Binary(BinOp::Div | BinOp::Rem, _, divisor) => {
                matches!(divisor, Operand::Const(divisor) if *divisor != 0)
            }
            Op::Binary(..) | Op::Copy(_) | Op::Test(_) | Op::Select(..) => true,
            Op::Load(address) => matches!(address.class, Class::Length | Class::Slot(..)),
            _ => false,
        }
    }

    /// The address of a load or a store, if it is that of an escaping variable or a static link.
    pub fn slot(&self) -> Option<&Address<Operand>> {
        let (Op::Load(address) | Op::Store(address, _)) = self else { return None };
        matches!(address.class, Class::Slot(..)).then_some(address)
    }
}

impl Edge {
    pub fn to(target: Label) -> Edge {
        Edge { target, args: Vec::new() }
    }
}

impl Exit {
    pub fn edges(&self) -> &[Edge] {
        match self {
            Exit::Jump(edge) => std::slice::from_ref(edge),
            Exit::Branch(_, edges) => edges,
            Exit::Return(_) | Exit::TailCall(..) => &[],
        }
    }

    pub fn edges_mut(&mut self) -> &mut [Edge] {
        match self {
            Exit::Jump(edge) => std::slice::from_mut(edge),
            Exit::Branch(_, edges) => edges,
            Exit::Return(_) | Exit::TailCall(..) => &mut [],
        }
    }

    pub fn successors(&self) -> impl DoubleEndedIterator<Item = Label> {
        self.edges().iter().map(|edge| edge.target)
    }

    /// Makes a branch into the jump that it would take.
    pub fn decide(&mut self, holds: bool) {
        *self = Exit::Jump(self.edges()[usize::from(!holds)].clone());
    }
}

impl Body {
    pub fn params(&self) -> &[Value] {
        &self.blocks[Label::entry()].params
    }

    /// The instruction that defines an operand, unless it is a constant.
    pub fn definition(&self, operand: Operand) -> Option<&Op> {
        operand.value().map(|value| &self.values[value].op)
    }

    pub fn kind(&self, operand: Operand) -> Kind {
        match operand {
            Operand::Value(value) => self.values[value].kind.expect("an operand has a result"),
            Operand::Const(_) | Operand::Frame | Operand::Globals => Kind::Int,
            Operand::Nil | Operand::String(_) | Operand::Char(_) => Kind::Pointer,
        }
    }

    /// The instructions of one block.
    pub fn ops_in(&self, label: Label) -> impl Iterator<Item = (Value, &Op)> {
        self.blocks[label].insts.iter().map(|&value| (value, &self.values[value].op))
    }

    /// The instructions of all blocks.
    pub fn ops(&self) -> impl Iterator<Item = (Value, &Op)> {
        self.blocks.ids().flat_map(|label| self.ops_in(label))
    }

    /// The number of instructions and exits. One with a long list of operands counts as several.
    pub fn size(&self) -> usize {
        self.size_of(self.blocks.ids())
    }

    pub fn size_of(&self, labels: impl IntoIterator<Item = Label>) -> usize {
        const OPERANDS_PER_INSTRUCTION: usize = 8;
        let size_of_block = |label| {
            let block = &self.blocks[label];
            let lists = self.ops_in(label).map(|(_, op)| match op {
                Op::Call(_, list) | Op::Record(list) => list.len(),
                _ => 0,
            });
            let lists = lists.chain(block.exit.edges().iter().map(|edge| edge.args.len()));
            let extra: usize = lists.map(|length| length / OPERANDS_PER_INSTRUCTION).sum();
            block.insts.len() + 1 + extra
        };
        labels.into_iter().map(size_of_block).sum()
    }

    /// The block that defines each value.
    pub fn defined_in(&self) -> IdVec<Value, Label> {
        let mut defined_in = IdVec::filled(Label::entry(), self.values.len());
        for (label, block) in self.blocks.entries() {
            block.params.iter().chain(&block.insts).for_each(|&value| defined_in[value] = label);
        }
        defined_in
    }

    /// How often each value is an operand.
    pub fn use_counts(&self) -> IdVec<Value, u32> {
        let mut counts = IdVec::filled(0, self.values.len());
        let mut count = |operand: Operand| operand.value().into_iter().for_each(|v| counts[v] += 1);
        self.ops().for_each(|(_, op)| op.each_operand(&mut count));
        self.blocks.iter().for_each(|block| block.exit.each_operand(&mut count));
        counts
    }

    /// The arguments that the edges pass to each parameter.
    pub fn incoming(&self) -> Lists<Value, Operand> {
        let mut pairs = Vec::new();
        for edge in self.blocks.iter().flat_map(|block| block.exit.edges()) {
            let params = self.blocks[edge.target].params.iter().copied();
            pairs.extend(params.zip(edge.args.iter().copied()));
        }
        Lists::new(self.values.len(), &pairs)
    }
}

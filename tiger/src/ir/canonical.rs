//! Canonical trees: basic blocks of statements over pure expressions.
//!
//! An expression has no effect and cannot fail, so its subtrees may be evaluated in any order.
//! A temp may be assigned many times, and is assigned on every path before it is used.
//! Collections happen only in a [`Stm::Record`] and in a [`Stm::Call`] of a Tiger function or of
//! a routine that [allocates](super::Routine::allocates).

use ryacc_common::IdVec;

use super::{
    Address, BinOp, Callee, Check, Condition, FunctionId, Kind, Label, Site, StringId, Temp,
    TempNames,
};

pub type Program = super::Program<Body>;
pub type Function = super::Function<Body>;

/// The code of a function.
#[derive(Clone, Debug)]
pub struct Body {
    pub params: Vec<Temp>,
    pub temps: IdVec<Temp, Kind>,
    pub names: TempNames,
    /// In the order of layout. The first is the entry, which nothing jumps to; all are reachable.
    pub blocks: IdVec<Label, Block>,
}

#[derive(Clone, Debug)]
pub struct Block {
    pub stms: Vec<Stm>,
    pub exit: Exit,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Exp {
    Const(i64),
    Nil,
    String(StringId),
    /// The address of this function's frame.
    Frame,
    /// The address of the program's globals.
    Globals,
    Temp(Temp),
    Binary(BinOp, Box<Exp>, Box<Exp>),
    Load(Kind, Box<Address<Exp>>),
    /// The static string of one byte, whose code is from 0 to 255.
    Chr(Box<Exp>),
    /// 1 if the condition holds, else 0.
    Test(Box<Condition<Exp>>),
    /// The first value if the condition holds, else the second. Both may be evaluated.
    Select(Box<Condition<Exp>>, Box<Exp>, Box<Exp>),
}

#[derive(Clone, Debug)]
pub enum Stm {
    Move(Temp, Exp),
    Store {
        address: Address<Exp>,
        value: Exp,
    },
    Call {
        result: Option<Temp>,
        callee: Callee,
        args: Vec<Exp>,
        site: Site,
    },
    /// Allocates a record and fills it. The pointer fields come first.
    Record {
        result: Temp,
        fields: Vec<Exp>,
        site: Site,
    },
    Check(Check<Exp>),
    /// Does nothing: the rest of the block comes from this site. Only `-g` makes these.
    At(Site),
}

/// How a block ends.
#[derive(Clone, Debug)]
pub enum Exit {
    Jump(Label),
    Branch {
        condition: Condition<Exp>,
        then: Label,
        otherwise: Label,
    },
    Return(Option<Exp>),
    /// Returns what the function returns. No argument leads to the caller's frame.
    TailCall {
        function: FunctionId,
        args: Vec<Exp>,
        site: Site,
    },
}

impl Exp {
    pub fn kind(&self, temps: &IdVec<Temp, Kind>) -> Kind {
        match self {
            Exp::Const(_) | Exp::Frame | Exp::Globals | Exp::Binary(..) | Exp::Test(_) => Kind::Int,
            Exp::Nil | Exp::String(_) | Exp::Chr(_) => Kind::Pointer,
            Exp::Temp(temp) => temps[*temp],
            Exp::Load(kind, _) => *kind,
            Exp::Select(_, value, _) => value.kind(temps),
        }
    }

    pub fn operands(&self) -> Vec<&Exp> {
        match self {
            Exp::Binary(_, left, right) => vec![left, right],
            Exp::Load(_, address) => [&address.base].into_iter().chain(&address.index).collect(),
            Exp::Chr(code) => vec![code],
            Exp::Test(test) => vec![&test.left, &test.right],
            Exp::Select(test, yes, no) => vec![&test.left, &test.right, yes, no],
            _ => Vec::new(),
        }
    }

    /// This tree and all its subtrees.
    pub fn nodes(&self) -> impl Iterator<Item = &Exp> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|exp| pending.extend(exp.operands())))
    }

    /// The temps that it reads.
    pub fn temps(&self) -> impl Iterator<Item = Temp> {
        self.nodes().filter_map(|exp| if let Exp::Temp(temp) = exp { Some(*temp) } else { None })
    }
}

impl Stm {
    pub fn operands(&self) -> Vec<&Exp> {
        match self {
            Stm::Move(_, value) => vec![value],
            Stm::Store { address, value } => {
                [&address.base].into_iter().chain(&address.index).chain([value]).collect()
            }
            Stm::Call { args: list, .. } | Stm::Record { fields: list, .. } => {
                list.iter().collect()
            }
            Stm::Check(check) => vec![&check.condition.left, &check.condition.right],
            Stm::At(_) => Vec::new(),
        }
    }

    pub fn site(&self) -> Option<Site> {
        match *self {
            Stm::Call { site, .. } | Stm::Record { site, .. } | Stm::At(site) => Some(site),
            Stm::Check(Check { site, .. }) => Some(site),
            _ => None,
        }
    }

    /// The temp that it assigns.
    pub fn result(&self) -> Option<Temp> {
        match *self {
            Stm::Move(result, _) | Stm::Record { result, .. } => Some(result),
            Stm::Call { result, .. } => result,
            Stm::Store { .. } | Stm::Check(_) | Stm::At(_) => None,
        }
    }
}

impl Exit {
    pub fn operands(&self) -> Vec<&Exp> {
        match self {
            Exit::Jump(_) => Vec::new(),
            Exit::Branch { condition, .. } => vec![&condition.left, &condition.right],
            Exit::Return(value) => value.iter().collect(),
            Exit::TailCall { args, .. } => args.iter().collect(),
        }
    }

    /// The blocks that may come next.
    pub fn successors(&self) -> impl DoubleEndedIterator<Item = Label> + use<> {
        let labels = match *self {
            Exit::Jump(target) => [Some(target), None],
            Exit::Branch { then, otherwise, .. } => [Some(then), Some(otherwise)],
            Exit::Return(_) | Exit::TailCall { .. } => [None, None],
        };
        labels.into_iter().flatten()
    }
}

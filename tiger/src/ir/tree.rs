//! Trees as translation makes them (Appel, chapter 7): effects may sit inside expressions.
//!
//! Operands are evaluated from left to right. The nodes that [`canonical`](super::canonical) also
//! has mean the same here.

use ryacc_common::IdVec;

use super::{
    Address, BinOp, Callee, Check, Condition, Kind, Label, Site, StringId, Temp, TempNames,
};

pub type Program = super::Program<Body>;

/// The code of a function.
#[derive(Clone, Debug)]
pub struct Body {
    pub params: Vec<Temp>,
    pub temps: IdVec<Temp, Kind>,
    pub names: TempNames,
    /// Ends in a [`Stm::Return`].
    pub code: Stm,
}

#[derive(Clone, Debug)]
pub enum Exp {
    Const(i64),
    Nil,
    String(StringId),
    Frame,
    Temp(Temp),
    Binary(BinOp, Box<Exp>, Box<Exp>),
    Load(Kind, Box<Address<Exp>>),
    Chr(Box<Exp>),
    /// A call whose result is of this kind.
    Call(Kind, Callee, Vec<Exp>, Site),
    /// A new record. The pointer fields come first.
    Record(Vec<Exp>, Site),
    /// Runs the statement, then evaluates the expression.
    Eseq(Box<Stm>, Box<Exp>),
}

#[derive(Clone, Debug)]
pub enum Stm {
    Move(Temp, Exp),
    Store(Address<Exp>, Exp),
    /// A call that has no result.
    Call(Callee, Vec<Exp>, Site),
    /// Evaluates an expression for its effects.
    Discard(Exp),
    Check(Check<Exp>),
    At(Site),
    Seq(Vec<Stm>),
    Label(Label),
    Jump(Label),
    Branch {
        condition: Condition<Exp>,
        then: Label,
        otherwise: Label,
    },
    Return(Option<Exp>),
}

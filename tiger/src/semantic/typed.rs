//! A program that has passed the checker.
//!
//! Names have become ids, and declarations have left the tree: functions stand in one table, and
//! `var` is an assignment. `&`, `|`, unary `-` and a lone `then` are written as what they stand for.

use ryacc_common::IdVec;

use super::types::Definitions;
use super::{Library, Type};
pub use crate::ir::VariableId;
use crate::ir::{BinOp, FunctionId, Line, Relation, TypeId};

#[derive(Debug, Default)]
pub struct Program {
    /// The main program comes first, and each function after the one that encloses it.
    pub functions: IdVec<FunctionId, Function>,
    pub variables: IdVec<VariableId, Variable>,
    pub types: Definitions,
}

#[derive(Debug)]
pub struct Function {
    pub name: String,
    pub parent: Option<FunctionId>,
    pub heading: Position,
    pub last_line: Line,
    pub params: Vec<VariableId>,
    pub result: Type,
    pub body: Exp,
}

#[derive(Debug)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
    /// The function that declares it.
    pub owner: FunctionId,
    /// The owner's latest local variable that is visible where this one is declared.
    pub outer: Option<VariableId>,
}

/// A point of the program, as a debugger knows it.
#[derive(Clone, Copy, Debug)]
pub struct Position {
    pub line: Line,
    /// The function's latest local variable that is visible there.
    pub scope: Option<VariableId>,
}

#[derive(Debug)]
pub enum Exp {
    Int(i64),
    Nil,
    String(Vec<u8>),
    Read(Box<Place>),
    Assign(Box<(Place, Exp)>),
    Arithmetic(BinOp, Box<[Exp; 2]>, Line),
    /// Compares integers, or the identity of records or arrays.
    Compare(Relation, Box<[Exp; 2]>),
    CompareStrings(Relation, Box<[Exp; 2]>),
    Call(FunctionId, Vec<Exp>, Line),
    Library(Library, Vec<Exp>, Line),
    Record(TypeId, Vec<Exp>, Line),
    /// The size and the initial element.
    Array(TypeId, Box<[Exp; 2]>, Line),
    /// The test and the two arms, which have this type.
    If(Type, Box<[Exp; 3]>),
    /// The test and the body.
    While(Box<[Exp; 2]>),
    /// The two bounds and the body.
    For(VariableId, Box<[Exp; 3]>),
    Break,
    Sequence(Vec<Exp>),
    /// An expression before which a debugger can stop.
    Step(Position, Box<Exp>),
}

/// What can be read and assigned.
#[derive(Debug)]
pub enum Place {
    Variable(VariableId),
    /// The fields count in the order of their declaration.
    Field {
        record: Exp,
        ty: TypeId,
        field: usize,
        line: Line,
    },
    Element {
        array: Exp,
        ty: TypeId,
        index: Exp,
        line: Line,
    },
}

impl Exp {
    /// `()`, which also stands in for an expression that was reported as wrong.
    pub const NOTHING: Exp = Exp::Sequence(Vec::new());
}

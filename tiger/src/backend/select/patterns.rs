//! Shapes of trees that the tiles of every target look for.

use crate::ir::canonical::Exp;
use crate::ir::{BinOp, Condition};

/// Whether the expression reads no temp and no memory.
pub fn is_constant(exp: &Exp) -> bool {
    match exp {
        Exp::Const(_) | Exp::Nil | Exp::String(_) | Exp::Frame | Exp::Globals => true,
        Exp::Chr(byte) => known_byte(byte).is_some(),
        _ => false,
    }
}

/// The number that the expression stands for, if it is one.
pub fn number(exp: &Exp) -> Option<i64> {
    match *exp {
        Exp::Const(value) => Some(value),
        Exp::Nil => Some(0),
        _ => None,
    }
}

/// The same, if it fits in 32 bits.
pub fn immediate(exp: &Exp) -> Option<i32> {
    i32::try_from(number(exp)?).ok()
}

/// Splits the expression into a rest and a constant that is added to it.
pub fn addend(exp: &Exp) -> Option<(&Exp, i32)> {
    match exp {
        Exp::Binary(BinOp::Add, a, b) => {
            immediate(b).map(|b| (&**a, b)).or_else(|| Some((&**b, immediate(a)?)))
        }
        Exp::Binary(BinOp::Sub, a, b) => Some((&**a, immediate(b)?.checked_neg()?)),
        _ => None,
    }
}

/// The condition, turned round if that puts a number on its right.
pub fn constant_last(condition: &Condition<Exp>) -> Condition<&Exp> {
    let condition = Condition::new(&condition.left, condition.relation, &condition.right);
    if number(condition.left).is_some() { condition.swapped() } else { condition }
}

pub fn known_byte(exp: &Exp) -> Option<u8> {
    u8::try_from(number(exp)?).ok()
}

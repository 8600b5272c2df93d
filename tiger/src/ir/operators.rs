//! Arithmetic and comparison, and what they mean at each word size.

use super::WordSize;

/// An operator on two integers. All wrap, and none can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinOp {
    Add,
    Sub,
    Mul,
    /// Truncates. The divisor is never 0, and the least integer over -1 is the least integer.
    Div,
    /// What [`BinOp::Div`] leaves over.
    Rem,
    /// The upper word of the signed product.
    MulHigh,
    And,
    /// The right operand of a shift is a constant below the word size.
    ShiftLeft,
    /// Shifts zeros in.
    ShiftRight,
    /// Shifts the sign in.
    ShiftRightSigned,
}

impl BinOp {
    /// The result, or `None` for a division by zero.
    pub fn apply(self, left: i64, right: i64, word: WordSize) -> Option<i64> {
        let value = match self {
            BinOp::Add => left.wrapping_add(right),
            BinOp::Sub => left.wrapping_sub(right),
            BinOp::Mul => left.wrapping_mul(right),
            BinOp::Div | BinOp::Rem if right == 0 => return None,
            BinOp::Div => left.wrapping_div(right),
            BinOp::Rem => left.wrapping_rem(right),
            BinOp::MulHigh => ((i128::from(left) * i128::from(right)) >> word.bits()) as i64,
            BinOp::And => left & right,
            BinOp::ShiftLeft => left << right,
            BinOp::ShiftRight => ((left as u64 & u64::MAX >> (64 - word.bits())) >> right) as i64,
            BinOp::ShiftRightSigned => left >> right,
        };
        Some(word.wrap(value))
    }

    pub fn commutes(self) -> bool {
        matches!(self, BinOp::Add | BinOp::Mul | BinOp::MulHigh | BinOp::And)
    }
}

/// How two words compare. Pointers are only ever equal or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    /// This and the next three are unsigned.
    Below,
    BelowEq,
    Above,
    AboveEq,
}

impl Relation {
    /// Sign extension keeps both orders, so the word size does not matter.
    pub fn holds(self, left: i64, right: i64) -> bool {
        match self {
            Relation::Eq => left == right,
            Relation::Lt => left < right,
            Relation::Le => left <= right,
            Relation::Below => (left as u64) < right as u64,
            Relation::BelowEq => left as u64 <= right as u64,
            _ => !self.negated().holds(left, right),
        }
    }

    /// The relation that holds exactly when this one does not.
    pub fn negated(self) -> Relation {
        use Relation::*;
        match self {
            Eq => Ne,
            Ne => Eq,
            Lt => Ge,
            Le => Gt,
            Gt => Le,
            Ge => Lt,
            Below => AboveEq,
            BelowEq => Above,
            Above => BelowEq,
            AboveEq => Below,
        }
    }

    /// The relation that says the same of the operands exchanged.
    pub fn swapped(self) -> Relation {
        use Relation::*;
        match self {
            Eq | Ne => self,
            Lt => Gt,
            Le => Ge,
            Gt => Lt,
            Ge => Le,
            Below => Above,
            BelowEq => AboveEq,
            Above => Below,
            AboveEq => BelowEq,
        }
    }
}

/// A comparison of two operands of type `E`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Condition<E> {
    pub relation: Relation,
    pub left: E,
    pub right: E,
}

impl<E> Condition<E> {
    pub fn new(left: E, relation: Relation, right: E) -> Self {
        Condition { relation, left, right }
    }

    pub fn negated(self) -> Self {
        Condition { relation: self.relation.negated(), ..self }
    }

    /// The same condition with its operands exchanged.
    pub fn swapped(self) -> Self {
        Condition::new(self.right, self.relation.swapped(), self.left)
    }

    pub fn as_ref(&self) -> Condition<&E> {
        Condition::new(&self.left, self.relation, &self.right)
    }

    /// Converts the left operand, then the right.
    pub fn map<F>(self, mut convert: impl FnMut(E) -> F) -> Condition<F> {
        Condition::new(convert(self.left), self.relation, convert(self.right))
    }
}

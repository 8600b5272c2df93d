//! Indexes as sums of invariants, so that two can be compared.

use std::collections::BTreeMap;

use crate::ir::{BinOp, Label};
use crate::ssa::code::{Body, Operand};

/// `constant + Σ coefficient * operand`, wrapping.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Sum {
    constant: i64,
    /// No coefficient is 0.
    terms: BTreeMap<Operand, i64>,
}

impl Sum {
    pub fn of(operand: Operand) -> Sum {
        match operand {
            Operand::Const(constant) => Sum { constant, ..Sum::default() },
            _ => Sum { constant: 0, terms: [(operand, 1)].into() },
        }
    }

    /// `self + factor * other`.
    pub fn plus(mut self, factor: i64, other: &Sum) -> Sum {
        self.constant = self.constant.wrapping_add(other.constant.wrapping_mul(factor));
        for (&operand, coefficient) in &other.terms {
            let total = self.terms.entry(operand).or_default();
            *total = total.wrapping_add(coefficient.wrapping_mul(factor));
        }
        self.terms.retain(|_, coefficient| *coefficient != 0);
        self
    }

    pub fn as_constant(&self) -> Option<i64> {
        self.terms.is_empty().then_some(self.constant)
    }

    /// Computes it at the end of a block.
    pub fn append_to(&self, body: &mut Body, label: Label) -> Operand {
        let mut total = Operand::Const(self.constant);
        for (&operand, &coefficient) in &self.terms {
            let (op, term) = match coefficient {
                1 => (BinOp::Add, operand),
                -1 => (BinOp::Sub, operand),
                _ => (
                    BinOp::Add,
                    body.append_binary(label, operand, BinOp::Mul, Operand::Const(coefficient)),
                ),
            };
            let is_first = total == Operand::Const(0) && op == BinOp::Add;
            total = if is_first { term } else { body.append_binary(label, total, op, term) };
        }
        total
    }
}

/// A value that is `first` on a loop's first iteration, and that each iteration increases by `step`.
#[derive(Clone)]
pub struct Linear {
    pub first: Sum,
    pub step: i64,
}

//! Interval arithmetic on integers that wrap.

use crate::ir::{BinOp, Class, WordSize};
use crate::ssa::code::{Op, Operand};

/// The integers from `low` to `high`. The ends are wide enough not to overflow themselves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: i128,
    pub high: i128,
}

impl Interval {
    pub fn new(low: impl Into<i128>, high: impl Into<i128>) -> Interval {
        Interval { low: low.into(), high: high.into() }
    }

    pub fn full(word: WordSize) -> Interval {
        Interval::new(word.least(), word.greatest())
    }

    /// What an operation says of its result, given the intervals `of` its operands.
    pub fn of_result(op: &Op, of: impl Fn(Operand) -> Interval, word: WordSize) -> Interval {
        match *op {
            Op::Binary(op, left, right) => of(left).apply(op, of(right), word),
            Op::Select(_, yes, no) => of(yes).union(of(no)),
            Op::Test(_) => Interval::new(0, 1),
            Op::Load(address) if address.class == Class::Byte => Interval::new(0, u8::MAX),
            // No object fills three eighths of all addresses.
            Op::Load(address) if address.class == Class::Length => {
                Interval::new(0, word.greatest() / 4 * 3)
            }
            _ => Interval::full(word),
        }
    }

    /// Where the two do not meet, the code cannot be reached, and either will do.
    pub fn intersection(self, other: Interval) -> Interval {
        let both = Interval::new(self.low.max(other.low), self.high.min(other.high));
        if both.low <= both.high { both } else { self }
    }

    pub fn union(self, other: Interval) -> Interval {
        Interval::new(self.low.min(other.low), self.high.max(other.high))
    }

    /// The interval moved by `offset`, unless part of it would wrap.
    pub fn shifted(self, offset: i128, word: WordSize) -> Option<Interval> {
        Interval::new(self.low + offset, self.high + offset).within(word)
    }

    fn within(self, word: WordSize) -> Option<Interval> {
        let full = Interval::full(word);
        (self.union(full) == full).then_some(self)
    }

    /// An interval that holds `a op b` for each `a` in this one and each `b` in `right`.
    pub fn apply(self, op: BinOp, right: Interval, word: WordSize) -> Interval {
        let corners = |f: fn(i128, i128) -> i128| {
            let edge = |a| {
                Interval::new(
                    f(a, right.low).min(f(a, right.high)),
                    f(a, right.low).max(f(a, right.high)),
                )
            };
            edge(self.low).union(edge(self.high))
        };
        let exact = match op {
            BinOp::Add => corners(|a, b| a + b),
            BinOp::Sub => corners(|a, b| a - b),
            BinOp::Mul => corners(|a, b| a * b),
            BinOp::Div if right.low > 0 => corners(|a, b| a / b),
            BinOp::Div if self.low >= 0 && right.low >= 0 => Interval::new(0, self.high),
            BinOp::ShiftRightSigned if right.low == right.high => corners(|a, b| a >> b),
            BinOp::And if right.low >= 0 => Interval::new(0, right.high),
            BinOp::Rem => {
                let most = (right.low.abs().max(right.high.abs()) - 1).max(0);
                Interval::new(self.low.clamp(-most, 0), self.high.clamp(0, most))
            }
            _ => Interval::full(word),
        };
        exact.within(word).unwrap_or(Interval::full(word))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_result_lies_in_its_interval() {
        let mut random = fastrand::Rng::with_seed(1);
        let word = WordSize::Bits32;
        for _ in 0..20_000 {
            let [(left, a), (right, b)] = [(); 2].map(|()| {
                let mut three = [(); 3].map(|()| i64::from(random.i32(..) >> random.u32(..32)));
                three.sort();
                (Interval::new(three[0], three[2]), three[random.usize(..3)])
            });
            for op in [BinOp::Add, BinOp::Sub, BinOp::Mul, BinOp::Div, BinOp::Rem, BinOp::And] {
                let Some(result) = op.apply(a, b, word) else { continue };
                let Interval { low, high } = left.apply(op, right, word);
                assert!((low..=high).contains(&result.into()), "{a} {op} {b}");
            }
        }
    }
}

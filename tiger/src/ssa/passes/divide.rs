//! Division by a constant, without dividing: by shifts for a power of two, and otherwise by
//! multiplying with a scaled reciprocal (Granlund and Montgomery). Multiplication by a power of two
//! becomes a shift here too, now that no pass needs to see it as a product.
//!
//! A dividend that cannot be negative needs no correction for its sign, and a small one needs only the
//! lower word of its product.

use rustc_hash::FxHashMap;
use ryacc_common::IdVec;

use super::Context;
use crate::ir::BinOp::{self, Add, And, Mul, MulHigh, ShiftRight, ShiftRightSigned, Sub};
use crate::ir::{Condition, Relation, WordSize};
use crate::ssa::analysis::{FactWalk, Interval, Term};
use crate::ssa::code::Operand::Const;
use crate::ssa::code::{Body, Exit, Op, Operand, Value};

pub fn run(body: &mut Body, context: &Context) -> bool {
    let word = context.word;
    let dividends = dividends(body, word);
    let other_uses = uses_besides_tests_for_zero(body);
    body.rewrite(|body, label, value| match body.values[value].op {
        Op::Binary(BinOp::Rem, x, Const(divisor @ 2..))
            if divisor.count_ones() == 1 && other_uses[value] == 0 =>
        {
            Some(Op::Binary(And, x, Const(divisor - 1)))
        }
        Op::Binary(op @ (BinOp::Div | BinOp::Rem), x, Const(divisor @ (..-1 | 2..))) => {
            let mut emit = |left, op, right| body.append_binary(label, left, op, right);
            Some(Op::Copy(expand(op, x, dividends[&value], divisor, word, &mut emit)))
        }
        Op::Binary(Mul, x, Const(factor @ 2..)) if factor.count_ones() == 1 => {
            Some(Op::Binary(BinOp::ShiftLeft, x, Const(factor.ilog2().into())))
        }
        _ => None,
    })
}

/// For each division by a constant, the interval of its dividend.
fn dividends(body: &mut Body, word: WordSize) -> FxHashMap<Value, Interval> {
    let dividend = |op: &Op| match *op {
        Op::Binary(BinOp::Div | BinOp::Rem, x, Const(_)) => Some(x),
        _ => None,
    };
    let mut intervals = FxHashMap::default();
    if body.ops().all(|(_, op)| dividend(op).is_none()) {
        return intervals;
    }
    let mut walk = FactWalk::new(body, word);
    for label in walk.order() {
        walk.enter(body, label);
        for (value, op) in body.ops_in(label) {
            intervals.extend(dividend(op).map(|x| (value, walk.facts.interval(Term::of(x, body)))));
            walk.facts.define(value, body);
        }
    }
    intervals
}

/// A remainder that has none need not have the right sign.
fn uses_besides_tests_for_zero(body: &Body) -> IdVec<Value, u32> {
    let of_ops = body.ops().filter_map(|(_, op)| match op {
        Op::Test(condition) | Op::Select(condition, ..) => Some(condition),
        _ => None,
    });
    let of_exits = body.blocks.iter().filter_map(|block| match &block.exit {
        Exit::Branch(condition, _) => Some(condition),
        _ => None,
    });
    let mut uses = body.use_counts();
    for &Condition { relation, left, right } in of_ops.chain(of_exits) {
        if let (Operand::Value(value), Relation::Eq | Relation::Ne, Const(0)) =
            (left, relation, right)
        {
            uses[value] -= 1;
        }
    }
    uses
}

type Emit<'a> = dyn FnMut(Operand, BinOp, Operand) -> Operand + 'a;

fn expand(
    op: BinOp,
    x: Operand,
    range: Interval,
    divisor: i64,
    word: WordSize,
    emit: &mut Emit,
) -> Operand {
    let size = divisor.unsigned_abs();
    if op == BinOp::Rem {
        let multiple = if size.is_power_of_two() {
            let biased = bias(x, size, word, emit);
            emit(biased, And, Const(size.wrapping_neg() as i64))
        } else {
            let quotient = by_reciprocal(x, range, size, word, emit);
            emit(quotient, Mul, Const(size as i64))
        };
        return emit(x, Sub, multiple);
    }
    let quotient = if size.is_power_of_two() {
        let biased = bias(x, size, word, emit);
        emit(biased, ShiftRightSigned, Const(size.ilog2().into()))
    } else {
        by_reciprocal(x, range, size, word, emit)
    };
    if divisor < 0 { emit(Const(0), Sub, quotient) } else { quotient }
}

/// A shift rounds down, but division truncates. So a negative `x` first gains `power - 1`.
fn bias(x: Operand, power: u64, word: WordSize, emit: &mut Emit) -> Operand {
    let sign =
        if power == 2 { x } else { emit(x, ShiftRightSigned, Const((word.bits() - 1).into())) };
    let gain = emit(sign, ShiftRight, Const((word.bits() - power.ilog2()).into()));
    emit(x, Add, gain)
}

fn by_reciprocal(
    x: Operand,
    range: Interval,
    divisor: u64,
    word: WordSize,
    emit: &mut Emit,
) -> Operand {
    if let Some((reciprocal, shift)) = short_reciprocal(range, divisor, word) {
        let product = emit(x, Mul, Const(reciprocal));
        return emit(product, ShiftRight, Const(shift.into()));
    }
    // Rounding 2^(bits + shift) / divisor up must add too little to carry any quotient over.
    let scale = |shift: u32| 1_u128 << (word.bits() + shift);
    let excess = |shift: u32| u128::from(divisor) - scale(shift) % u128::from(divisor);
    let shift =
        (0..divisor.ilog2()).find(|&shift| excess(shift) <= 2 << shift).unwrap_or(divisor.ilog2());
    let reciprocal = word.wrap((scale(shift) / u128::from(divisor) + 1) as i64);

    let mut floor = emit(x, MulHigh, Const(reciprocal));
    if reciprocal < 0 {
        // The multiplication took its top bit for a sign.
        floor = emit(floor, Add, x);
    }
    if shift > 0 {
        floor = emit(floor, ShiftRightSigned, Const(shift.into()));
    }
    if range.low >= 0 {
        return floor;
    }
    let sign = emit(x, ShiftRightSigned, Const((word.bits() - 1).into()));
    emit(floor, Sub, sign)
}

/// A reciprocal and its scale that are exact for these dividends, and whose products fit in a word.
fn short_reciprocal(range: Interval, divisor: u64, word: WordSize) -> Option<(i64, u32)> {
    let divisor = i128::from(divisor);
    let reciprocal = |shift: u32| (1 << shift) / divisor + 1;
    let is_exact =
        |&shift: &u32| (reciprocal(shift) * divisor - (1 << shift)) * range.high < 1 << shift;
    let shift = (0..word.bits()).find(is_exact).filter(|_| range.low >= 0)?;
    (reciprocal(shift) * range.high <= word.greatest().into())
        .then(|| (reciprocal(shift) as i64, shift))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn expansions_agree_with_division() {
        let mut random = fastrand::Rng::with_seed(7);
        for word in [WordSize::Bits32, WordSize::Bits64] {
            let mut emit = |left, op: BinOp, right| match (left, right) {
                (Const(left), Const(right)) => Const(op.apply(left, right, word).unwrap()),
                _ => unreachable!(),
            };
            let near_powers =
                (1..word.bits()).flat_map(|k| [-1, 0, 1].map(|d| (1_i64 << k).wrapping_add(d)));
            let others: Vec<_> = (0..300).map(|_| random.i64(..) >> random.u32(..63)).collect();
            let divisors =
                (2..200).chain(near_powers).chain(others).flat_map(|d| [d, d.wrapping_neg()]);
            for divisor in divisors.map(|d| word.wrap(d)).filter(|d| d.unsigned_abs() > 1) {
                let multiples = [word.least(), word.greatest()].map(|end| end / divisor * divisor);
                let centres =
                    [0, divisor, word.least(), random.i64(..), random.i64(..) >> random.u32(..64)]
                        .into_iter()
                        .chain(multiples);
                for x in centres.flat_map(|x| [-1, 0, 1].map(|d| word.wrap(x.wrapping_add(d)))) {
                    for op in [BinOp::Div, BinOp::Rem] {
                        let expected = Const(op.apply(x, divisor, word).unwrap());
                        let tight = Interval::new(x.min(0), x.max(0));
                        for range in [Interval::full(word), tight] {
                            let actual = expand(op, Const(x), range, divisor, word, &mut emit);
                            assert_eq!(actual, expected, "{x} {op} {divisor} in {range:?}");
                        }
                    }
                }
            }
        }
    }
}

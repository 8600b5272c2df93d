//! The tiles of x86-64: addressing modes, immediates, memory operands, `lea` for sums, and
//! read-modify-write.

use super::instruction::{Arithmetic, Base, Flags, Memory, Op, Operand, Test};
use super::{RAX, RDX, WORD, X86};
use crate::backend::code::Place;
use crate::backend::patterns::{addend, constant_last, immediate, known_byte, number};
use crate::backend::select::{Selector, Tiles};
use crate::ir::canonical::Exp;
use crate::ir::{Address, BinOp, Class, Condition, Kind, Relation, WordSize};

type Code = Selector<X86>;

/// A string of one byte takes two words.
const CHAR_SHIFT: i32 = 4;

/// The address that the expression loads a whole word from.
fn loaded(exp: &Exp) -> Option<&Address<Exp>> {
    match exp {
        Exp::Load(_, address) if address.class != Class::Byte => Some(address),
        _ => None,
    }
}

/// Splits the expression into a rest and a factor by which an address can scale it.
fn scaled(exp: &Exp) -> Option<(&Exp, u8)> {
    let Exp::Binary(op, rest, amount) = exp else { return None };
    match (op, immediate(amount)?) {
        (BinOp::ShiftLeft, shift @ 1..=3) => Some((rest, 1 << shift)),
        (BinOp::Mul, factor @ (2 | 4 | 8)) => Some((rest, factor as u8)),
        _ => None,
    }
}

fn two_address(op: BinOp) -> Option<Arithmetic> {
    Some(match op {
        BinOp::Add => Arithmetic::Add,
        BinOp::Sub => Arithmetic::Sub,
        BinOp::Mul => Arithmetic::Multiply,
        BinOp::And => Arithmetic::And,
        BinOp::ShiftLeft => Arithmetic::ShiftLeft,
        BinOp::ShiftRight => Arithmetic::ShiftRight,
        BinOp::ShiftRightSigned => Arithmetic::ShiftRightSigned,
        BinOp::Div | BinOp::Rem | BinOp::MulHigh => return None,
    })
}

/// Reads the expression as `itself op other`, where one instruction can do that in memory.
fn in_place(exp: &Exp, itself: impl Fn(&Exp) -> bool) -> Option<(Arithmetic, &Exp)> {
    let Exp::Binary(op, left, right) = exp else { return None };
    let other =
        if itself(left) { right } else { Some(left).filter(|_| op.commutes() && itself(right))? };
    Some((two_address(*op).filter(|&op| op != Arithmetic::Multiply)?, other))
}

impl Tiles for X86 {
    fn compute(code: &mut Code, to: Place, value: &Exp) {
        let op = match value {
            Exp::Temp(temp) => return code.copy(to, Place::Temp(*temp)),
            Exp::Const(value) => Op::Constant { to, value: *value },
            Exp::Nil => Op::Constant { to, value: 0 },
            Exp::String(_) | Exp::Frame | Exp::Globals => {
                Op::Lea { to, from: Memory::at(code.base(value), 0) }
            }
            Exp::Load(_, address) if address.class == Class::Byte => {
                Op::LoadByte { to, from: code.memory(address) }
            }
            Exp::Load(_, address) => Op::Load { to, from: code.memory(address) },
            Exp::Binary(op, left, right) => return code.binary(to, value, *op, left, right),
            Exp::Chr(byte) if let Some(byte) = known_byte(byte) => {
                Op::Lea { to, from: Memory::at(Base::Chars, i32::from(byte) << CHAR_SHIFT) }
            }
            Exp::Chr(byte) => {
                let (offset, table) = (code.scratch(byte), code.fresh(Kind::Int));
                code.arithmetic(Arithmetic::ShiftLeft, offset, Operand::Immediate(CHAR_SHIFT));
                code.emit(Op::Lea { to: table, from: Memory::at(Base::Chars, 0) });
                Op::Lea {
                    to,
                    from: Memory { base: Base::Place(table), index: Some((offset, 1)), offset: 0 },
                }
            }
            Exp::Test(condition) => Op::Set { to, test: X86::test(code, condition) },
            Exp::Select(condition, yes, no) => {
                let test = code.comparison(condition, Code::register_or_immediate);
                let from = code.value(yes);
                X86::compute(code, to, no);
                Op::MoveIf { to, from, test }
            }
        };
        code.emit(op);
    }

    fn update(code: &mut Code, to: Place, value: &Exp) -> bool {
        let itself = |exp: &Exp| matches!(*exp, Exp::Temp(temp) if Place::Temp(temp) == to);
        let Some((op, other)) = in_place(value, itself) else { return false };
        let from = code.operand(other);
        code.arithmetic(op, to, from);
        true
    }

    fn store(code: &mut Code, address: &Address<Exp>, value: &Exp, barrier: bool) {
        let op = if barrier {
            let from = code.value(value);
            Op::StoreWithBarrier { to: code.memory(address), from }
        } else if let Some((op, other)) = in_place(value, |exp| loaded(exp) == Some(address)) {
            let from = code.register_or_immediate(other);
            Op::Arithmetic { op, to: Operand::Memory(code.memory(address)), from }
        } else {
            let from = code.register_or_immediate(value);
            Op::Store { to: code.memory(address), from }
        };
        code.emit(op);
    }

    fn initialise(code: &mut Code, record: Place, field: usize, value: &Exp, barrier: bool) {
        let to = Memory::at(Base::Place(record), field as i32 * WORD);
        let op = if barrier {
            Op::StoreWithBarrier { to, from: code.value(value) }
        } else {
            Op::Store { to, from: code.register_or_immediate(value) }
        };
        code.emit(op);
    }

    fn test(code: &mut Code, condition: &Condition<Exp>) -> Test {
        code.comparison(condition, Code::operand)
    }
}

impl Code {
    fn arithmetic(&mut self, op: Arithmetic, to: Place, from: Operand) {
        self.emit(Op::Arithmetic { op, to: Operand::Place(to), from });
    }

    fn register(&mut self, exp: &Exp) -> Operand {
        Operand::Place(self.value(exp))
    }

    fn register_or_immediate(&mut self, exp: &Exp) -> Operand {
        immediate(exp).map_or_else(|| self.register(exp), Operand::Immediate)
    }

    fn register_or_memory(&mut self, exp: &Exp) -> Operand {
        match loaded(exp) {
            Some(address) => Operand::Memory(self.memory(address)),
            None => self.register(exp),
        }
    }

    fn operand(&mut self, exp: &Exp) -> Operand {
        immediate(exp).map_or_else(|| self.register_or_memory(exp), Operand::Immediate)
    }

    fn base(&mut self, exp: &Exp) -> Base {
        match *exp {
            Exp::Frame => Base::Frame,
            Exp::Globals => Base::Globals,
            Exp::String(id) => Base::String(id),
            _ => Base::Place(self.value(exp)),
        }
    }

    fn memory(&mut self, address: &Address<Exp>) -> Memory {
        let Some(index) = &address.index else {
            return Memory::at(self.base(&address.base), address.offset);
        };
        let scale = address.scale(WordSize::Bits64);
        let displaced = |elements: i32| elements.checked_mul(scale)?.checked_add(address.offset);
        if let Some(offset) = immediate(index).and_then(displaced) {
            return Memory::at(Base::Place(self.value(&address.base)), offset);
        }
        let folded = addend(index).and_then(|(rest, elements)| Some((rest, displaced(elements)?)));
        let (index, offset) = folded.unwrap_or((index, address.offset));
        let (base, index) = self.both((&address.base, index), Code::value, Code::value);
        Memory { base: Base::Place(base), index: Some((index, scale as u8)), offset }
    }

    /// `operand` says whether one side may stay in memory.
    fn comparison(
        &mut self,
        condition: &Condition<Exp>,
        operand: fn(&mut Code, &Exp) -> Operand,
    ) -> Test {
        let Condition { relation, left, right } = constant_last(condition);
        if let (Exp::Binary(BinOp::And, rest, mask), Relation::Eq | Relation::Ne, Some(0)) =
            (left, relation, number(right))
            && let Some(mask) = immediate(mask)
        {
            return Test { flags: Flags::Mask(self.value(rest), mask), relation };
        }
        let (left, right) = if loaded(left).is_some() && loaded(right).is_none() {
            self.both((left, right), operand, Code::register_or_immediate)
        } else {
            self.both((left, right), Code::register, operand)
        };
        Test { flags: Flags::Compare(left, right), relation }
    }

    /// Computes `whole`, which is `left op right`.
    fn binary(&mut self, to: Place, whole: &Exp, op: BinOp, left: &Exp, right: &Exp) {
        // The right operand can be a constant or in memory, and the left is overwritten.
        let suits_the_right = |exp: &Exp| match exp {
            Exp::Const(_) => 3,
            Exp::Load(..) => 2,
            Exp::Temp(_) => 1,
            _ => 0,
        };
        let swap = op.commutes() && suits_the_right(left) > suits_the_right(right);
        let (left, right) = if swap { (right, left) } else { (left, right) };
        if let Some(from) = self.sum(whole) {
            return self.emit(Op::Lea { to, from });
        }
        match (op, two_address(op), immediate(right)) {
            (BinOp::Mul, _, Some(factor)) => self.multiply(to, left, factor),
            (BinOp::Sub, ..) if number(left) == Some(0) => {
                X86::compute(self, to, right);
                self.emit(Op::Negate(to));
            }
            (_, Some(op), _) => {
                let ((), from) = self.both(
                    (left, right),
                    |code, left| X86::compute(code, to, left),
                    Code::operand,
                );
                self.arithmetic(op, to, from);
            }
            (BinOp::MulHigh, ..) => self.multiply_high(to, left, right),
            _ => self.divide(to, op, left, right),
        }
    }

    /// The sum as an address, since `lea` overwrites neither operand.
    fn sum(&mut self, exp: &Exp) -> Option<Memory> {
        let (rest, offset) = addend(exp).map_or((exp, None), |(rest, offset)| (rest, Some(offset)));
        match rest {
            Exp::Binary(BinOp::Add, a, b)
                if [a, b]
                    .iter()
                    .all(|side| loaded(side).is_none() && immediate(side).is_none()) =>
            {
                let (base, index) = if scaled(a).is_some() { (&**b, &**a) } else { (&**a, &**b) };
                let (index, scale) = scaled(index).unwrap_or((index, 1));
                let (base, index) = self.both((base, index), Code::value, Code::value);
                Some(Memory {
                    base: Base::Place(base),
                    index: Some((index, scale)),
                    offset: offset.unwrap_or(0),
                })
            }
            _ => offset.map(|offset| Memory::at(Base::Place(self.value(rest)), offset)),
        }
    }

    /// `imul` takes three cycles, so it is used unless two plain instructions will do.
    fn multiply(&mut self, to: Place, exp: &Exp, by: i32) {
        let exponent = |power: i64| {
            (power > 1 && power.count_ones() == 1).then(|| power.trailing_zeros() as i32)
        };
        let near = |delta: i64, op| exponent(i64::from(by) + delta).map(|shift| (shift, op));
        let shifted =
            near(0, None).or(near(1, Some(Arithmetic::Sub))).or(near(-1, Some(Arithmetic::Add)));
        if let 2 | 3 | 5 | 9 = by {
            let value = self.value(exp);
            let from =
                Memory { base: Base::Place(value), index: Some((value, by as u8 - 1)), offset: 0 };
            self.emit(Op::Lea { to, from });
        } else if let Some((shift, correction)) = shifted {
            let value = self.value(exp);
            self.copy(to, value);
            self.arithmetic(Arithmetic::ShiftLeft, to, Operand::Immediate(shift));
            correction.into_iter().for_each(|op| self.arithmetic(op, to, Operand::Place(value)));
        } else {
            let from = self.register_or_memory(exp);
            self.emit(Op::MultiplyImmediate { to, from, by });
        }
    }

    fn multiply_high(&mut self, to: Place, left: &Exp, right: &Exp) {
        let (by, factor) = self.both((left, right), Code::register_or_memory, Code::value);
        self.copy(Place::Register(RAX), factor);
        self.emit(Op::MultiplyWide { by });
        self.copy(to, Place::Register(RDX));
    }

    fn divide(&mut self, to: Place, op: BinOp, left: &Exp, right: &Exp) {
        let (dividend, by) = self.both((left, right), Code::value, Code::value);
        self.copy(Place::Register(RAX), dividend);
        self.emit(Op::SignExtend);
        self.emit(Op::Divide { by, guarded: number(right).is_none_or(|divisor| divisor == -1) });
        self.copy(to, Place::Register(if op == BinOp::Div { RAX } else { RDX }));
    }
}

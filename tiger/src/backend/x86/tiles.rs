//! The tiles of x86-64: addressing modes, immediates, memory operands, `lea` for sums, and
//! read-modify-write.

use super::instruction::{Arithmetic, Base, Flags, Memory, Op, Operand, Test};
use super::{RAX, RDX, WORD, X86};
use crate::backend::code::Place;
use crate::backend::select::patterns::{addend, constant_last, immediate, known_byte, number};
use crate::backend::select::{Cost, Tile, Tiles};
use crate::ir::canonical::Exp;
use crate::ir::{Address, BinOp, Class, Condition, Kind, Relation, WordSize};

type X86Tile<'e> = Tile<'e, X86>;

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
    fn compute<'e>(tile: &mut X86Tile<'e>, to: Place, value: &'e Exp) {
        let op = match value {
            Exp::Temp(temp) => return tile.copy(to, Place::Temp(*temp)),
            Exp::Const(value) => Op::Constant { to, value: *value },
            Exp::Nil => Op::Constant { to, value: 0 },
            Exp::String(_) | Exp::Frame | Exp::Globals => {
                Op::Lea { to, from: Memory::at(tile.base(value), 0) }
            }
            Exp::Load(_, address) if address.class == Class::Byte => {
                Op::LoadByte { to, from: tile.memory(address) }
            }
            Exp::Load(_, address) => Op::Load { to, from: tile.memory(address) },
            Exp::Binary(..) if let Some(from) = tile.sum(value) => Op::Lea { to, from },
            Exp::Binary(op, left, right) if op.commutes() && !tile.choose() => {
                return tile.binary(to, *op, right, left);
            }
            Exp::Binary(op, left, right) => return tile.binary(to, *op, left, right),
            Exp::Chr(byte) if let Some(byte) = known_byte(byte) => {
                Op::Lea { to, from: Memory::at(Base::Chars, i32::from(byte) << CHAR_SHIFT) }
            }
            Exp::Chr(byte) => {
                let (offset, table) = (tile.scratch(byte), tile.fresh(Kind::Int));
                tile.arithmetic(Arithmetic::ShiftLeft, offset, Operand::Immediate(CHAR_SHIFT));
                tile.emit(Op::Lea { to: table, from: Memory::at(Base::Chars, 0) });
                let index = Some((offset, 1));
                Op::Lea { to, from: Memory { base: Base::Place(table), index, offset: 0 } }
            }
            Exp::Test(condition) => Op::Set { to, test: X86::test(tile, condition) },
            Exp::Select(condition, yes, no) => {
                let test = tile.comparison(condition, Tile::register_or_immediate);
                let from = tile.value(yes);
                tile.value_in(to, no);
                Op::MoveIf { to, from, test }
            }
        };
        tile.emit(op);
    }

    fn update<'e>(tile: &mut X86Tile<'e>, to: Place, value: &'e Exp) -> bool {
        let itself = |exp: &Exp| matches!(*exp, Exp::Temp(temp) if Place::Temp(temp) == to);
        let Some((op, other)) = tile.may_use(in_place(value, itself)) else { return false };
        let from = tile.operand(other);
        tile.arithmetic(op, to, from);
        true
    }

    fn store<'e>(tile: &mut X86Tile<'e>, address: &'e Address<Exp>, value: &'e Exp, barrier: bool) {
        let itself = |exp: &Exp| loaded(exp) == Some(address);
        let op = if barrier {
            Op::StoreWithBarrier { from: tile.value(value), to: tile.memory(address) }
        } else if let Some((op, other)) = tile.may_use(in_place(value, itself)) {
            let from = tile.register_or_immediate(other);
            Op::Arithmetic { op, to: Operand::Memory(tile.memory(address)), from }
        } else {
            Op::Store { from: tile.register_or_immediate(value), to: tile.memory(address) }
        };
        tile.emit(op);
    }

    fn initialise<'e>(
        tile: &mut X86Tile<'e>,
        record: Place,
        field: usize,
        value: &'e Exp,
        barrier: bool,
    ) {
        let to = Memory::at(Base::Place(record), field as i32 * WORD);
        let op = if barrier {
            Op::StoreWithBarrier { to, from: tile.value(value) }
        } else {
            Op::Store { to, from: tile.register_or_immediate(value) }
        };
        tile.emit(op);
    }

    fn test<'e>(tile: &mut X86Tile<'e>, condition: &'e Condition<Exp>) -> Test {
        tile.comparison(condition, Tile::operand)
    }

    fn op_cost(op: &Op) -> Cost {
        match op {
            Op::Arithmetic { op: Arithmetic::Multiply, .. }
            | Op::MultiplyImmediate { .. }
            | Op::MultiplyWide { .. }
            | Op::Set { .. } => 3,
            Op::Divide { .. } => 15,
            Op::MoveIf { .. } => 2,
            _ => 1,
        }
    }

    fn test_cost(_: &Test) -> Cost {
        2
    }
}

/// A constant that fits is always an immediate, since no tile gains from having it in a register.
impl<'e> X86Tile<'e> {
    fn arithmetic(&mut self, op: Arithmetic, to: Place, from: Operand) {
        self.emit(Op::Arithmetic { op, to: Operand::Place(to), from });
    }

    fn register(&mut self, exp: &'e Exp) -> Operand {
        Operand::Place(self.value(exp))
    }

    fn register_or_immediate(&mut self, exp: &'e Exp) -> Operand {
        immediate(exp).map_or_else(|| self.register(exp), Operand::Immediate)
    }

    fn register_or_memory(&mut self, exp: &'e Exp) -> Operand {
        match self.may_use(loaded(exp)) {
            Some(address) => Operand::Memory(self.memory(address)),
            None => self.register(exp),
        }
    }

    fn operand(&mut self, exp: &'e Exp) -> Operand {
        immediate(exp).map_or_else(|| self.register_or_memory(exp), Operand::Immediate)
    }

    fn base(&mut self, exp: &'e Exp) -> Base {
        match *exp {
            Exp::Frame => Base::Frame,
            Exp::Globals => Base::Globals,
            Exp::String(id) => Base::String(id),
            _ => Base::Place(self.value(exp)),
        }
    }

    fn memory(&mut self, address: &'e Address<Exp>) -> Memory {
        let Some(index) = &address.index else {
            return Memory::at(self.base(&address.base), address.offset);
        };
        let scale = address.scale(WordSize::Bits64);
        let displaced = |elements: i32| elements.checked_mul(scale)?.checked_add(address.offset);
        let base = Base::Place(self.value(&address.base));
        if let Some(offset) = immediate(index).and_then(displaced) {
            return Memory::at(base, offset);
        }
        let folded = addend(index).and_then(|(rest, elements)| Some((rest, displaced(elements)?)));
        let (index, offset) = self.may_use(folded).unwrap_or((index, address.offset));
        Memory { base, index: Some((self.value(index), scale as u8)), offset }
    }

    /// `operand` says whether one side may stay in memory.
    fn comparison(
        &mut self,
        condition: &'e Condition<Exp>,
        operand: fn(&mut Self, &'e Exp) -> Operand,
    ) -> Test {
        let Condition { relation, left, right } = constant_last(condition);
        if let (Exp::Binary(BinOp::And, rest, mask), Relation::Eq | Relation::Ne, Some(0)) =
            (left, relation, number(right))
            && let Some(mask) = self.may_use(immediate(mask))
        {
            return Test { flags: Flags::Mask(self.value(rest), mask), relation };
        }
        let flags = if loaded(left).is_some() && !self.choose() {
            Flags::Compare(operand(self, left), self.register_or_immediate(right))
        } else {
            Flags::Compare(self.register(left), operand(self, right))
        };
        Test { flags, relation }
    }

    fn binary(&mut self, to: Place, op: BinOp, left: &'e Exp, right: &'e Exp) {
        match (op, two_address(op), immediate(right)) {
            (BinOp::Mul, _, Some(factor)) => self.multiply(to, left, factor),
            (BinOp::Sub, ..) if number(left) == Some(0) && self.choose() => {
                self.value_in(to, right);
                self.emit(Op::Negate(to));
            }
            (_, Some(op), _) => {
                self.value_in(to, left);
                let from = self.operand(right);
                self.arithmetic(op, to, from);
            }
            (BinOp::MulHigh, ..) => self.multiply_high(to, left, right),
            _ => self.divide(to, op, left, right),
        }
    }

    /// The sum as an address, since `lea` overwrites neither operand.
    fn sum(&mut self, exp: &'e Exp) -> Option<Memory> {
        let folded = self.may_use(addend(exp));
        let (rest, offset) = folded.unwrap_or((exp, 0));
        match rest {
            Exp::Binary(BinOp::Add, a, b) if self.choose() => {
                let (base, (index, scale)) = match self.may_use(scaled(b)) {
                    Some(index) => (a, index),
                    None => self.may_use(scaled(a)).map_or((a, (&**b, 1)), |index| (b, index)),
                };
                let base = Base::Place(self.value(base));
                Some(Memory { base, index: Some((self.value(index), scale)), offset })
            }
            _ => folded.map(|_| Memory::at(Base::Place(self.value(rest)), offset)),
        }
    }

    /// By `lea`, by a shift and perhaps a correction, or by `imul`.
    fn multiply(&mut self, to: Place, exp: &'e Exp, by: i32) {
        let exponent = |power: i64| {
            (power > 1 && power.count_ones() == 1).then(|| power.trailing_zeros() as i32)
        };
        let near = |delta: i64, op| exponent(i64::from(by) + delta).map(|shift| (shift, op));
        if matches!(by, 2 | 3 | 5 | 9) && self.choose() {
            let value = self.value(exp);
            let index = Some((value, by as u8 - 1));
            self.emit(Op::Lea { to, from: Memory { base: Base::Place(value), index, offset: 0 } });
        } else if let Some(shift) = self.may_use(exponent(by.into())) {
            self.value_in(to, exp);
            self.arithmetic(Arithmetic::ShiftLeft, to, Operand::Immediate(shift));
        } else if let Some((shift, correction)) =
            self.may_use(near(1, Arithmetic::Sub).or(near(-1, Arithmetic::Add)))
        {
            let value = self.value(exp);
            self.copy(to, value);
            self.arithmetic(Arithmetic::ShiftLeft, to, Operand::Immediate(shift));
            self.arithmetic(correction, to, Operand::Place(value));
        } else {
            let from = self.register_or_memory(exp);
            self.emit(Op::MultiplyImmediate { to, from, by });
        }
    }

    fn multiply_high(&mut self, to: Place, left: &'e Exp, right: &'e Exp) {
        let (by, factor) = (self.register_or_memory(left), self.value(right));
        self.copy(Place::Register(RAX), factor);
        self.emit(Op::MultiplyWide { by });
        self.copy(to, Place::Register(RDX));
    }

    fn divide(&mut self, to: Place, op: BinOp, left: &'e Exp, right: &'e Exp) {
        let (dividend, by) = (self.value(left), self.value(right));
        self.copy(Place::Register(RAX), dividend);
        self.emit(Op::SignExtend);
        self.emit(Op::Divide { by, guarded: number(right).is_none_or(|divisor| divisor == -1) });
        self.copy(to, Place::Register(if op == BinOp::Div { RAX } else { RDX }));
    }
}

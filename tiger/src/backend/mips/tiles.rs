//! The tiles of MIPS: `offset(base)`, 16-bit immediates, `$zero`, and branches on a sign.

use super::instruction::{Base, Memory, Op, Test, Wide};
use super::{GLOBALS, Mips, WORD, ZERO};
use crate::backend::code::Place;
use crate::backend::select::patterns::{addend, constant_last, known_byte, number};
use crate::backend::select::{Cost, Tile, Tiles};
use crate::ir::canonical::Exp;
use crate::ir::{Address, BinOp, Class, Condition, Kind, Relation};

type MipsTile<'e> = Tile<'e, Mips>;

/// A string of one byte takes two words.
const CHAR_SHIFT: i32 = 3;

fn signed_16(value: i64) -> Option<i32> {
    i16::try_from(value).ok().map(i32::from)
}

fn unsigned_16(value: i64) -> Option<i32> {
    u16::try_from(value).ok().map(i32::from)
}

/// The instruction that does `op` with this constant on the right, and its immediate.
fn with_immediate(op: BinOp, value: i64) -> Option<(&'static str, i32)> {
    Some(match op {
        BinOp::Add => ("addiu", signed_16(value)?),
        BinOp::Sub => ("addiu", signed_16(-value)?),
        BinOp::And => ("andi", unsigned_16(value)?),
        BinOp::Mul if value.count_ones() == 1 => ("sll", value.trailing_zeros() as i32),
        BinOp::ShiftLeft => ("sll", value as i32),
        BinOp::ShiftRight => ("srl", value as i32),
        BinOp::ShiftRightSigned => ("sra", value as i32),
        _ => return None,
    })
}

impl Tiles for Mips {
    fn compute<'e>(tile: &mut MipsTile<'e>, to: Place, value: &'e Exp) {
        let op = match value {
            Exp::Temp(temp) => return tile.copy(to, Place::Temp(*temp)),
            Exp::Const(value) => Op::Constant { to, value: *value as i32 },
            Exp::Nil => Op::Constant { to, value: 0 },
            Exp::String(id) => Op::Literal { to, string: *id },
            Exp::Frame | Exp::Globals => {
                Op::Address { to, of: Memory { base: tile.base(value), offset: 0 } }
            }
            Exp::Load(_, address) if address.class == Class::Byte => {
                Op::LoadByte { to, from: tile.memory(address) }
            }
            Exp::Load(_, address) => Op::Load { to, from: tile.memory(address) },
            Exp::Binary(op, left, right) if op.commutes() && number(left).is_some() => {
                tile.binary(to, *op, right, left)
            }
            Exp::Binary(op, left, right) => tile.binary(to, *op, left, right),
            Exp::Chr(byte) if let Some(byte) = known_byte(byte) => {
                Op::Chars { to, offset: i32::from(byte) << CHAR_SHIFT }
            }
            Exp::Chr(byte) => {
                let byte = tile.register(byte);
                let (offset, table) =
                    (tile.immediate("sll", byte, CHAR_SHIFT), tile.fresh(Kind::Int));
                tile.emit(Op::Chars { to: table, offset: 0 });
                Op::Registers { mnemonic: "addu", to, left: table, right: offset }
            }
            Exp::Test(condition) => match tile.flag(condition) {
                (from, true) => Op::Immediate { mnemonic: "sltiu", to, from, value: 1 },
                (right, false) => {
                    Op::Registers { mnemonic: "sltu", to, left: Place::Register(ZERO), right }
                }
            },
            Exp::Select(condition, yes, no) => {
                let (flag, when_zero) = tile.flag(condition);
                let from = tile.register(yes);
                tile.value_in(to, no);
                Op::MoveIf { to, from, flag, when_zero }
            }
        };
        tile.emit(op);
    }

    fn store<'e>(
        tile: &mut MipsTile<'e>,
        address: &'e Address<Exp>,
        value: &'e Exp,
        _barrier: bool,
    ) {
        let from = tile.register(value);
        let to = tile.memory(address);
        tile.emit(Op::Store { to, from });
    }

    fn initialise<'e>(
        tile: &mut MipsTile<'e>,
        record: Place,
        field: usize,
        value: &'e Exp,
        _barrier: bool,
    ) {
        let from = tile.register(value);
        tile.emit(Op::Store {
            to: Memory { base: Base::Place(record), offset: field as i32 * WORD },
            from,
        });
    }

    fn test<'e>(tile: &mut MipsTile<'e>, condition: &'e Condition<Exp>) -> Test {
        use Relation::{Eq, Ge, Gt, Le, Lt, Ne};
        let Condition { relation, left, right } = constant_last(condition);
        if let (Eq | Ne, _) | (Lt | Le | Gt | Ge, Some(0)) = (relation, number(right)) {
            let (left, right) = (tile.register(left), tile.register(right));
            return Test { left, relation, right };
        }
        let (left, when_zero) = tile.flag(condition);
        Test { left, relation: if when_zero { Eq } else { Ne }, right: Place::Register(ZERO) }
    }

    fn op_cost(op: &Op) -> Cost {
        match *op {
            Op::Constant { value, .. }
                if signed_16(value.into()).or(unsigned_16(value.into())).is_none()
                    && value as u16 != 0 =>
            {
                2
            }
            Op::Literal { .. } | Op::Chars { .. } => 2,
            Op::Registers { mnemonic: "mul", .. } => 3,
            Op::Wide { result: Wide::High, .. } => 4,
            Op::Wide { .. } => 15,
            _ => 1,
        }
    }

    fn test_cost(_: &Test) -> Cost {
        1
    }
}

impl<'e> MipsTile<'e> {
    fn register(&mut self, exp: &'e Exp) -> Place {
        if number(exp) == Some(0) { Place::Register(ZERO) } else { self.value(exp) }
    }

    fn immediate(&mut self, mnemonic: &'static str, from: Place, value: i32) -> Place {
        let to = self.fresh(Kind::Int);
        self.emit(Op::Immediate { mnemonic, to, from, value });
        to
    }

    fn registers(&mut self, mnemonic: &'static str, left: Place, right: Place) -> Place {
        let to = self.fresh(Kind::Int);
        self.emit(Op::Registers { mnemonic, to, left, right });
        to
    }

    fn base(&mut self, exp: &'e Exp) -> Base {
        match exp {
            Exp::Frame => Base::Frame,
            Exp::Globals => Base::Place(Place::Register(GLOBALS)),
            _ => Base::Place(self.register(exp)),
        }
    }

    fn memory(&mut self, address: &'e Address<Exp>) -> Memory {
        let Some(index) = &address.index else {
            return Memory { base: self.base(&address.base), offset: address.offset };
        };
        let scale = if address.class == Class::Byte { 1 } else { WORD };
        let displaced =
            |elements: i64| signed_16(elements * i64::from(scale) + i64::from(address.offset));
        if let Some(offset) = number(index).and_then(displaced) {
            return Memory { base: self.base(&address.base), offset };
        }
        let folded =
            addend(index).and_then(|(rest, elements)| Some((rest, displaced(elements.into())?)));
        let (index, offset) = self.may_use(folded).unwrap_or((index, address.offset));
        let (base, index) = (self.register(&address.base), self.register(index));
        let bytes =
            if scale == 1 { index } else { self.immediate("sll", index, WORD.ilog2() as i32) };
        Memory { base: Base::Place(self.registers("addu", base, bytes)), offset }
    }

    fn binary(&mut self, to: Place, op: BinOp, left: &'e Exp, right: &'e Exp) -> Op {
        if let Some((mnemonic, value)) =
            self.may_use(number(right).and_then(|value| with_immediate(op, value)))
        {
            return Op::Immediate { mnemonic, to, from: self.register(left), value };
        }
        let (left, right) = (self.register(left), self.register(right));
        let mnemonic = match op {
            BinOp::MulHigh => return Op::Wide { result: Wide::High, to, left, right },
            BinOp::Div => return Op::Wide { result: Wide::Quotient, to, left, right },
            BinOp::Rem => return Op::Wide { result: Wide::Remainder, to, left, right },
            BinOp::Add => "addu",
            BinOp::Sub => "subu",
            BinOp::Mul => "mul",
            BinOp::And => "and",
            BinOp::ShiftLeft => "sllv",
            BinOp::ShiftRight => "srlv",
            BinOp::ShiftRightSigned => "srav",
        };
        Op::Registers { mnemonic, to, left, right }
    }

    /// A value that tells the condition, and whether it is zero when that holds.
    fn flag(&mut self, condition: &'e Condition<Exp>) -> (Place, bool) {
        use Relation::{Above, AboveEq, Below, BelowEq, Eq, Ge, Gt, Le, Lt, Ne};
        let Condition { relation, left, right } = constant_last(condition);
        let (with_register, with_constant, constant) = match relation {
            Eq | Ne => ("xor", "xori", number(right).and_then(unsigned_16)),
            Lt | Ge => ("slt", "slti", number(right).and_then(signed_16)),
            Le | Gt => ("slt", "slti", number(right).and_then(|value| signed_16(value + 1))),
            Below | AboveEq => ("sltu", "sltiu", number(right).and_then(signed_16)),
            BelowEq | Above => ("sltu", "sltiu", None),
        };
        if let Some(constant) = self.may_use(constant) {
            let left = self.register(left);
            return (
                self.immediate(with_constant, left, constant),
                matches!(relation, Eq | Ge | Gt | AboveEq),
            );
        }
        let (left, right) = (self.register(left), self.register(right));
        let (left, right) =
            if let Le | Gt | BelowEq | Above = relation { (right, left) } else { (left, right) };
        (
            self.registers(with_register, left, right),
            matches!(relation, Eq | Ge | Le | AboveEq | BelowEq),
        )
    }
}

//! The instructions of x86-64 that the tiles use. An instruction that reads the flags comes with
//! the comparison that sets them, as one `Op`.

use super::{RAX, RDX, RSP};
use crate::backend::code::{Access, Operands, Place};
use crate::ir::{Relation, StringId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Base {
    Place(Place),
    Frame,
    /// This and the rest are relative to `rip`, and take no index.
    Globals,
    Chars,
    String(StringId),
}

/// `base + index * scale + offset`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Memory {
    pub base: Base,
    pub index: Option<(Place, u8)>,
    pub offset: i32,
}

impl Memory {
    pub fn at(base: Base, offset: i32) -> Memory {
        Memory { base, index: None, offset }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    Place(Place),
    Immediate(i32),
    Memory(Memory),
}

/// The instructions of the form `to := to op from`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Sub,
    And,
    Multiply,
    ShiftLeft,
    ShiftRight,
    ShiftRightSigned,
}

/// How a [`Test`] sets the flags.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flags {
    Compare(Operand, Operand),
    /// As comparing `place & mask` with zero would.
    Mask(Place, i32),
    /// The instruction before has set them. Only the peephole pass knows that.
    Kept,
}

#[derive(Clone, Copy, Debug)]
pub struct Test {
    pub flags: Flags,
    pub relation: Relation,
}

/// At most one operand of each is in memory.
#[derive(Clone, Copy, Debug)]
pub enum Op {
    Constant {
        to: Place,
        value: i64,
    },
    Lea {
        to: Place,
        from: Memory,
    },
    Load {
        to: Place,
        from: Memory,
    },
    LoadByte {
        to: Place,
        from: Memory,
    },
    Store {
        to: Memory,
        from: Operand,
    },
    StoreWithBarrier {
        to: Memory,
        from: Place,
    },
    Arithmetic {
        op: Arithmetic,
        to: Operand,
        from: Operand,
    },
    Negate(Place),
    MultiplyImmediate {
        to: Place,
        from: Operand,
        by: i32,
    },
    /// `rdx:rax := rax * by`.
    MultiplyWide {
        by: Operand,
    },
    /// Fills `rdx` with the sign of `rax`.
    SignExtend,
    /// `rax, rdx := rdx:rax / by, rdx:rax % by`. The processor traps on the least integer over -1,
    /// so a divisor that may be -1 is `guarded`.
    Divide {
        by: Place,
        guarded: bool,
    },
    Set {
        to: Place,
        test: Test,
    },
    MoveIf {
        to: Place,
        from: Place,
        test: Test,
    },
}

impl Operands for Memory {
    fn places_mut(&mut self, visit: &mut impl FnMut(&mut Place, Access)) {
        match &mut self.base {
            Base::Place(base) => visit(base, Access::USE),
            Base::Frame => visit(&mut Place::Register(RSP), Access::USE),
            Base::Globals | Base::Chars | Base::String(_) => {}
        }
        if let Some((index, _)) = &mut self.index {
            visit(index, Access::USE);
        }
    }
}

impl Operand {
    pub fn is_memory(self) -> bool {
        matches!(self, Operand::Memory(_))
    }

    fn visit(
        &mut self,
        access: Access,
        flexible: bool,
        visit: &mut impl FnMut(&mut Place, Access),
    ) {
        match self {
            Operand::Place(place) => visit(place, Access { flexible, ..access }),
            Operand::Immediate(_) => {}
            Operand::Memory(memory) => memory.places_mut(visit),
        }
    }
}

impl Operands for Test {
    fn places_mut(&mut self, visit: &mut impl FnMut(&mut Place, Access)) {
        match &mut self.flags {
            Flags::Compare(left, right) => {
                left.visit(Access::USE, !right.is_memory(), visit);
                right.visit(Access::USE, !left.is_memory(), visit);
            }
            Flags::Mask(place, _) => visit(place, Access::USE.flexible()),
            Flags::Kept => {}
        }
    }
}

impl Operands for Op {
    fn places_mut(&mut self, visit: &mut impl FnMut(&mut Place, Access)) {
        let (rax, rdx) = (&mut Place::Register(RAX), &mut Place::Register(RDX));
        match self {
            Op::Constant { to, value } => {
                visit(to, Access { flexible: i32::try_from(*value).is_ok(), ..Access::DEF })
            }
            Op::Lea { to, from } | Op::Load { to, from } | Op::LoadByte { to, from } => {
                from.places_mut(visit);
                visit(to, Access::DEF);
            }
            Op::Store { to, from } => {
                to.places_mut(visit);
                from.visit(Access::USE, false, visit);
            }
            Op::StoreWithBarrier { to, from } => {
                to.places_mut(visit);
                visit(from, Access::USE);
            }
            Op::Arithmetic { op, to, from } => {
                to.visit(Access::UPDATE, !from.is_memory() && *op != Arithmetic::Multiply, visit);
                from.visit(Access::USE, !to.is_memory(), visit);
            }
            Op::Negate(place) => visit(place, Access::UPDATE.flexible()),
            Op::MultiplyImmediate { to, from, .. } => {
                from.visit(Access::USE, true, visit);
                visit(to, Access::DEF);
            }
            Op::MultiplyWide { by } => {
                by.visit(Access::USE, true, visit);
                visit(rax, Access::UPDATE);
                visit(rdx, Access::DEF);
            }
            Op::SignExtend => {
                visit(rax, Access::USE);
                visit(rdx, Access::DEF);
            }
            Op::Divide { by, .. } => {
                visit(by, Access::USE.flexible());
                visit(rax, Access::UPDATE);
                visit(rdx, Access::UPDATE);
            }
            Op::Set { to, test } => {
                test.places_mut(visit);
                visit(to, Access::DEF);
            }
            Op::MoveIf { to, from, test } => {
                test.places_mut(visit);
                visit(from, Access::USE.flexible());
                visit(to, Access::UPDATE);
            }
        }
    }
}

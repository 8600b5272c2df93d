//! Instructions in AT&T syntax, each in its shortest form.

use std::fmt::{Display, Formatter, Result, from_fn};

use super::frame::Layout;
use super::instruction::{Arithmetic, Base, Flags, Memory, Op, Operand, Test};
use super::{WORD, X86};
use crate::backend::code::{Place, Slot};
use crate::backend::listing::place_text;
use crate::ir::{Printer, Relation};

/// Each register's name at 64, 32 and 8 bits.
pub const REGISTERS: [[&str; 3]; 16] = [
    ["%rax", "%eax", "%al"],
    ["%rcx", "%ecx", "%cl"],
    ["%rdx", "%edx", "%dl"],
    ["%rbx", "%ebx", "%bl"],
    ["%rsp", "%esp", "%spl"],
    ["%rbp", "%ebp", "%bpl"],
    ["%rsi", "%esi", "%sil"],
    ["%rdi", "%edi", "%dil"],
    ["%r8", "%r8d", "%r8b"],
    ["%r9", "%r9d", "%r9b"],
    ["%r10", "%r10d", "%r10b"],
    ["%r11", "%r11d", "%r11b"],
    ["%r12", "%r12d", "%r12b"],
    ["%r13", "%r13d", "%r13b"],
    ["%r14", "%r14d", "%r14b"],
    ["%r15", "%r15d", "%r15b"],
];

#[derive(Clone, Copy)]
enum Width {
    Quad,
    Long,
    Byte,
}

/// The suffix of `j`, `set` and `cmov`.
pub fn condition(relation: Relation) -> &'static str {
    match relation {
        Relation::Eq => "e",
        Relation::Ne => "ne",
        Relation::Lt => "l",
        Relation::Le => "le",
        Relation::Gt => "g",
        Relation::Ge => "ge",
        Relation::Below => "b",
        Relation::BelowEq => "be",
        Relation::Above => "a",
        Relation::AboveEq => "ae",
    }
}

fn mnemonic(op: Arithmetic) -> &'static str {
    match op {
        Arithmetic::Add => "addq",
        Arithmetic::Sub => "subq",
        Arithmetic::And => "andq",
        Arithmetic::Multiply => "imulq",
        Arithmetic::ShiftLeft => "shlq",
        Arithmetic::ShiftRight => "shrq",
        Arithmetic::ShiftRightSigned => "sarq",
    }
}

#[derive(Clone, Copy)]
pub struct Syntax<'a> {
    /// Without it, slots go by their names.
    layout: Option<&'a Layout>,
    printer: Option<Printer<'a>>,
}

impl<'a> Syntax<'a> {
    pub fn assembly(layout: &'a Layout) -> Self {
        Syntax { layout: Some(layout), printer: None }
    }

    pub fn listing(printer: Printer<'a>) -> Self {
        Syntax { layout: None, printer: Some(printer) }
    }

    pub fn place(self, place: Place) -> impl Display {
        self.sized(place, Width::Quad)
    }

    fn sized(self, place: Place, width: Width) -> impl Display {
        from_fn(move |f| match (place, self.layout) {
            (Place::Register(register), _) => {
                f.write_str(REGISTERS[usize::from(register.0)][width as usize])
            }
            (Place::Stack(slot), Some(layout)) => {
                write!(f, "{}(%rsp)", layout.position(slot) * WORD as u32)
            }
            _ => place_text::<X86>(place, self.printer).fmt(f),
        })
    }

    pub fn memory(self, Memory { base, index, offset }: Memory) -> impl Display {
        from_fn(move |f| match (base, self.layout) {
            (Base::Place(base), _) => {
                if offset != 0 {
                    offset.fmt(f)?;
                }
                match index {
                    None => write!(f, "({})", self.place(base)),
                    Some((index, scale)) => {
                        write!(f, "({},{},{scale})", self.place(base), self.place(index))
                    }
                }
            }
            (Base::Frame, Some(layout)) => {
                write!(f, "{}(%rsp)", layout.position(Slot::Variable(0)) as i32 * WORD + offset)
            }
            (Base::Frame, None) => write!(f, "frame+{offset}(%rsp)"),
            (Base::Globals, _) => write!(f, "tiger_globals+{offset}(%rip)"),
            (Base::Chars, _) => write!(f, "tiger_strings+{offset}(%rip)"),
            (Base::String(id), _) => write!(f, ".Lstring{}+{offset}(%rip)", id.index()),
        })
    }

    pub fn operand(self, operand: Operand) -> impl Display {
        from_fn(move |f| match operand {
            Operand::Place(place) => self.place(place).fmt(f),
            Operand::Immediate(value) => write!(f, "${value}"),
            Operand::Memory(memory) => self.memory(memory).fmt(f),
        })
    }

    /// The instruction that sets the flags, if one is needed, and the start of the next line.
    pub fn flags(self, test: Test) -> impl Display {
        from_fn(move |f| match test.flags {
            Flags::Compare(Operand::Place(place), Operand::Immediate(0)) if !place.is_stack() => {
                write!(f, "testq {0}, {0}\n\t", self.place(place))
            }
            Flags::Compare(left, right) => {
                write!(f, "cmpq {}, {}\n\t", self.operand(right), self.operand(left))
            }
            Flags::Mask(place, mask) => write!(f, "testq ${mask}, {}\n\t", self.place(place)),
            Flags::Kept => Ok(()),
        })
    }

    /// The instruction itself: its barrier or guard, if it has one, is for `emit` to add.
    pub fn op(self, op: Op) -> impl Display {
        let (place, operand, memory) =
            (move |x| self.place(x), move |x| self.operand(x), move |x| self.memory(x));
        from_fn(move |f| match op {
            Op::Constant { to, value } => self.constant(f, to, value),
            Op::Lea { to, from } => match as_addition(to, from) {
                Some(amount) => write!(f, "addq {}, {}", operand(amount), place(to)),
                None => write!(f, "leaq {}, {}", memory(from), place(to)),
            },
            Op::Load { to, from } => write!(f, "movq {}, {}", memory(from), place(to)),
            Op::LoadByte { to, from } => {
                write!(f, "movzbl {}, {}", memory(from), self.sized(to, Width::Long))
            }
            Op::Store { to, from } => write!(f, "movq {}, {}", operand(from), memory(to)),
            Op::StoreWithBarrier { to, from } => write!(f, "movq {}, {}", place(from), memory(to)),
            Op::Arithmetic { op, to, from } => {
                write!(f, "{} {}, {}", mnemonic(op), operand(from), operand(to))
            }
            Op::Negate(value) => write!(f, "negq {}", place(value)),
            Op::MultiplyImmediate { to, from, by } => {
                write!(f, "imulq ${by}, {}, {}", operand(from), place(to))
            }
            Op::MultiplyWide { by } => write!(f, "imulq {}", operand(by)),
            Op::SignExtend => f.write_str("cqto"),
            Op::Divide { by, .. } => write!(f, "idivq {}", place(by)),
            Op::Set { to, test } => {
                let (byte, long) = (self.sized(to, Width::Byte), self.sized(to, Width::Long));
                write!(
                    f,
                    "{}set{} {byte}\n\tmovzbl {byte}, {long}",
                    self.flags(test),
                    condition(test.relation)
                )
            }
            Op::MoveIf { to, from, test } => {
                write!(
                    f,
                    "{}cmov{} {}, {}",
                    self.flags(test),
                    condition(test.relation),
                    place(from),
                    place(to)
                )
            }
        })
    }

    /// Writing the lower half of a register clears the upper.
    fn constant(self, f: &mut Formatter, to: Place, value: i64) -> Result {
        match to {
            Place::Register(_) if value == 0 => {
                write!(f, "xorl {0}, {0}", self.sized(to, Width::Long))
            }
            Place::Register(_) if u32::try_from(value).is_ok() => {
                write!(f, "movl ${value}, {}", self.sized(to, Width::Long))
            }
            _ if i32::try_from(value).is_ok() => write!(f, "movq ${value}, {}", self.place(to)),
            _ => write!(f, "movabsq ${value}, {}", self.place(to)),
        }
    }
}

/// What `lea` adds to its destination, if that is one of its two terms.
fn as_addition(to: Place, sum: Memory) -> Option<Operand> {
    let Base::Place(base) = sum.base else { return None };
    match (sum.index, sum.offset) {
        (None, offset) if base == to => Some(Operand::Immediate(offset)),
        (Some((index, 1)), 0) if base == to => Some(Operand::Place(index)),
        (Some((index, 1)), 0) if index == to => Some(Operand::Place(base)),
        _ => None,
    }
}

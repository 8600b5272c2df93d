//! Instructions in SPIM's syntax. Each line but `la` is one machine instruction, so lines measure the code.

use super::Mips;
use super::frame::Layout;
use super::instruction::{Base, Memory, Op, Test, Wide};
use crate::backend::code::{Place, Slot};
use crate::backend::listing::place_text;
use crate::ir::{Printer, Relation};

/// Holds an offset that is too large for its instruction.
const SCRATCH: &str = "$t9";

pub fn constant(to: &str, value: i32) -> Vec<String> {
    let (upper, lower) = (value as u32 >> 16, value as u16);
    match (i16::try_from(value), upper, lower) {
        (Ok(value), ..) => vec![format!("addiu {to}, $zero, {value}")],
        (_, 0, _) => vec![format!("ori {to}, $zero, {lower}")],
        (_, _, 0) => vec![format!("lui {to}, {upper}")],
        _ => vec![format!("lui {to}, {upper}"), format!("ori {to}, {to}, {lower}")],
    }
}

#[derive(Clone, Copy)]
pub struct Syntax<'a> {
    /// Without it, the frame goes by its name.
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

    fn name(self, place: Place) -> String {
        place_text::<Mips>(place, self.printer).to_string()
    }

    /// The lines that end in the one that `last` makes of a base and a 16-bit offset.
    fn addressing(
        self,
        Memory { base, offset }: Memory,
        last: impl Fn(&str, i32) -> String,
    ) -> Vec<String> {
        let base = match (base, self.layout) {
            (Base::Place(base), _) => self.name(base),
            (Base::Frame, None) => "frame".to_owned(),
            (Base::Frame, Some(layout)) => {
                let frame = layout.address(Slot::Variable(0));
                return self.addressing(Memory { offset: frame.offset + offset, ..frame }, last);
            }
        };
        if i16::try_from(offset).is_ok() {
            return vec![last(&base, offset)];
        }
        let mut lines = constant(SCRATCH, offset);
        lines.extend([format!("addu {SCRATCH}, {SCRATCH}, {base}"), last(SCRATCH, 0)]);
        lines
    }

    pub fn op(self, op: Op) -> Vec<String> {
        let name = |place| self.name(place);
        let access = |mnemonic, value, memory| {
            self.addressing(memory, |base, offset| {
                format!("{mnemonic} {}, {offset}({base})", name(value))
            })
        };
        match op {
            Op::Constant { to, value } => constant(&name(to), value),
            Op::Literal { to, string: id } => {
                vec![format!("la {}, tiger_string{}", name(to), id.index())]
            }
            Op::Chars { to, offset } => vec![format!("la {}, tiger_strings+{offset}", name(to))],
            Op::Address { to, of } => {
                self.addressing(of, |base, offset| format!("addiu {}, {base}, {offset}", name(to)))
            }
            Op::Load { to, from } => access("lw", to, from),
            Op::LoadByte { to, from } => access("lbu", to, from),
            Op::Store { to, from } => access("sw", from, to),
            Op::Registers { mnemonic, to, left, right } => {
                vec![format!("{mnemonic} {}, {}, {}", name(to), name(left), name(right))]
            }
            Op::Immediate { mnemonic, to, from, value } => {
                vec![format!("{mnemonic} {}, {}, {value}", name(to), name(from))]
            }
            Op::Wide { result, to, left, right } => wide(result, [to, left, right].map(name)),
            Op::MoveIf { to, from, flag, when_zero } => {
                vec![format!(
                    "{} {}, {}, {}",
                    if when_zero { "movz" } else { "movn" },
                    name(to),
                    name(from),
                    name(flag)
                )]
            }
        }
    }

    /// A branch, but for its target.
    pub fn branch(self, Test { left, relation, right }: Test) -> String {
        let (left, right) = (self.name(left), self.name(right));
        match relation {
            Relation::Eq => format!("beq {left}, {right}"),
            Relation::Ne => format!("bne {left}, {right}"),
            Relation::Lt => format!("bltz {left}"),
            Relation::Le => format!("blez {left}"),
            Relation::Gt => format!("bgtz {left}"),
            Relation::Ge => format!("bgez {left}"),
            _ => unreachable!("the tiles turn unsigned tests into `sltu`"),
        }
    }
}

/// For the least integer over -1, SPIM's `div` leaves `lo` and `hi` alone. So the right answer to
/// that case is put there first.
fn wide(result: Wide, [to, left, right]: [String; 3]) -> Vec<String> {
    match result {
        Wide::High => vec![format!("mult {left}, {right}"), format!("mfhi {to}")],
        Wide::Quotient => {
            vec![format!("mtlo {left}"), format!("div {left}, {right}"), format!("mflo {to}")]
        }
        Wide::Remainder => {
            vec!["mthi $zero".to_owned(), format!("div {left}, {right}"), format!("mfhi {to}")]
        }
    }
}

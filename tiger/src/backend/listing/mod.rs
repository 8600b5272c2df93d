//! The text of machine code, and of the steps that make it.

mod colouring;
mod graphs;
mod tiles;

use std::fmt::{Display, from_fn};

use super::code::{Block, Exit, Function, Instr, Machine, Place, RegisterSet, Slot};
use crate::ir::canonical::Program;
use crate::ir::{Callee, Jumps, Label, Printer};
use crate::text::commas;

/// A place, by the names of one machine. Allocated code has no temps, and needs no `printer`.
pub fn place_text<M: Machine>(place: Place, printer: Option<Printer>) -> impl Display {
    from_fn(move |f| match (place, printer) {
        (Place::Temp(temp), Some(printer)) => printer.temp(temp).fmt(f),
        (Place::Temp(temp), None) => write!(f, "t{temp}"),
        (Place::Register(register), _) => f.write_str(M::register_name(register)),
        (Place::Stack(Slot::Incoming(number)), _) => write!(f, "incoming{number}"),
        (Place::Stack(Slot::Outgoing(number)), _) => write!(f, "outgoing{number}"),
        (Place::Stack(Slot::Variable(number)), _) => write!(f, "variable{number}"),
        (Place::Stack(Slot::Spill(number)), _) => write!(f, "spill{number}"),
    })
}

fn registers(set: RegisterSet) -> impl Iterator<Item = Place> {
    set.iter().map(Place::Register)
}

fn label_text(label: Label) -> String {
    format!("L{}", label.index())
}

/// One function, ready to be printed in any of the forms.
pub struct Listing<'a, M: Machine> {
    pub program: &'a Program,
    pub name: &'a str,
    pub function: &'a Function<M>,
}

impl<M: Machine> Listing<'_, M> {
    fn printer(&self) -> Printer<'_> {
        Printer { program: self.program, names: &self.function.names }
    }

    fn place(&self, place: Place) -> String {
        place_text::<M>(place, Some(self.printer())).to_string()
    }

    fn list(&self, places: impl IntoIterator<Item = Place>) -> String {
        commas(places.into_iter().map(|place| self.place(place)))
    }

    fn instr(&self, instr: &Instr<M>) -> String {
        let text = match *instr {
            Instr::Move { to, from, .. } => format!("{} = {}", self.place(to), self.place(from)),
            Instr::Op(op) => M::op_text(&op, self.printer()),
            Instr::Call { callee, arguments, .. } => {
                format!(
                    "call {}({})",
                    self.program.name_of(callee),
                    self.list(registers(arguments))
                )
            }
            Instr::Allocate { to, fields, .. } => format!("{} = allocate {fields}", self.place(to)),
            Instr::Check { test, fault, site } => {
                format!(
                    "check {} else {fault:?} at line {}",
                    M::test_text(&test, self.printer()),
                    site.line.0
                )
            }
            Instr::At(site) => format!("line {}", site.line.0),
        };
        let Some(roots) = instr.safepoint().map(|safepoint| &self.function.roots[safepoint]) else {
            return text;
        };
        let spills = roots.spills.iter().map(|&slot| Place::Stack(Slot::Spill(slot)));
        match self.list(registers(roots.registers).chain(spills)) {
            roots if roots.is_empty() => text,
            roots => format!("{text}  # roots {roots}"),
        }
    }

    fn exit(&self, exit: &Exit<M>) -> String {
        match *exit {
            Exit::Jump(target) => format!("goto {}", label_text(target)),
            Exit::Branch { test, then, otherwise } => {
                format!(
                    "if {} goto {} else {}",
                    M::test_text(&test, self.printer()),
                    label_text(then),
                    label_text(otherwise)
                )
            }
            Exit::Return { results } => {
                format!("return {}", self.list(registers(results))).trim_end().to_owned()
            }
            Exit::TailCall { function, arguments } => {
                let name = self.program.name_of(Callee::Function(function));
                format!("tail call {name}({})", self.list(registers(arguments)))
            }
        }
    }

    /// A block's lines under its heading.
    fn block(&self, label: Label, heading: String, jumps: Jumps) -> String {
        let Block { instrs, exit } = &self.function.blocks[label];
        let falls_through = matches!(*exit, Exit::Jump(to) if to.index() == label.index() + 1);
        let exit = (jumps == Jumps::All || !falls_through).then(|| self.exit(exit));
        let lines = instrs.iter().map(|instr| self.instr(instr)).chain(exit);
        lines.fold(heading + "\n", |text, line| text + "    " + &line + "\n")
    }

    /// The instructions. Once they are allocated, a line first says where each variable went.
    pub fn code(&self) -> String {
        let mut text = format!("function {}\n", self.name);
        for (temp, location) in self.function.locations.entries() {
            if let Some(place) = location.filter(|_| self.function.names.contains_key(&temp)) {
                text +=
                    &format!("    # {} is in {}\n", self.printer().temp(temp), self.place(place));
            }
        }
        for label in self.function.blocks.ids() {
            text += &self.block(label, label_text(label) + ":", Jumps::Needed);
        }
        text + "\n"
    }
}

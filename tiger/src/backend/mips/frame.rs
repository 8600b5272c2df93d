//! The layout of a frame. From the stack pointer upwards:
//!
//! outgoing arguments, variables, spills, saved registers with `$ra`, and the incoming arguments.

use super::instruction::{Base, Memory, Op};
use super::{Mips, RETURN_ADDRESS, WORD};
use crate::backend::code::{Function, Instr, Machine, Place, Register, RegisterSet, Slot};

const SP: Place = Place::Register(Mips::STACK_POINTER);

pub struct Layout {
    pub saved: RegisterSet,
    first_variable: u32,
    first_spill: u32,
    first_saved: u32,
}

fn word_at(position: u32) -> Memory {
    Memory { base: Base::Place(SP), offset: position as i32 * WORD }
}

impl Layout {
    pub fn new(function: &Function<Mips>) -> Layout {
        let mut saved = function.saved_registers();
        saved.extend(function.any_instr(Instr::calls).then_some(RETURN_ADDRESS));
        let first_spill = function.outgoing + function.variables.slots.len() as u32;
        Layout {
            saved,
            first_variable: function.outgoing,
            first_spill,
            first_saved: first_spill + function.spills,
        }
    }

    pub fn words(&self) -> u32 {
        self.first_saved + self.saved.count()
    }

    pub fn address(&self, slot: Slot) -> Memory {
        word_at(match slot {
            Slot::Outgoing(number) => number,
            Slot::Variable(number) => self.first_variable + number,
            Slot::Spill(number) => self.first_spill + number,
            Slot::Incoming(number) => self.words() + number,
        })
    }

    /// Moves the stack pointer by the frame's size, in the given direction.
    pub fn adjust(&self, sign: i32) -> Op {
        Op::Address {
            to: SP,
            of: Memory { base: Base::Place(SP), offset: sign * self.words() as i32 * WORD },
        }
    }

    /// Each saved register, and where it is kept.
    pub fn saves(&self) -> impl Iterator<Item = (Register, Memory)> + use<> {
        self.saved.iter().zip((self.first_saved..).map(word_at))
    }
}

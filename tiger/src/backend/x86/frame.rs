//! The layout of a frame. From the stack pointer upwards:
//!
//! outgoing arguments, variables, spills, padding, saved registers, the return address, and the
//! incoming arguments. The stack pointer stays put between the prologue and the epilogue.
//!
//! The `.cfi` directives are the unwind information: at each instruction, how far the caller's stack
//! pointer is, and where its registers are. They become a table, and cost no time.

use super::{WORD, X86};
use crate::backend::code::{Function, Instr, Machine, RegisterSet, Slot};
use crate::backend::text::{Text, put};

/// Half of the guard at the stack's end, in `runtime/stack.rs`. A larger frame could step over it.
const PROBE_BYTES: usize = 1 << 19;

pub struct Layout {
    pub saved: RegisterSet,
    /// The words below the return address.
    pub words: u32,
    /// The words from the stack pointer to each variable that holds a pointer.
    pub pointer_variables: Vec<u32>,
    first_variable: u32,
    first_spill: u32,
}

impl Layout {
    pub fn new(function: &Function<X86>) -> Layout {
        let saved = function.saved_registers();
        let first_variable = function.outgoing;
        let first_spill = first_variable + function.variables.slots.len() as u32;
        let needed = first_spill + function.spills + saved.count();
        // At a call the stack is aligned to two words, and the return address is one.
        let calls = function.any_instr(|instr| matches!(instr, Instr::Call { .. }));
        let words = if calls { needed | 1 } else { needed };
        let pointer_variables =
            function.variables.pointer_slots().map(|slot| first_variable + slot).collect();
        Layout { saved, words, pointer_variables, first_variable, first_spill }
    }

    /// The words from the stack pointer to the slot.
    pub fn position(&self, slot: Slot) -> u32 {
        match slot {
            Slot::Outgoing(number) => number,
            Slot::Variable(number) => self.first_variable + number,
            Slot::Spill(number) => self.first_spill + number,
            Slot::Incoming(number) => self.words + 1 + number,
        }
    }

    fn local_bytes(&self) -> usize {
        (self.words - self.saved.count()) as usize * WORD as usize
    }

    /// Each saved register, and how many bytes below the caller's stack pointer it is kept.
    fn saves(&self) -> impl Iterator<Item = (&'static str, i32)> {
        self.saved.iter().map(X86::register_name).zip((2..).map(|words| words * WORD))
    }

    /// States the unwind information afresh, for code that has the frame or has none.
    pub fn describe(&self, has_frame: bool, text: &mut Text) {
        if self.words == 0 {
            return;
        }
        put!(
            text,
            ".cfi_def_cfa_offset {}",
            (1 + if has_frame { self.words } else { 0 }) * WORD as u32
        );
        for (register, offset) in self.saves() {
            if has_frame {
                put!(text, ".cfi_offset {register}, -{offset}");
            } else {
                put!(text, ".cfi_restore {register}");
            }
        }
    }

    pub fn prologue(&self, text: &mut Text) {
        for (register, offset) in self.saves() {
            put!(text, "pushq {register}\n\t.cfi_def_cfa_offset {offset}");
            put!(text, ".cfi_offset {register}, -{offset}");
        }
        for depth in (PROBE_BYTES..self.local_bytes()).step_by(PROBE_BYTES) {
            put!(text, "movq $0, -{depth}(%rsp)");
        }
        if self.local_bytes() > 0 {
            put!(text, "subq ${0}, %rsp\n\t.cfi_adjust_cfa_offset {0}", self.local_bytes());
        }
        for position in &self.pointer_variables {
            put!(text, "movq $0, {}(%rsp)", position * WORD as u32);
        }
    }

    pub fn epilogue(&self, text: &mut Text) {
        if self.local_bytes() > 0 {
            put!(text, "addq ${0}, %rsp\n\t.cfi_adjust_cfa_offset -{0}", self.local_bytes());
        }
        for register in self.saved.iter().rev().map(X86::register_name) {
            put!(
                text,
                "popq {register}\n\t.cfi_adjust_cfa_offset -{WORD}\n\t.cfi_restore {register}"
            );
        }
    }
}

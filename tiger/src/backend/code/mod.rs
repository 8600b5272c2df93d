//! Machine code before it becomes text: blocks of instructions over temps, registers and slots.
//!
//! Moves, calls, allocations and checks are the same on every target, and the passes know them by
//! name. The rest is a target's own [`Machine::Op`], of which they know only the places that it
//! reads and writes. Condition flags are never live between two instructions.

mod instruction;
mod place;

use std::fmt::Debug;

use ryacc_common::{IdVec, define_id};

pub use self::instruction::{Exit, Instr, Purpose};
pub use self::place::{Access, Operands, Place, Register, RegisterSet, Slot};
use crate::ir::{Frame, Kind, Label, Printer, Temp, TempNames, reverse_postorder};

/// What the passes need to know of a target.
pub trait Machine: Copy + Debug {
    type Op: Operands;
    /// A comparison, with the branch that depends on it.
    type Test: Operands;

    /// The registers that may hold temps, cheapest first: caller-saved, then callee-saved.
    const ALLOCATABLE: &[Register];
    const CALLER_SAVED: RegisterSet;
    const ARGUMENTS: &[Register];
    const RESULT: Register;
    const STACK_POINTER: Register;

    fn register_name(register: Register) -> &'static str;
    fn negated(test: Self::Test) -> Self::Test;
    /// The text of an instruction in a listing, which is made before the frame is laid out.
    fn op_text(op: &Self::Op, printer: Printer) -> String;
    fn test_text(test: &Self::Test, printer: Printer) -> String;

    fn callee_saved() -> RegisterSet {
        const { RegisterSet::of(Self::ALLOCATABLE) }.without(Self::CALLER_SAVED)
    }
}

define_id! {
    /// A point at which the collector may run.
    pub struct Safepoint;
}

/// Where the live pointers are at a safepoint, apart from those in the frame's variables.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Roots {
    pub registers: RegisterSet,
    /// Sorted numbers of [`Slot::Spill`]s.
    pub spills: Vec<u32>,
}

#[derive(Clone, Debug)]
pub struct Block<M: Machine> {
    pub instrs: Vec<Instr<M>>,
    pub exit: Exit<M>,
}

#[derive(Clone, Debug)]
pub struct Function<M: Machine> {
    /// In the order of layout. The first is the entry, which nothing jumps to; all are reachable.
    pub blocks: IdVec<Label, Block<M>>,
    pub temps: IdVec<Temp, Kind>,
    pub names: TempNames,
    pub variables: Frame,
    /// The most arguments that any call passes on the stack.
    pub outgoing: u32,
    /// This and the rest are the allocator's to fill in.
    pub spills: u32,
    /// Where each temp is while it is live. One that the code never mentions is nowhere.
    pub locations: IdVec<Temp, Option<Place>>,
    pub roots: IdVec<Safepoint, Roots>,
}

impl<M: Machine> Block<M> {
    pub fn places(&self, mut visit: impl FnMut(Place, Access)) {
        self.instrs.iter().for_each(|instr| instr.places(&mut visit));
        self.exit.places(visit);
    }

    /// Replaces each place by what `convert` makes of it.
    pub fn rename(&mut self, mut convert: impl FnMut(Place) -> Place) {
        let mut visit = |place: &mut Place, _| *place = convert(*place);
        self.instrs.iter_mut().for_each(|instr| instr.places_mut(&mut visit));
        self.exit.places_mut(&mut visit);
    }
}

impl<M: Machine> Function<M> {
    pub fn predecessors(&self) -> IdVec<Label, Vec<Label>> {
        let mut predecessors = self.blocks.map(|_| Vec::new());
        for (label, block) in self.blocks.entries() {
            block.exit.successors().for_each(|next| predecessors[next].push(label));
        }
        predecessors
    }

    /// The number of instructions and exits.
    pub fn size(&self) -> usize {
        self.blocks.iter().map(|block| block.instrs.len() + 1).sum()
    }

    /// The blocks that can be reached.
    pub fn reverse_postorder(&self) -> Vec<Label> {
        reverse_postorder(self.blocks.len(), |label| self.blocks[label].exit.successors())
    }

    /// The callee-saved registers that allocated code uses.
    pub fn saved_registers(&self) -> RegisterSet {
        let mut used = RegisterSet::EMPTY;
        for block in &self.blocks {
            block.places(|place, _| used.extend(place.register()));
        }
        used.intersection(M::callee_saved())
    }

    pub fn any_instr(&self, test: impl Fn(&Instr<M>) -> bool) -> bool {
        self.blocks.iter().flat_map(|block| &block.instrs).any(test)
    }
}

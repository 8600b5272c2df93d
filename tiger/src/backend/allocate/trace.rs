//! The allocator's decisions with their reasons, for `tiger emit colouring`.

use crate::backend::code::{Place, Register, RegisterSet};
use crate::ir::Temp;

/// The steps so far, if anybody wants them.
#[derive(Default)]
pub struct Trace(pub Option<Vec<Step>>);

impl Trace {
    pub fn record(&mut self, step: Step) {
        self.0.iter_mut().for_each(|steps| steps.push(step));
    }
}

#[derive(Clone, Copy)]
pub enum Step {
    /// Too many temps overlap for a graph of them all, and this is the least used.
    SpillEarly {
        temp: Temp,
        cost: f32,
        slot: Place,
    },
    /// A round begins.
    Build {
        temps: usize,
        edges: usize,
        moves: usize,
    },
    Simplify {
        temp: Temp,
        degree: u32,
    },
    Coalesce {
        temp: Temp,
        other: Place,
        outcome: Coalescing,
    },
    Freeze {
        temp: Temp,
        degree: u32,
    },
    PotentialSpill {
        temp: Temp,
        cost: f32,
        degree: u32,
    },
    /// `partner` is the other end of a move, whose colour the temp takes.
    Select {
        temp: Temp,
        register: Register,
        taken: RegisterSet,
        partner: Option<Place>,
    },
    ActualSpill {
        temp: Temp,
        cost: f32,
    },
    /// A new temp takes the place of a spilled one in one instruction.
    Carry {
        temp: Temp,
        spilled: Temp,
    },
    /// The code is rewritten so that the temp lives in this slot.
    Rewrite {
        temp: Temp,
        slot: Place,
    },
}

/// What becomes of a move.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Coalescing {
    ByGeorge,
    ByBriggs,
    /// Neither test passes yet.
    Postponed,
    /// Its ends interfere.
    Constrained,
    /// Its register is not one of the colours.
    NotAColour,
}

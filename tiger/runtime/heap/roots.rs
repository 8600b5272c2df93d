//! Finds the roots by walking the stack with the compiler's stack maps.
//!
//! A pointer in a callee-saved register belongs to one frame, but lies wherever the nearest newer
//! frame saved that register. So the walk goes from the newest frame to the oldest, and tracks
//! where each register's value is.

use crate::heap::object::Slot;
use crate::program::Program;

/// What a stub leaves on the stack as compiled code enters the runtime.
#[repr(C)]
pub struct Caller {
    /// By the processor's numbering. A stub fills in those that may be live.
    pub registers: [usize; 16],
    return_address: usize,
}

pub struct Roots<'a> {
    pub program: &'a Program,
    pub caller: Slot,
    /// Pointers that the library function at work still needs.
    pub held: &'a [Slot],
}

fn members(mut registers: u16) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let lowest = (registers != 0).then(|| registers.trailing_zeros() as usize)?;
        registers &= registers - 1;
        Some(lowest)
    })
}

impl Roots<'_> {
    pub fn for_each(&self, mut visit: impl FnMut(Slot)) {
        self.held.iter().copied().chain(self.program.global_roots()).for_each(&mut visit);
        let mut locations: [Slot; 16] = core::array::from_fn(|register| self.caller.plus(register));
        for (map, bottom) in self.program.frames(self.caller.plus(locations.len())) {
            members(map.live_registers).for_each(|register| visit(locations[register]));
            self.program.slots(bottom, map.variables).for_each(&mut visit);
            self.program.slots(bottom, map.spills).for_each(&mut visit);
            for (pushed, register) in members(map.saved_registers).enumerate() {
                locations[register] = bottom.plus(map.frame_words as usize - 1 - pushed);
            }
        }
    }
}

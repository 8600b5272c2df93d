//! The remembered set: the slots outside the nursery that may point into it.
//!
//! The write barrier appends to a sequential store buffer. It is no safepoint, so a full buffer
//! cannot start a collection: it is rid of repeats instead, and grows if that frees too little.

use crate::heap::object::{Slot, WORD};
use crate::heap::space::{Extent, Space};
use crate::os::Global;

const FIRST_CAPACITY: usize = 1 << 20;

/// The generational collector's. The write barrier in `stubs.rs` adds to it.
pub static REMEMBERED: Global<Remembered> = Global::new(Remembered::EMPTY);

#[repr(C)]
pub struct Remembered {
    pub nursery: Extent,
    pub buffer: Space,
    /// The barrier calls `make_room` when the buffer's top reaches this address.
    pub limit: usize,
}

impl Remembered {
    const EMPTY: Remembered = Remembered { nursery: Extent::EMPTY, buffer: Space::EMPTY, limit: 0 };

    pub fn new(nursery: Extent) -> Remembered {
        Remembered::with_capacity(nursery, FIRST_CAPACITY)
    }

    fn with_capacity(nursery: Extent, bytes: usize) -> Remembered {
        let buffer = Space::new(bytes);
        Remembered { nursery, limit: buffer.top + bytes, buffer }
    }

    pub fn slots(&mut self) -> &mut [Slot] {
        let first = Slot(self.buffer.extent.start).pointer();
        // SAFETY: the used part of the buffer holds slots, and only `self` reaches it.
        unsafe { core::slice::from_raw_parts_mut(first, self.buffer.used() / WORD) }
    }

    pub fn clear(&mut self) {
        self.buffer.top = self.buffer.extent.start;
    }

    /// Keeps once each slot that still points into the nursery, in a buffer at most half full.
    pub fn make_room(&mut self) {
        let nursery = self.nursery;
        let slots = self.slots();
        let mut young = 0;
        for index in 0..slots.len() {
            slots[young] = slots[index];
            young += usize::from(nursery.contains(slots[index].get()));
        }
        slots[..young].sort_unstable();
        let distinct = || slots[..young].chunk_by(Slot::eq);
        let mut smaller =
            Remembered::with_capacity(nursery, FIRST_CAPACITY.max(2 * WORD * distinct().count()));
        distinct().for_each(|repeats| smaller.buffer.bump(WORD).set(repeats[0].0));
        *self = smaller;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repeats_and_old_pointers_are_dropped() {
        let mut words = [1000_usize, 5, 1008];
        let [young, old, other] = words.each_mut().map(Slot::of);
        let mut set = Remembered::new(Extent { start: 1000, size: 100 });
        for slot in [other, young, old, young, other] {
            set.buffer.bump(WORD).set(slot.0);
        }
        set.make_room();
        assert!(set.slots() == [young, other]);
    }
}

//! Cheney's breadth-first copying, except that each list is copied in one piece.
//!
//! Objects between `scan` and the top of to-space have been copied, but still point to from-space.

use crate::heap::large::LargeObjects;
use crate::heap::object::{Object, Slot, copy_bytes};
use crate::heap::roots::Roots;
use crate::heap::space::{Extent, Space};

/// Copies the object unless that has been done, and gives its new address.
#[inline(always)]
fn evacuate(object: Object, to: &mut Space) -> Object {
    object.forwarded().unwrap_or_else(|| {
        let bytes = object.header().bytes();
        let start = to.bump(bytes);
        copy_bytes(object.start().pointer(), start.pointer(), bytes);
        object.forward_to(Object::after(start));
        Object::after(start)
    })
}

/// Evacuates what a slot points to, then what the last pointer of that does, and so on.
/// The nodes of a list thus stay together, where breadth first alone would interleave
/// those of all lists, and each step along one would miss the cache.
#[inline(always)]
fn evacuate_list(mut slot: Slot, moves: impl Fn(usize) -> bool, to: &mut Space) {
    loop {
        let object = Object(slot.get());
        let is_new = object.has_header();
        let copy = evacuate(object, to);
        slot.set(copy.0);
        match is_new.then(|| copy.pointer_slots().last()).flatten() {
            Some(next) if moves(next.get()) => slot = next,
            _ => return,
        }
    }
}

/// Applies `forward` to the pointers of every object from `scan` on, new copies included.
#[inline(always)]
fn scan_copies(scan: &mut usize, to: &mut Space, mut forward: impl FnMut(Slot, &mut Space)) {
    while *scan < to.top {
        let object = Object::after(Slot(*scan));
        *scan += object.header().bytes();
        object.pointer_slots().iter().for_each(|slot| forward(slot, to));
    }
}

/// Moves the objects in `from` that the roots or the `remembered` slots reach to the end of `to`,
/// which has room for all of them.
pub fn copy_reachable(roots: &Roots, remembered: &[Slot], from: Extent, to: &mut Space) {
    let forward = |slot: Slot, to: &mut Space| {
        if from.contains(slot.get()) {
            evacuate_list(slot, |address| from.contains(address), to);
        }
    };
    let mut scan = to.top;
    roots.for_each(|slot| forward(slot, to));
    remembered.iter().for_each(|&slot| forward(slot, to));
    scan_copies(&mut scan, to, forward);
}

/// Moves the live objects of both generations to `to`, and marks the live large ones.
pub fn copy_all(
    roots: &Roots,
    [nursery, old]: [Extent; 2],
    large: &mut LargeObjects,
    to: &mut Space,
) {
    let strings = roots.program.strings;
    let forward = |slot: Slot, to: &mut Space, large: &mut LargeObjects| {
        let address = slot.get();
        if old.contains(address) || nursery.contains(address) {
            evacuate_list(slot, |address| old.contains(address) || nursery.contains(address), to);
        } else if address != 0 && !strings.contains(address) && !to.extent.contains(address) {
            large.mark(Object(address));
        }
    };
    let mut scan = to.top;
    roots.for_each(|slot| forward(slot, to, large));
    loop {
        scan_copies(&mut scan, to, |slot, to| forward(slot, to, large));
        let Some(object) = large.take_grey() else { return };
        object.pointer_slots().iter().for_each(|slot| forward(slot, to, large));
    }
}

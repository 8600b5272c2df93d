//! Depth-first marking with an explicit stack, so that a long list needs no recursion.
//!
//! In tricolour terms, an unmarked object is white, a marked one with slots on the stack is grey,
//! and any other marked one is black. Each collector keeps the marks in its own way, and passes in
//! `mark`, which marks an object and says whether it was white.

use super::object::{Object, Slots};
use super::roots::Roots;
use super::vector::Vector;
use crate::program::Program;

/// A longer array is scanned in pieces, which bounds both a step of work and the stack's growth.
const SLOTS_AT_ONCE: usize = 128;

pub struct Marker {
    program: &'static Program,
    /// The slots of marked objects that are yet to be followed.
    grey: Vector<Slots>,
}

impl Marker {
    pub fn new(program: &'static Program) -> Marker {
        Marker { program, grey: Vector::EMPTY }
    }

    /// Makes the object grey if it is white.
    #[inline(always)]
    pub fn shade(&mut self, object: Object, mark: &mut impl FnMut(Object) -> bool) {
        if self.program.is_in_heap(object) && mark(object) && object.pointer_slots().count > 0 {
            self.grey.push(object.pointer_slots());
        }
    }

    pub fn shade_roots(&mut self, roots: &Roots, mark: &mut impl FnMut(Object) -> bool) {
        roots.for_each(|slot| self.shade(slot.object(), mark));
    }

    /// Follows about `work` slots, and says whether no grey object is left.
    pub fn scan(&mut self, mut work: usize, mark: &mut impl FnMut(Object) -> bool) -> bool {
        while work > 0
            && let Some(slots) = self.grey.pop()
        {
            let (now, later) = slots.split_at(SLOTS_AT_ONCE);
            if later.count > 0 {
                self.grey.push(later);
            }
            work = work.saturating_sub(now.count);
            now.iter().for_each(|slot| self.shade(slot.object(), mark));
        }
        self.grey.is_empty()
    }

    /// Marks all that the roots reach.
    pub fn mark_all(&mut self, roots: &Roots, mut mark: impl FnMut(Object) -> bool) {
        self.shade_roots(roots, &mut mark);
        self.scan(usize::MAX, &mut mark);
    }
}

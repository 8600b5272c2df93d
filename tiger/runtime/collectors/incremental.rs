//! Incremental mark and sweep (Appel, 13.6): the work of a collection is cut into short steps, and
//! the program runs between them.
//!
//! It keeps all that was reachable when the collection began (Yuasa's "snapshot at the beginning"):
//!
//! - The first step makes the roots grey. Later changes to the roots do not matter.
//! - While marking goes on, the write barrier makes grey the object that a store is about to drop.
//!   So the program cannot hide a white object behind a black one.
//! - Objects made meanwhile are black.
//!
//! Each word that the program allocates pays for a few of marking or sweeping, so a collection ends
//! before the heap has grown much.

use crate::heap::cells::{self, Cells};
use crate::heap::marker::Marker;
use crate::heap::object::{Object, Slot, WORD};
use crate::heap::roots::Roots;
use crate::heap::statistics::{Collection, Scope};
use crate::heap::{Collector, Heap, LEAST_GROWTH};
use crate::program::Program;

/// A unit of work is to follow one pointer, or to sweep one cell.
const WORK_PER_WORD: usize = 4;
const MOST_WORK_IN_A_STEP: usize = 16 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Idle,
    Marking,
    Sweeping,
}

pub struct Incremental {
    cells: Cells,
    marker: Marker,
    phase: Phase,
    /// The bytes in use at which a collection begins.
    threshold: usize,
    /// The work that has been paid for and not done.
    work_owed: usize,
    /// The bytes that were in use when this collection began, and those of them that it has freed.
    before: usize,
    freed: usize,
}

impl Incremental {
    pub fn new(program: &'static Program, heap: &Heap) -> Incremental {
        Incremental {
            cells: Cells::new(heap),
            marker: Marker::new(program),
            phase: Phase::Idle,
            threshold: LEAST_GROWTH.min(heap.ceiling()) / 2,
            work_owed: 0,
            before: 0,
            freed: 0,
        }
    }

    /// Goes on with the collection, or begins one. Gives the collection if this step ends it.
    fn step(&mut self, heap: &mut Heap, work: usize, roots: &Roots) -> Option<Collection> {
        if self.phase == Phase::Idle {
            // The allocator's cells are white, and new objects must be black from now on.
            self.cells.take_back(&mut heap.allocator);
            (self.before, self.freed) = (self.cells.used, 0);
            self.marker.shade_roots(roots, &mut cells::mark);
            (self.phase, heap.allocator.barrier_on) = (Phase::Marking, true);
        }
        if self.phase == Phase::Marking {
            if !self.marker.scan(work, &mut cells::mark) {
                return None;
            }
            self.cells.begin_sweep(&mut heap.allocator);
            (self.phase, heap.allocator.barrier_on) = (Phase::Sweeping, false);
        }
        let used = self.cells.used;
        let is_swept = self.cells.sweep(work);
        self.freed += used - self.cells.used;
        is_swept.then(|| self.end(heap, roots))
    }

    fn end(&mut self, heap: &mut Heap, roots: &Roots) -> Collection {
        let kept = self.before - self.freed;
        heap.found_live(kept);
        // The next begins halfway to the budget, since the heap goes on growing while it runs.
        self.threshold = kept.midpoint(heap.budget(kept, roots));
        (self.phase, self.work_owed) = (Phase::Idle, 0);
        Collection { scope: Scope::Major, before: self.before, kept }
    }

    /// When memory is about to run out, frees all garbage, however long that takes.
    fn collect_at_once(&mut self, heap: &mut Heap, coming: usize, roots: &Roots) {
        if self.phase != Phase::Idle {
            heap.pause(|heap| self.step(heap, usize::MAX, roots));
        }
        heap.pause(|heap| self.step(heap, usize::MAX, roots));
        heap.found_live(self.cells.used + coming);
    }
}

impl Collector for Incremental {
    fn refill(&mut self, heap: &mut Heap, bytes: usize, roots: &Roots) {
        let wanted = self.cells.used + bytes;
        if wanted > heap.ceiling() {
            self.collect_at_once(heap, bytes, roots);
        } else if self.phase != Phase::Idle || wanted > self.threshold || heap.settings.stress {
            // A program that makes only large objects offers few steps. If it gets far ahead, the
            // steps must grow, or the heap would.
            let is_behind = self.cells.used > 2 * self.threshold;
            let work =
                if is_behind { self.work_owed } else { self.work_owed.min(MOST_WORK_IN_A_STEP) };
            self.work_owed -= work;
            heap.pause(|heap| self.step(heap, work, roots));
        }
        let is_marking = self.phase == Phase::Marking;
        let granted = self.cells.hand_out(&mut heap.allocator, bytes, |cell| {
            if is_marking {
                cells::mark(cell);
            }
        });
        if self.phase != Phase::Idle {
            self.work_owed += granted / WORD * WORK_PER_WORD;
        }
    }

    fn before_store(&mut self, slot: Slot, _: Object) {
        self.marker.shade(slot.object(), &mut cells::mark);
    }
}

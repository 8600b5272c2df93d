//! Deferred reference counting (Deutsch and Bobrow; Appel, 13.2).
//!
//! Each object counts the pointers to it from other objects, and the write barrier keeps the counts
//! up to date. Pointers in registers and frames change too often to be counted. So an object whose
//! count is zero may still be in use, and waits in the *zero count table*. A minor collection counts
//! the roots for a moment, and frees the objects of the table whose counts are still zero.
//!
//! The counts in a cycle never fall to zero. So whenever the heap has doubled, a major collection
//! marks and sweeps as well.

use crate::heap::cells::{self, Cells, MARKED, state};
use crate::heap::marker::Marker;
use crate::heap::object::{Object, Slot, WORD};
use crate::heap::roots::Roots;
use crate::heap::statistics::{Collection, Scope};
use crate::heap::vector::Vector;
use crate::heap::{Collector, Heap, LEAST_GROWTH};
use crate::program::Program;

/// A cell's state holds its mark, this bit, and above them its count.
const IN_TABLE: usize = 2;
const ONE_REFERENCE: usize = 4;

struct Counts {
    program: &'static Program,
    /// Has every object whose count is zero, and perhaps some whose counts have risen again.
    zero_count_table: Vector<Object>,
}

impl Counts {
    fn increment(&self, object: Object, times: usize) {
        if self.program.is_in_heap(object) {
            state(object).set(state(object).get() + times * ONE_REFERENCE);
        }
    }

    fn decrement(&mut self, object: Object) {
        if self.program.is_in_heap(object) {
            state(object).set(state(object).get() - ONE_REFERENCE);
            if state(object).get() == 0 {
                self.add_to_table(object);
            }
        }
    }

    fn add_to_table(&mut self, object: Object) {
        state(object).set(IN_TABLE);
        self.zero_count_table.push(object);
    }
}

pub struct Counting {
    cells: Cells,
    counts: Counts,
    marker: Marker,
    /// The bytes that may yet be allocated before the next collection.
    allowance: usize,
    /// The size of all cells at which a major collection is due.
    budget: usize,
}

impl Counting {
    pub fn new(program: &'static Program, heap: &mut Heap) -> Counting {
        heap.allocator.barrier_on = true;
        Counting {
            cells: Cells::new(heap),
            counts: Counts { program, zero_count_table: Vector::EMPTY },
            marker: Marker::new(program),
            allowance: heap.settings.nursery,
            budget: LEAST_GROWTH + 2 * heap.settings.nursery,
        }
    }

    /// Leaves room for an object of `coming` bytes.
    fn collect(&mut self, heap: &mut Heap, coming: usize, roots: &Roots) -> Collection {
        self.cells.take_back(&mut heap.allocator);
        let before = self.cells.used;
        roots.for_each(|slot| self.counts.increment(slot.object(), 1));
        self.free_unreferenced();
        let is_major = heap.is_stress_due()
            || self.cells.footprint + coming > self.budget
            || self.cells.used + coming > heap.settings.heap;
        if is_major {
            self.free_cycles(heap, roots);
            let live = self.cells.used + coming;
            heap.found_live(live);
            let growth = heap.budget(live, roots) - self.cells.used;
            self.budget = self.cells.footprint + growth + 2 * heap.settings.nursery;
        }
        roots.for_each(|slot| self.counts.decrement(slot.object()));
        self.allowance = heap.settings.nursery.max(heap.stack_bytes(roots));
        let scope = if is_major { Scope::Major } else { Scope::Minor };
        Collection { scope, before, kept: self.cells.used }
    }

    /// Empties the table. Freeing an object may add others to it, so a long list needs no recursion.
    fn free_unreferenced(&mut self) {
        while let Some(object) = self.counts.zero_count_table.pop() {
            state(object).set(state(object).get() & !IN_TABLE);
            // The table also lists the cells that the allocator was given and did not use.
            if state(object).get() == 0 && object.has_header() {
                object.pointer_slots().iter().for_each(|slot| self.counts.decrement(slot.object()));
                self.cells.free(object);
            }
        }
    }

    fn free_cycles(&mut self, heap: &mut Heap, roots: &Roots) {
        self.marker.mark_all(roots, cells::mark);
        // The pointers from the dead to the living no longer count.
        let is_marked = |object| state(object).get() & MARKED != 0;
        for dead in self.cells.objects().filter(|&object| !is_marked(object)) {
            for target in dead.pointer_slots().iter().map(Slot::object) {
                if self.counts.program.is_in_heap(target) && is_marked(target) {
                    self.counts.decrement(target);
                }
            }
        }
        self.cells.begin_sweep(&mut heap.allocator);
        self.cells.sweep(usize::MAX);
    }
}

impl Collector for Counting {
    fn refill(&mut self, heap: &mut Heap, bytes: usize, roots: &Roots) {
        let is_full = bytes > self.allowance || self.cells.used + bytes > heap.ceiling();
        if is_full || heap.settings.stress {
            heap.pause(|heap| Some(self.collect(heap, bytes, roots)));
        }
        let granted = self.cells.hand_out(&mut heap.allocator, bytes, |cell| {
            // The barrier will read what each field held before it was filled.
            Slot(cell.0).fill(bytes / WORD - 1, 0);
            self.counts.add_to_table(cell);
        });
        self.allowance = self.allowance.saturating_sub(granted);
    }

    fn before_store(&mut self, slot: Slot, value: Object) {
        self.counts.increment(value, 1);
        self.counts.decrement(slot.object());
    }

    fn after_fill(&mut self, value: Object, length: usize) {
        self.counts.increment(value, length);
    }
}

//! Mark and sweep (Appel, 13.1).
//!
//! Objects never move. A collection marks all that the roots reach, with an explicit stack
//! (`heap/marker.rs`). It then sweeps every cell of the heap, and puts each unmarked one on the free
//! list for its size (`heap/cells.rs`). So marking costs as much as is alive, and sweeping as much
//! as the heap holds.

use crate::heap::cells::{self, Cells};
use crate::heap::marker::Marker;
use crate::heap::roots::Roots;
use crate::heap::statistics::{Collection, Scope};
use crate::heap::{Collector, Heap, LEAST_GROWTH};
use crate::program::Program;

pub struct MarkSweep {
    cells: Cells,
    marker: Marker,
    /// The bytes in use at which a collection is due.
    budget: usize,
}

impl MarkSweep {
    pub fn new(program: &'static Program, heap: &Heap) -> MarkSweep {
        let budget = LEAST_GROWTH.min(heap.ceiling());
        MarkSweep { cells: Cells::new(heap), marker: Marker::new(program), budget }
    }

    /// Leaves room in the budget for an object of `coming` bytes.
    fn collect(&mut self, heap: &mut Heap, coming: usize, roots: &Roots) -> Collection {
        self.marker.mark_all(roots, cells::mark);

        self.cells.begin_sweep(&mut heap.allocator);
        let before = self.cells.used;
        self.cells.sweep(usize::MAX);

        let kept = self.cells.used;
        heap.found_live(kept + coming);
        self.budget = heap.budget(kept + coming, roots);
        Collection { scope: Scope::Major, before, kept }
    }
}

impl Collector for MarkSweep {
    fn refill(&mut self, heap: &mut Heap, bytes: usize, roots: &Roots) {
        if heap.is_stress_due() || self.cells.used + bytes > self.budget {
            heap.pause(|heap| Some(self.collect(heap, bytes, roots)));
        }
        self.cells.hand_out(&mut heap.allocator, bytes, |_| {});
    }
}

//! Cheney's two spaces (Appel, 13.3).
//!
//! The program fills one space. A collection copies what is alive to the other, breadth first, and
//! the two change roles. It never touches a dead object, but it copies every live one, however large
//! or old, and it needs the memory twice over.

use crate::heap::object::Slot;
use crate::heap::roots::Roots;
use crate::heap::space::Space;
use crate::heap::statistics::{Collection, Scope};
use crate::heap::{Collector, Heap, LEAST_GROWTH, cheney};

pub struct Copying {
    /// Where the objects are.
    from: Space,
    /// Empty between collections.
    to: Space,
    /// The bytes in from-space at which a collection is due.
    budget: usize,
}

impl Copying {
    pub fn new(heap: &mut Heap) -> Copying {
        let budget = LEAST_GROWTH.min(heap.ceiling());
        let from = Space::new(budget);
        heap.open_region(from.top, budget, 0);
        Copying { from, to: Space::EMPTY, budget }
    }

    /// Leaves room in the budget for an object of `coming` bytes.
    fn collect(&mut self, heap: &mut Heap, coming: usize, roots: &Roots) -> Collection {
        let before = self.from.used();
        // To-space must hold the next budget even if everything is alive. It is replaced when it is
        // too small for that, or far too large.
        let needed = heap.budget(before + coming, roots);
        if !(needed..=4 * needed).contains(&self.to.free()) {
            self.to = Space::EMPTY;
            self.to = Space::with_huge_pages(needed);
        }

        cheney::copy_reachable(roots, &[], self.from.extent, &mut self.to);
        core::mem::swap(&mut self.from, &mut self.to);
        self.to.top = self.to.extent.start;
        if heap.settings.stress {
            Slot(self.to.top).poison(before);
        }

        let kept = self.from.used();
        heap.found_live(kept + coming);
        heap.statistics.copied += kept;
        self.budget = heap.budget(kept + coming, roots);
        Collection { scope: Scope::Major, before, kept }
    }
}

impl Collector for Copying {
    fn refill(&mut self, heap: &mut Heap, bytes: usize, roots: &Roots) {
        self.from.top = heap.allocator.close_region();
        if heap.is_stress_due() || self.from.used() + bytes > self.budget {
            heap.pause(|heap| Some(self.collect(heap, bytes, roots)));
        }
        heap.open_region(self.from.top, self.budget - self.from.used(), bytes);
    }
}

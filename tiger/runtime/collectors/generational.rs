//! Two generations, both collected by copying (Appel, 13.4).
//!
//! Every object but a large one begins in the nursery. A minor collection moves whatever is alive
//! there to the old generation; its roots include the old slots that the write barrier has
//! remembered. A major collection copies both generations to a fresh space, and is due when the old
//! and large objects have doubled since the last. Large objects never move.

use crate::failure;
use crate::heap::large::LargeObjects;
use crate::heap::object::{Header, Object, Slot, WORD};
use crate::heap::remembered::{REMEMBERED, Remembered};
use crate::heap::roots::Roots;
use crate::heap::space::Space;
use crate::heap::statistics::{Collection, Scope};
use crate::heap::{Collector, Heap, LEAST_GROWTH, STRESS_BYTES_PER_ALLOCATION, cheney};

pub struct Generational {
    nursery: Space,
    /// Where allocation began after the last collection.
    nursery_base: usize,
    old: Space,
    large: LargeObjects,
    /// The bytes of old and large objects at which a major collection is due.
    budget: usize,
    /// Under stress, the minor collections before the next major one.
    minors_left: usize,
}

impl Generational {
    pub fn new(heap: &mut Heap) -> Generational {
        // Later mappings get lower addresses, which the barrier's first test passes over.
        let nursery = Space::new(heap.settings.nursery.max(heap.settings.stack));
        heap.allocator.nursery_start = nursery.top;
        heap.open_region(nursery.top, heap.settings.nursery, 0);
        REMEMBERED.with(|remembered| *remembered = Remembered::new(nursery.extent));
        let budget = LEAST_GROWTH.min(heap.settings.heap);
        let old = Space::with_huge_pages(budget + heap.settings.nursery);
        let large = LargeObjects::EMPTY;
        Generational { nursery_base: nursery.top, nursery, old, large, budget, minors_left: 0 }
    }

    fn young_bytes(&self) -> usize {
        self.nursery.top - self.nursery_base
    }

    fn old_bytes(&self) -> usize {
        self.old.used() + self.large.bytes
    }

    /// Leaves nothing alive in the nursery, and room in the budget for a large object of `coming`.
    fn collect(&mut self, heap: &mut Heap, coming: usize, roots: &Roots) {
        self.nursery.top = heap.allocator.close_region();
        let is_major = self.old_bytes() + coming > self.budget
            || self.young_bytes() > self.old.free()
            || (heap.settings.stress && self.minors_left == 0);
        heap.pause(|heap| {
            Some(if is_major { self.major(heap, coming, roots) } else { self.minor(heap, roots) })
        });
        REMEMBERED.with(Remembered::clear);
    }

    fn minor(&mut self, heap: &mut Heap, roots: &Roots) -> Collection {
        let old_before = self.old.used();
        REMEMBERED.with(|set| {
            cheney::copy_reachable(roots, set.slots(), self.nursery.extent, &mut self.old)
        });
        let kept = self.old.used() - old_before;
        self.minors_left = self.minors_left.saturating_sub(1);
        heap.statistics.copied += kept;
        Collection { scope: Scope::Minor, before: self.young_bytes(), kept }
    }

    fn major(&mut self, heap: &mut Heap, coming: usize, roots: &Roots) -> Collection {
        let before = self.old_bytes() + self.young_bytes();
        let capacity = before.max(heap.budget(before + coming, roots)) + heap.settings.nursery;
        // A huge page is cleared whole, which is too slow to do at every allocation.
        let new_space = if heap.settings.stress { Space::new } else { Space::with_huge_pages };
        let mut to = new_space(capacity - self.large.bytes);
        cheney::copy_all(roots, [self.nursery.extent, self.old.extent], &mut self.large, &mut to);
        self.old = to;
        self.large.sweep();
        let live = self.old_bytes() + coming;
        heap.found_live(live);
        self.budget = heap.budget(live, roots);
        self.minors_left = 2 + live / STRESS_BYTES_PER_ALLOCATION;
        heap.statistics.copied += self.old.used();
        Collection { scope: Scope::Major, before, kept: self.old_bytes() }
    }

    fn reopen_nursery(&mut self, heap: &mut Heap, bytes: usize, roots: &Roots) {
        if heap.settings.stress {
            Slot(self.nursery_base).poison(self.young_bytes());
        }
        // Under stress, addresses are used again late, so that a pointer that was missed is noticed.
        if !heap.settings.stress || self.nursery.used() + bytes > heap.settings.nursery {
            self.nursery.top = self.nursery.extent.start;
        }
        if bytes > self.nursery.free() {
            failure::out_of_memory();
        }
        // Every collection walks the whole stack. A nursery as large pays for the walk.
        let size = heap.settings.nursery.max(heap.stack_bytes(roots)).max(bytes);
        self.nursery_base = self.nursery.top;
        heap.open_region(self.nursery.top, size.min(self.nursery.free()), bytes);
    }
}

impl Collector for Generational {
    fn refill(&mut self, heap: &mut Heap, bytes: usize, roots: &Roots) {
        self.collect(heap, 0, roots);
        self.reopen_nursery(heap, bytes, roots);
    }

    fn allocate_large(
        &mut self,
        heap: &mut Heap,
        header: Header,
        words: usize,
        zeroed: bool,
        roots: &Roots,
    ) -> Object {
        let bytes = (1 + words) * WORD;
        // Promoting an array's initial value saves remembering every element.
        let young_elements = header.is_pointer_array()
            && roots.held.iter().any(|slot| self.nursery.extent.contains(slot.get()));
        if young_elements || heap.settings.stress || self.old_bytes() + bytes > self.budget {
            self.collect(heap, bytes, roots);
            self.reopen_nursery(heap, 0, roots);
        }
        heap.allocator.granted += bytes;
        self.large.allocate(header, bytes, zeroed)
    }
}

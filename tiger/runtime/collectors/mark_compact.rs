//! Mark and compact: the live objects slide to the bottom of one space, and keep their order.
//!
//! The marks are a bitmap with a bit for each live word. An object's new address is the number of
//! live words below it, which is a running total for its part of the bitmap plus the bits set before
//! its own. So objects need no room for a forwarding address, and one pass both updates the pointers
//! and moves the objects.

use crate::heap::marker::Marker;
use crate::heap::object::{Object, Slot, WORD};
use crate::heap::roots::Roots;
use crate::heap::space::Space;
use crate::heap::statistics::{Collection, Scope};
use crate::heap::vector::Vector;
use crate::heap::{Collector, Heap, LEAST_GROWTH};
use crate::program::Program;

const GROUP_WORDS: usize = u64::BITS as usize;

/// The marks of 64 neighbouring words.
#[derive(Clone, Copy)]
struct Group {
    live: u64,
    /// The live words of all earlier groups.
    live_below: usize,
}

struct Bitmap {
    /// The address of word 0.
    start: Slot,
    groups: Vector<Group>,
}

impl Bitmap {
    fn clear(&mut self, bytes: usize) {
        self.groups.clear();
        (0..=bytes / WORD / GROUP_WORDS)
            .for_each(|_| self.groups.push(Group { live: 0, live_below: 0 }));
    }

    fn word_of(&self, object: Object) -> usize {
        (object.start().0 - self.start.0) / WORD
    }

    /// Marks every word of an object, and says whether it was unmarked.
    fn mark(&mut self, object: Object) -> bool {
        let mut word = self.word_of(object);
        if self.groups[word / GROUP_WORDS].live >> (word % GROUP_WORDS) & 1 == 1 {
            return false;
        }
        let end = word + object.header().bytes() / WORD;
        while word < end {
            let (group, bit) = (word / GROUP_WORDS, word % GROUP_WORDS);
            let count = (end - word).min(GROUP_WORDS - bit);
            self.groups[group].live |= u64::MAX >> (GROUP_WORDS - count) << bit;
            word += count;
        }
        true
    }

    /// Fills in the running totals, and gives the live bytes.
    fn add_up(&mut self) -> usize {
        let mut total = 0;
        for group in self.groups.iter_mut() {
            group.live_below = total;
            total += group.live.count_ones() as usize;
        }
        total * WORD
    }

    fn new_address(&self, object: Object) -> Object {
        let word = self.word_of(object);
        let group = self.groups[word / GROUP_WORDS];
        let earlier = group.live & !(u64::MAX << (word % GROUP_WORDS));
        Object::after(self.start.plus(group.live_below + earlier.count_ones() as usize))
    }

    /// The first live object that begins at `word` or after it.
    fn next_live(&self, mut word: usize) -> Option<Object> {
        loop {
            match self.groups.get(word / GROUP_WORDS)?.live >> (word % GROUP_WORDS) {
                0 => word = (word + 1).next_multiple_of(GROUP_WORDS),
                bits => {
                    return Some(Object::after(
                        self.start.plus(word + bits.trailing_zeros() as usize),
                    ));
                }
            }
        }
    }
}

pub struct MarkCompact {
    space: Space,
    bitmap: Bitmap,
    marker: Marker,
    /// The bytes in use at which a collection is due.
    budget: usize,
}

impl MarkCompact {
    pub fn new(program: &'static Program, heap: &mut Heap) -> MarkCompact {
        let (space, budget) = (Space::new(heap.ceiling()), LEAST_GROWTH.min(heap.ceiling()));
        heap.open_region(space.top, budget, 0);
        let bitmap = Bitmap { start: Slot(space.top), groups: Vector::EMPTY };
        MarkCompact { space, bitmap, marker: Marker::new(program), budget }
    }

    /// Leaves room in the budget for an object of `coming` bytes.
    fn collect(&mut self, heap: &mut Heap, coming: usize, roots: &Roots) -> Collection {
        let before = self.space.used();
        self.bitmap.clear(before);
        self.marker.mark_all(roots, |object| self.bitmap.mark(object));
        let kept = self.bitmap.add_up();
        heap.found_live(kept + coming);

        heap.statistics.copied += self.slide(roots);
        self.space.top = self.space.extent.start + kept;
        if heap.settings.stress {
            Slot(self.space.top).poison(before - kept);
        }
        self.budget = heap.budget(kept + coming, roots);
        self.space.release(self.budget..before);
        Collection { scope: Scope::Major, before, kept }
    }

    /// Updates every pointer and moves every live object. Gives the bytes that moved.
    fn slide(&self, roots: &Roots) -> usize {
        let update = |slot: Slot| {
            if self.space.extent.contains(slot.get()) {
                slot.set(self.bitmap.new_address(slot.object()).0);
            }
        };
        roots.for_each(update);
        let (mut word, mut to, mut moved) = (0, self.bitmap.start, 0);
        while let Some(object) = self.bitmap.next_live(word) {
            let words = object.header().bytes() / WORD;
            object.pointer_slots().iter().for_each(update);
            if to != object.start() {
                object.start().move_words(words, to);
                moved += words * WORD;
            }
            (word, to) = (self.bitmap.word_of(object) + words, to.plus(words));
        }
        moved
    }
}

impl Collector for MarkCompact {
    fn refill(&mut self, heap: &mut Heap, bytes: usize, roots: &Roots) {
        self.space.top = heap.allocator.close_region();
        if heap.is_stress_due() || self.space.used() + bytes > self.budget {
            heap.pause(|heap| Some(self.collect(heap, bytes, roots)));
        }
        heap.open_region(self.space.top, self.budget - self.space.used(), bytes);
    }
}

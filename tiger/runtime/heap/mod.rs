//! The heap: the interface between a program and its collector, and the parts that collectors share.
//!
//! A program takes memory from the [`Allocator`] without calling anything. When that has no room, the
//! [`Collector`] is asked to refill it, and only then can a collection happen.

pub mod allocator;
pub mod cells;
pub mod cheney;
pub mod large;
pub mod marker;
pub mod object;
pub mod remembered;
pub mod roots;
pub mod space;
pub mod statistics;
pub mod vector;

use self::allocator::Allocator;
use self::object::{Header, Object, Slot, WORD};
use self::roots::Roots;
use self::statistics::{Collection, Statistics};
use crate::settings::Settings;
use crate::{failure, io, os};

/// The least growth between two collections of the whole heap.
pub const LEAST_GROWTH: usize = 4 << 20;

/// Under stress, a heap with no more live bytes than this is collected whole at every allocation.
const SMALL_HEAP: usize = 16 << 10;

/// Under stress, a larger heap is collected whole after one allocation for each this many live
/// bytes. More often would take quadratic time.
pub const STRESS_BYTES_PER_ALLOCATION: usize = 256;

pub trait Collector {
    /// Gives the allocator room for an object of `bytes`, and collects first if it is time to.
    fn refill(&mut self, heap: &mut Heap, bytes: usize, roots: &Roots);

    /// An array or string of at least [`large::THRESHOLD`] bytes. If `zeroed`, its words are 0.
    fn allocate_large(
        &mut self,
        heap: &mut Heap,
        header: Header,
        words: usize,
        zeroed: bool,
        roots: &Roots,
    ) -> Object {
        if words > Header::MOST_WORDS {
            failure::out_of_memory();
        }
        let object = heap.allocate_with(self, header.with_words(words), roots);
        if zeroed {
            Slot(object.0).fill(words, 0);
        }
        object
    }

    /// The write barrier: `value` is about to be stored in `slot`. This and `after_fill` are called
    /// only while [`Allocator::barrier_on`] is set.
    fn before_store(&mut self, _slot: Slot, _value: Object) {}

    /// A new array has been filled with `length` copies of the pointer `value`.
    fn after_fill(&mut self, _value: Object, _length: usize) {}
}

/// The state that is the same under every collector. Compiled code reads the allocator.
#[repr(C)]
pub struct Heap {
    pub allocator: Allocator,
    pub settings: Settings,
    pub statistics: Statistics,
    stack_top: usize,
    /// Under stress, the allocations before the whole heap is next collected.
    stress_countdown: usize,
}

impl Heap {
    pub const fn new(settings: Settings, stack_top: usize) -> Heap {
        let (allocator, statistics) = (Allocator::EMPTY, Statistics::ZERO);
        Heap { allocator, settings, statistics, stack_top, stress_countdown: 0 }
    }

    /// An object whose words are yet to be filled in.
    pub fn allocate_with<C: Collector + ?Sized>(
        &mut self,
        collector: &mut C,
        header: Header,
        roots: &Roots,
    ) -> Object {
        loop {
            match self.allocator.take(header.bytes()) {
                Some(start) => return Object::place(start, header),
                None => collector.refill(self, header.bytes(), roots),
            }
        }
    }

    /// Lets the program bump its way through `room` bytes from `start`. Under stress it gets only the
    /// `wanted` bytes, so that the next allocation comes back to the collector.
    pub fn open_region(&mut self, start: usize, room: usize, wanted: usize) {
        self.allocator.open_region(start, if self.settings.stress { wanted } else { room });
    }

    /// The bytes of stack in use. Finding the roots takes time in proportion to them.
    pub fn stack_bytes(&self, roots: &Roots) -> usize {
        self.stack_top - roots.caller.0
    }

    /// The most bytes, live or dead, that the heap may hold.
    pub fn ceiling(&self) -> usize {
        (self.settings.heap + self.settings.heap / 8).next_multiple_of(WORD)
    }

    /// The size at which a heap with `live` bytes is next collected whole. It may double, so that
    /// the work for each byte allocated is constant, and the heap follows the size of the live data.
    pub fn budget(&self, live: usize, roots: &Roots) -> usize {
        (live + live.max(LEAST_GROWTH).max(self.stack_bytes(roots))).min(self.ceiling())
    }

    /// Takes note of what a collection of the whole heap found, and ends the program if that is
    /// too much.
    pub fn found_live(&mut self, live: usize) {
        if live > self.settings.heap {
            failure::out_of_memory();
        }
        self.statistics.most_live = self.statistics.most_live.max(live);
        self.stress_countdown =
            if live <= SMALL_HEAP { 0 } else { live / STRESS_BYTES_PER_ALLOCATION };
    }

    /// Whether stress asks for the whole heap to be collected at this allocation.
    pub fn is_stress_due(&mut self) -> bool {
        self.stress_countdown = self.stress_countdown.saturating_sub(1);
        self.settings.stress && self.stress_countdown == 0
    }

    /// Runs and times some work of the collector, which gives the collection that it finishes, if any.
    pub fn pause(&mut self, work: impl FnOnce(&mut Heap) -> Option<Collection>) {
        let began = (self.settings.statistics || self.settings.log).then(os::processor_nanoseconds);
        let finished = work(self);
        self.statistics.add_pause(began.map_or(0, |began| os::processor_nanoseconds() - began));
        if let Some(collection) = finished {
            let line = self.statistics.add_collection(collection);
            if self.settings.log {
                io::report(format_args!("{line}"));
            }
        }
    }

    pub fn report(&mut self) {
        if self.settings.statistics {
            self.statistics.allocated = self.allocator.allocated();
            io::report(format_args!("{}", self.statistics));
        }
    }
}

//! The garbage collectors, and what each asks of compiled code.
//!
//! The IR is the same for all of them. Only the back end acts on the difference.

/// A way to reclaim memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Collector {
    /// A nursery and an old generation, both collected by copying.
    #[default]
    Generational,
    /// Cheney's two spaces.
    Copying,
    /// Mark and sweep, with a free list for each size.
    MarkSweep,
    /// Mark, and then slide the live objects together in their order.
    MarkCompact,
    /// Tricolour marking and sweeping, in steps of bounded work.
    Incremental,
    /// Deferred reference counts, with a trace now and then for cycles.
    Counting,
}

/// How compiled code finds the memory for a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Allocation {
    /// It advances a pointer.
    Bump,
    /// It takes the first cell from the list for that size.
    FreeList,
}

/// The stores of pointers into the heap that a collector must see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Barrier {
    /// Those that may make an old object point to a young one.
    OldToYoung,
    /// Those that overwrite a pointer that an object had when marking began.
    Deletion,
    /// All of them, even those that fill a new record.
    EveryStore,
}

impl Collector {
    /// Every collector.
    pub const ALL: [Collector; 6] = {
        use Collector::*;
        [Generational, Copying, MarkSweep, MarkCompact, Incremental, Counting]
    };

    /// What the command line calls it.
    pub fn name(self) -> &'static str {
        match self {
            Collector::Generational => "generational",
            Collector::Copying => "copying",
            Collector::MarkSweep => "mark-sweep",
            Collector::MarkCompact => "mark-compact",
            Collector::Incremental => "incremental",
            Collector::Counting => "counting",
        }
    }

    pub(crate) fn allocation(self) -> Allocation {
        use Collector::*;
        match self {
            Generational | Copying | MarkCompact => Allocation::Bump,
            MarkSweep | Incremental | Counting => Allocation::FreeList,
        }
    }

    pub(crate) fn barrier(self) -> Option<Barrier> {
        match self {
            Collector::Generational => Some(Barrier::OldToYoung),
            Collector::Incremental => Some(Barrier::Deletion),
            Collector::Counting => Some(Barrier::EveryStore),
            Collector::Copying | Collector::MarkSweep | Collector::MarkCompact => None,
        }
    }
}

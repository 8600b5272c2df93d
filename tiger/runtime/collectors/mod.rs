//! The collectors, one to a file. `ir/collector.rs` says what each asks of compiled code.

mod copying;
mod counting;
mod generational;
mod incremental;
mod mark_compact;
mod mark_sweep;

use crate::heap::{Collector, Heap, space};
use crate::program::Program;

/// The collector that a program was compiled for. The order is that of the compiler's `Collector`.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(usize)]
#[expect(dead_code, reason = "only the compiler writes these")]
pub enum Choice {
    Generational,
    Copying,
    MarkSweep,
    MarkCompact,
    Incremental,
    Counting,
}

/// Makes the collector that the program was compiled for.
pub fn create(program: &'static Program, heap: &mut Heap) -> &'static mut dyn Collector {
    match program.collector {
        Choice::Generational => leak(generational::Generational::new(heap)),
        Choice::Copying => leak(copying::Copying::new(heap)),
        Choice::MarkSweep => leak(mark_sweep::MarkSweep::new(program, heap)),
        Choice::MarkCompact => leak(mark_compact::MarkCompact::new(program, heap)),
        Choice::Incremental => leak(incremental::Incremental::new(program, heap)),
        Choice::Counting => leak(counting::Counting::new(program, heap)),
    }
}

/// Moves a collector to memory that is never freed.
fn leak<T>(collector: T) -> &'static mut T {
    let place = space::allocate(size_of::<T>()).cast::<T>();
    // SAFETY: the memory is fresh, large enough, and aligned for any collector.
    unsafe {
        place.write(collector);
        &mut *place
    }
}

//! Memory from the kernel, filled from the bottom by bumping a pointer.

use core::ffi::c_void;
use core::ops::Range;
use core::ptr;

use crate::heap::object::{CHUNK, Slot};
use crate::{failure, os};

const READ_WRITE: i32 = 0x1 | 0x2;
const PRIVATE_ANONYMOUS_UNRESERVED: i32 = 0x2 | 0x20 | 0x4000;
const MADV_DONTNEED: i32 = 4;
const MADV_HUGEPAGE: i32 = 14;

/// Memory from `malloc`. The program ends if there is none.
pub fn allocate(bytes: usize) -> *mut c_void {
    let block = os::malloc(bytes);
    if block.is_null() {
        failure::out_of_memory();
    }
    block
}

/// A range of addresses.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Extent {
    pub start: usize,
    pub size: usize,
}

impl Extent {
    pub const EMPTY: Extent = Extent { start: 0, size: 0 };

    pub fn contains(self, address: usize) -> bool {
        address.wrapping_sub(self.start) < self.size
    }

    pub fn end(self) -> usize {
        self.start + self.size
    }
}

/// A mapping, whose pages cost nothing until they are touched.
#[repr(C)]
pub struct Space {
    /// The first free address.
    pub top: usize,
    pub extent: Extent,
}

impl Space {
    pub const EMPTY: Space = Space { top: 0, extent: Extent::EMPTY };

    /// Room for `capacity` bytes, and a `CHUNK` to spare.
    pub fn new(capacity: usize) -> Space {
        let size = (capacity + CHUNK).next_multiple_of(os::PAGE);
        // SAFETY: the kernel chooses the address, so no other memory is affected.
        let start = unsafe {
            os::mmap(ptr::null_mut(), size, READ_WRITE, PRIVATE_ANONYMOUS_UNRESERVED, -1, 0)
        };
        let start = start.expose_provenance();
        if start == usize::MAX {
            failure::out_of_memory();
        }
        Space { top: start, extent: Extent { start, size } }
    }

    /// A space that will be filled quickly: huge pages save most of the faults.
    pub fn with_huge_pages(capacity: usize) -> Space {
        let space = Space::new(capacity);
        // SAFETY: this advice leaves the contents alone.
        unsafe {
            os::madvise(Slot(space.extent.start).pointer(), space.extent.size, MADV_HUGEPAGE)
        };
        space
    }

    /// Gives back to the system the pages between two offsets above the top.
    pub fn release(&self, offsets: Range<usize>) {
        let first = offsets.start.next_multiple_of(os::PAGE);
        if first < offsets.end {
            let pages = Slot(self.extent.start + first).pointer();
            // SAFETY: they are this space's own, and hold no object.
            unsafe { os::madvise(pages, offsets.end - first, MADV_DONTNEED) };
        }
    }

    pub fn used(&self) -> usize {
        self.top - self.extent.start
    }

    pub fn free(&self) -> usize {
        (self.extent.end() - self.top).saturating_sub(CHUNK)
    }

    /// Takes bytes that the caller knows to be free.
    pub fn bump(&mut self, bytes: usize) -> Slot {
        self.top += bytes;
        Slot(self.top - bytes)
    }
}

impl Drop for Space {
    fn drop(&mut self) {
        // SAFETY: the space owns the mapping, and is dropped once nothing points into it.
        unsafe { os::munmap(Slot(self.extent.start).pointer(), self.extent.size) };
    }
}

//! Large arrays and strings. They never move: a major collection marks them and sweeps the rest.
//!
//! Each is a block from `malloc`, with the words of `Prefix` before its header.

use crate::heap::object::{CHUNK, Header, Object, Slot};
use crate::{failure, os};

/// Objects of this many bytes or more are large.
pub const THRESHOLD: usize = 32 << 10;

struct Prefix {
    /// The next in the list of all large objects.
    next: Option<Object>,
    /// The next of those that are marked but not yet scanned.
    next_grey: Option<Object>,
    bytes: usize,
    marked: bool,
}

fn with_prefix<R>(object: Object, work: impl FnOnce(&mut Prefix) -> R) -> R {
    // SAFETY: `allocate` wrote a prefix there, and no caller nests two borrows of it.
    work(unsafe { &mut *prefix(object) })
}

fn prefix(object: Object) -> *mut Prefix {
    object.start().pointer::<Prefix>().wrapping_sub(1)
}

pub struct LargeObjects {
    first: Option<Object>,
    first_grey: Option<Object>,
    pub bytes: usize,
}

impl LargeObjects {
    pub const EMPTY: LargeObjects = LargeObjects { first: None, first_grey: None, bytes: 0 };

    /// An object of `bytes`, header included. Zeroing is free for memory fresh from the kernel.
    pub fn allocate(&mut self, header: Header, bytes: usize, zeroed: bool) -> Object {
        let size = size_of::<Prefix>() + bytes + CHUNK;
        let block = if zeroed { os::calloc(size, 1) } else { os::malloc(size) }.cast::<Prefix>();
        if block.is_null() {
            failure::out_of_memory();
        }
        // SAFETY: the block is fresh, aligned and large enough.
        unsafe { block.write(Prefix { next: self.first, next_grey: None, bytes, marked: false }) };
        let object = Object::place(Slot(block.wrapping_add(1).expose_provenance()), header);
        self.first = Some(object);
        self.bytes += bytes;
        object
    }

    pub fn mark(&mut self, object: Object) {
        with_prefix(object, |prefix| {
            if !prefix.marked {
                prefix.marked = true;
                prefix.next_grey = self.first_grey.replace(object);
            }
        });
    }

    /// A marked object whose pointers have yet to be followed.
    pub fn take_grey(&mut self) -> Option<Object> {
        let object = self.first_grey?;
        self.first_grey = with_prefix(object, |prefix| prefix.next_grey);
        Some(object)
    }

    /// Frees what is not marked, and unmarks the rest.
    pub fn sweep(&mut self) {
        let mut next = self.first.take();
        while let Some(object) = next {
            let (marked, bytes);
            (next, marked, bytes) =
                with_prefix(object, |prefix| (prefix.next, prefix.marked, prefix.bytes));
            if marked {
                with_prefix(object, |prefix| {
                    (prefix.marked, prefix.next) = (false, self.first.replace(object))
                });
            } else {
                self.bytes -= bytes;
                // SAFETY: the block came from `malloc`, and nothing reaches an unmarked object.
                unsafe { os::free(prefix(object).cast()) };
            }
        }
    }
}

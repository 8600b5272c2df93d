//! The memory that a program may take without asking its collector.
//!
//! A collector that moves objects offers a region, which is filled by bumping a pointer. One that does
//! not offers a list of free cells for each size. `backend/x86/heap.rs` writes the same steps inline.

use super::object::{Object, Slot, WORD};

/// An object of up to this many words, header included, has a free list of its own size.
pub const LARGEST_LISTED: usize = 32;

/// The free list for objects of `bytes`. Larger ones share list 0, which is given one at a time.
pub fn list_for(bytes: usize) -> usize {
    if bytes <= LARGEST_LISTED * WORD { bytes / WORD } else { 0 }
}

/// Free cells, each with the address of the next where its header will be.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct FreeList(Object);

impl FreeList {
    pub const EMPTY: FreeList = FreeList(Object::NIL);

    pub fn push(&mut self, cell: Object) {
        cell.start().set(self.0.0);
        self.0 = cell;
    }

    pub fn pop(&mut self) -> Option<Object> {
        let cell = Some(self.0).filter(|&cell| cell != Object::NIL)?;
        self.0 = Object(cell.start().get());
        Some(cell)
    }

    pub fn is_empty(self) -> bool {
        self.0 == Object::NIL
    }

    /// Cuts off up to `most` cells from the front, and shows each to `visit`.
    pub fn split_off(&mut self, most: usize, mut visit: impl FnMut(Object)) -> FreeList {
        let front = *self;
        let cells = core::iter::from_fn(|| self.pop()).take(most);
        cells.inspect(|&cell| visit(cell)).last().map_or(FreeList::EMPTY, |last| {
            last.start().set(Object::NIL.0);
            front
        })
    }

    fn len(mut self) -> usize {
        core::iter::from_fn(|| self.pop()).count()
    }
}

/// Compiled code knows the offsets of the fields up to `free_lists`.
#[repr(C)]
pub struct Allocator {
    /// The free part of the region is from `top` up to `limit`.
    limit: usize,
    top: usize,
    /// For the generational barrier: no object below this address is young.
    pub nursery_start: usize,
    /// Whether stores of pointers are shown to the collector.
    pub barrier_on: bool,
    pub free_lists: [FreeList; LARGEST_LISTED + 1],
    /// The bytes that the program has taken or may take.
    pub granted: usize,
}

impl Allocator {
    pub const EMPTY: Allocator = Allocator {
        limit: 0,
        top: 0,
        nursery_start: 0,
        barrier_on: false,
        free_lists: [FreeList::EMPTY; LARGEST_LISTED + 1],
        granted: 0,
    };

    /// The start of `bytes` from the region, if it has so many.
    #[inline(always)]
    pub fn bump(&mut self, bytes: usize) -> Option<Slot> {
        let start = self.top;
        (start + bytes <= self.limit).then(|| {
            self.top += bytes;
            Slot(start)
        })
    }

    /// The start of `bytes` from the region or a free list.
    pub fn take(&mut self, bytes: usize) -> Option<Slot> {
        self.bump(bytes).or_else(|| self.free_lists[list_for(bytes)].pop().map(Object::start))
    }

    /// Whether objects come from a region, so that nothing lies just after the newest.
    pub fn has_region(&self) -> bool {
        self.top != 0
    }

    pub fn open_region(&mut self, start: usize, size: usize) {
        (self.top, self.limit) = (start, start + size);
        self.granted += size;
    }

    /// Takes back the rest of the region, and gives the first address that the program has not used.
    pub fn close_region(&mut self) -> usize {
        self.granted -= self.limit - self.top;
        self.limit = self.top;
        self.top
    }

    /// All the bytes that the program has taken.
    pub fn allocated(&self) -> usize {
        let listed =
            self.free_lists.iter().enumerate().map(|(words, list)| list.len() * words * WORD);
        self.granted - (self.limit - self.top) - listed.sum::<usize>()
    }
}

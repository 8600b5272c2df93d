//! A heap whose objects never move: blocks of cells, with a free list for each size.
//!
//! All cells of a block have one size. A cell is a word of state, which is the collector's, and then
//! an object. An object too large for the free lists has a block to itself.

use super::allocator::{Allocator, FreeList, LARGEST_LISTED, list_for};
use super::object::{CHUNK, Object, Slot, WORD};
use super::space::allocate;
use super::vector::Vector;
use super::{Heap, LEAST_GROWTH};
use crate::os;

const BLOCK_BYTES: usize = 32 << 10;
/// Under stress blocks are small, so that sweeping a small heap is quick.
const STRESS_BLOCK_BYTES: usize = 512;
/// The allocator gets free cells of about this many bytes at a time.
const BATCH_BYTES: usize = 4 << 10;

/// The bit of the state that marks an object. The state of a free cell is 0.
pub const MARKED: usize = 1;

pub fn state(object: Object) -> Slot {
    Slot(object.start().0 - WORD)
}

/// Marks an object, and says whether it was unmarked.
pub fn mark(object: Object) -> bool {
    let before = state(object).get();
    state(object).set(before | MARKED);
    before & MARKED == 0
}

/// Memory from `malloc`. Its first word is its position in `Cells::blocks`, and then come the cells.
#[derive(Clone, Copy)]
struct Block {
    start: Slot,
    /// Of each cell, without the state.
    object_bytes: usize,
    count: usize,
}

impl Block {
    fn cells(self) -> impl DoubleEndedIterator<Item = Object> {
        let first = self.start.plus(3).0;
        (0..self.count).map(move |index| Object(first + index * (WORD + self.object_bytes)))
    }

    fn bytes(self) -> usize {
        self.count * (WORD + self.object_bytes)
    }
}

pub struct Cells {
    blocks: Vector<Block>,
    /// The first so many blocks are yet to be swept. None of their cells is on a free list.
    unswept: usize,
    free_lists: [FreeList; LARGEST_LISTED + 1],
    /// Empty blocks, which save asking the system for memory again.
    spare_blocks: Vector<Slot>,
    stress: bool,
    /// The bytes of the objects, live or dead, and of the cells that the allocator holds.
    pub used: usize,
    /// The bytes of all cells, free or not.
    pub footprint: usize,
}

impl Cells {
    pub fn new(heap: &Heap) -> Cells {
        Cells {
            blocks: Vector::EMPTY,
            unswept: 0,
            free_lists: [FreeList::EMPTY; LARGEST_LISTED + 1],
            spare_blocks: Vector::EMPTY,
            stress: heap.settings.stress,
            used: 0,
            footprint: 0,
        }
    }

    /// Gives the allocator some free cells for objects of `bytes`, and shows each to `prepare`. The
    /// result is their total size.
    pub fn hand_out(
        &mut self,
        allocator: &mut Allocator,
        bytes: usize,
        mut prepare: impl FnMut(Object),
    ) -> usize {
        let list = list_for(bytes);
        if self.free_lists[list].is_empty() {
            self.add_block(bytes);
        }
        let (most, mut total) = (if self.stress { 1 } else { BATCH_BYTES.div_ceil(bytes) }, 0);
        allocator.free_lists[list] = self.free_lists[list].split_off(most, |cell| {
            prepare(cell);
            total += bytes;
        });
        allocator.granted += total;
        self.used += total;
        total
    }

    /// Takes back the cells that the allocator has not used.
    pub fn take_back(&mut self, allocator: &mut Allocator) {
        for (words, list) in allocator.free_lists.iter_mut().enumerate() {
            while let Some(cell) = list.pop() {
                state(cell).set(0);
                self.free_lists[words].push(cell);
                self.used -= words * WORD;
                allocator.granted -= words * WORD;
            }
        }
    }

    /// Frees one object at once.
    pub fn free(&mut self, object: Object) {
        let bytes = object.header().bytes();
        self.forget(object, bytes);
        match list_for(bytes) {
            0 => self.remove_block(Slot(state(object).0 - WORD).get()),
            list => self.free_lists[list].push(object),
        }
    }

    pub fn objects(&self) -> impl Iterator<Item = Object> {
        self.blocks.iter().flat_map(|block| block.cells()).filter(|cell| cell.has_header())
    }

    /// Empties the free lists, which `sweep` then builds anew. Marking must be complete.
    pub fn begin_sweep(&mut self, allocator: &mut Allocator) {
        self.take_back(allocator);
        self.free_lists.fill(FreeList::EMPTY);
        self.unswept = self.blocks.len();
    }

    /// Sweeps about `work` cells: frees the unmarked objects and unmarks the others. Says whether
    /// the sweep is complete.
    pub fn sweep(&mut self, mut work: usize) -> bool {
        while work > 0 && self.unswept > 0 {
            self.unswept -= 1;
            let block = self.blocks[self.unswept];
            let list = list_for(block.object_bytes);
            let (mut free, mut any_live) = (self.free_lists[list], false);
            for cell in block.cells().rev() {
                if state(cell).get() & MARKED != 0 {
                    state(cell).set(state(cell).get() & !MARKED);
                    any_live = true;
                    continue;
                }
                if cell.has_header() {
                    self.forget(cell, block.object_bytes);
                }
                free.push(cell);
            }
            if any_live {
                self.free_lists[list] = free;
            } else {
                self.remove_block(self.unswept);
            }
            // Giving a large object back to the system takes time for each page.
            work = work.saturating_sub(block.count.max(block.bytes() / 64));
        }
        self.unswept == 0
    }

    fn forget(&mut self, object: Object, bytes: usize) {
        self.used -= bytes;
        state(object).set(0);
        if self.stress {
            Slot(object.0).poison(bytes - WORD);
        }
    }

    fn add_block(&mut self, object_bytes: usize) {
        let (list, cell_bytes) = (list_for(object_bytes), WORD + object_bytes);
        let usual = if self.stress { STRESS_BLOCK_BYTES } else { BLOCK_BYTES };
        let (bytes, spare) =
            if list == 0 { (cell_bytes, None) } else { (usual, self.spare_blocks.pop()) };
        let start =
            spare.unwrap_or_else(|| Slot(allocate(WORD + bytes + CHUNK).expose_provenance()));
        let block = Block { start, object_bytes, count: bytes / cell_bytes };
        start.set(self.blocks.len());
        self.blocks.push(block);
        self.footprint += block.bytes();
        for cell in block.cells().rev() {
            state(cell).set(0);
            self.free_lists[list].push(cell);
        }
    }

    /// The last block takes the place of the one removed, so no unswept block moves.
    fn remove_block(&mut self, position: usize) {
        let (block, last) = (self.blocks[position], self.blocks.len() - 1);
        self.blocks.swap(position, last);
        self.blocks[position].start.set(position);
        self.blocks.pop();
        self.footprint -= block.bytes();
        let is_wanted = self.spare_blocks.len() * BLOCK_BYTES < self.used + 2 * LEAST_GROWTH;
        if list_for(block.object_bytes) != 0 && is_wanted {
            self.spare_blocks.push(block.start);
        } else {
            // SAFETY: the block came from `malloc`, and none of its cells is reachable or listed.
            unsafe { os::free(block.start.pointer()) };
        }
    }
}

//! A growable array for the collectors' own tables, in memory from `malloc`.

use core::ops::{Deref, DerefMut};
use core::{ptr, slice};

use crate::{failure, os};

/// It lasts as long as the process, so it never frees its memory.
pub struct Vector<T: Copy> {
    first: *mut T,
    len: usize,
    capacity: usize,
}

impl<T: Copy> Vector<T> {
    pub const EMPTY: Vector<T> = Vector { first: ptr::dangling_mut(), len: 0, capacity: 0 };

    pub fn push(&mut self, item: T) {
        if self.len == self.capacity {
            self.grow();
        }
        // SAFETY: there is room for `capacity` items, which is more than `len`.
        unsafe { self.first.add(self.len).write(item) };
        self.len += 1;
    }

    pub fn pop(&mut self) -> Option<T> {
        let last = *self.last()?;
        self.len -= 1;
        Some(last)
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }

    #[cold]
    fn grow(&mut self) {
        let old = if self.capacity == 0 { ptr::null_mut() } else { self.first };
        self.capacity = (2 * self.capacity).max(256);
        // SAFETY: `old` is null or came from `realloc`, and only `self` points to it.
        self.first = unsafe { os::realloc(old.cast(), self.capacity * size_of::<T>()) }.cast();
        if self.first.is_null() {
            failure::out_of_memory();
        }
    }
}

impl<T: Copy> Deref for Vector<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        // SAFETY: the first `len` items have been written.
        unsafe { slice::from_raw_parts(self.first, self.len) }
    }
}

impl<T: Copy> DerefMut for Vector<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as for `deref`.
        unsafe { slice::from_raw_parts_mut(self.first, self.len) }
    }
}

//! Vectors whose entries refer to each other by typed, 32-bit ids.

use core::marker::PhantomData;
use core::num::NonZeroU32;
use core::ops::{Index, IndexMut};

use crate::runtime::alloc::vec::Vec;

/// An entry of an [`Arena`]. The limit on a forest's size keeps every index within 32 bits.
pub struct Id<T>(NonZeroU32, PhantomData<fn() -> T>);

impl<T> Id<T> {
    #[inline(always)]
    pub fn new(index: usize) -> Self {
        Self(NonZeroU32::new(index as u32 + 1).unwrap_or(NonZeroU32::MAX), PhantomData)
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

impl<T> Clone for Id<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Id<T> {}

impl<T> PartialEq for Id<T> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

/// Entries in the order in which they were added.
pub struct Arena<T>(pub Vec<T>);

impl<T> Arena<T> {
    #[inline(always)]
    pub fn add(&mut self, entry: T) -> Id<T> {
        let id = Id::new(self.0.len());
        self.0.push(entry);
        id
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(self.0.as_slice())
    }
}

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Index<Id<T>> for Arena<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, id: Id<T>) -> &T {
        &self.0[id.index()]
    }
}

impl<T> IndexMut<Id<T>> for Arena<T> {
    #[inline(always)]
    fn index_mut(&mut self, id: Id<T>) -> &mut T {
        &mut self.0[id.index()]
    }
}

/// The entry of a table that grows as it is used.
#[inline(always)]
pub fn entry<T: Clone + Default>(table: &mut Vec<T>, index: usize) -> &mut T {
    #[cold]
    fn grow<T: Clone + Default>(table: &mut Vec<T>, index: usize) {
        table.resize((index + 1).next_multiple_of(64), T::default());
    }
    if index >= table.len() {
        grow(table, index);
    }
    &mut table[index]
}

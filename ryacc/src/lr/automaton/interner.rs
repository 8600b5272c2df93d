//! Numbers for values, so that equal values compare and hash as one small id.

use std::hash::Hash;
use std::ops::Index;

use rustc_hash::FxHashMap;
use ryacc_common::{Id, IdVec};

/// Values, numbered in the order in which they are first seen.
pub struct Interner<I, T> {
    ids: FxHashMap<T, I>,
    values: IdVec<I, T>,
}

impl<I: Id, T: Clone + Eq + Hash> Interner<I, T> {
    pub fn intern(&mut self, value: T) -> I {
        *self.ids.entry(value).or_insert_with_key(|value| self.values.push(value.clone()))
    }
}

impl<I: Id, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self { ids: FxHashMap::default(), values: IdVec::new() }
    }
}

impl<I: Id, T> Index<I> for Interner<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.values[id]
    }
}

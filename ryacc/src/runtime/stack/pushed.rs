//! The states that a probe has above the real ones. There are mostly few, and probes are copied
//! often, so the first of them need no allocation.

use core::cmp::Ordering;

use crate::runtime::alloc::vec::Vec;
use crate::runtime::tables::State;

const INLINE: usize = 14;

#[derive(Clone, Debug, Default)]
pub struct Pushed {
    len: usize,
    first: [State; INLINE],
    others: Vec<State>,
}

impl Pushed {
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<State> {
        (index < self.len)
            .then(|| self.first.get(index).copied().unwrap_or_else(|| self.others[index - INLINE]))
    }

    #[inline]
    pub fn push(&mut self, state: State) {
        match self.first.get_mut(self.len) {
            Some(slot) => *slot = state,
            None => self.others.push(state),
        }
        self.len += 1;
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.others.truncate(len.saturating_sub(INLINE));
        self.len = len;
    }

    fn parts(&self) -> (&[State], &[State]) {
        (&self.first[..self.len.min(INLINE)], &self.others)
    }
}

impl PartialEq for Pushed {
    fn eq(&self, other: &Self) -> bool {
        self.parts() == other.parts()
    }
}

impl Eq for Pushed {}

impl PartialOrd for Pushed {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Pushed {
    fn cmp(&self, other: &Self) -> Ordering {
        self.parts().cmp(&other.parts())
    }
}

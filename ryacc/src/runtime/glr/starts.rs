//! Where each symbol on the driver's stack begins, so that an ambiguity can be placed.
//!
//! A reduction leaves its left side where its first symbol lay, so only shifts and empty rules write
//! here. That is all that a GLR parser pays on input that meets no conflict.

use super::arena::entry;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::driver::Span;

#[derive(Debug, Default)]
pub struct Starts {
    /// By depth.
    offsets: Vec<usize>,
    /// The depth of the lowest empty symbol since the last token. What is built on it begins with
    /// the next token.
    lowest_empty: Option<usize>,
}

impl Starts {
    /// [`Semantics::begin_symbol`](crate::runtime::driver::Semantics::begin_symbol).
    #[inline(always)]
    pub fn begin(&mut self, depth: usize, span: Span) {
        match self.offsets.get_mut(depth) {
            Some(offset) if self.lowest_empty.is_none() && span.start != span.end => {
                *offset = span.start
            }
            _ => self.begin_slowly(depth, span),
        }
    }

    /// The same, where no rule begins with a symbol that can be empty.
    #[inline(always)]
    pub fn begin_solid(&mut self, depth: usize, span: Span) {
        match self.offsets.get_mut(depth) {
            Some(offset) => *offset = span.start,
            None => self.deepen(depth, span.start),
        }
    }

    #[cold]
    #[inline(never)]
    fn deepen(&mut self, depth: usize, start: usize) {
        *entry(&mut self.offsets, depth) = start;
    }

    #[cold]
    #[inline(never)]
    fn begin_slowly(&mut self, depth: usize, span: Span) {
        *entry(&mut self.offsets, depth) = span.start;
        if span.start == span.end {
            self.lowest_empty = Some(self.lowest_empty.map_or(depth, |lowest| lowest.min(depth)));
        } else if let Some(lowest) = self.lowest_empty.take() {
            self.offsets[lowest.min(depth)..depth].fill(span.start);
        }
    }

    /// Where the symbol at `depth` begins, unless no token has come since.
    pub fn get(&self, depth: usize) -> Option<usize> {
        self.lowest_empty.is_none_or(|lowest| depth < lowest).then(|| self.offsets[depth])
    }
}

//! What generated reductions do to the stacks of values and spans.

use super::lexeme::Span;
use crate::runtime::alloc::vec::Vec;

/// The room that a stack begins with, so that a short input never makes it grow.
const FIRST_ENTRIES: usize = 16;
const IN_STEP: &str = "the stacks of values keep in step with the stack of states";

/// `Vec::push`, but known to the optimiser to grow seldom, which frees the registers of a hot loop.
#[inline]
pub fn push<T>(stack: &mut Vec<T>, entry: T) {
    #[cold]
    #[inline(never)]
    fn grow_and_push<T>(stack: &mut Vec<T>, entry: T) {
        stack.reserve(FIRST_ENTRIES);
        stack.push(entry);
    }
    // A larger entry would be passed in memory, and be copied from there on the hot path too.
    let fits_registers = size_of::<T>() <= 2 * size_of::<usize>();
    if fits_registers && stack.len() == stack.capacity() {
        grow_and_push(stack, entry)
    } else {
        stack.push(entry)
    }
}

#[inline]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    stack.pop().expect(IN_STEP)
}

/// Not inlined, so that the value is in no frame but its own.
#[inline(never)]
pub fn drop_last<T>(stack: &mut Vec<T>) {
    drop(pop(stack));
}

#[inline]
pub fn pushed<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// The last `N` spans, which stay on their stack.
#[inline]
pub fn top<const N: usize>(spans: &[Span]) -> [Span; N] {
    *spans.last_chunk().expect(IN_STEP)
}

/// Takes out the entry that lies beneath `above` others, for an action to borrow.
#[inline]
pub fn take_out<T>(stack: &mut Vec<T>, above: usize) -> (usize, Option<T>) {
    let index = stack.len() - 1 - above;
    (index, Some(stack.remove(index)))
}

/// Gives the symbol on top the span that its action assigned to `@$`.
#[inline]
pub fn assign_last(spans: &mut [Span], assigned: core::ops::Range<usize>) {
    *spans.last_mut().expect(IN_STEP) = Span::new(assigned.start, assigned.end);
}

/// Runs an action's code as a closure that may consume what it captures.
#[inline]
pub fn call<R>(code: impl FnOnce() -> R) -> R {
    code()
}

/// Takes a value that an action has on loan: an owned `%param`, or a symbol before a mid-rule action.
#[inline]
pub fn lend<T>(place: &mut Option<T>) -> T {
    place.take().expect("a parser is not used after a panic in an action")
}

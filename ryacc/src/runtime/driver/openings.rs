//! Finding the brackets that are open, from the states on the stack.

use super::context::{Context, Opening};
use super::lexeme::Span;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::stack::Stack;
use crate::runtime::tables::Brackets;

const MAX_OPENINGS: usize = 3;
/// How far down the stack to look, so that many errors take linear time.
const MAX_SYMBOLS: usize = 2048;

/// The innermost first. `span_of` gives the span of the token that lies on so many symbols.
pub fn openings(
    brackets: Brackets<'_>,
    stack: &Stack,
    span_of: impl Fn(usize) -> Span,
) -> Vec<Opening> {
    let (mut found, mut depth) = (Vec::new(), stack.now.depth);
    while depth > stack.now.depth.saturating_sub(MAX_SYMBOLS) && found.len() < MAX_OPENINGS {
        let record = brackets.of(stack.beneath().get(depth).copied().unwrap_or(stack.now.top));
        if record.distance > 0 {
            let span = span_of(depth - record.distance as usize);
            found.push(Opening { span, opener: record.opener, closer: record.closer });
        }
        depth -= record.covered as usize;
    }
    found
}

/// The same, for semantics that keep the spans of openers in the context, among others.
pub fn located_openings(brackets: Brackets<'_>, stack: &Stack, cx: &Context) -> Vec<Opening> {
    openings(brackets, stack, |depth| {
        let from_there = stack.beneath()[depth + 1..].iter().chain([&stack.now.top]);
        cx.spans[cx.spans.len() - from_there.filter(|&&it| brackets.of(it).is_located).count()]
    })
}

//! Reading bytes and runs of them. Each function gives `None` to leave the token to the tables.

use crate::runtime::{Automaton, Block, Lanes, Rules, State, WIDTH};

/// Also tells the optimiser to keep this path apart from the usual ones.
#[inline(always)]
pub fn leave_to_tables<T>() -> Option<T> {
    core::hint::cold_path();
    None
}

#[inline(always)]
pub fn byte_at(text: &[u8], at: usize) -> Option<u8> {
    if at < text.len() { Some(text[at]) } else { leave_to_tables() }
}

/// The end of a run of bytes for which `stays` holds, and `leaves` does not.
///
/// The first few are tested `singly`: the processor runs ahead of a branch that it has predicted,
/// but must wait for a block's answer.
#[inline(always)]
pub fn skip_blocks(
    text: &[u8],
    mut at: usize,
    singly: usize,
    stays: impl Fn(u8) -> bool,
    leaves: impl Fn(Block) -> Lanes,
) -> Option<usize> {
    for _ in 0..singly {
        if !stays(byte_at(text, at)?) {
            return Some(at);
        }
        at += 1;
    }
    // Most runs end in their first block, which compiles to less outside the loop.
    if let Some(bytes) = block_at(text, at) {
        if let Some(lane) = leaves(Block::new(bytes)).first() {
            return Some(at + lane);
        }
        at += WIDTH;
        while let Some(bytes) = block_at(text, at) {
            if let Some(lane) = leaves(Block::new(bytes)).first() {
                return Some(at + lane);
            }
            at += WIDTH;
        }
    }
    skip_bytes(text, at, stays)
}

/// The end of a run of blanks, which is mostly spaces.
#[inline(always)]
pub fn skip_indentation(text: &[u8], mut at: usize, stays: impl Fn(u8) -> bool) -> Option<usize> {
    if !stays(byte_at(text, at)?) {
        return Some(at);
    }
    while text.get(at..at.wrapping_add(8)) == Some(&[b' '; 8]) {
        at += 8;
    }
    while text.get(at..at.wrapping_add(2)) == Some(&[b' '; 2]) {
        at += 2;
    }
    skip_bytes(text, at, stays)
}

/// A run that a byte `leaves` only if the next one `confirms` it. Near the end it may stop sooner.
#[inline(always)]
pub fn skip_to_pair(
    text: &[u8],
    mut at: usize,
    stays: impl Fn(u8) -> bool,
    leaves: impl Fn(Block) -> Lanes,
    confirms: impl Fn(Block) -> Lanes,
) -> Option<usize> {
    while let Some(bytes) = text.get(at..at.wrapping_add(WIDTH + 1)) {
        let (these, next) = (Block::new(bytes.first_chunk()?), Block::new(bytes.last_chunk()?));
        if let Some(lane) = leaves(these).and(confirms(next)).first() {
            return Some(at + lane);
        }
        at += WIDTH;
    }
    core::hint::cold_path();
    skip_bytes(text, at, stays)
}

#[inline(always)]
fn block_at(text: &[u8], at: usize) -> Option<&[u8; WIDTH]> {
    match text.get(at..at.wrapping_add(WIDTH)) {
        Some(bytes) => bytes.first_chunk(),
        None => leave_to_tables(),
    }
}

#[inline(always)]
pub fn skip_bytes(text: &[u8], mut at: usize, stays: impl Fn(u8) -> bool) -> Option<usize> {
    while stays(byte_at(text, at)?) {
        at += 1;
    }
    Some(at)
}

/// The state after the character at `at`, which is not ASCII, and the offset after it.
#[inline(never)]
pub fn step_character(
    rules: impl Rules,
    mut state: State,
    text: &[u8],
    at: usize,
) -> (State, usize) {
    let end = at + text[at].leading_ones() as usize;
    for &byte in &text[at..end] {
        state = rules.automaton().step(state, byte);
    }
    (state, end)
}

//! Shrink-wrapping: a path that needs no frame, such as the base case of a recursion, builds none.
//!
//! The framed blocks are those that need the frame, and all that can follow them. A block whose
//! predecessors differ would not know where the stack pointer is, so they all become framed too.
//! The prologue then goes at the start of each framed block that follows unframed ones.

use rustc_hash::FxHashMap;
use ryacc_common::IdVec;

use super::code::{Block, Function, Instr, Machine, Place, Purpose};
use super::flow::Liveness;
use crate::ir::{Budget, Kind, Label};

/// A block that returns is copied only if it is no longer than this.
const LONGEST_COPIED: usize = 8;
/// Ranges are split only if the unframed blocks have no more temps than this, since finding where
/// a temp is live may take a walk over the whole function.
const MOST_EARLY_TEMPS: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Framing {
    Without,
    /// The block begins with the prologue.
    Builds,
    Within,
}

fn needs_frame<M: Machine>(block: &Block<M>) -> bool {
    let callee_saved = M::callee_saved();
    let mut needs = block.instrs.iter().any(Instr::calls);
    block.places(|place, _| {
        needs |= match place {
            Place::Temp(_) => false,
            Place::Register(register) => {
                register == M::STACK_POINTER || callee_saved.contains(register)
            }
            Place::Stack(_) => true,
        };
    });
    needs
}

/// Where the function has its frame: everywhere, unless it is to `shrink`.
pub fn framing<M: Machine>(function: &Function<M>, shrink: bool) -> IdVec<Label, Framing> {
    let predecessors = function.predecessors();
    let mut framing = function.blocks.map(|_| Framing::Without);
    let mut pending: Vec<Label> =
        framing.ids().filter(|&label| !shrink || needs_frame(&function.blocks[label])).collect();
    pending.iter().for_each(|&label| framing[label] = Framing::Builds);
    while let Some(label) = pending.pop() {
        for next in function.blocks[label].exit.successors() {
            match std::mem::replace(&mut framing[next], Framing::Within) {
                Framing::Within => continue,
                Framing::Without => pending.push(next),
                Framing::Builds => {}
            }
            for &before in &predecessors[next] {
                if framing[before] == Framing::Without {
                    framing[before] = Framing::Builds;
                    pending.push(before);
                }
            }
        }
    }
    // Each prologue clears every pointer among the variables.
    let prologues = framing.iter().filter(|&&each| each == Framing::Builds).count();
    let pointers = function.variables.slots.iter().filter(|&&kind| kind == Kind::Pointer).count();
    if shrink && !Budget::for_size(function.size()).spend(prologues * pointers) {
        return self::framing(function, false);
    }
    framing
}

/// Shapes the code before allocation so that the paths without calls can stay unframed.
pub fn prepare<M: Machine>(function: &mut Function<M>) {
    unshare_returns(function);
    super::jumps::tidy(function);
    let framing = framing(function, true);
    let returns_early = |(label, block): (Label, &Block<M>)| {
        framing[label] == Framing::Without && block.exit.leaves()
    };
    if function.blocks.entries().any(returns_early) {
        split_ranges(function, &framing);
    }
}

/// Gives each path its own copy of a short block that returns.
fn unshare_returns<M: Machine>(function: &mut Function<M>) {
    let predecessors = function.predecessors();
    let is_short = |block: &Block<M>| {
        block.exit.leaves() && block.instrs.len() <= LONGEST_COPIED && !needs_frame(block)
    };
    let mut pending: Vec<Label> =
        function.blocks.ids().filter(|&label| is_short(&function.blocks[label])).collect();
    while let Some(label) = pending.pop() {
        let tail = function.blocks[label].clone();
        for &before in &predecessors[label] {
            let block = &mut function.blocks[before];
            if block.exit.successors().eq([label]) {
                block.instrs.extend_from_slice(&tail.instrs);
                block.exit = tail.exit;
                pending.extend(is_short(block).then_some(before));
            } else if before == Label::entry()
                && predecessors[label].len() > 1
                && !needs_frame(block)
            {
                let copy = function.blocks.push(tail.clone());
                function.blocks[before]
                    .exit
                    .retarget(|next| if next == label { copy } else { next });
            }
        }
    }
}

/// Renames, in the unframed blocks, the temps that live on into the framed ones. Those may well
/// want callee-saved registers, which cannot be touched before the prologue.
fn split_ranges<M: Machine>(function: &mut Function<M>, framing: &IdVec<Label, Framing>) {
    let mut is_early = function.temps.map(|_| false);
    for label in framing.ids().filter(|&label| framing[label] == Framing::Without) {
        function.blocks[label]
            .places(|place, _| place.temp().into_iter().for_each(|temp| is_early[temp] = true));
    }
    if is_early.iter().filter(|&&is_early| is_early).count() > MOST_EARLY_TEMPS {
        return;
    }
    let live_in = Liveness::new(function, |temp| is_early[temp]).live_in;
    let builders = framing.ids().filter(|&label| framing[label] == Framing::Builds);
    if !Budget::for_size(function.size()).spend(builders.map(|label| live_in[label].len()).sum()) {
        return;
    }
    let mut early = FxHashMap::default();
    for label in framing.ids().filter(|&label| framing[label] == Framing::Builds) {
        let joins = live_in[label].iter().map(|&temp| {
            let from = *early.entry(temp).or_insert_with(|| {
                let new = function.temps.push(function.temps[temp]);
                function.names.extend(function.names.get(&temp).map(|&name| (new, name)));
                Place::Temp(new)
            });
            Instr::Move { to: Place::Temp(temp), from, purpose: Purpose::Split }
        });
        function.blocks[label].instrs.splice(..0, joins.collect::<Vec<_>>());
    }
    for label in framing.ids().filter(|&label| framing[label] == Framing::Without) {
        function.blocks[label].rename(|place| {
            place.temp().and_then(|temp| early.get(&temp).copied()).unwrap_or(place)
        });
    }
}

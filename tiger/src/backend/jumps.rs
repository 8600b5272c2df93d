//! Saves jumps: removes the moves that coalescing made idle and the blocks that are then only a
//! jump, and lets the moves that are left on a loop's back edge fall into its header.

use ryacc_common::IdVec;

use super::code::{Exit, Function, Instr, Machine};
use crate::ir::Label;

pub fn drop_idle_moves<M: Machine>(function: &mut Function<M>) {
    for block in function.blocks.iter_mut() {
        block.instrs.retain(|instr| !matches!(instr, Instr::Move { to, from, .. } if to == from));
    }
}

/// Threads jumps through empty blocks, and drops the blocks that nothing reaches.
pub fn tidy<M: Machine>(function: &mut Function<M>) {
    // In postorder a block's target is settled first, unless the jump closes a loop.
    let mut destination: IdVec<Label, Label> = function.blocks.ids().collect();
    for label in function.reverse_postorder().into_iter().rev() {
        if let ([], Exit::Jump(target)) =
            (&function.blocks[label].instrs[..], function.blocks[label].exit)
        {
            destination[label] = destination[target];
        }
    }
    function.blocks.iter_mut().for_each(|block| block.exit.retarget(|next| destination[next]));

    let mut kept = function.reverse_postorder();
    kept.sort_unstable();
    lay_out(function, &kept);
}

/// A loop that ends "branch out; moves; jump back" becomes one that begins with those moves and ends
/// "branch back", at the price of a jump on the way in.
pub fn move_latches_up<M: Machine>(function: &mut Function<M>) {
    let mut latches = function.blocks.map(|_| None);
    let mut is_passed = function.blocks.map(|_| false);
    for label in function.reverse_postorder() {
        let block = &function.blocks[label];
        if let Exit::Jump(header) = block.exit
            && is_passed[header]
            && block.instrs.iter().all(|instr| matches!(instr, Instr::Move { .. }))
        {
            latches[header] = Some(label);
        }
        is_passed[label] = true;
    }
    let mut order: Vec<Label> = function.blocks.ids().collect();
    order.sort_by_key(|&label| match function.blocks[label].exit {
        Exit::Jump(header) if latches[header] == Some(label) => (header, false),
        _ => (label, true),
    });
    lay_out(function, &order);
}

/// Keeps these blocks, in this order.
fn lay_out<M: Machine>(function: &mut Function<M>, order: &[Label]) {
    let mut renamed = function.blocks.map(|_| Label::entry());
    order.iter().enumerate().for_each(|(position, &label)| renamed[label] = Label::new(position));
    let mut old: IdVec<Label, _> =
        std::mem::take(&mut function.blocks).into_iter().map(Some).collect();
    function.blocks = order.iter().filter_map(|&label| old[label].take()).collect();
    function.blocks.iter_mut().for_each(|block| block.exit.retarget(|next| renamed[next]));
}

//! Orders blocks into traces: chains in which each block falls through to a successor (Appel, 8.2).
//!
//! Afterwards every conditional jump is followed by its false label, as a machine's branch needs.

use ryacc_common::IdVec;

use crate::ir::canonical::{Block, Body, Exit};
use crate::ir::{Label, reverse_postorder};

/// Drops the unreachable blocks, and numbers the others in the order of their traces.
pub fn schedule(body: Body) -> Body {
    let mut body = in_reverse_postorder(body);
    let mut is_placed = body.blocks.map(|_| false);
    let mut order = Vec::new();
    for start in body.blocks.ids() {
        let mut next = Some(start);
        while let Some(label) = next.filter(|&label| !is_placed[label]) {
            is_placed[label] = true;
            order.push(label);
            next = extend_trace(&mut body.blocks, label, &mut is_placed);
        }
    }
    reorder(body, &order)
}

/// The block that should follow this one. A branch is changed so that this is its false label.
fn extend_trace(
    blocks: &mut IdVec<Label, Block>,
    label: Label,
    is_placed: &mut IdVec<Label, bool>,
) -> Option<Label> {
    let fresh = blocks.next_id();
    let Exit::Branch { condition, then, otherwise } = &mut blocks[label].exit else {
        return blocks[label].exit.successors().next();
    };
    if !is_placed[*otherwise] {
        return Some(*otherwise);
    }
    if !is_placed[*then] {
        condition.relation = condition.relation.negated();
        std::mem::swap(then, otherwise);
        return Some(*otherwise);
    }
    // Neither can follow, so the false label is a new one that only jumps.
    let exit = Exit::Jump(std::mem::replace(otherwise, fresh));
    is_placed.push(false);
    Some(blocks.push(Block { stms: Vec::new(), exit }))
}

/// Drops the unreachable blocks, and puts each of the others before its successors, but for loops.
pub fn in_reverse_postorder(body: Body) -> Body {
    let order = reverse_postorder(body.blocks.len(), |label| body.blocks[label].exit.successors());
    reorder(body, &order)
}

fn reorder(body: Body, order: &[Label]) -> Body {
    let mut position: IdVec<Label, Label> = body.blocks.iter().map(|_| Label::entry()).collect();
    for (index, &label) in order.iter().enumerate() {
        position[label] = Label::new(index);
    }

    let mut old: IdVec<Label, Option<Block>> = body.blocks.into_iter().map(Some).collect();
    let mut blocks: IdVec<_, _> = order.iter().filter_map(|&label| old[label].take()).collect();
    for block in blocks.iter_mut() {
        match &mut block.exit {
            Exit::Jump(target) => *target = position[*target],
            Exit::Branch { then, otherwise, .. } => {
                (*then, *otherwise) = (position[*then], position[*otherwise]);
            }
            Exit::Return(_) | Exit::TailCall { .. } => {}
        }
    }
    Body { blocks, ..body }
}

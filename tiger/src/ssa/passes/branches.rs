//! Straightens the control-flow graph: edges skip empty blocks, a branch whose edges agree becomes a
//! jump, and a block with one way in joins the block that jumps to it.

use std::iter::zip;
use std::mem::take;

use ryacc_common::IdVec;

use super::copies;
use crate::ir::Label;
use crate::ssa::code::{Block, Body, Edge, Exit, Op, Operand};

pub fn run(body: &mut Body) {
    let skipped = skip_empty_blocks(body);
    if skipped {
        body.renumber();
    }
    let merged = merge_chains(body);
    if merged {
        body.renumber();
    }
    if skipped || merged {
        // Parameters have lost some of their edges.
        copies::run(body);
    }
}

fn skip_empty_blocks(body: &mut Body) -> bool {
    let is_skippable = skippable_blocks(body);
    let mut changed = false;
    // From the end, so that the block skipped has already skipped those after it.
    for label in body.blocks.ids().rev() {
        let mut exit = take(&mut body.blocks[label].exit);
        for edge in exit.edges_mut() {
            if edge.target > label && is_skippable[edge.target] {
                *edge = onward(edge, &body.blocks[edge.target]);
                changed = true;
            }
        }
        if matches!(exit.edges(), [first, second] if first == second) {
            exit.decide(true);
            changed = true;
        }
        body.blocks[label].exit = exit;
    }
    changed
}

/// Those that only jump on, and whose parameters nothing after them uses.
fn skippable_blocks(body: &Body) -> IdVec<Label, bool> {
    let mut uses = None;
    let is_skippable = |(label, block): (Label, &Block)| {
        let (Exit::Jump(edge), []) = (&block.exit, &block.insts[..]) else { return false };
        let is_only_passed_on = |&param| {
            let passed = edge.args.iter().filter(|&&arg| arg == Operand::Value(param)).count();
            uses.get_or_insert_with(|| body.use_counts())[param] as usize == passed
        };
        edge.target != label && block.params.iter().all(is_only_passed_on)
    };
    body.blocks.entries().map(is_skippable).collect()
}

/// The edge that does what `edge` and then the jump of its empty target do.
fn onward(edge: &Edge, empty: &Block) -> Edge {
    let mut onward = empty.exit.edges()[0].clone();
    for arg in &mut onward.args {
        if let Some(index) = empty.params.iter().position(|&param| Operand::Value(param) == *arg) {
            *arg = edge.args[index];
        }
    }
    onward
}

fn merge_chains(body: &mut Body) -> bool {
    let mut ways_in = body.blocks.map(|_| 0);
    body.blocks.iter().flat_map(|block| block.exit.successors()).for_each(|to| ways_in[to] += 1);
    let mut changed = false;
    for label in body.blocks.ids() {
        while let Exit::Jump(Edge { target, .. }) = body.blocks[label].exit
            && ways_in[target] == 1
        {
            let next = take(&mut body.blocks[target]);
            let block = &mut body.blocks[label];
            for (&param, &arg) in zip(&next.params, &block.exit.edges()[0].args) {
                body.values[param].op = Op::Copy(arg);
            }
            block.insts.extend(next.params.into_iter().chain(next.insts));
            (block.exit, block.exit_site) = (next.exit, next.exit_site);
            changed = true;
        }
    }
    changed
}

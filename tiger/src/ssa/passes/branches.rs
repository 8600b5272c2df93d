//! Straightens the control-flow graph: edges skip empty blocks, a branch whose edges agree becomes a
//! jump, and a block with one way in joins the block that jumps to it.

use std::iter::zip;
use std::mem::take;

use rustc_hash::FxHashMap;
use ryacc_common::IdVec;

use super::copies;
use crate::ir::Label;
use crate::ssa::code::{Block, Body, Edge, Exit, Op, Operand};

/// Skipping a block copies its arguments to each edge into it. With several such edges, one may not
/// grow to more arguments than this.
const MAX_COPIED_ARGUMENTS: usize = 16;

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
    let (is_skippable, ways_in) = (skippable_blocks(body), ways_in(body));
    let mut changed = false;
    // From the end, so that the block skipped has already skipped those after it.
    for label in body.blocks.ids().rev() {
        let mut exit = take(&mut body.blocks[label].exit);
        for edge in exit.edges_mut() {
            let next = &body.blocks[edge.target];
            let is_cheap = || {
                ways_in[edge.target] == 1
                    || next.exit.edges()[0].args.len() <= edge.args.len().max(MAX_COPIED_ARGUMENTS)
            };
            if edge.target > label && is_skippable[edge.target] && is_cheap() {
                *edge = onward(edge, next);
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
        let mut is_only_passed_on = || {
            let uses = uses.get_or_insert_with(|| body.use_counts());
            let passed = || edge.args.iter().filter_map(|arg| arg.value());
            passed().for_each(|value| uses[value] -= 1);
            let is_unused = block.params.iter().all(|&param| uses[param] == 0);
            passed().for_each(|value| uses[value] += 1);
            is_unused
        };
        edge.target != label && (block.params.is_empty() || is_only_passed_on())
    };
    body.blocks.entries().map(is_skippable).collect()
}

/// The edge that does what `edge` and then the jump of its empty target do.
fn onward(edge: &Edge, empty: &Block) -> Edge {
    let mut onward = empty.exit.edges()[0].clone();
    let params = empty.params.iter().copied().map(Operand::Value);
    let passed: FxHashMap<Operand, Operand> = zip(params, edge.args.iter().copied()).collect();
    onward.args.iter_mut().for_each(|arg| *arg = *passed.get(arg).unwrap_or(arg));
    onward
}

fn ways_in(body: &Body) -> IdVec<Label, usize> {
    let mut ways_in = body.blocks.map(|_| 0);
    body.blocks.iter().flat_map(|block| block.exit.successors()).for_each(|to| ways_in[to] += 1);
    ways_in
}

fn merge_chains(body: &mut Body) -> bool {
    let ways_in = ways_in(body);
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

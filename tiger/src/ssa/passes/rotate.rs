//! Loop rotation: `while t do b` becomes `if t then repeat b while t`.
//!
//! An iteration then takes one branch instead of two, and the preheader runs only if the body does.

use super::Context;
use crate::ir::{Budget, Label};
use crate::ssa::analysis::{Loop, Loops};
use crate::ssa::code::Body;
use crate::ssa::enter::{construct, demote};

/// The most instructions that a test may have, since it is copied.
const MAX_TEST: usize = 24;

pub fn run(body: &mut Body, _: &Context) -> bool {
    let loops = Loops::find(body);
    let mut budget = Budget::for_size(body.size());
    let is_chosen =
        |each: &&Loop| tests_first(body, each) && budget.spend(body.size_of([each.header]));
    let chosen: Vec<&Loop> = loops.all.iter().filter(is_chosen).collect();
    if chosen.is_empty() {
        return false;
    }
    demote(body, chosen.iter().map(|each| std::slice::from_ref(&each.header)));
    for each in chosen {
        let first_test = body.copy_blocks(None, &[each.header]);
        body.redirect(each.preheader, each.header, first_test);
    }
    construct(body);
    true
}

fn tests_first(body: &Body, each: &Loop) -> bool {
    let leaves = |label: Label| body.blocks[label].exit.successors().any(|to| !each.contains(to));
    leaves(each.header)
        && !each.latch.is_some_and(leaves)
        && body.blocks[each.header].exit.successors().all(|to| to != each.header)
        && body.blocks[each.header].insts.len() <= MAX_TEST
}

//! Inlining, from the leaves of the call graph up, and the removal of functions that nothing calls.
//!
//! A function whose frame has slots stays a function: its frame is part of a static chain. Once
//! those nested in it are inlined and `promote` has emptied it, the next round can take it too.
//! A small recursive function is inlined into itself, so that one call does several levels.

use std::mem::{replace, take};

use ryacc_common::IdVec;

use super::{PassSet, tidy};
use crate::ir::{Budget, Callee, Class, FunctionId, Label, Scope, ScopeId, reverse_postorder};
use crate::ssa::analysis::{Loops, callees};
use crate::ssa::code::{Block, Body, Edge, Exit, Op, Program};

/// A function of at most so many instructions is inlined anywhere.
const SMALL: usize = 30;
/// That size is so many times larger for a call in a loop, and again for a function's only call.
const BONUS: usize = 3;
/// In one round a function has a [`Budget`] of its own, and all together have so many times that of
/// the program. Inlining a function's only call is no growth of the program.
const PROGRAM_GROWTH: usize = 4;
/// A recursion that branches is inlined into itself so many times, unless it would outgrow that size.
const UNROLLINGS: usize = 2;
const UNROLLED_SIZE: usize = 100;

pub fn run(program: &mut Program, disabled: PassSet) {
    let order = reachable(program);
    let mut calls = program.functions.map(|_| 0);
    order.iter().flat_map(|&id| callees(&program.functions[id].body)).for_each(|id| calls[id] += 1);

    let size = order.iter().map(|&id| program.functions[id].body.size()).sum();
    let mut budget = Budget::for_size(size).times(PROGRAM_GROWTH);
    // The size of each function that is finished and may be inlined.
    let mut sizes: IdVec<FunctionId, Option<usize>> = program.functions.map(|_| None);
    for &id in order.iter().rev() {
        let has_slots = !program.functions[id].frame.slots.is_empty();
        let mut body = take(&mut program.functions[id].body);
        let is_recursive = |body: &Body| callees(body).any(|callee| callee == id);
        let repeats = is_recursive(&body);
        inline_calls(&mut body, &mut program.source.scopes, disabled, |callee, in_loop| {
            let bonuses = u32::from(in_loop || repeats) + u32::from(calls[callee] == 1);
            let size = sizes[callee].filter(|&size| size <= SMALL * BONUS.pow(bonuses))?;
            let function = &program.functions[callee];
            (calls[callee] == 1 || budget.spend(size))
                .then(|| (function.source_name(), &function.body))
        });
        if !has_slots && !is_recursive(&body) {
            sizes[id] = Some(body.size());
        } else if !has_slots && body.size() <= SMALL {
            unroll(
                &mut body,
                id,
                program.functions[id].source_name(),
                &mut program.source.scopes,
                disabled,
            );
        }
        program.functions[id].body = body;
    }
    remove_uncalled(program);
}

fn unroll(
    body: &mut Body,
    id: FunctionId,
    name: &str,
    scopes: &mut IdVec<ScopeId, Scope>,
    disabled: PassSet,
) {
    let loops = Loops::find(body);
    let is_own = |op: &Op| matches!(op, Op::Call(Callee::Function(callee), _) if *callee == id);
    let calls_in = |label| body.ops_in(label).filter(|(_, op)| is_own(op)).count();
    let branches = body.blocks.ids().map(calls_in).sum::<usize>() > 1
        || loops.around.entries().any(|(label, around)| around.is_some() && calls_in(label) > 0);
    // A single chain of calls gains less, and nothing if each call has a loop to run.
    let times = if branches { UNROLLINGS } else { loops.all.is_empty().into() };
    let original = body.clone();
    for _ in 0..times {
        let calls = callees(body).filter(|&callee| callee == id).count();
        if body.size() + calls * original.size() <= UNROLLED_SIZE {
            inline_calls(body, scopes, disabled, |callee, _| {
                (callee == id).then_some((name, &original))
            });
        }
    }
}

/// Replaces each call for which `choose`, told whether it is in a loop, gives a name and a body.
fn inline_calls<'a>(
    body: &mut Body,
    scopes: &mut IdVec<ScopeId, Scope>,
    disabled: PassSet,
    mut choose: impl FnMut(FunctionId, bool) -> Option<(&'a str, &'a Body)>,
) {
    if callees(body).next().is_none() {
        return;
    }
    let loops = Loops::find(body);
    let mut labels: Vec<Label> = body.blocks.ids().collect();
    // Calls in loops have the first claim on the budget.
    labels.sort_by_key(|&label| loops.around[label].is_none());
    let (mut budget, mut changed) = (Budget::for_size(body.size()), false);
    for start in labels {
        let mut label = start;
        for value in take(&mut body.blocks[start].insts) {
            if let Op::Call(Callee::Function(callee), args) = &mut body.values[value].op
                && let Some((name, callee)) = choose(*callee, loops.around[start].is_some())
                && budget.spend(callee.size())
            {
                changed = true;
                let args = take(args);
                let (entry, after) = splice(body, callee);
                let site = body.values[value].site.take().expect("a call has a site");
                body.mark_inlined(entry, name, site, scopes);
                body.blocks[after].exit_site = body.blocks[label].exit_site.take();
                let call = Exit::Jump(Edge { target: entry, args });
                body.blocks[after].exit = replace(&mut body.blocks[label].exit, call);
                // The result arrives as a parameter of the block that goes on from the call.
                body.values[value].op = Op::Param;
                body.blocks[after].params.extend(body.values[value].kind.map(|_| value));
                label = after;
            } else {
                body.blocks[label].insts.push(value);
            }
        }
    }
    // Finding the loops may have added preheaders.
    if changed || !loops.all.is_empty() {
        tidy(body, disabled);
    }
}

/// Adds a copy of `callee`, and gives its entry and the empty block to which it returns.
fn splice(body: &mut Body, callee: &Body) -> (Label, Label) {
    let entry = body.copy_blocks(Some(callee), &callee.blocks.ids().collect::<Vec<_>>());
    let after = body.blocks.next_id();
    for block in body.blocks.iter_mut().skip(entry.index()) {
        if let Exit::Return(result) = block.exit {
            block.exit = Exit::Jump(Edge { target: after, args: result.into_iter().collect() });
        }
    }
    (entry, body.blocks.push(Block::default()))
}

/// The functions that the main program can reach, callers first.
fn reachable(program: &Program) -> Vec<FunctionId> {
    let edges = program.functions.map(|function| callees(&function.body).collect::<Vec<_>>());
    reverse_postorder(edges.len(), |id| edges[id].iter().copied())
}

fn remove_uncalled(program: &mut Program) {
    let mut kept = reachable(program);
    kept.sort();
    let mut renamed = program.functions.map(|_| None);
    kept.iter().enumerate().for_each(|(index, &id)| renamed[id] = Some(FunctionId::new(index)));

    let functions = take(&mut program.functions).into_iter().zip(&renamed);
    program.functions = functions.filter_map(|(function, id)| id.map(|_| function)).collect();
    for inst in program.functions.iter_mut().flat_map(|function| function.body.values.iter_mut()) {
        let id = match &mut inst.op {
            Op::Call(Callee::Function(id), _) => id,
            Op::Load(address) | Op::Store(address, _) => match &mut address.class {
                Class::Slot(id, _) => id,
                _ => continue,
            },
            _ => continue,
        };
        // Only an instruction that no block lists can name a function that is gone.
        *id = renamed[*id].unwrap_or(FunctionId::MAIN);
    }
}

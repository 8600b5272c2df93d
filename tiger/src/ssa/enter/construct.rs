//! Turns variables into SSA values, by Cytron and others' construction.
//!
//! A variable gets a parameter in each block of the iterated dominance frontier of its assignments.
//! A walk down the dominator tree then makes each read a copy of the value that reaches it.
//!
//! Every path assigns a variable before reading it, so it is live only below the nearest block that
//! dominates all its assignments. Stopping there prunes nearly as well as liveness would, and takes
//! no time for the blocks that a variable merely lives through.
//!
//! SSA form can still be quadratic: `n` variables that are assigned between `n` breaks need `n`
//! arguments on each. So arguments have a budget, and a variable that exceeds it stays a variable.

use std::cmp::Reverse;

use ryacc_common::IdVec;

use crate::ir::{Budget, Label, Temp};
use crate::ssa::analysis::{Dominators, Predecessors, UndoLog, predecessors};
use crate::ssa::code::{Body, Op, Operand};

/// The arguments that a variable may have for each time that it is read or assigned. Beyond that,
/// it draws on a budget which the function's variables share.
const ARGUMENTS_PER_ACCESS: usize = 8;

struct Joins {
    /// For each block, the variables that need a parameter there.
    at: IdVec<Label, Vec<Temp>>,
    is_over_budget: IdVec<Temp, bool>,
}

#[derive(Clone, Default)]
struct Accesses {
    count: usize,
    assigned_in: Vec<Label>,
}

pub fn construct(body: &mut Body) {
    body.renumber();
    let predecessors = predecessors(body);
    let tree = Dominators::new(&predecessors);
    let joins = find_joins(body, &predecessors, &tree);
    rename(body, &joins, &tree);
    if !joins.is_over_budget.contains(&true) {
        body.variables = IdVec::new();
    }
}

fn find_accesses(body: &Body) -> IdVec<Temp, Accesses> {
    let mut accesses = body.variables.map(|_| Accesses::default());
    for label in body.blocks.ids() {
        for (_, op) in body.ops_in(label) {
            if let Op::Get(variable) | Op::Set(variable, _) = *op {
                accesses[variable].count += 1;
                accesses[variable].assigned_in.extend(matches!(op, Op::Set(..)).then_some(label));
            }
        }
    }
    accesses
}

fn find_joins(body: &Body, predecessors: &Predecessors, tree: &Dominators) -> Joins {
    let accesses = find_accesses(body);
    let frontiers = tree.frontiers(predecessors);
    let mut joins =
        Joins { at: body.blocks.map(|_| Vec::new()), is_over_budget: accesses.map(|_| false) };
    let mut shared = Budget::for_size(body.size()).times(2);
    let mut variables: Vec<Temp> = accesses.ids().collect();
    variables.sort_by_key(|&variable| Reverse(accesses[variable].count));
    for variable in variables {
        let Accesses { count, ref assigned_in } = accesses[variable];
        let Some(scope) = tree.nearest_above(assigned_in) else { continue };
        let own = count * ARGUMENTS_PER_ACCESS;
        let limit = own + shared.remaining();
        let (mut pending, mut found, mut arguments) = (assigned_in.clone(), Vec::new(), 0);
        while let Some(label) = pending.pop().filter(|_| arguments <= limit) {
            for &join in &frontiers[label] {
                let is_new = joins.at[join].last() != Some(&variable);
                if is_new && tree.dominates(scope, tree.parent[join]) {
                    joins.at[join].push(variable);
                    arguments += predecessors[join].len();
                    found.push(join);
                    pending.push(join);
                }
            }
        }
        // A search that fails is paid for too, or the searches would take quadratic time.
        shared.spend(arguments.min(limit).saturating_sub(own));
        if arguments > limit {
            joins.is_over_budget[variable] = true;
            found.into_iter().for_each(|join| _ = joins.at[join].pop());
        }
    }
    joins.at.iter_mut().for_each(|variables| variables.sort_unstable());
    joins
}

fn rename(body: &mut Body, joins: &Joins, tree: &Dominators) {
    let variables = body.variables.clone();
    let mut current = variables.map(|variable| Operand::zero(variable.kind));
    let mut undo_log = UndoLog::new();
    for &label in &tree.preorder {
        undo_log.enter(label, tree).for_each(|(variable, before)| current[variable] = before);
        for &variable in &joins.at[label] {
            undo_log.record((variable, current[variable]));
            current[variable] = body.add_param(label, variables[variable].kind);
            body.offer_name(current[variable], variables[variable].name);
        }
        body.rewrite_block(label, |body, value| match body.values[value].op {
            Op::Get(variable) | Op::Set(variable, _) if joins.is_over_budget[variable] => None,
            Op::Get(variable) => Some(Op::Copy(current[variable])),
            Op::Set(variable, new) => {
                undo_log.record((variable, current[variable]));
                current[variable] = new;
                body.offer_name(new, variables[variable].name);
                Some(Op::Nop)
            }
            _ => None,
        });
        let block = &mut body.blocks[label];
        block.insts.retain(|&value| body.values[value].op != Op::Nop);
        for edge in block.exit.edges_mut() {
            edge.args.extend(joins.at[edge.target].iter().map(|&variable| current[variable]));
        }
    }
}

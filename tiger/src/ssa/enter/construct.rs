//! Turns variables into SSA values, by Cytron and others' construction.
//!
//! A variable gets a parameter in each block of the iterated dominance frontier of its assignments.
//! A walk down the dominator tree then makes each read a copy of the value that reaches it.
//!
//! Every path assigns a variable before reading it, so it is live only below the nearest block that
//! dominates all its assignments. Stopping there prunes nearly as well as liveness would, and takes
//! no time for the blocks that a variable merely lives through.

use std::mem::take;

use ryacc_common::IdVec;

use crate::ir::{Label, Temp};
use crate::ssa::analysis::{Dominators, Predecessors, UndoLog, predecessors};
use crate::ssa::code::{Body, Op, Operand};

/// For each block, the variables that need a parameter there.
type Joins = IdVec<Label, Vec<Temp>>;

pub fn construct(body: &mut Body) {
    body.renumber();
    let predecessors = predecessors(body);
    let tree = Dominators::new(&predecessors);
    let joins = find_joins(body, &predecessors, &tree);
    rename(body, &joins, &tree);
}

fn find_joins(body: &Body, predecessors: &Predecessors, tree: &Dominators) -> Joins {
    let mut writes = body.variables.map(|_| Vec::new());
    for label in body.blocks.ids() {
        for (_, op) in body.ops_in(label) {
            if let Op::Set(variable, _) = *op {
                writes[variable].push(label);
            }
        }
    }
    let frontiers = tree.frontiers(predecessors);
    let mut joins: Joins = body.blocks.map(|_| Vec::new());
    for (variable, mut pending) in body.variables.ids().zip(writes) {
        let Some(scope) = tree.nearest_above(&pending) else { continue };
        while let Some(label) = pending.pop() {
            for &join in &frontiers[label] {
                if tree.dominates(scope, tree.parent[join]) && joins[join].last() != Some(&variable)
                {
                    joins[join].push(variable);
                    pending.push(join);
                }
            }
        }
    }
    joins
}

fn rename(body: &mut Body, joins: &Joins, tree: &Dominators) {
    let variables = take(&mut body.variables);
    let mut current = variables.map(|variable| Operand::zero(variable.kind));
    let mut undo_log = UndoLog::new();
    for &label in &tree.preorder {
        undo_log.enter(label, tree).for_each(|(variable, before)| current[variable] = before);
        for &variable in &joins[label] {
            undo_log.record((variable, current[variable]));
            current[variable] = body.add_param(label, variables[variable].kind);
            body.offer_name(current[variable], variables[variable].name);
        }
        body.rewrite_block(label, |body, value| match body.values[value].op {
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
            edge.args.extend(joins[edge.target].iter().map(|&variable| current[variable]));
        }
    }
}

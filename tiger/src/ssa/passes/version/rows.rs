//! The checks of a walk down a column, `t[k][j]` for each `k`, which meets a new row on each iteration.
//!
//! One guard cannot replace them. But if the loop around it walks the same rows again and again, the
//! shortest of them can be found once, before that loop, and each `j` compared with its length.

use std::mem::take;

use super::evolutions::Evolutions;
use crate::ir::{Address, BinOp, Check, Class, Condition, Kind, Label, Relation};
use crate::ssa::analysis::{CounterRange, Loop, Predecessors};
use crate::ssa::code::{Block, Body, Edge, Exit, Op, Operand, Value};

pub struct RowCheck {
    pub check: Value,
    pub column: Operand,
    /// Of the row, with the counter as its index.
    row: Address<Operand>,
}

/// The checks of this kind that every iteration makes. `is_written` is about the outer loop.
pub fn row_checks(
    body: &Body,
    evolutions: &Evolutions,
    outer: &Loop,
    predecessors: &Predecessors,
    is_written: impl Fn(Class) -> bool,
) -> Vec<RowCheck> {
    let (inner, defined_in) = (evolutions.each, evolutions.defined_in);
    let is_fixed = |operand| outer.is_invariant(operand, defined_in);
    let Some(range) = evolutions.range.filter(|range| {
        matches!(range.counter.step, Operand::Const(1 | -1))
            && is_fixed(range.counter.first)
            && is_fixed(range.bound)
            && runs_in_full(body, inner, outer, *range, predecessors)
    }) else {
        return Vec::new();
    };
    let row_check = |(check, op): (Value, &Op)| {
        let Op::Check(Check { condition, .. }) = op else { return None };
        let Condition { relation: Relation::Below, left: column, right } = *condition else {
            return None;
        };
        let Op::Load(Address { base, class: Class::Length, .. }) = body.definition(right)? else {
            return None;
        };
        let Op::Load(row) = *body.definition(*base)? else { return None };
        let walks_rows =
            row.index == Some(range.counter.value) && is_fixed(row.base) && !is_written(row.class);
        (walks_rows && inner.is_invariant(column, defined_in)).then_some(RowCheck {
            check,
            column,
            row,
        })
    };
    body.ops_in(inner.header).filter_map(row_check).collect()
}

/// Whether the outer loop starts by going over the inner one's whole range. Measuring the rows then
/// costs no more than the program spends in any case.
fn runs_in_full(
    body: &Body,
    inner: &Loop,
    outer: &Loop,
    range: CounterRange,
    predecessors: &Predecessors,
) -> bool {
    let leaves =
        |&label: &Label| body.blocks[label].exit.successors().any(|to| !inner.contains(to));
    let root = |operand| match body.definition(operand) {
        Some(&Op::Binary(BinOp::Add, base, Operand::Const(_))) => base,
        _ => operand,
    };
    let is_end = |x: Operand| {
        x.is_constant() || [range.counter.first, range.bound].map(root).contains(&root(x))
    };
    let mut label = inner.preheader;
    while label != outer.header {
        let [before] = predecessors[label][..] else { return false };
        if matches!(body.blocks[before].exit, Exit::Branch(test, _) if !is_end(test.left) || !is_end(test.right))
        {
            return false;
        }
        label = before;
    }
    inner.blocks().filter(leaves).count() == 1
}

impl RowCheck {
    /// Adds a loop at the end of `preheader` that finds the length of the shortest row, or 0 if the
    /// range is empty or out of bounds.
    pub fn measure_rows(&self, body: &mut Body, preheader: Label, range: CounterRange) -> Operand {
        let [bounded, scan, done] = [(); 3].map(|()| body.blocks.push(Block::default()));
        body.blocks[done].exit = take(&mut body.blocks[preheader].exit);
        let length = |body: &mut Body, label, array| {
            body.append(label, Op::Load(Address::length(array)), Some(Kind::Int))
        };
        let branch = |left, relation, right, edges: [(Label, &[Operand]); 2]| {
            let edges = edges.map(|(target, args)| Edge { target, args: args.to_vec() });
            Exit::Branch(Condition::new(left, relation, right), edges)
        };
        let (first, none) = (range.counter.first, (done, &[Operand::Const(0)][..]));
        let last = body.append_binary(
            preheader,
            range.bound,
            BinOp::Add,
            Operand::Const(range.last_offset()),
        );
        let [low, high] = if range.ascends { [first, last] } else { [last, first] };
        body.blocks[preheader].exit = branch(low, Relation::BelowEq, high, [(bounded, &[]), none]);
        let rows = length(body, bounded, self.row.base);
        // No length is -1, which is the greatest word without a sign.
        let start = [low, Operand::Const(-1)];
        body.blocks[bounded].exit = branch(high, Relation::Below, rows, [(scan, &start), none]);

        let [index, so_far] = [(); 2].map(|()| body.add_param(scan, Kind::Int));
        let row = body.append(
            scan,
            Op::Load(Address { index: Some(index), ..self.row }),
            Some(Kind::Pointer),
        );
        let this = length(body, scan, row);
        let shorter = Op::Select(Condition::new(this, Relation::Below, so_far), this, so_far);
        let shortest = body.append(scan, shorter, Some(Kind::Int));
        let next = body.append_binary(scan, index, BinOp::Add, Operand::Const(1));
        body.blocks[scan].exit =
            branch(index, Relation::Ne, high, [(scan, &[next, shortest]), (done, &[shortest])]);
        body.add_param(done, Kind::Int)
    }
}

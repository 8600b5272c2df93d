//! Common subexpressions, by value numbering down the dominator tree, folding on the way.
//!
//! A load is common with an earlier load, with a store, or with the filling of a new record, if
//! nothing of its alias class can have been written between them. The walk keeps a clock, and for
//! each class the time of its last write. It meets every block of a forward path in order, and on
//! entering a loop it counts all that the loop writes, so no write can be missed.

use rustc_hash::FxHashMap;
use ryacc_common::IdVec;

use super::Context;
use super::fold::{fold, fold_exit};
use crate::ir::{Address, Class, Label};
use crate::ssa::analysis::{ClassSet, Dominators, Loops, predecessors};
use crate::ssa::code::{Body, Op, Operand, Value};

pub fn run(body: &mut Body, context: &Context) -> bool {
    let loops = Loops::find(body);
    let written_in = loops.union(body, |op| context.effects.writes(op));
    let tree = Dominators::new(&predecessors(body));
    let mut table = Table {
        context,
        tree: &tree,
        known: FxHashMap::default(),
        allocated_at: body.values.map(|_| 0),
        written_at: [0; ClassSet::BITS],
        clock: 0,
    };
    let mut changed = false;
    for &label in &tree.preorder {
        if let Some(id) = loops.around[label].filter(|&id| loops.all[id].header == label) {
            table.write(written_in[id]);
        }
        changed |= body.rewrite_block(label, |body, value| {
            let folded = fold(body, label, value, context);
            let op = folded.as_ref().unwrap_or(&body.values[value].op);
            table.visit(body, label, value, op).map(Op::Copy).or(folded)
        });
        changed |= fold_exit(body, label);
    }
    changed
}

type Time = u32;

/// An operand that holds the result of some operation, since this time, in this block's subtree.
#[derive(Clone, Copy)]
struct Entry {
    operand: Operand,
    label: Label,
    time: Time,
}

struct Table<'a> {
    context: &'a Context,
    tree: &'a Dominators,
    known: FxHashMap<Op, Entry>,
    allocated_at: IdVec<Value, Time>,
    written_at: [Time; ClassSet::BITS],
    clock: Time,
}

impl Table<'_> {
    /// Records an instruction, or gives an operand that already holds its result.
    fn visit(&mut self, body: &Body, label: Label, value: Value, op: &Op) -> Option<Operand> {
        let (key, operand) = match op {
            Op::Nop | Op::Copy(_) | Op::Get(_) => return None,
            _ if op.is_pure() => match self.find(body, label, op) {
                Some(earlier) => return Some(earlier),
                None => (op.clone(), Operand::Value(value)),
            },
            _ => {
                self.write(self.context.effects.writes(op));
                self.allocated_at[value] = self.clock;
                let Op::Store(address, stored) = *op else { return None };
                (Op::Load(address), stored)
            }
        };
        self.known.insert(key, Entry { operand, label, time: self.clock });
        None
    }

    fn find(&self, body: &Body, label: Label, op: &Op) -> Option<Operand> {
        let entry = self.known.get(op).filter(|entry| self.tree.dominates(entry.label, label));
        let Op::Load(Address { base, class, .. }) = *op else {
            return entry.map(|entry| entry.operand);
        };
        let last_write = self.context.effects.bit(class).map_or(0, |bit| self.written_at[bit]);
        match (class, base, body.definition(base)) {
            (Class::Field(_, position), Operand::Value(record), Some(Op::Record(fields)))
                if self.allocated_at[record] >= last_write =>
            {
                Some(fields[position as usize])
            }
            _ => entry.filter(|entry| entry.time >= last_write).map(|entry| entry.operand),
        }
    }

    fn write(&mut self, classes: ClassSet) {
        self.clock += 1;
        classes.bits().for_each(|bit| self.written_at[bit] = self.clock);
    }
}

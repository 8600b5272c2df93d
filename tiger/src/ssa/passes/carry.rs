//! Predictive commoning. Where an iteration loads the element that the one before it stored, as in
//! `a[i] := a[i - 1] + x`, the value is passed round the loop instead of through memory.

use ryacc_common::IdVec;

use super::Context;
use crate::ir::{Address, BinOp, Class, Label};
use crate::ssa::analysis::{Counter, Loop, Loops, counters};
use crate::ssa::code::{Body, Op, Operand, Value};

/// Each carried value takes a register for the whole loop, and each search a walk over it.
const MAX_STORES_TRIED: usize = 2;

/// `counter + invariant + offset`.
#[derive(Clone, Copy)]
struct Index {
    counter: Counter,
    invariant: Operand,
    offset: i64,
}

struct Carrier<'a> {
    context: &'a Context,
    each: &'a Loop,
    defined_in: &'a IdVec<Value, Label>,
    counters: Vec<Counter>,
}

pub fn run(body: &mut Body, context: &Context) -> bool {
    let loops = Loops::find(body);
    let (defined_in, mut changed) = (&body.defined_in(), false);
    for each in loops.all.iter().filter(|each| each.is_innermost) {
        let Some(latch) = each.latch else { continue };
        let carrier =
            Carrier { context, each, defined_in, counters: counters(body, each, defined_in) };
        let stores = body.ops_in(latch).filter_map(|(_, op)| match *op {
            Op::Store(address, value) if address.index.is_some() => Some((address, value)),
            _ => None,
        });
        for (address, stored) in Vec::from_iter(stores.take(MAX_STORES_TRIED)) {
            if let Some((load, index)) = carrier.next_load(body, address) {
                carry(body, each, latch, load, index, stored);
                changed = true;
            }
        }
    }
    changed
}

impl Carrier<'_> {
    /// The load that reads, on the next iteration, what the store to this address writes.
    fn next_load(&self, body: &Body, store: Address<Operand>) -> Option<(Value, Index)> {
        let written = self.index(body, store)?;
        let Operand::Const(step) = written.counter.step else { return None };
        let effects = &self.context.effects;
        let ops = self.each.blocks().flat_map(|label| body.ops_in(label));
        if ops.filter(|(_, op)| effects.overlaps(effects.writes(op), store.class)).count() > 1 {
            return None;
        }
        // The first iteration's load moves before the loop, so nothing with an effect may precede it.
        let first_ops = body.ops_in(self.each.header).take_while(|(_, op)| op.is_pure());
        let mut loads = first_ops.filter_map(|(value, op)| match *op {
            Op::Load(load) if load.base == store.base && load.class == store.class => {
                Some((value, self.index(body, load)?))
            }
            _ => None,
        });
        loads.find(|(_, read)| {
            (read.counter.value, read.invariant) == (written.counter.value, written.invariant)
                && read.offset.wrapping_add(step) == written.offset
        })
    }

    fn index(&self, body: &Body, address: Address<Operand>) -> Option<Index> {
        let is_invariant = |operand| self.each.is_invariant(operand, self.defined_in);
        let is_element = matches!(address.class, Class::Element(_)) && is_invariant(address.base);
        let index = address.index.filter(|_| is_element)?;
        let (rest, offset) = match *body.definition(index)? {
            Op::Binary(BinOp::Add, rest, Operand::Const(offset)) => (rest, offset),
            _ => (index, 0),
        };
        let (moving, invariant) = match *body.definition(rest)? {
            Op::Binary(BinOp::Add, a, b) if is_invariant(b) => (a, b),
            Op::Binary(BinOp::Add, a, b) if is_invariant(a) => (b, a),
            _ => (rest, Operand::Const(0)),
        };
        let counter = *self.counters.iter().find(|counter| counter.value == moving)?;
        Some(Index { counter, invariant, offset })
    }
}

fn carry(body: &mut Body, each: &Loop, latch: Label, load: Value, index: Index, stored: Operand) {
    let Op::Load(address) = body.values[load].op else { unreachable!("it was found as a load") };
    let start =
        body.append_binary(each.preheader, index.counter.first, BinOp::Add, index.invariant);
    let start = body.append_binary(each.preheader, start, BinOp::Add, Operand::Const(index.offset));
    let kind = body.kind(stored);
    let first = body.append(
        each.preheader,
        Op::Load(Address { index: Some(start), ..address }),
        Some(kind),
    );
    let carried = body.add_param(each.header, kind);
    body.add_argument(each.preheader, each.header, first);
    body.add_argument(latch, each.header, stored);
    body.values[load].op = Op::Copy(carried);
}

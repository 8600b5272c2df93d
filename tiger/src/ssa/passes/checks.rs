//! Removes the checks, and the branches, that are proved needless.
//!
//! The proofs come from the branches and checks that dominate them, from arithmetic, and from the
//! ranges of loop counters. Where a dividend is proved not to be negative, dividing by a power of
//! two also becomes a shift or a mask.

use ryacc_common::IdVec;

use super::Context;
use crate::ir::{BinOp, Condition, Label, Relation, WordSize};
use crate::ssa::analysis::{CounterRange, Dominators, Facts, Loops, Term, predecessors, range};
use crate::ssa::code::{Body, Exit, Op, Operand, Value};

pub fn run(body: &mut Body, context: &Context) -> bool {
    let loops = Loops::find(body);
    let (defined_in, incoming) = (body.defined_in(), body.incoming());
    let mut ranges: IdVec<Label, Option<CounterRange>> = body.blocks.map(|_| None);
    loops.all.iter().for_each(|each| ranges[each.header] = range(body, each, &defined_in));
    let predecessors = predecessors(body);
    let tree = Dominators::new(&predecessors);

    let mut facts = Facts::new(body, context.word);
    let mut changed = false;
    for &label in &tree.preorder {
        facts.enter(label, &tree);
        match predecessors[label][..] {
            [only] => assume_edge(&mut facts, body, only, label),
            [.., last] if last < label => {
                body.blocks[label].params.iter().for_each(|&p| facts.join(p, &incoming[p], body));
            }
            _ => ranges[label]
                .into_iter()
                .for_each(|e| assume_range(&mut facts, body, e, context.word)),
        }
        changed |= body.rewrite_block(label, |body, value| visit(&mut facts, body, value));
        if let Exit::Branch(condition, _) = body.blocks[label].exit {
            let holds = facts.proves(terms(condition, body));
            if holds || facts.proves(terms(condition.negated(), body)) {
                body.blocks[label].exit.decide(holds);
                changed = true;
            }
        }
    }
    changed
}

fn terms(condition: Condition<Operand>, body: &Body) -> Condition<Term> {
    condition.map(|operand| Term::of(operand, body))
}

fn assume_edge(facts: &mut Facts, body: &Body, from: Label, to: Label) {
    if let Exit::Branch(condition, [then, _]) = &body.blocks[from].exit {
        facts.assume(terms(if then.target == to { *condition } else { condition.negated() }, body));
    }
}

/// Assumes that the counter stays within its range, if the conditions for that can be proved.
fn assume_range(facts: &mut Facts, body: &Body, range: CounterRange, word: WordSize) {
    let Operand::Const(step) = range.counter.step else { return };
    let [value, first, bound] =
        [range.counter.value, range.counter.first, range.bound].map(|x| Term::of(x, body));
    let last = bound.plus(range.last_offset(), word);
    let order = range.order();
    let short_of_bound = |term| Condition::new(term, order.negated().swapped(), bound);

    let starts_short = !range.reaches_bound && facts.proves(short_of_bound(first));
    let starts_within = starts_short || facts.proves(Condition::new(first, order, last));
    let steps_safely =
        range.meets_bound() || order.holds(0, step) && facts.has_room(last, step.into());
    if starts_within && steps_safely {
        facts.assume(Condition::new(first, order, value));
        facts.assume(if starts_short {
            short_of_bound(value)
        } else {
            Condition::new(value, order, last)
        });
    }
}

fn visit(facts: &mut Facts, body: &Body, value: Value) -> Option<Op> {
    facts.define(value, body);
    match body.values[value].op {
        Op::Check(check) if facts.proves(terms(check.condition, body)) => Some(Op::Nop),
        Op::Check(check) => {
            facts.assume(terms(check.condition, body));
            None
        }
        Op::Binary(op @ (BinOp::Div | BinOp::Rem), x, Operand::Const(divisor @ 1..))
            if divisor.count_ones() == 1
                && facts.proves(Condition::new(Term::ZERO, Relation::Le, Term::of(x, body))) =>
        {
            Some(match op {
                BinOp::Div => {
                    Op::Binary(BinOp::ShiftRightSigned, x, Operand::Const(divisor.ilog2().into()))
                }
                _ => Op::Binary(BinOp::And, x, Operand::Const(divisor - 1)),
            })
        }
        _ => None,
    }
}

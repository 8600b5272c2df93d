//! Removes the checks, and the branches, that are proved needless.
//!
//! The proofs come from the branches and checks that dominate them, from arithmetic, and from the
//! ranges of loop counters. Where a dividend is proved not to be negative, dividing by a power of
//! two also becomes a shift or a mask.

use super::Context;
use crate::ir::{BinOp, Condition, Relation};
use crate::ssa::analysis::{FactWalk, Facts, Term};
use crate::ssa::code::{Body, Exit, Op, Operand, Value};

pub fn run(body: &mut Body, context: &Context) -> bool {
    let mut walk = FactWalk::new(body, context.word);
    let mut changed = false;
    for label in walk.order() {
        walk.enter(body, label);
        let facts = &mut walk.facts;
        changed |= body.rewrite_block(label, |body, value| visit(facts, body, value));
        if let Exit::Branch(condition, _) = body.blocks[label].exit {
            let holds = facts.proves(Term::both(condition, body));
            if holds || facts.proves(Term::both(condition.negated(), body)) {
                body.blocks[label].exit.decide(holds);
                changed = true;
            }
        }
    }
    changed
}

fn visit(facts: &mut Facts, body: &Body, value: Value) -> Option<Op> {
    facts.define(value, body);
    match body.values[value].op {
        Op::Check(check) if facts.proves(Term::both(check.condition, body)) => Some(Op::Nop),
        Op::Check(check) => {
            facts.assume(Term::both(check.condition, body));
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

//! A walk down the dominator tree, with the [`Facts`] that branches and loop counters give each block.

use ryacc_common::IdVec;

use super::{CounterRange, Dominators, Facts, Loops, Predecessors, Term, predecessors, range};
use crate::ir::{Condition, Label, WordSize};
use crate::ssa::code::{Body, Exit, Lists, Operand, Value};

pub struct FactWalk {
    /// The caller adds those of each instruction.
    pub facts: Facts,
    word: WordSize,
    predecessors: Predecessors,
    tree: Dominators,
    incoming: Lists<Value, Operand>,
    /// For the header of a loop.
    ranges: IdVec<Label, Option<CounterRange>>,
}

impl FactWalk {
    pub fn new(body: &mut Body, word: WordSize) -> FactWalk {
        let loops = Loops::find(body);
        let (defined_in, incoming) = (body.defined_in(), body.incoming());
        let mut ranges = body.blocks.map(|_| None);
        loops.all.iter().for_each(|each| ranges[each.header] = range(body, each, &defined_in));
        let predecessors = predecessors(body);
        let tree = Dominators::new(&predecessors);
        FactWalk { facts: Facts::new(body, word), word, predecessors, tree, incoming, ranges }
    }

    /// The order in which to enter the blocks.
    pub fn order(&self) -> Vec<Label> {
        self.tree.preorder.clone()
    }

    pub fn enter(&mut self, body: &Body, label: Label) {
        let facts = &mut self.facts;
        facts.enter(label, &self.tree);
        match (&self.predecessors[label], self.ranges[label]) {
            (&[only], _) => assume_edge(facts, body, only, label),
            (&[.., last], _) if last < label => {
                body.blocks[label]
                    .params
                    .iter()
                    .for_each(|&p| facts.join(p, &self.incoming[p], body));
            }
            (_, Some(range)) => assume_range(facts, body, range, self.word),
            (_, None) => {}
        }
    }
}

fn assume_edge(facts: &mut Facts, body: &Body, from: Label, to: Label) {
    if let Exit::Branch(condition, [then, _]) = &body.blocks[from].exit {
        facts.assume(Term::both(
            if then.target == to { *condition } else { condition.negated() },
            body,
        ));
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

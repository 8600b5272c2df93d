//! The iterative solution of a data-flow problem over sets of facts (Kildall).

use ryacc_common::{BitSet, Id, IdVec};

use crate::ir::canonical::Body;
use crate::ir::{Label, Printer, reverse_postorder};

#[derive(PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

/// When a fact holds where paths meet.
#[derive(PartialEq, Eq)]
pub enum Meet {
    AnyPath,
    AllPaths,
}

pub trait Problem {
    type Fact: Id;
    const DIRECTION: Direction;
    const MEET: Meet;

    /// The number of facts.
    fn facts(&self) -> usize;
    /// Kills and generates the facts of each statement of a block, in the problem's direction.
    fn transfer(&self, label: Label, facts: &mut BitSet<Self::Fact>);
    fn describe(&self, fact: Self::Fact, printer: Printer) -> String;
}

pub struct Solution<Fact> {
    pub before: IdVec<Label, BitSet<Fact>>,
    pub after: IdVec<Label, BitSet<Fact>>,
}

/// The facts that a block makes true whatever held, and those that it makes false.
pub fn gen_and_kill<P: Problem>(problem: &P, label: Label) -> [BitSet<P::Fact>; 2] {
    let (mut generated, mut kept) = (BitSet::new(problem.facts()), all_facts(problem));
    problem.transfer(label, &mut generated);
    problem.transfer(label, &mut kept);
    let mut killed = all_facts(problem);
    killed.subtract(&kept);
    [generated, killed]
}

fn all_facts<P: Problem>(problem: &P) -> BitSet<P::Fact> {
    BitSet::of(problem.facts(), (0..problem.facts()).map(P::Fact::new))
}

/// One visit to a block that changed what is known of it.
pub struct Update<'a, Fact> {
    /// Counted from 1.
    pub round: usize,
    pub label: Label,
    pub before: &'a BitSet<Fact>,
    pub after: &'a BitSet<Fact>,
}

/// Visits all blocks in rounds, until a round changes nothing. `observe` is shown each change.
pub fn solve<P: Problem>(
    body: &Body,
    problem: &P,
    mut observe: impl FnMut(Update<P::Fact>),
) -> Solution<P::Fact> {
    let is_forward = P::DIRECTION == Direction::Forward;
    let mut upstream = body.blocks.map(|_| Vec::new());
    for (label, block) in body.blocks.entries() {
        for next in block.exit.successors() {
            if is_forward { upstream[next].push(label) } else { upstream[label].push(next) }
        }
    }
    let mut order =
        reverse_postorder(body.blocks.len(), |label| body.blocks[label].exit.successors());
    if !is_forward {
        order.reverse();
    }

    // Starting from the meet's identity gives the most precise of the solutions.
    let none = BitSet::new(problem.facts());
    let identity = if P::MEET == Meet::AnyPath { none.clone() } else { all_facts(problem) };
    let mut inputs = body.blocks.map(|_| none.clone());
    let mut outputs = body.blocks.map(|_| identity.clone());
    let (mut changed, mut round) = (true, 0);
    while std::mem::take(&mut changed) {
        round += 1;
        for &label in &order {
            let mut facts = if upstream[label].is_empty() { &none } else { &identity }.clone();
            for &source in &upstream[label] {
                match P::MEET {
                    Meet::AnyPath => facts.union_with(&outputs[source]),
                    Meet::AllPaths => facts.intersect_with(&outputs[source]),
                };
            }
            if round > 1 && facts == inputs[label] {
                continue;
            }
            inputs[label].clone_from(&facts);
            problem.transfer(label, &mut facts);
            outputs[label] = facts;
            changed = true;
            let (input, output) = (&inputs[label], &outputs[label]);
            let (before, after) = if is_forward { (input, output) } else { (output, input) };
            observe(Update { round, label, before, after });
        }
    }
    let (before, after) = if is_forward { (inputs, outputs) } else { (outputs, inputs) };
    Solution { before, after }
}

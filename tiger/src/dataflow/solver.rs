//! The iterative solution of a data-flow problem over sets of facts (Kildall).

use ryacc_common::{BitSet, Id, IdVec};

use crate::ir::canonical::Body;
use crate::ir::{Label, Printer};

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

pub fn solve<P: Problem>(body: &Body, problem: &P) -> Solution<P::Fact> {
    let is_forward = P::DIRECTION == Direction::Forward;
    let mut upstream = body.blocks.map(|_| Vec::new());
    for (label, block) in body.blocks.entries() {
        for next in block.exit.successors() {
            if is_forward { upstream[next].push(label) } else { upstream[label].push(next) }
        }
    }
    let mut order: Vec<Label> = body.blocks.ids().collect();
    if !is_forward {
        order.reverse();
    }

    // Starting from the meet's identity gives the most precise of the solutions.
    let none = BitSet::new(problem.facts());
    let all = || BitSet::of(problem.facts(), (0..problem.facts()).map(P::Fact::new));
    let identity = if P::MEET == Meet::AnyPath { none.clone() } else { all() };
    let mut inputs = body.blocks.map(|_| none.clone());
    let mut outputs = body.blocks.map(|_| identity.clone());
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &label in &order {
            let mut facts = if upstream[label].is_empty() { &none } else { &identity }.clone();
            for &source in &upstream[label] {
                match P::MEET {
                    Meet::AnyPath => facts.union_with(&outputs[source]),
                    Meet::AllPaths => facts.intersect_with(&outputs[source]),
                };
            }
            inputs[label].clone_from(&facts);
            problem.transfer(label, &mut facts);
            changed |= facts != outputs[label];
            outputs[label] = facts;
        }
    }
    let (before, after) = if is_forward { (inputs, outputs) } else { (outputs, inputs) };
    Solution { before, after }
}

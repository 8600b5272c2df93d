//! Sparse conditional constant propagation (Wegman and Zadeck).
//!
//! It starts from the hope that no block is reached and every value is constant, and gives up only
//! what the reached code forces it to. So it finds constants that depend on each other round a loop,
//! which folding cannot.

use std::iter::zip;

use ryacc_common::IdVec;

use super::Context;
use super::fold::{fold_exit, truth};
use crate::ir::{Label, WordSize};
use crate::ssa::code::{Body, Exit, Lists, Op, Operand, Value};

/// What is known of a value. It only ever moves down this list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lattice {
    Nothing,
    Constant(Operand),
    Varies,
}

impl Lattice {
    pub fn of(operand: Operand) -> Lattice {
        if operand.is_constant() { Lattice::Constant(operand) } else { Lattice::Varies }
    }

    pub fn meet(self, other: Lattice) -> Lattice {
        match (self, other) {
            (Lattice::Nothing, known) | (known, Lattice::Nothing) => known,
            _ if self == other => self,
            _ => Lattice::Varies,
        }
    }
}

/// Something to evaluate again when an operand changes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Site {
    Inst(Label, Value),
    /// The exit's own operands, which decide the edges that are taken.
    Exit(Label),
    /// An argument of an edge: the block, the edge and the position.
    Argument(Label, usize, usize),
}

pub fn run(body: &mut Body, context: &Context) -> bool {
    let known = Solver::new(body, context.word).solve();
    let mut changed = false;
    for (value, state) in known.entries() {
        if let Lattice::Constant(constant) = *state {
            body.values[value].op = Op::Copy(constant);
            changed = true;
        }
    }
    body.blocks.ids().fold(changed, |changed, label| fold_exit(body, label) | changed)
}

struct Solver<'a> {
    body: &'a Body,
    word: WordSize,
    known: IdVec<Value, Lattice>,
    users: Lists<Value, Site>,
    reached: IdVec<Label, bool>,
    taken: IdVec<Label, [bool; 2]>,
    pending: Vec<Site>,
}

impl<'a> Solver<'a> {
    fn new(body: &'a Body, word: WordSize) -> Self {
        let mut uses = Vec::new();
        let mut note = |operand: Operand, site| uses.extend(operand.value().map(|v| (v, site)));
        for (label, block) in body.blocks.entries() {
            for (value, op) in body.ops_in(label).filter(|(_, op)| is_computable(op)) {
                op.each_operand(|operand| note(operand, Site::Inst(label, value)));
            }
            block.exit.each_own_operand(|operand| note(operand, Site::Exit(label)));
            for (index, edge) in block.exit.edges().iter().enumerate() {
                zip(0.., &edge.args)
                    .for_each(|(at, &arg)| note(arg, Site::Argument(label, index, at)));
            }
        }
        let users = Lists::new(body.values.len(), &uses);
        let known = body.values.map(|_| Lattice::Nothing);
        let (reached, taken) = (body.blocks.map(|_| false), body.blocks.map(|_| [false; 2]));
        Solver { body, word, known, users, reached, taken, pending: Vec::new() }
    }

    fn solve(mut self) -> IdVec<Value, Lattice> {
        self.body.params().iter().for_each(|&param| self.known[param] = Lattice::Varies);
        self.reach(Label::entry());
        while let Some(site) = self.pending.pop() {
            match site {
                Site::Inst(label, value) if self.reached[label] => {
                    self.learn(value, self.evaluate(&self.body.values[value].op));
                }
                Site::Exit(label) if self.reached[label] => self.follow(label),
                Site::Argument(label, index, at) if self.taken[label][index] => {
                    let edge = &self.body.blocks[label].exit.edges()[index];
                    self.learn(self.body.blocks[edge.target].params[at], self.of(edge.args[at]));
                }
                _ => {}
            }
        }
        self.known
    }

    fn reach(&mut self, label: Label) {
        if !std::mem::replace(&mut self.reached[label], true) {
            self.pending.push(Site::Exit(label));
            let insts = self.body.blocks[label].insts.iter().rev();
            self.pending.extend(insts.map(|&value| Site::Inst(label, value)));
        }
    }

    fn follow(&mut self, label: Label) {
        let exit = &self.body.blocks[label].exit;
        let outcome = match *exit {
            Exit::Branch(condition, _) => self.evaluate(&Op::Test(condition)),
            _ => Lattice::Varies,
        };
        for (index, edge) in exit.edges().iter().enumerate() {
            let chosen = Lattice::Constant(Operand::Const((index == 0).into()));
            if [chosen, Lattice::Varies].contains(&outcome) && !self.taken[label][index] {
                self.taken[label][index] = true;
                self.reach(edge.target);
                self.pending
                    .extend((0..edge.args.len()).map(|at| Site::Argument(label, index, at)));
            }
        }
    }

    fn learn(&mut self, value: Value, news: Lattice) {
        let met = self.known[value].meet(news);
        if met != self.known[value] {
            self.known[value] = met;
            self.pending.extend(&self.users[value]);
        }
    }

    fn of(&self, operand: Operand) -> Lattice {
        operand.value().map_or(Lattice::of(operand), |value| self.known[value])
    }

    fn evaluate(&self, op: &Op) -> Lattice {
        if !is_computable(op) || !op.all_operands(|operand| self.of(operand) != Lattice::Varies) {
            return Lattice::Varies;
        }
        if !op.all_operands(|operand| self.of(operand) != Lattice::Nothing) {
            return Lattice::Nothing;
        }
        let mut op = op.clone();
        op.map_operands(
            |x| if let Lattice::Constant(constant) = self.of(x) { constant } else { x },
        );
        let result = match op {
            Op::Binary(op, Operand::Const(a), Operand::Const(b)) => op.apply(a, b, self.word),
            Op::Test(condition) => truth(condition).map(i64::from),
            _ => None,
        };
        result.map_or(Lattice::Varies, |result| Lattice::Constant(Operand::Const(result)))
    }
}

fn is_computable(op: &Op) -> bool {
    matches!(op, Op::Binary(..) | Op::Test(_))
}

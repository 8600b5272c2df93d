//! A tile: one way to cover the top of a tree with instructions.
//!
//! A target describes all its tiles for a node with one function, which asks the [`Tile`] wherever
//! it has a choice: whether to fold a constant into an address, say. [`Choices`] makes the function
//! run once for each combination of answers, and each run is one tile.

use ryacc_common::IdVec;

use crate::backend::code::{Instr, Machine, Place};
use crate::ir::canonical::Exp;
use crate::ir::{Address, Condition, Kind, Temp};

/// An estimate of time, in which a simple instruction is 1.
pub type Cost = u32;

/// A target's tiles.
pub trait Tiles: Machine {
    /// Computes `value` into `to`, which it does not mention.
    fn compute<'e>(tile: &mut Tile<'e, Self>, to: Place, value: &'e Exp);
    /// Does `to := value` in place, if the target has a better way than through a fresh temp.
    fn update<'e>(_tile: &mut Tile<'e, Self>, _to: Place, _value: &'e Exp) -> bool {
        false
    }
    fn store<'e>(
        tile: &mut Tile<'e, Self>,
        address: &'e Address<Exp>,
        value: &'e Exp,
        barrier: bool,
    );
    fn initialise<'e>(
        tile: &mut Tile<'e, Self>,
        record: Place,
        field: usize,
        value: &'e Exp,
        barrier: bool,
    );
    fn test<'e>(tile: &mut Tile<'e, Self>, condition: &'e Condition<Exp>) -> Self::Test;

    fn op_cost(op: &Self::Op) -> Cost;
    /// Of a comparison and its branch.
    fn test_cost(test: &Self::Test) -> Cost;
}

/// What a tile is to achieve.
#[derive(Clone, Copy)]
pub enum Goal<'e> {
    /// The value must not mention the place.
    Compute(Place, &'e Exp),
    /// The value mentions the place.
    Update(Place, &'e Exp),
    Store {
        address: &'e Address<Exp>,
        value: &'e Exp,
        barrier: bool,
    },
    Initialise {
        record: Place,
        field: usize,
        value: &'e Exp,
        barrier: bool,
    },
    Test(&'e Condition<Exp>),
}

impl<'e> Goal<'e> {
    /// The trees below the top node, any of which a tile may leave to other tiles.
    pub fn subtrees(self) -> Vec<&'e Exp> {
        match self {
            Goal::Compute(_, value) => value.operands(),
            Goal::Update(_, value) | Goal::Initialise { value, .. } => vec![value],
            Goal::Store { address, value, .. } => {
                [&address.base, value].into_iter().chain(&address.index).collect()
            }
            Goal::Test(condition) => vec![&condition.left, &condition.right],
        }
    }
}

/// The answers that make one tile: bit `n` is set if the answer to question `n` is no.
#[derive(Clone, Copy, Default)]
pub struct Choices(u32);

pub struct Tile<'e, M: Machine> {
    /// The subtrees that it leaves to other tiles, each with the place that is to receive it.
    pub operands: Vec<(Place, &'e Exp)>,
    /// They follow the code of the operands.
    pub instrs: Vec<Instr<M>>,
    pub test: Option<M::Test>,
    /// The kinds of the temps that it adds, which are numbered from `first_fresh`.
    pub fresh: Vec<Kind>,
    first_fresh: Temp,
    temps: &'e IdVec<Temp, Kind>,
    choices: Choices,
    asked: u32,
}

impl<'e, M: Tiles> Tile<'e, M> {
    /// An empty tile, for trees over these temps.
    pub fn new(temps: &'e IdVec<Temp, Kind>) -> Self {
        let (operands, instrs, fresh, choices) = Default::default();
        let first_fresh = temps.next_id();
        Tile { operands, instrs, test: None, fresh, first_fresh, temps, choices, asked: 0 }
    }

    /// Becomes the tile that these choices make for the goal.
    pub fn build(&mut self, goal: Goal<'e>, choices: Choices, first_fresh: Temp) {
        self.operands.clear();
        self.instrs.clear();
        self.fresh.clear();
        (self.test, self.first_fresh, self.choices, self.asked) = (None, first_fresh, choices, 0);
        match goal {
            Goal::Compute(to, value) => M::compute(self, to, value),
            Goal::Update(to, value) => {
                if !M::update(self, to, value) {
                    let from = self.value(value);
                    self.copy(to, from);
                }
            }
            Goal::Store { address, value, barrier } => M::store(self, address, value, barrier),
            Goal::Initialise { record, field, value, barrier } => {
                M::initialise(self, record, field, value, barrier);
            }
            Goal::Test(condition) => self.test = Some(M::test(self, condition)),
        }
    }

    /// The choices of the next tile for the same goal: the last yes becomes a no.
    pub fn next_choices(&self) -> Option<Choices> {
        let last_yes = (0..self.asked).rfind(|&question| self.choices.0 >> question & 1 == 0)?;
        Some(Choices(self.choices.0 & ((1 << last_yes) - 1) | 1 << last_yes))
    }

    /// Its own cost, without that of its operands.
    pub fn cost(&self) -> Cost {
        let cost = |instr: &Instr<M>| if let Instr::Op(op) = instr { M::op_cost(op) } else { 1 };
        self.instrs.iter().map(cost).chain(self.test.iter().map(M::test_cost)).sum()
    }

    /// Yes in some tiles, and no in the others. Of two tiles that are as good, the yes is taken.
    pub fn choose(&mut self) -> bool {
        self.asked += 1;
        self.choices.0 >> (self.asked - 1) & 1 == 0
    }

    /// A pattern that has matched, in the tiles that make use of it.
    pub fn may_use<T>(&mut self, matched: Option<T>) -> Option<T> {
        matched.filter(|_| self.choose())
    }

    pub fn emit(&mut self, op: M::Op) {
        self.instrs.push(Instr::Op(op));
    }

    pub fn copy(&mut self, to: Place, from: Place) {
        self.instrs.push(Instr::copy(to, from));
    }

    pub fn fresh(&mut self, kind: Kind) -> Place {
        self.fresh.push(kind);
        Place::Temp(Temp::new(self.first_fresh.index() + self.fresh.len() - 1))
    }

    /// A place that holds the value, and must not be written.
    pub fn value(&mut self, exp: &'e Exp) -> Place {
        if let Exp::Temp(temp) = *exp { Place::Temp(temp) } else { self.scratch(exp) }
    }

    /// A fresh temp that holds the value.
    pub fn scratch(&mut self, exp: &'e Exp) -> Place {
        let to = self.fresh(exp.kind(self.temps));
        self.value_in(to, exp);
        to
    }

    /// Has the value put in this place before the instructions that are emitted next.
    pub fn value_in(&mut self, to: Place, exp: &'e Exp) {
        match *exp {
            Exp::Temp(temp) => self.copy(to, Place::Temp(temp)),
            _ => self.operands.push((to, exp)),
        }
    }
}

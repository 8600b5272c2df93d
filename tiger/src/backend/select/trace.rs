//! The tiles that selection has used, for `tiger emit tiles`.

use std::ptr;

use super::tile::{Cost, Goal, Tile, Tiles};
use crate::backend::code::{Instr, Machine, Place};
use crate::ir::canonical::Exp;
use crate::ir::{Address, Condition};

/// The part of a tree that a tile covers. A temp stands for each subtree that it leaves to others.
pub enum Pattern {
    Assign(Place, Exp),
    Store(Address<Exp>, Exp),
    Initialise(Place, usize, Exp),
    Test(Condition<Exp>),
}

pub struct UsedTile<M: Machine> {
    pub pattern: Pattern,
    pub cost: Cost,
    pub instrs: Vec<Instr<M>>,
    pub test: Option<M::Test>,
}

/// The tiles of each statement and exit of a function, in order.
pub type TileTrace<M> = Vec<Vec<UsedTile<M>>>;

impl<M: Tiles> UsedTile<M> {
    pub fn new(goal: Goal, tile: &Tile<M>) -> Self {
        let covered = |exp| covered(exp, &tile.operands);
        let pattern = match goal {
            Goal::Compute(to, value) | Goal::Update(to, value) => {
                Pattern::Assign(to, covered(value))
            }
            Goal::Store { address, value, .. } => {
                Pattern::Store(address.as_ref().map(covered), covered(value))
            }
            Goal::Initialise { record, field, value, .. } => {
                Pattern::Initialise(record, field, covered(value))
            }
            Goal::Test(condition) => Pattern::Test(condition.as_ref().map(covered)),
        };
        UsedTile { pattern, cost: tile.cost(), instrs: tile.instrs.clone(), test: tile.test }
    }
}

fn covered(exp: &Exp, operands: &[(Place, &Exp)]) -> Exp {
    let left_to_others = operands.iter().find(|(_, operand)| ptr::eq(*operand, exp));
    if let Some(temp) = left_to_others.and_then(|(place, _)| place.temp()) {
        return Exp::Temp(temp);
    }
    let part = |exp| covered(exp, operands);
    let boxed = |exp| Box::new(part(exp));
    match exp {
        Exp::Binary(op, left, right) => Exp::Binary(*op, boxed(left), boxed(right)),
        Exp::Load(kind, address) => Exp::Load(*kind, Box::new(Address::as_ref(address).map(part))),
        Exp::Chr(code) => Exp::Chr(boxed(code)),
        Exp::Test(test) => Exp::Test(Box::new(Condition::as_ref(test).map(part))),
        Exp::Select(test, yes, no) => {
            Exp::Select(Box::new(Condition::as_ref(test).map(part)), boxed(yes), boxed(no))
        }
        leaf => leaf.clone(),
    }
}

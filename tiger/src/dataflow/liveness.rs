//! A temp is live where some path reads it before assigning it.

use ryacc_common::BitSet;

use super::solver::{Direction, Meet, Problem, solve};
use crate::ir::canonical::{Body, Exp};
use crate::ir::{Label, Printer, Temp};

pub struct Liveness<'a>(pub &'a Body);

impl Problem for Liveness<'_> {
    type Fact = Temp;
    const DIRECTION: Direction = Direction::Backward;
    const MEET: Meet = Meet::AnyPath;

    fn facts(&self) -> usize {
        self.0.temps.len()
    }

    fn transfer(&self, label: Label, live: &mut BitSet<Temp>) {
        let read = |operands: Vec<&Exp>, live: &mut BitSet<Temp>| {
            operands.into_iter().flat_map(Exp::temps).for_each(|temp| _ = live.insert(temp));
        };
        let block = &self.0.blocks[label];
        read(block.exit.operands(), live);
        for stm in block.stms.iter().rev() {
            stm.result().into_iter().for_each(|temp| _ = live.remove(temp));
            read(stm.operands(), live);
        }
    }

    fn describe(&self, temp: Temp, printer: Printer) -> String {
        printer.temp(temp).to_string()
    }
}

/// A temp that some path reads before any assignment. A stack map would take its contents for real.
pub fn unassigned_temp(body: &Body) -> Option<Temp> {
    solve(body, &Liveness(body), |_| {}).before[Label::entry()]
        .iter()
        .find(|temp| !body.params.contains(temp))
}

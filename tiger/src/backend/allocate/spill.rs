//! Rewrites the code for temps that live on the stack.
//!
//! An instruction that can take a memory operand names the temp as before. Any other gets a fresh
//! temp, loaded just before it and stored just after.

use ryacc_common::IdVec;

use super::{Locations, Step, Trace};
use crate::backend::code::{Function, Instr, Machine, Operands, Place, Purpose};
use crate::ir::{Kind, Temp};

pub fn rewrite<M: Machine>(
    function: &mut Function<M>,
    locations: &mut Locations,
    trace: &mut Trace,
) {
    let mut rewriter = Rewriter {
        temps: &mut function.temps,
        locations,
        trace,
        code: Vec::new(),
        stores: Vec::new(),
    };
    for block in function.blocks.iter_mut() {
        for mut instr in std::mem::take(&mut block.instrs) {
            if !rewriter.stays_in_its_slot(&instr) {
                rewriter.reload(&mut instr);
            }
            rewriter.code.push(instr);
            rewriter.code.append(&mut rewriter.stores);
        }
        rewriter.reload(&mut block.exit);
        block.instrs = std::mem::take(&mut rewriter.code);
    }
}

struct Rewriter<'a, M: Machine> {
    temps: &'a mut IdVec<Temp, Kind>,
    locations: &'a mut Locations,
    trace: &'a mut Trace,
    code: Vec<Instr<M>>,
    /// What has to follow the current instruction.
    stores: Vec<Instr<M>>,
}

impl<M: Machine> Rewriter<'_, M> {
    /// The place on the stack that this stands for, if it does.
    fn slot(&self, place: Place) -> Option<Place> {
        place.temp().map_or(place.is_stack().then_some(place), |temp| self.locations[temp])
    }

    /// Whether this is a move that will vanish.
    fn stays_in_its_slot(&self, instr: &Instr<M>) -> bool {
        matches!(*instr, Instr::Move { to, from, .. } if self.slot(to) == self.slot(from))
    }

    fn reload(&mut self, instr: &mut impl Operands) {
        let mut has_memory_operand = false;
        instr.places(|place, _| has_memory_operand |= place.is_stack());
        instr.places_mut(&mut |place, access| {
            let spilled = *place;
            let Some(temp) = spilled.temp().filter(|&temp| self.locations[temp].is_some()) else {
                return;
            };
            if access.flexible && !std::mem::replace(&mut has_memory_operand, true) {
                return;
            }
            let carrier = self.temps.push(self.temps[temp]);
            self.trace.record(Step::Carry { temp: carrier, spilled: temp });
            *place = Place::Temp(carrier);
            self.locations.push(None);
            if access.reads() {
                self.code.push(Instr::Move { to: *place, from: spilled, purpose: Purpose::Spill });
            }
            if access.writes() {
                self.stores.push(Instr::Move {
                    to: spilled,
                    from: *place,
                    purpose: Purpose::Spill,
                });
            }
        });
    }
}

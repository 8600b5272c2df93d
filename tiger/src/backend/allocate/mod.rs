//! Register allocation by graph colouring.
//!
//! Build the interference graph and colour it; if some temps get no colour, spill them and begin
//! again. Afterwards no temp is left in the code, and each safepoint has its roots. Builds with
//! debug assertions, and so all tests, prove each allocation with the independent `checker`.

mod checker;
mod coalesce;
mod colour;
mod interference;
mod pressure;
mod spill;
#[cfg(test)]
mod tests;
mod trace;
mod worklists;

use ryacc_common::IdVec;

pub use self::interference::Graph;
pub use self::trace::{Coalescing, Step, Trace};
use super::code::{Function, Instr, Machine, Place, Register, Slot};
use super::flow::{Liveness, Loops};
use crate::ir::{Kind, Temp};

/// The fewest registers in which every instruction fits.
pub const FEWEST_REGISTERS: usize = 3;

/// Where each temp lives. One that the code never mentions needs no location.
type Locations = IdVec<Temp, Option<Place>>;

/// All the allocatable registers, or only `count`: the first and the last, so as to have both
/// caller-saved and callee-saved ones.
pub fn usable_registers<M: Machine>(count: Option<usize>) -> Vec<Register> {
    let all = M::ALLOCATABLE;
    let count = count.unwrap_or(all.len()).clamp(FEWEST_REGISTERS, all.len());
    [&all[..count - count / 2], &all[all.len() - count / 2..]].concat()
}

pub fn allocate<M: Machine>(function: &mut Function<M>, usable: &[Register], trace: &mut Trace) {
    let original = cfg!(debug_assertions).then(|| function.clone());
    let locations = find_locations(function, usable, trace);
    record_roots(function, &locations);
    for block in function.blocks.iter_mut() {
        block.rename(|place| place.temp().and_then(|temp| locations[temp]).unwrap_or(place));
    }
    function.locations = locations;
    if let Some(Err(fault)) = original.map(|original| checker::check(&original, function)) {
        panic!("wrong register allocation: {fault}");
    }
}

fn find_locations<M: Machine>(
    function: &mut Function<M>,
    usable: &[Register],
    trace: &mut Trace,
) -> Locations {
    let loops = Loops::new(function);
    let first_reload = function.temps.next_id();
    let mut locations = function.temps.map(|_| None);
    let mut spilled = pressure::spill_before_colouring(function, &loops, &mut locations, trace);
    loop {
        if spilled {
            spill::rewrite(function, &mut locations, trace);
        }
        let mut graph = Graph::new(function, &loops.frequency, |temp| locations[temp].is_none());
        // Spilling a temp that only carries a spilled one to its instruction would gain nothing.
        graph.cost.iter_mut().skip(first_reload.index()).for_each(|cost| *cost = f32::INFINITY);
        let colouring = colour::colour(graph, usable, trace);
        spilled = !colouring.spilled.is_empty();
        if !spilled {
            colouring
                .registers
                .into_iter()
                .for_each(|(temp, register)| locations[temp] = Some(Place::Register(register)));
            return locations;
        }
        for group in colouring.spilled {
            assert!(group[0] < first_reload, "an instruction needs more registers than there are");
            let slot = Place::Stack(Slot::Spill(function.spills));
            for temp in group {
                locations[temp] = Some(slot);
                trace.record(Step::Rewrite { temp, slot });
            }
            function.spills += 1;
        }
    }
}

/// Notes where the pointers are that live across each safepoint.
fn record_roots<M: Machine>(function: &mut Function<M>, locations: &Locations) {
    let is_variable = |temp| matches!(locations[temp], Some(Place::Stack(Slot::Variable(_))));
    let liveness =
        Liveness::new(function, |temp| function.temps[temp] == Kind::Pointer && !is_variable(temp));
    let mut all = std::mem::take(&mut function.roots);
    liveness.walk(function, |_, instr, live| {
        let Some(safepoint) = instr.safepoint() else { return };
        let roots = &mut all[safepoint];
        let is_result =
            |temp| matches!(*instr, Instr::Allocate { to, .. } if to == Place::Temp(temp));
        for &temp in live.temps.iter().filter(|&&temp| !is_result(temp)) {
            match locations[temp] {
                Some(Place::Register(register)) => roots.registers.insert(register),
                Some(Place::Stack(Slot::Spill(slot))) => roots.spills.push(slot),
                _ => unreachable!("a live temp has a location"),
            }
        }
        roots.spills.sort_unstable();
        roots.spills.dedup();
    });
    function.roots = all;
}

//! Keeps the interference graph linear in the size of the function.
//!
//! With `n` temps live at once the graph has `n²` edges, though nearly all of those temps will be
//! spilled. So a linear scan goes first, over each temp's span from its first mention to its last
//! or to the end of a loop that it lives through, and where too many overlap it makes the least used a variable of the frame. No later stage needs
//! to know where such a temp is live: a pointer among the variables is always a root.

use ryacc_common::IdVec;

use super::{Locations, Step, Trace};
use crate::backend::code::{Function, Machine, Place, Slot};
use crate::backend::flow::Loops;
use crate::ir::Temp;

/// Well above the registers of any target, so that ordinary functions are left to the colouring.
const MOST_OVERLAPPING: usize = 48;

#[derive(Clone, Copy)]
struct Span {
    first: usize,
    last: usize,
    cost: f32,
}

/// Says whether any temp was given a location.
pub fn spill_before_colouring<M: Machine>(
    function: &mut Function<M>,
    loops: &Loops,
    locations: &mut Locations,
    trace: &mut Trace,
) -> bool {
    let before = function.variables.slots.len();
    let density = |span: Span| span.cost / (span.last - span.first + 1) as f32;
    let mut active: Vec<(Temp, Span)> = Vec::new();
    for (temp, span) in spans(function, loops) {
        active.retain(|(_, other)| other.last > span.first);
        active.push((temp, span));
        if active.len() > MOST_OVERLAPPING {
            let least_used = (0..active.len())
                .min_by(|&a, &b| density(active[a].1).total_cmp(&density(active[b].1)));
            let (spilled, Span { cost, .. }) = active.swap_remove(least_used.unwrap_or_default());
            let name = function.names.get(&spilled).copied();
            let slot = function.variables.allocate(function.temps[spilled], name);
            let slot = Place::Stack(Slot::Variable(slot as u32));
            locations[spilled] = Some(slot);
            trace.record(Step::SpillEarly { temp: spilled, cost, slot });
        }
    }
    function.variables.slots.len() > before
}

/// The span of each temp, in the order of their starts.
fn spans<M: Machine>(function: &Function<M>, loops: &Loops) -> Vec<(Temp, Span)> {
    let order = loops.nested_order(function);
    let mut spans: IdVec<Temp, Option<(Span, _)>> = function.temps.map(|_| None);
    // The positions of each block, and later, for a header, those of its loop.
    let mut positions = function.blocks.map(|_| 0..0);
    let (mut by_start, mut position) = (Vec::new(), 0);
    for &label in &order {
        let start = position + 1;
        function.blocks[label].places(|place, _| {
            position += 1;
            let Some(temp) = place.temp() else { return };
            let (span, last_block) = spans[temp].get_or_insert_with(|| {
                by_start.push(temp);
                (Span { first: position, last: position, cost: 0.0 }, label)
            });
            (span.last, *last_block) = (position, label);
            span.cost += loops.frequency[label];
        });
        positions[label] = start..position + 1;
    }
    for &label in order.iter().rev() {
        if let Some(header) = loops.outer(label) {
            positions[header].end = positions[header].end.max(positions[label].end);
        }
    }
    let extended = |temp| {
        let (mut span, last_block) = spans[temp]?;
        let around = std::iter::successors(loops.innermost(last_block), |&each| loops.outer(each));
        let entered = around.take_while(|&header| positions[header].start > span.first).last();
        span.last = entered.map_or(span.last, |header| positions[header].end);
        Some((temp, span))
    };
    by_start.into_iter().filter_map(extended).collect()
}

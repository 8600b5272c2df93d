//! Keeps the interference graph linear in the size of the function.
//!
//! With `n` temps live at once the graph has `n²` edges, though nearly all of those temps will be
//! spilled. So a linear scan goes first, over each temp's span from its first mention to its last,
//! and where too many overlap it makes the least used a variable of the frame. No later stage needs
//! to know where such a temp is live: a pointer among the variables is always a root.

use ryacc_common::IdVec;

use super::Locations;
use crate::backend::code::{Function, Machine, Place, Slot};
use crate::ir::{Label, Temp};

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
    frequency: &IdVec<Label, f32>,
    locations: &mut Locations,
) -> bool {
    let mut spans: IdVec<Temp, Option<Span>> = locations.map(|_| None);
    let mut by_start = Vec::new();
    let mut position = 0;
    for (label, block) in function.blocks.entries() {
        block.places(|place, _| {
            position += 1;
            let Some(temp) = place.temp() else { return };
            let span = spans[temp].get_or_insert_with(|| {
                by_start.push(temp);
                Span { first: position, last: position, cost: 0.0 }
            });
            span.last = position;
            span.cost += frequency[label];
        });
    }

    let before = function.variables.slots.len();
    let density = |span: Span| span.cost / (span.last - span.first + 1) as f32;
    let mut active: Vec<(Temp, Span)> = Vec::new();
    for (temp, span) in by_start.into_iter().filter_map(|temp| Some((temp, spans[temp]?))) {
        active.retain(|(_, other)| other.last > span.first);
        active.push((temp, span));
        if active.len() > MOST_OVERLAPPING {
            let least_used = (0..active.len())
                .min_by(|&a, &b| density(active[a].1).total_cmp(&density(active[b].1)));
            let (spilled, _) = active.swap_remove(least_used.unwrap_or_default());
            let name = function.names.get(&spilled).copied();
            let slot = function.variables.allocate(function.temps[spilled], name);
            locations[spilled] = Some(Place::Stack(Slot::Variable(slot as u32)));
        }
    }
    function.variables.slots.len() > before
}

//! Colouring by iterated coalescing (George and Appel).
//!
//! Take the graph apart by the first step that applies: simplify, coalesce, freeze, or pick a node
//! that may have to be spilled. Then colour the nodes in the reverse order. A picked node is spilled
//! only if no colour is left for it (Briggs).

use std::cmp::Reverse;
use std::collections::BTreeMap;

use ryacc_common::IdVec;

use super::interference::Graph;
use super::trace::{Step, Trace};
use super::worklists::{MoveState, State, Worklists};
use crate::backend::code::{Place, Purpose, Register, RegisterSet};
use crate::ir::Temp;

pub struct Colouring {
    pub registers: Vec<(Temp, Register)>,
    /// The temps left without a colour. Those in one group were coalesced, and can share a slot.
    pub spilled: Vec<Vec<Temp>>,
}

type Colours = IdVec<Temp, Option<Register>>;

pub fn colour(graph: Graph, usable: &[Register], trace: &mut Trace) -> Colouring {
    let (temps, edges, moves) = (graph.nodes.len(), graph.edge_count(), graph.moves.len());
    trace.record(Step::Build { temps, edges, moves });
    let mut lists = Worklists::new(graph, usable.iter().copied().collect());
    let mut colours: Colours = lists.nodes.map(|_| None);
    for temp in lists.remove_all_nodes(trace).into_iter().rev() {
        colours[temp] = lists.choose(temp, &colours, usable, trace);
    }
    let mut registers = Vec::new();
    let mut spilled: BTreeMap<Place, Vec<Temp>> = BTreeMap::new();
    for temp in std::mem::take(&mut lists.graph.nodes) {
        let alias = lists.alias(Place::Temp(temp));
        match colour_of(alias, &colours) {
            Some(register) => registers.push((temp, register)),
            None => spilled.entry(alias).or_default().push(temp),
        }
    }
    Colouring { registers, spilled: spilled.into_values().collect() }
}

fn colour_of(place: Place, colours: &Colours) -> Option<Register> {
    place.temp().map_or(place.register(), |temp| colours[temp])
}

impl Worklists {
    /// Empties the graph, and gives the nodes in the order of their removal.
    fn remove_all_nodes(&mut self, trace: &mut Trace) -> Vec<Temp> {
        let mut removed = Vec::new();
        loop {
            let next = if let Some(temp) = self.simple.pop() {
                Some(temp).filter(|&temp| self.nodes[temp].state == State::Simple)
            } else if let Some(Reverse(id)) = self.ready.pop() {
                if self.moves[id].1 == MoveState::Ready {
                    self.coalesce(id, trace);
                }
                None
            } else if let Some(temp) = self.related.pop() {
                Some(temp).filter(|&temp| self.nodes[temp].state == State::Related)
            } else if let Some(Reverse((priority, temp))) = self.significant.pop() {
                self.confirm_spill(temp, priority)
            } else {
                return removed;
            };
            if let Some(temp) = next {
                let (cost, degree) = (self.graph.cost[temp], self.nodes[temp].degree);
                trace.record(match self.nodes[temp].state {
                    State::Simple => Step::Simplify { temp, degree },
                    State::Related => Step::Freeze { temp, degree },
                    _ => Step::PotentialSpill { temp, cost, degree },
                });
                self.remove(temp);
                removed.push(temp);
            }
        }
    }

    /// The node, unless it has become a worse choice since it was queued.
    fn confirm_spill(&mut self, temp: Temp, queued_priority: u32) -> Option<Temp> {
        if self.nodes[temp].state != State::Significant {
            return None;
        }
        let priority = self.spill_priority(temp);
        if priority > queued_priority {
            self.significant.push(Reverse((priority, temp)));
            return None;
        }
        Some(temp)
    }

    /// Freezes the node's moves, if it has any, and takes it out of the graph.
    fn remove(&mut self, temp: Temp) {
        self.nodes[temp].state = State::Removed;
        for position in 0..self.nodes[temp].moves.len() {
            self.settle(self.nodes[temp].moves[position]);
        }
        self.adjacent(temp).into_iter().for_each(|neighbour| self.decrement_degree(neighbour));
    }

    /// A free colour: that of the most frequent partner in a move if possible, else the cheapest.
    fn choose(
        &mut self,
        temp: Temp,
        colours: &Colours,
        usable: &[Register],
        trace: &mut Trace,
    ) -> Option<Register> {
        let neighbours = std::mem::take(&mut self.graph.neighbours[temp]);
        let taken: RegisterSet = neighbours
            .into_iter()
            .filter_map(|other| colour_of(self.alias(Place::Temp(other)), colours))
            .collect();
        let free = self.colours.without(taken).without(self.graph.forbidden[temp]);
        let mut moves = std::mem::take(&mut self.nodes[temp].moves);
        moves.sort_unstable();
        let shared = moves.into_iter().find_map(|id| {
            // A range is split to keep one half out of the callee-saved registers.
            let is_split = self.moves[id].0.purpose == Purpose::Split;
            let wanted = if is_split { free.intersection(self.graph.caller_saved) } else { free };
            self.ends(id)
                .into_iter()
                .filter_map(|end| Some((colour_of(end, colours)?, Some(end))))
                .find(|&(colour, _)| wanted.contains(colour))
        });
        let first_free = || Some((usable.iter().copied().find(|&each| free.contains(each))?, None));
        let Some((register, partner)) = shared.or_else(first_free) else {
            trace.record(Step::ActualSpill { temp, cost: self.graph.cost[temp] });
            return None;
        };
        trace.record(Step::Select { temp, register, taken: self.colours.without(free), partner });
        Some(register)
    }
}

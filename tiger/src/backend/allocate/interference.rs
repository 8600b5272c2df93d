//! The interference graph: two temps are neighbours if one is written while the other is live.
//!
//! A move's destination does not interfere with its source, since they hold one value. Registers,
//! the precoloured nodes, have no lists of their own: each temp has the set that it may not take.

use rustc_hash::FxHashSet;
use ryacc_common::IdVec;

use crate::backend::code::{Function, Instr, Machine, Operands, Place, Purpose, RegisterSet};
use crate::backend::flow::{Live, Liveness};
use crate::ir::{Label, Temp};

/// A move that would vanish if its ends had one colour.
#[derive(Clone, Copy)]
pub struct Move {
    pub temp: Temp,
    /// Another temp, or a register.
    pub other: Place,
    pub purpose: Purpose,
    pub frequency: f32,
}

pub struct Graph {
    /// The temps that need a colour.
    pub nodes: Vec<Temp>,
    pub neighbours: IdVec<Temp, Vec<Temp>>,
    pub forbidden: IdVec<Temp, RegisterSet>,
    /// What a spill would cost: each mention, weighted by how often it runs.
    pub cost: IdVec<Temp, f32>,
    /// The most frequent first.
    pub moves: Vec<Move>,
    pub caller_saved: RegisterSet,
    edges: FxHashSet<(Temp, Temp)>,
}

impl Graph {
    /// The graph of those temps that are `unplaced`.
    pub fn new<M: Machine>(
        function: &Function<M>,
        frequency: &IdVec<Label, f32>,
        unplaced: impl Fn(Temp) -> bool,
    ) -> Graph {
        let mut cost = function.temps.map(|_| 0.0);
        for (label, block) in function.blocks.entries() {
            block.places(|place, _| {
                place.temp().into_iter().for_each(|temp| cost[temp] += frequency[label])
            });
        }
        let mut graph = Graph {
            nodes: cost.ids().filter(|&temp| cost[temp] > 0.0 && unplaced(temp)).collect(),
            neighbours: cost.map(|_| Vec::new()),
            forbidden: cost.map(|_| RegisterSet::EMPTY),
            cost,
            moves: Vec::new(),
            caller_saved: M::CALLER_SAVED,
            edges: FxHashSet::default(),
        };
        let in_graph = |place: Place| place.temp().map_or(!place.is_stack(), &unplaced);
        Liveness::new(function, &unplaced).walk(function, |label, instr, live| {
            let mut source = None;
            if let Instr::Move { to, from, purpose } = *instr {
                source = Some(from);
                let (temp, other) = if to.temp().is_some() { (to, from) } else { (from, to) };
                if let Some(temp) =
                    temp.temp().filter(|_| to != from && in_graph(to) && in_graph(from))
                {
                    graph.moves.push(Move { temp, other, purpose, frequency: frequency[label] });
                }
            }
            let mut registers = RegisterSet::EMPTY;
            instr.places(|place, access| match place {
                Place::Register(register) if access.writes() => registers.insert(register),
                Place::Temp(temp) if access.writes() && unplaced(temp) => {
                    graph.define(temp, source, live)
                }
                _ => {}
            });
            if registers != RegisterSet::EMPTY {
                for &temp in live.temps.iter().filter(|&&temp| source != Some(Place::Temp(temp))) {
                    graph.forbidden[temp] = graph.forbidden[temp].union(registers);
                }
            }
        });
        graph.moves.sort_by(|a, b| b.frequency.total_cmp(&a.frequency));
        graph
    }

    fn define(&mut self, temp: Temp, source: Option<Place>, live: &Live) {
        let mut registers = live.registers;
        source
            .and_then(Place::register)
            .into_iter()
            .for_each(|register| registers.remove(register));
        self.forbidden[temp] = self.forbidden[temp].union(registers);
        for &other in &live.temps {
            if other != temp && source != Some(Place::Temp(other)) {
                self.connect(temp, other);
            }
        }
    }

    /// Adds an edge, and says whether it is new.
    pub fn connect(&mut self, a: Temp, b: Temp) -> bool {
        let is_new = self.edges.insert((a.min(b), a.max(b)));
        if is_new {
            self.neighbours[a].push(b);
            self.neighbours[b].push(a);
        }
        is_new
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub fn interfere(&self, a: Temp, b: Temp) -> bool {
        self.edges.contains(&(a.min(b), a.max(b)))
    }
}

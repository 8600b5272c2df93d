//! The flow graph and the interference graph, as text and as DOT.

use super::{Listing, label_text, registers};
use crate::backend::allocate::Graph;
use crate::backend::code::{Machine, Place};
use crate::backend::flow::{Liveness, Loops};
use crate::dot::Dot;
use crate::ir::Jumps;

impl<M: Machine> Listing<'_, M> {
    fn blocks_with_liveness(&self) -> impl Iterator<Item = String> {
        let live_in = Liveness::new(self.function, |_| true).live_in;
        let frequency = Loops::new(self.function).frequency;
        self.function.blocks.ids().map(move |label| {
            let live = self.list(live_in[label].iter().copied().map(Place::Temp));
            let (name, weight) = (label_text(label), frequency[label]);
            self.block(
                label,
                format!("{name}:  # weight {weight:.2}, live in {{{live}}}"),
                Jumps::All,
            )
        })
    }

    pub fn flow(&self) -> String {
        format!("function {}\n{}\n", self.name, self.blocks_with_liveness().collect::<String>())
    }

    pub fn draw_flow(&self, dot: &mut Dot) {
        for ((label, block), text) in
            self.function.blocks.entries().zip(self.blocks_with_liveness())
        {
            dot.block(label, &text, block.exit.successors());
        }
    }

    fn graph(&self) -> Graph {
        Graph::new(self.function, &Loops::new(self.function).frequency, |_| true)
    }

    pub fn interference(&self) -> String {
        let mut graph = self.graph();
        let mut text = format!("function {}\n", self.name);
        for &temp in &graph.nodes {
            graph.neighbours[temp].sort_unstable();
            let neighbours = graph.neighbours[temp].iter().copied().map(Place::Temp);
            let neighbours = self.list(neighbours.chain(registers(graph.forbidden[temp])));
            let (name, cost) = (self.place(Place::Temp(temp)), graph.cost[temp]);
            text += &format!("    {name}: cost {cost:.2}, interferes with {{{neighbours}}}\n");
        }
        for each in &graph.moves {
            let [temp, other] = [Place::Temp(each.temp), each.other].map(|end| self.place(end));
            text += &format!("    move between {temp} and {other}\n");
        }
        text + "\n"
    }

    /// Interference is a solid line, and a move a dotted one. Registers are boxes.
    pub fn draw_interference(&self, dot: &mut Dot) {
        let graph = self.graph();
        let mut edges = Vec::new();
        for &temp in &graph.nodes {
            let later = graph.neighbours[temp].iter().filter(|&&other| other > temp);
            let others = later.copied().map(Place::Temp).chain(registers(graph.forbidden[temp]));
            edges.extend(others.map(|other| (temp, other, "solid")));
        }
        edges.extend(graph.moves.iter().map(|each| (each.temp, each.other, "dotted")));
        let mentioned = edges.iter().filter_map(|(_, other, _)| other.register()).collect();
        for place in graph.nodes.iter().copied().map(Place::Temp).chain(registers(mentioned)) {
            let shape = if place.temp().is_some() { "ellipse" } else { "box" };
            dot.node(self.place(place), &self.place(place), &[("shape", shape)]);
        }
        for (temp, other, style) in edges {
            dot.edge(self.place(Place::Temp(temp)), self.place(other), &[("style", style)]);
        }
    }
}

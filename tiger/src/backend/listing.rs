//! Machine code, its flow graph and its interference graph, as text and as DOT.

use std::fmt::{Display, from_fn};

use ryacc_common::output::dot_string;

use super::allocate::Graph;
use super::code::{Block, Exit, Function, Instr, Machine, Place, RegisterSet, Slot};
use super::flow::{Liveness, Loops};
use crate::ir::canonical::Program;
use crate::ir::{Callee, Label, Printer};
use crate::text::commas;

/// A place, by the names of one machine. Allocated code has no temps, and needs no `printer`.
pub fn place_text<M: Machine>(place: Place, printer: Option<Printer>) -> impl Display {
    from_fn(move |f| match (place, printer) {
        (Place::Temp(temp), Some(printer)) => printer.temp(temp).fmt(f),
        (Place::Temp(temp), None) => write!(f, "t{temp}"),
        (Place::Register(register), _) => f.write_str(M::register_name(register)),
        (Place::Stack(Slot::Incoming(number)), _) => write!(f, "incoming{number}"),
        (Place::Stack(Slot::Outgoing(number)), _) => write!(f, "outgoing{number}"),
        (Place::Stack(Slot::Variable(number)), _) => write!(f, "variable{number}"),
        (Place::Stack(Slot::Spill(number)), _) => write!(f, "spill{number}"),
    })
}

fn registers(set: RegisterSet) -> impl Iterator<Item = Place> {
    set.iter().map(Place::Register)
}

fn label_text(label: Label) -> String {
    format!("L{}", label.index())
}

/// One function, ready to be printed in any of the forms.
pub struct Listing<'a, M: Machine> {
    pub program: &'a Program,
    pub name: &'a str,
    pub function: &'a Function<M>,
}

impl<M: Machine> Listing<'_, M> {
    fn printer(&self) -> Printer<'_> {
        Printer { program: self.program, names: &self.function.names }
    }

    fn place(&self, place: Place) -> String {
        place_text::<M>(place, Some(self.printer())).to_string()
    }

    fn list(&self, places: impl IntoIterator<Item = Place>) -> String {
        commas(places.into_iter().map(|place| self.place(place)))
    }

    fn instr(&self, instr: &Instr<M>) -> String {
        let text = match *instr {
            Instr::Move { to, from, .. } => format!("{} = {}", self.place(to), self.place(from)),
            Instr::Op(op) => M::op_text(&op, self.printer()),
            Instr::Call { callee, arguments, .. } => {
                format!(
                    "call {}({})",
                    self.program.name_of(callee),
                    self.list(registers(arguments))
                )
            }
            Instr::Allocate { to, fields, .. } => format!("{} = allocate {fields}", self.place(to)),
            Instr::Check { test, fault, site } => {
                format!(
                    "check {} else {fault:?} at line {}",
                    M::test_text(&test, self.printer()),
                    site.line.0
                )
            }
            Instr::At(site) => format!("line {}", site.line.0),
        };
        let Some(roots) = instr.safepoint().map(|safepoint| &self.function.roots[safepoint]) else {
            return text;
        };
        let spills = roots.spills.iter().map(|&slot| Place::Stack(Slot::Spill(slot)));
        match self.list(registers(roots.registers).chain(spills)) {
            roots if roots.is_empty() => text,
            roots => format!("{text}  # roots {roots}"),
        }
    }

    fn exit(&self, exit: &Exit<M>) -> String {
        match *exit {
            Exit::Jump(target) => format!("goto {}", label_text(target)),
            Exit::Branch { test, then, otherwise } => {
                format!(
                    "if {} goto {} else {}",
                    M::test_text(&test, self.printer()),
                    label_text(then),
                    label_text(otherwise)
                )
            }
            Exit::Return { results } => {
                format!("return {}", self.list(registers(results))).trim_end().to_owned()
            }
            Exit::TailCall { function, arguments } => {
                let name = self.program.name_of(Callee::Function(function));
                format!("tail call {name}({})", self.list(registers(arguments)))
            }
        }
    }

    /// Each block's lines under its heading.
    fn blocks(&self, heading: impl Fn(Label) -> String) -> impl Iterator<Item = String> {
        self.function.blocks.entries().map(move |(label, Block { instrs, exit })| {
            let lines = instrs.iter().map(|instr| self.instr(instr)).chain([self.exit(exit)]);
            lines.fold(heading(label) + "\n", |text, line| text + "    " + &line + "\n")
        })
    }

    fn blocks_with_liveness(&self) -> impl Iterator<Item = String> {
        let live_in = Liveness::new(self.function, |_| true).live_in;
        let frequency = Loops::new(self.function).frequency;
        self.blocks(move |label| {
            let live = self.list(live_in[label].iter().copied().map(Place::Temp));
            format!("{}:  # weight {:.2}, live in {{{live}}}", label_text(label), frequency[label])
        })
    }

    /// The instructions. Once they are allocated, a line first says where each variable went.
    pub fn code(&self) -> String {
        let mut text = format!("function {}\n", self.name);
        for (temp, location) in self.function.locations.entries() {
            if let Some(place) = location.filter(|_| self.function.names.contains_key(&temp)) {
                text +=
                    &format!("    # {} is in {}\n", self.printer().temp(temp), self.place(place));
            }
        }
        text.extend(self.blocks(|label| label_text(label) + ":"));
        text + "\n"
    }

    pub fn flow(&self) -> String {
        format!("function {}\n{}\n", self.name, self.blocks_with_liveness().collect::<String>())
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
            text += &format!(
                "    move between {} and {}\n",
                self.place(Place::Temp(each.temp)),
                self.place(each.other)
            );
        }
        text + "\n"
    }

    /// A node's name, which must differ from those of other functions.
    fn node(&self, name: impl Display) -> String {
        dot_string(&format!("{} {name}", self.name))
    }

    fn cluster(&self, statements: impl IntoIterator<Item = String>) -> String {
        let head = format!(
            "  subgraph {} {{\n    label={};\n",
            dot_string(&format!("cluster {}", self.name)),
            dot_string(self.name)
        );
        statements.into_iter().fold(head, |text, statement| text + "    " + &statement + ";\n")
            + "  }\n"
    }

    pub fn flow_dot(&self) -> String {
        let mut statements = Vec::new();
        for ((label, block), text) in
            self.function.blocks.entries().zip(self.blocks_with_liveness())
        {
            let node = self.node(label_text(label));
            statements.push(format!("{node} [label={}]", dot_string(&text)));
            statements.extend(
                block
                    .exit
                    .successors()
                    .map(|next| format!("{node} -> {}", self.node(label_text(next)))),
            );
        }
        self.cluster(statements)
    }

    /// Interference is a solid line, and a move a dotted one. Registers are boxes.
    pub fn interference_dot(&self) -> String {
        let graph = self.graph();
        let mut edges = Vec::new();
        for &temp in &graph.nodes {
            let later = graph.neighbours[temp]
                .iter()
                .filter(|&&other| other > temp)
                .copied()
                .map(Place::Temp);
            edges.extend(
                later.chain(registers(graph.forbidden[temp])).map(|other| (temp, other, "solid")),
            );
        }
        edges.extend(graph.moves.iter().map(|each| (each.temp, each.other, "dotted")));
        let mentioned = edges.iter().filter_map(|(_, other, _)| other.register()).collect();
        let nodes =
            graph.nodes.iter().copied().map(Place::Temp).chain(registers(mentioned)).map(|place| {
                let shape = if place.temp().is_some() { "ellipse" } else { "box" };
                let name = self.place(place);
                format!("{} [label={}, shape={shape}]", self.node(&name), dot_string(&name))
            });
        let edges = edges.iter().map(|&(temp, other, style)| {
            format!(
                "{} -- {} [style={style}]",
                self.node(self.place(Place::Temp(temp))),
                self.node(self.place(other))
            )
        });
        self.cluster(nodes.chain(edges))
    }
}

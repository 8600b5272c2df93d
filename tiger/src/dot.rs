//! Graphs for Graphviz, with a cluster for each function.

use std::fmt::Display;

use ryacc_common::output::dot_string;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edges {
    Directed,
    Undirected,
}

pub struct Dot {
    text: String,
    edges: Edges,
    /// How many clusters have begun. Nodes are named within the latest.
    clusters: usize,
}

impl Dot {
    pub fn new(edges: Edges) -> Dot {
        let kind = if edges == Edges::Directed { "digraph" } else { "graph" };
        let text = format!("{kind} {{\n  ordering=out;\n  node [shape=box, fontname=monospace];\n");
        Dot { text, edges, clusters: 0 }
    }

    /// Draws a frame with a title around the nodes that `fill` adds.
    pub fn cluster(&mut self, title: &str, fill: impl FnOnce(&mut Dot)) {
        self.clusters += 1;
        self.text += &format!("  subgraph cluster{} {{\n", self.clusters);
        self.text += &format!("    label={};\n", dot_string(title));
        fill(self);
        self.text += "  }\n";
    }

    pub fn node(&mut self, name: impl Display, label: &str, attributes: &[(&str, &str)]) {
        let attributes = attribute_list([("label", label)].iter().chain(attributes));
        self.text += &format!("    {} [{attributes}];\n", self.name(name));
    }

    pub fn edge(&mut self, from: impl Display, to: impl Display, attributes: &[(&str, &str)]) {
        let (from, to, attributes) = (self.name(from), self.name(to), attribute_list(attributes));
        let line = if self.edges == Edges::Directed { "->" } else { "--" };
        self.text += &format!("    {from} {line} {to} [{attributes}];\n");
    }

    /// A basic block, with an edge to each of its one or two successors.
    pub fn block<N: Display>(&mut self, name: N, text: &str, successors: impl Iterator<Item = N>) {
        self.node(&name, text, &[]);
        match &Vec::from_iter(successors)[..] {
            [then, otherwise] => {
                self.edge(&name, then, &[("label", "true")]);
                self.edge(&name, otherwise, &[("label", "false")]);
            }
            others => others.iter().for_each(|next| self.edge(&name, next, &[])),
        }
    }

    pub fn finish(self) -> String {
        self.text + "}\n"
    }

    fn name(&self, name: impl Display) -> String {
        dot_string(&format!("{}:{name}", self.clusters))
    }
}

fn attribute_list<'a>(pairs: impl IntoIterator<Item = &'a (&'a str, &'a str)>) -> String {
    let pairs = pairs.into_iter().map(|(key, value)| format!("{key}={}", dot_string(value)));
    pairs.collect::<Vec<_>>().join(", ")
}

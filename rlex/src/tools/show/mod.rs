//! `show`: an automaton as text, DOT or a dump. Each stage is first made into one kind of graph.

mod graph;
pub mod textbook;

use std::fmt::{Display, Write};

use ryacc_common::Source;
use ryacc_common::dump::{Notation, dump};
use ryacc_common::output::{dot_string, one_line};

use self::graph::{Graph, State};
use crate::automaton::Stages;
use crate::spec::Spec;

/// An automaton on the way from patterns to a lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// From Thompson's construction.
    Nfa,
    /// The DFA of the subset construction.
    Subsets,
    /// The minimal DFA.
    Dfa,
}

/// How to print an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// For reading.
    Text,
    /// For Graphviz.
    Dot,
    /// For programs.
    Dump(Notation),
}

pub fn show(source: &Source, spec: &Spec, stages: &Stages, stage: Stage, layout: Layout) -> String {
    let printed = print(&Graph::new(source, spec, stages, stage), layout);
    if layout == Layout::Text { format!("{printed}\n{}\n", left_out(stage)) } else { printed }
}

/// Why a stage is not what a student works out by hand.
fn left_out(stage: Stage) -> &'static str {
    match stage {
        Stage::Nfa => {
            "This NFA reads bytes, and leaves out most states that only pass on an ε-edge.\n\
             `--textbook` shows the classic construction."
        }
        Stage::Subsets => {
            "Each set leaves out the NFA states that neither read a byte nor accept.\n\
             `--textbook` shows whole ε-closures, and the table of subsets."
        }
        Stage::Dfa => {
            "This DFA reads bytes. The dead state and the steps of minimising are left out.\n\
             `--textbook` shows each round of partition refinement."
        }
    }
}

fn print(graph: &Graph, layout: Layout) -> String {
    match layout {
        Layout::Text => text(graph),
        Layout::Dot => dot(graph),
        Layout::Dump(notation) => dump(graph, notation),
    }
}

fn text(graph: &Graph) -> String {
    let mut text =
        format!("{}: {}\n", graph.automaton, ryacc_common::plural(graph.states.len(), "state"));
    for start in &graph.starts {
        _ = writeln!(text, "{} starts in state {}", start.label(), start.state);
    }
    for State { id, accepts, nfa_states, epsilons, edges, .. } in &graph.states {
        _ = write!(text, "\nstate {id}");
        if let Some(members) = nfa_states {
            _ = write!(text, " = {}", set(members));
        }
        if let Some(rule) = accepts {
            _ = write!(text, ", accepts rule {rule}: {}", one_line(graph.rules[rule - 1]));
        }
        text.push('\n');
        let width = edges.iter().map(|edge| edge.label.chars().count()).max().unwrap_or(1).min(24);
        let edges = edges.iter().map(|edge| (edge.label.as_str(), edge.to));
        for (label, to) in epsilons.iter().map(|&to| ("ε", to)).chain(edges) {
            _ = writeln!(text, "    {label:width$} -> {to}");
        }
    }
    text
}

fn set(members: impl IntoIterator<Item: Display>) -> String {
    format!(
        "{{{}}}",
        members.into_iter().map(|member| member.to_string()).collect::<Vec<_>>().join(", ")
    )
}

fn dot(graph: &Graph) -> String {
    let mut dot = "digraph lexer {\n    rankdir=LR;\n    node [shape=circle];\n".to_owned();
    for (index, start) in graph.starts.iter().enumerate() {
        _ = writeln!(
            dot,
            "    start{index} [shape=plaintext, label={}];",
            dot_string(&start.label())
        );
        _ = writeln!(dot, "    start{index} -> {};", start.state);
    }
    for State { id, accepts, nfa_states, epsilons, edges, name } in &graph.states {
        let name = name.clone().unwrap_or_else(|| id.to_string());
        let mut attributes = match accepts {
            Some(rule) => format!("shape=doublecircle, label=\"{name}\\nrule {rule}\""),
            None => format!("label=\"{name}\""),
        };
        if let Some(members) = nfa_states {
            _ = write!(attributes, ", tooltip=\"{}\"", set(members));
        }
        _ = writeln!(dot, "    {id} [{attributes}];");
        for to in epsilons {
            _ = writeln!(dot, "    {id} -> {to} [label=\"ε\", style=dashed];");
        }
        for edge in edges {
            _ = writeln!(dot, "    {id} -> {} [label={}];", edge.to, dot_string(&edge.label));
        }
    }
    dot + "}\n"
}

//! The subset construction and the refinement as text, in the order in which one does them by hand.

use std::fmt::Write;

use ryacc_common::output::one_line;
use ryacc_common::plural;

use super::refinement::Round;
use super::subsets::{Dfa, Nodes, SubsetId};
use super::thompson::Nfa;
use super::{Views, name};
use crate::tools::show::graph::{Graph, label};
use crate::tools::show::set;

impl Views<'_> {
    pub(super) fn subset_steps(&self, nfa: &Nfa, dfa: &Dfa, graph: &Graph) -> String {
        let nodes = |nodes: &Nodes| set(nodes.iter().map(|node| node.index()));
        let mut text = format!("DFA: {}\n\n", plural(dfa.states.len(), "state"));
        let mut named = 0;
        let mut closure = |moved: &Nodes, state: SubsetId| {
            let is_new = state.index() == named;
            named += usize::from(is_new);
            let members =
                if is_new { nodes(&dfa.states[state].members) + " = " } else { String::new() };
            format!("ε-closure({}) = {members}{}", nodes(moved), name(state))
        };
        for (from, to) in nfa.starts.iter().zip(&dfa.starts) {
            _ = writeln!(text, "{}", closure(&[from.within_line].into(), to.within_line));
            if from.at_line_start != from.within_line {
                _ = writeln!(text, "{}", closure(&[from.at_line_start].into(), to.at_line_start));
            }
        }
        let symbols = self.symbols(dfa);
        for (id, state) in dfa.states.entries() {
            for (symbol, step) in symbols.iter().zip(&state.moves) {
                if let Some((moved, to)) = step {
                    _ = writeln!(
                        text,
                        "ε-closure(move({}, {symbol})) = {}",
                        name(id),
                        closure(moved, *to)
                    );
                }
            }
        }
        let rows = dfa.states.entries().map(|(id, state)| (id, nodes(&state.members)));
        text + &self.table(dfa, graph, "NFA states", rows, |state| state)
    }

    pub(super) fn refinement_steps(&self, dfa: &Dfa, rounds: &[Round], graph: &Graph) -> String {
        let group = |group: &Vec<SubsetId>| set(group.iter().map(|&state| name(state)));
        let (symbols, last) = (self.symbols(dfa), &rounds[rounds.len() - 1]);
        let mut text = format!("minimal DFA: {}\n\n", plural(last.groups.len(), "state"));
        for (number, round) in rounds.iter().enumerate() {
            let groups: Vec<_> = round.groups.iter().map(group).collect();
            _ = writeln!(text, "round {number}: {}", groups.join(" "));
            for (split, by) in &round.splits {
                let by: Vec<_> = by.iter().map(|&symbol| symbols[symbol].as_str()).collect();
                _ = writeln!(text, "    {} splits on {}", group(split), by.join(" "));
            }
            if number == 0 {
                text += "    the states of the subset construction, by what they accept\n";
            }
        }
        text += "    nothing splits\n";
        let representatives = last.representatives(dfa);
        let rows = last.groups.iter().map(|members| (members[0], group(members)));
        text + &self.table(dfa, graph, "group", rows, |state| representatives[state])
    }

    fn symbols(&self, dfa: &Dfa) -> Vec<String> {
        dfa.symbols.iter().map(|symbol| label(symbol, self.spec.settings.alphabet)).collect()
    }

    /// The transitions of some states, each with what it stands for.
    fn table(
        &self,
        dfa: &Dfa,
        graph: &Graph,
        heading: &str,
        states: impl Iterator<Item = (SubsetId, String)>,
        shown_as: impl Fn(SubsetId) -> SubsetId,
    ) -> String {
        let mut rows = vec![
            [
                vec!["state".to_owned(), heading.to_owned()],
                self.symbols(dfa),
                vec!["accepts".to_owned()],
            ]
            .concat(),
        ];
        for (id, meaning) in states {
            let state = &dfa.states[id];
            let mut row = vec![name(id), meaning];
            row.extend(
                state.successors().map(|to| to.map_or("-".to_owned(), |to| name(shown_as(to)))),
            );
            row.extend(
                state
                    .accepts
                    .map(|rule| format!("rule {rule}: {}", one_line(graph.rules[rule - 1]))),
            );
            rows.push(row);
        }
        let mut text = format!("\n{}\n", aligned(&rows));
        for start in &graph.starts {
            _ = writeln!(
                text,
                "{} starts in state {}",
                start.label(),
                name(SubsetId::new(start.state - 1))
            );
        }
        text
    }
}

fn aligned(rows: &[Vec<String>]) -> String {
    let width = |column| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell: &String| cell.chars().count())
            .max()
    };
    let widths: Vec<_> = (0..).map_while(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| {
            format!("{cell}{}", " ".repeat(width + 2 - cell.chars().count()))
        });
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

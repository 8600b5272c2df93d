//! Each conflict with its example: the explanations of `explain`, as text, as data, and as trees in DOT.

use ryacc_common::dump::Version;
use ryacc_common::output::dot_string;
use ryacc_common::{Severity, Source, Style};
use serde::Serialize;

use super::names::names;
use super::{Parser, View};
use crate::grammar::Grammar;
use crate::lr::automaton::title;
use crate::lr::explain::{Case, Derivation, Group, Step, Verdict};
use crate::lr::table::Rival;

pub struct ConflictsView<'a> {
    source: &'a Source,
    parser: &'a Parser<'a>,
    groups: &'a [Group],
}

#[derive(Serialize)]
struct Dump<'a> {
    version: Version,
    algorithm: &'static str,
    shift_reduce: usize,
    reduce_reduce: usize,
    conflicts: Vec<DumpedConflict<'a>>,
    groups: Vec<DumpedGroup<'a>>,
}

#[derive(Serialize)]
struct DumpedConflict<'a> {
    kind: &'static str,
    state: usize,
    token: &'a str,
    rule: usize,
    rival_rule: Option<usize>,
    group: usize,
    ambiguous: bool,
    example: Vec<&'a str>,
    dot: usize,
    derivations: Vec<DumpedDerivation<'a>>,
}

#[derive(Serialize)]
struct DumpedDerivation<'a> {
    symbols: Vec<&'a str>,
    tree: Vec<DumpedNode<'a>>,
}

/// Trees are listed in preorder, so that no reader of a dump has to recurse on their depth.
#[derive(Serialize)]
struct DumpedNode<'a> {
    symbol: &'a str,
    rule: Option<usize>,
    parent: Option<usize>,
}

#[derive(Serialize)]
struct DumpedGroup<'a> {
    message: String,
    advice: Option<&'a str>,
    lines: &'a [String],
}

impl<'a> ConflictsView<'a> {
    pub fn new(source: &'a Source, parser: &'a Parser<'a>, groups: &'a [Group]) -> Self {
        Self { source, parser, groups }
    }

    fn dumped(&self, group: usize, case: &Case) -> DumpedConflict<'a> {
        let grammar = self.parser.grammar;
        let conflict = case.conflict;
        let derivations = case.example.as_ref().map_or(&[][..], |example| &example.derivations);
        let (example, dot) = match derivations.first() {
            Some(derivation) => (derivation.symbols(), derivation.prefix().len()),
            None => ([&case.prefix[..], &[conflict.token.into()]].concat(), case.prefix.len()),
        };
        let (kind, rival_rule) = match conflict.rival {
            Rival::Shift => ("shift/reduce", None),
            Rival::Reduce(rule) => ("reduce/reduce", Some(rule.index())),
        };
        let derivations = derivations.iter().map(|derivation| DumpedDerivation {
            symbols: names(grammar, derivation.symbols()),
            tree: nodes(grammar, derivation),
        });
        DumpedConflict {
            kind,
            state: conflict.state.index(),
            token: grammar.name(conflict.token),
            rule: conflict.rule.index(),
            rival_rule,
            group,
            ambiguous: case.is(Verdict::Ambiguous),
            example: names(grammar, example),
            dot,
            derivations: derivations.collect(),
        }
    }
}

impl View for ConflictsView<'_> {
    fn text(&self) -> String {
        let mut text = self.parser.summary() + "\n";
        for group in self.groups {
            let mut diagnostic = group.diagnostic(self.parser.grammar, self.parser.tables);
            diagnostic.severity = Severity::Warning;
            text += &format!("\n{}\n", diagnostic.render(self.source, Style::Plain).trim_end());
        }
        text
    }

    fn data(&self) -> impl Serialize {
        let Parser { grammar, tables, .. } = self.parser;
        let groups = self.groups.iter();
        let conflicts = groups.clone().enumerate().flat_map(|(index, group)| {
            group.cases.iter().map(move |case| self.dumped(index, case))
        });
        let groups = groups.map(|group| DumpedGroup {
            message: group.diagnostic(grammar, tables).message,
            advice: group.fix.as_ref().map(|fix| fix.advice.as_str()),
            lines: group.fix.as_ref().map_or(&[], |fix| &fix.lines),
        });
        Dump {
            version: Version,
            algorithm: title(tables.lr_type),
            shift_reduce: tables.shift_reduce(),
            reduce_reduce: tables.reduce_reduce(),
            conflicts: conflicts.collect(),
            groups: groups.collect(),
        }
    }

    /// The two trees of each group's best example.
    fn dot(&self) -> String {
        let Parser { grammar, tables, .. } = self.parser;
        let mut dot =
            "digraph conflicts {\n  ordering=out;\n  node [shape=plaintext];\n".to_owned();
        for (index, group) in self.groups.iter().enumerate() {
            let label = dot_string(&group.diagnostic(grammar, tables).message);
            dot += &format!("  subgraph cluster{index} {{\n    label={label};\n");
            let derivations =
                group.cases[0].example.iter().flat_map(|example| &example.derivations);
            for (side, derivation) in derivations.enumerate() {
                let id = |node| format!("n{index}_{side}_{node}");
                for (node, DumpedNode { symbol, parent, .. }) in
                    nodes(grammar, derivation).iter().enumerate()
                {
                    dot += &format!("    {} [label={}];\n", id(node), dot_string(symbol));
                    dot.extend(
                        parent.map(|parent| format!("    {} -> {};\n", id(parent), id(node))),
                    );
                }
            }
            dot += "  }\n";
        }
        dot + "}\n"
    }
}

fn nodes<'a>(grammar: &'a Grammar, derivation: &Derivation) -> Vec<DumpedNode<'a>> {
    let mut nodes = Vec::new();
    let mut open = Vec::new();
    for &step in &derivation.steps {
        let parent = open.last().copied();
        match step {
            Step::Open(rule) => {
                open.push(nodes.len());
                let symbol = grammar.name(grammar.rules[rule].lhs);
                nodes.push(DumpedNode { symbol, rule: Some(rule.index()), parent });
            }
            Step::Leaf(symbol) => {
                nodes.push(DumpedNode { symbol: grammar.name(symbol), rule: None, parent })
            }
            Step::Close => _ = open.pop(),
            Step::Dot => {}
        }
    }
    nodes
}

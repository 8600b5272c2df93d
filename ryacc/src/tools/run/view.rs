//! A parse in print: its tree, its trace and its errors.

use ryacc_common::dump::Version;
use ryacc_common::output::{dot_string, one_line};
use ryacc_common::{Diagnostic, Diagnostics, Span};
use serde::Serialize;

use super::errors::SyntaxError;
use super::syntax_tree::{Entry, What};
use super::trace::Trace;
use super::tree::{NodeId, NodeKind, Visit, continuation};
use super::{Job, Parse};
use crate::grammar::{Origin, RuleId};
use crate::tools::show::{View, names};

/// Deeper nodes give their depth as a number, since indenting them would take quadratic space.
const MAX_INDENTED: usize = 50;

pub struct ParseView<'a> {
    pub job: Job<'a>,
    pub parse: Parse,
}

/// A node of the tree that is printed, with its place in the input.
pub struct Placed<'a> {
    pub name: &'a str,
    pub is_token: bool,
    pub span: Span,
    pub parent: Option<usize>,
}

#[derive(Serialize)]
struct Dump<'a, Step> {
    version: Version,
    accepted: bool,
    recovered: bool,
    reductions: Vec<usize>,
    errors: Vec<DumpedError<'a>>,
    tokens: Vec<DumpedToken<'a>>,
    tree: Vec<DumpedNode<'a>>,
    trace: Option<&'a Trace>,
    #[serde(skip_serializing_if = "Option::is_none")]
    derivation: Option<&'a [Step]>,
}

#[derive(Serialize)]
pub(super) struct DumpedError<'a> {
    kind: &'static str,
    token: usize,
    expected: Vec<&'a str>,
    repair: Vec<DumpedEdit<'a>>,
    message: String,
}

#[derive(Serialize)]
struct DumpedEdit<'a> {
    token: usize,
    removed: Vec<&'a str>,
    inserted: Vec<&'a str>,
}

#[derive(Serialize)]
struct DumpedToken<'a> {
    name: &'a str,
    text: &'a str,
}

#[derive(Serialize)]
struct DumpedNode<'a> {
    symbol: &'a str,
    rule: Option<usize>,
    token: Option<usize>,
    parent: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    start: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    end: Option<usize>,
}

impl<'a> ParseView<'a> {
    /// What is wrong with the input. The places are in its source.
    pub fn diagnostics(&self) -> Diagnostics {
        let input = self.job.input;
        let lexical =
            input.errors.iter().map(|error| Diagnostic::error(&error.message).at(error.span));
        let syntax = self.parse.errors.iter().map(|error| error.diagnostic(&self.job));
        let others = self.parse.other_errors.iter().map(|error| error.diagnostic(input));
        lexical.chain(syntax).chain(others).chain(input.early_end()).collect()
    }

    /// Whether the parser got to the end, with or without errors.
    pub fn reached_end(&self) -> bool {
        self.parse.reached_end
    }

    pub fn reductions(&self) -> impl Iterator<Item = RuleId> {
        self.parse.forest.reductions()
    }

    fn label(&self, id: NodeId) -> String {
        let Job { grammar, input, .. } = self.job;
        let node = &self.parse.forest.nodes[id];
        let name = grammar.name(node.symbol);
        match node.kind {
            NodeKind::Word(position) if input.is_lexed && !name.starts_with(['\'', '"']) => {
                format!("{name} {:?}", input.source.slice(input.words[position].span))
            }
            NodeKind::Rule(rule) if grammar.rules[rule].rhs.is_empty() => {
                match grammar.nonterminals[grammar.rules[rule].lhs].origin {
                    Origin::MidRule => format!("{name} (action)"),
                    _ => format!("{name} (empty)"),
                }
            }
            NodeKind::Supplied => format!("{name} (missing)"),
            _ => one_line(name),
        }
    }

    /// The nodes, with lists made flat.
    fn as_written(&self) -> impl Iterator<Item = Visit> {
        let grammar = self.job.grammar;
        self.parse.forest.preorder(|list| Some(continuation(grammar, list.nonterminal()?)?.into()))
    }

    /// Those nodes in preorder.
    pub fn nodes(&self) -> Vec<Placed<'a>> {
        if let Some(tree) = &self.parse.syntax_tree {
            let placed = |entry @ &Entry { what, span, parent, .. }: &Entry| Placed {
                name: entry.name(&self.job),
                is_token: matches!(what, What::Token(_)),
                span,
                parent,
            };
            return tree.entries().iter().map(placed).collect();
        }
        let Job { grammar, input, .. } = self.job;
        let (mut nodes, mut ancestors, mut end) = (Vec::new(), Vec::new(), 0);
        for Visit { id, depth, .. } in self.as_written() {
            let node = &self.parse.forest.nodes[id];
            let span = match node.kind {
                NodeKind::Word(position) => input.words[position].span,
                _ => Span::at(end),
            };
            end = span.end();
            ancestors.truncate(depth);
            let (name, is_token) = (grammar.name(node.symbol), node.symbol.token().is_some());
            nodes.push(Placed { name, is_token, span, parent: ancestors.last().copied() });
            ancestors.push(nodes.len() - 1);
        }
        for index in (0..nodes.len()).rev() {
            let Placed { span, parent, .. } = nodes[index];
            if let Some(parent) = parent.filter(|_| !span.range().is_empty()) {
                let whole = &mut nodes[parent].span;
                *whole = if whole.range().is_empty() { span } else { whole.to(span) };
            }
        }
        nodes
    }

    fn append_tree(&self, text: &mut String) {
        if let Some(tree) = &self.parse.syntax_tree {
            return text.push_str(&tree.text(&self.job));
        }
        // For each ancestor below the root, what carries its branch on down.
        let mut rails: Vec<&str> = Vec::new();
        for Visit { id, depth, is_last_child, .. } in self.as_written() {
            if depth > MAX_INDENTED {
                text.extend(rails.iter().copied());
                text.push_str(&format!("{depth}: "));
            } else if depth > 0 {
                rails.truncate(depth - 1);
                text.extend(rails.iter().copied());
                text.push_str(if is_last_child { "└ " } else { "├ " });
                rails.push(if is_last_child { "  " } else { "│ " });
            }
            text.push_str(&self.label(id));
            text.push('\n');
        }
    }

    pub(super) fn dump<'s, Step: Serialize>(
        &'s self,
        derivation: Option<&'s [Step]>,
    ) -> impl Serialize {
        let Job { grammar, input, .. } = self.job;
        let errors = self.dumped_errors();
        let tokens = input.words.iter().map(|word| DumpedToken {
            name: grammar.name(word.token),
            text: input.source.slice(word.span),
        });
        Dump {
            version: Version,
            accepted: self.parse.reached_end && errors.is_empty(),
            recovered: self.parse.reached_end && !errors.is_empty(),
            reductions: self.parse.forest.reductions().map(RuleId::index).collect(),
            errors,
            tokens: tokens.collect(),
            tree: self.dumped_tree(),
            trace: self.parse.trace.as_ref(),
            derivation,
        }
    }

    fn dumped_error(&self, error: &SyntaxError) -> DumpedError<'a> {
        let Job { grammar, input, .. } = self.job;
        let repair = error.repair.iter().map(|edit| DumpedEdit {
            token: edit.removed.start,
            removed: names(
                grammar,
                input.words[edit.removed.clone()].iter().map(|word| word.token),
            ),
            inserted: names(grammar, edit.inserted.iter().copied()),
        });
        DumpedError {
            kind: "syntax",
            token: error.position,
            expected: names(grammar, error.expected.iter().copied()),
            repair: repair.collect(),
            message: error.diagnostic(&self.job).message,
        }
    }

    pub(super) fn dumped_errors(&self) -> Vec<DumpedError<'a>> {
        let lexical = self.job.input.errors.iter().map(|error| DumpedError {
            kind: "lexical",
            token: error.position,
            expected: Vec::new(),
            repair: Vec::new(),
            message: error.message.clone(),
        });
        let mut errors: Vec<_> =
            lexical.chain(self.parse.errors.iter().map(|error| self.dumped_error(error))).collect();
        errors.extend(self.parse.other_errors.iter().map(|error| DumpedError {
            kind: if error.is_ambiguity { "ambiguity" } else { "limit" },
            token: error.words.start,
            expected: Vec::new(),
            repair: Vec::new(),
            message: error.message.clone(),
        }));
        errors.sort_by_key(|error| error.token);
        errors
    }

    fn dumped_entry(&self, entry @ &Entry { what, span, parent, .. }: &Entry) -> DumpedNode<'a> {
        let words = &self.job.input.words;
        let index = words.partition_point(|word| word.span.start() < span.start());
        let is_word =
            matches!(what, What::Token(_)) && words.get(index).is_some_and(|it| it.span == span);
        DumpedNode {
            symbol: entry.name(&self.job),
            rule: None,
            token: is_word.then_some(index),
            parent,
            label: entry.label(&self.job),
            start: Some(span.start()),
            end: Some(span.end()),
        }
    }

    fn dumped_tree(&self) -> Vec<DumpedNode<'a>> {
        if let Some(tree) = &self.parse.syntax_tree {
            return tree.entries().iter().map(|entry| self.dumped_entry(entry)).collect();
        }
        // The place in the list of each ancestor of the node being visited.
        let mut ancestors = Vec::new();
        let nodes = self.parse.forest.preorder(|_| None).enumerate().map(
            |(index, Visit { id, depth, .. })| {
                ancestors.truncate(depth);
                let parent = ancestors.last().copied();
                ancestors.push(index);
                let node = &self.parse.forest.nodes[id];
                let (rule, token) = match node.kind {
                    NodeKind::Rule(rule) => (Some(rule.index()), None),
                    NodeKind::Word(position) => (None, Some(position)),
                    NodeKind::Bare | NodeKind::Supplied => (None, None),
                };
                DumpedNode {
                    symbol: self.job.grammar.name(node.symbol),
                    rule,
                    token,
                    parent,
                    label: None,
                    start: None,
                    end: None,
                }
            },
        );
        nodes.collect()
    }
}

impl View for ParseView<'_> {
    fn text(&self) -> String {
        let mut text = self.parse.trace.as_ref().map(Trace::text).unwrap_or_default();
        if !text.is_empty() && !self.parse.forest.roots.is_empty() {
            text.push('\n');
        }
        self.append_tree(&mut text);
        text
    }

    fn data(&self) -> impl Serialize {
        self.dump::<()>(None)
    }

    fn dot(&self) -> String {
        let mut dot = "digraph tree {\n  ordering=out;\n  edge [arrowhead=none];\n".to_owned();
        if let Some(tree) = &self.parse.syntax_tree {
            return dot + &tree.dot(&self.job) + "}\n";
        }
        for Visit { id, parent, .. } in self.as_written() {
            let shape = if self.parse.forest.nodes[id].symbol.token().is_some() {
                "box"
            } else {
                "plaintext"
            };
            dot += &format!("  {id} [label={}, shape={shape}];\n", dot_string(&self.label(id)));
            dot.extend(parent.map(|parent| format!("  {parent} -> {id};\n")));
        }
        dot + "}\n"
    }
}

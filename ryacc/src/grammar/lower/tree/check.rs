//! Mistakes in the names of nodes and in labels.
//!
//! A label in an alternative that has an action may be meant for that alone, so nothing is said of it.

use rustc_hash::FxHashSet;
use ryacc_common::Diagnostic;

use super::contents::Analysis;
use super::names::{Naming, VIEW_METHODS, camel_case, method};
use crate::front::syntax::{DeclarationKind, Name, Spec};
use crate::grammar::lower::bnf::{Bnf, LabelDraft};
use crate::grammar::lower::findings::Findings;
use crate::grammar::lower::identifier::identifier;
use crate::grammar::{FieldId, KindId, Rule, ShapeStep};

/// Checks that the names of nodes and fields can be Rust's, and that there is a tree for them.
pub fn check_names(spec: &Spec, bnf: &Bnf, findings: &mut Findings) {
    let nodes: Vec<_> = spec.alternatives().iter().filter_map(|each| each.node.as_ref()).collect();
    if !spec.has_tree() {
        let hides = spec.declarations.iter().filter(|d| matches!(d.kind, DeclarationKind::Hide(_)));
        if let Some(first) = hides.map(|d| d.span).chain(nodes.iter().map(|node| node.span)).min() {
            findings.push(Diagnostic::warning("this has no effect without `%tree`").at(first));
        }
        return;
    }
    for Name { text, span } in nodes {
        if identifier(text) != *text || text.starts_with(|c: char| c.is_lowercase() || c == '_') {
            let error = Diagnostic::error(format!("`{text}` cannot be the name of a node"))
                .label(*span, "it must be fit for a Rust type, and begin with a capital");
            let proposal = Some(camel_case(text)).filter(|name| identifier(name) == *name);
            findings.push(
                proposal.into_iter().fold(error, |e, name| e.help(format!("write `{name}`"))),
            );
        }
    }
    for LabelDraft { name: Name { text, span }, has_action, .. } in &bnf.labels {
        if !has_action && method(text).is_none() {
            let reason = if VIEW_METHODS.contains(&text.as_str()) {
                format!("every view has a method `{text}` of its own")
            } else {
                "Rust has no such identifier".to_owned()
            };
            let error = Diagnostic::error(format!("the label `{text}` cannot be a method"));
            findings.push(error.label(*span, reason));
        }
    }
}

/// The names of nodes and the labels in the rules that can take part in a parse.
pub struct Written {
    nodes: Vec<KindId>,
    labels: Vec<FieldId>,
}

impl Written {
    pub fn in_rules(rules: &[Rule]) -> Self {
        let mut written = Self { nodes: Vec::new(), labels: Vec::new() };
        for step in rules.iter().flat_map(|rule| &rule.shape) {
            match *step {
                ShapeStep::Node { kind, .. } => written.nodes.push(kind),
                ShapeStep::Field { field, .. } => written.labels.push(field),
            }
        }
        written
    }

    /// Reports those that no tree can have.
    pub fn check(&self, bnf: &Bnf, naming: &Naming, analysis: &Analysis, findings: &mut Findings) {
        let name = |&node: &KindId| bnf.nodes[node].alternative.node.as_ref();
        let made = self.nodes.iter().filter(|&&node| naming.kind_of[node].is_some());
        let made: FxHashSet<_> = made.filter_map(name).map(|name| name.span).collect();
        for name in self.nodes.iter().filter_map(name).filter(|name| !made.contains(&name.span)) {
            let warning = Diagnostic::warning(format!("this never makes a `{}`", name.text));
            findings.push(warning.at(name.span).note("whatever holds no token has no node"));
        }

        let fields = analysis.children.iter().flat_map(|children| &children.fields);
        let owned = fields.flat_map(|field| &field.labels).map(|&id| bnf.labels[id].name.span);
        let owned: FxHashSet<_> = owned.collect();
        for &id in &self.labels {
            let LabelDraft { name, symbol, has_action } = bnf.labels[id];
            if has_action || owned.contains(&name.span) {
                continue;
            }
            let error = Diagnostic::error(format!("no node can own the label `{}`", name.text));
            findings.push(if analysis.gives_nothing(symbol) {
                error.label(name.span, "what it labels never holds a token")
            } else if naming.field_of[id].is_none() {
                error
                    .label(name.span, "an alternative that is just one nonterminal makes no node")
                    .help("end the alternative in `-> Name`, or drop the label")
            } else {
                error
                    .label(name.span, "a label further out takes whatever this one is given")
                    .help("end this alternative in `-> Name`, or drop one of the labels")
            });
        }
    }
}

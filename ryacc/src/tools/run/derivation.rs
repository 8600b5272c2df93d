//! A parse tree as a derivation: the sentential forms from the start symbol down to the input.
//!
//! Each form has the right side that was just put in marked. In a rightmost derivation that is the
//! handle, so the forms read upwards are the reductions of an LR parser.

use std::ops::Range;

use ryacc_common::Diagnostic;
use serde::Serialize;

use super::ParseView;
use super::tree::{NodeId, NodeKind};
use crate::grammar::RuleId;
use crate::tools::show::{Grid, View, check_listing, names, numbered, weight};

/// Which nonterminal each step of a derivation replaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DerivationOrder {
    /// The first, as a top-down parser does.
    Leftmost,
    /// The last, which a bottom-up parser does in reverse.
    Rightmost,
}

/// A parse, with its derivation in place of its tree.
pub struct DerivationView<'a> {
    parse: &'a ParseView<'a>,
    /// The forms after the start symbol. An input with a syntax error has none.
    steps: Vec<Step<'a>>,
}

/// One sentential form, and the rule that led to it.
#[derive(Debug, Serialize)]
pub struct Step<'a> {
    rule: usize,
    form: Vec<&'a str>,
    /// Where the rule's right side is in the form.
    handle: Range<usize>,
}

impl<'a> DerivationView<'a> {
    pub fn new(parse: &'a ParseView<'a>, order: DerivationOrder) -> Result<Self, Diagnostic> {
        let (grammar, forest) = (parse.job.grammar, &parse.parse.forest);
        let symbol = |&id: &NodeId| forest.nodes[id].symbol;
        let rule_at = |(index, &id): (usize, &NodeId)| match forest.nodes[id].kind {
            NodeKind::Rule(rule) => Some((index, rule)),
            _ => None,
        };
        let mut form =
            if parse.parse.errors.is_empty() { forest.roots.clone() } else { Vec::new() };
        let (mut steps, mut size) = (Vec::new(), 0);
        loop {
            let mut nonterminals = form.iter().enumerate().filter_map(rule_at);
            let next = match order {
                DerivationOrder::Leftmost => nonterminals.next(),
                DerivationOrder::Rightmost => nonterminals.next_back(),
            };
            let Some((index, rule)) = next else { return Ok(Self { parse, steps }) };
            let children = forest.children(form[index]);
            form.splice(index..=index, children.iter().copied());
            size += form.iter().map(|id| weight(grammar, symbol(id))).sum::<usize>();
            check_listing("the forms of the derivation", [size].into_iter())?;
            let (form, handle) =
                (names(grammar, form.iter().map(symbol)), index..index + children.len());
            steps.push(Step { rule: rule.index(), form, handle });
        }
    }
}

impl View for DerivationView<'_> {
    fn text(&self) -> String {
        let (grammar, mut grid) = (self.parse.job.grammar, Grid::default());
        if let Some(first) = self.steps.first() {
            grid.row(["", grammar.name(grammar.rules[RuleId::new(first.rule)].lhs)]);
        }
        for Step { rule, form, handle } in &self.steps {
            let inside = if handle.is_empty() { &["ε"] } else { &form[handle.clone()] };
            let marked = format!("[{}]", inside.join(" "));
            let form = [&form[..handle.start], &[&marked], &form[handle.end..]].concat().join(" ");
            grid.row([
                "⇒".to_owned(),
                form,
                format!("by {}", numbered(grammar, RuleId::new(*rule))),
            ]);
        }
        let trace = self.parse.parse.trace.as_ref().map(|trace| trace.text() + "\n");
        trace.unwrap_or_default() + &grid.text("")
    }

    fn data(&self) -> impl Serialize {
        self.parse.dump(Some(&self.steps))
    }
}

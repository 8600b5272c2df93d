//! Sets of tokens and lists of rules, in the forms that every view shares.

use std::fmt;

use ryacc_common::Source;
use serde::{Serialize, Serializer};

use super::Grid;
use crate::grammar::sets::TokenSet;
use crate::grammar::{Grammar, RuleId, Symbol};

/// The names of the tokens in a set: a list in dumps, and words in text.
#[derive(Clone, Copy)]
pub struct Tokens<'a>(pub &'a Grammar, pub &'a TokenSet);

impl Serialize for Tokens<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.1.iter().map(|token| self.0.name(token)))
    }
}

impl fmt::Display for Tokens<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&names(self.0, self.1.iter()).join(" "))
    }
}

pub fn names(grammar: &Grammar, symbols: impl IntoIterator<Item = impl Into<Symbol>>) -> Vec<&str> {
    symbols.into_iter().map(|symbol| grammar.name(symbol)).collect()
}

/// A map from names, which keeps its order.
pub struct ByName<'a, T>(pub Vec<(&'a str, T)>);

impl<T: Serialize> Serialize for ByName<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

#[derive(Serialize)]
pub struct DumpedRule<'a> {
    number: usize,
    lhs: &'a str,
    rhs: Vec<&'a str>,
    line: usize,
}

pub fn dumped_rules<'a>(source: &Source, grammar: &'a Grammar) -> Vec<DumpedRule<'a>> {
    let dumped = grammar.rules.entries().map(|(id, rule)| DumpedRule {
        number: id.index(),
        lhs: grammar.name(rule.lhs),
        rhs: names(grammar, rule.rhs.iter().copied()),
        line: source.line(rule.span.start()),
    });
    dumped.collect()
}

/// `3 (term: term '*' factor)`.
pub fn numbered(grammar: &Grammar, rule: RuleId) -> String {
    format!("{rule} ({})", grammar.rule_text(rule))
}

/// The key to the rule numbers in a table.
pub fn rule_list(grammar: &Grammar) -> String {
    let mut grid = Grid::default().align_right(0);
    grammar.rules.ids().for_each(|rule| grid.row([rule.to_string(), grammar.rule_text(rule)]));
    format!("Rules\n\n{}", grid.text("  "))
}

//! The LL(1) table, with its conflicts explained.

use ryacc_common::dump::Version;
use ryacc_common::{Diagnostic, Severity, Source, Style, plural};
use serde::Serialize;

use super::grid::sparse_table;
use super::names::{ByName, DumpedRule, dumped_rules, names, rule_list};
use super::{View, check_sets};
use crate::analysis::Sound;
use crate::grammar::{Grammar, RuleId};
use crate::ll::{self, Cause, Conflict, Table};

pub struct Ll1View<'a> {
    source: &'a Source,
    grammar: &'a Grammar,
    table: &'a Table,
    conflicts: Vec<Conflict>,
}

#[derive(Serialize)]
struct Dump<'a> {
    version: Version,
    ll1: bool,
    rules: Vec<DumpedRule<'a>>,
    table: ByName<'a, ByName<'a, Vec<usize>>>,
    conflicts: Vec<DumpedConflict<'a>>,
}

#[derive(Serialize)]
struct DumpedConflict<'a> {
    nonterminal: &'a str,
    tokens: Vec<&'a str>,
    rules: Vec<usize>,
    cause: &'static str,
}

impl<'a> Ll1View<'a> {
    pub fn new(sound: Sound<'a>) -> Result<Self, Diagnostic> {
        let (source, grammar, sets) = (sound.analysis.source(), sound.grammar, sound.sets());
        check_sets(grammar, sets)?;
        let table = sound.ll_table()?;
        Ok(Self { source, grammar, conflicts: ll::conflicts(grammar, sets, table), table })
    }
}

impl View for Ll1View<'_> {
    fn text(&self) -> String {
        let verdict = match self.conflicts.iter().map(|conflict| conflict.tokens.len()).sum() {
            0 => "The grammar is LL(1).\n".to_owned(),
            cells => format!(
                "The grammar is not LL(1): it has conflicts in {}.\n",
                plural(cells, "cell")
            ),
        };
        let cell =
            |rules: &[RuleId]| rules.iter().map(RuleId::to_string).collect::<Vec<_>>().join("/");
        let rows = self.table.rows.entries().skip(1).map(|(id, row)| {
            let cells = row.iter().map(|(&token, rules)| (token.into(), cell(rules)));
            (self.grammar.name(id).to_owned(), cells.collect())
        });
        let table = sparse_table(self.grammar, "Expand", rows.collect());
        let explanations = self.conflicts.iter().map(|conflict| {
            conflict.diagnostic(self.grammar, Severity::Warning).render(self.source, Style::Plain)
        });
        let sections = [verdict, table, rule_list(self.grammar)].into_iter().chain(explanations);
        sections.map(|section| section.trim_end().to_owned() + "\n").collect::<Vec<_>>().join("\n")
    }

    fn data(&self) -> impl Serialize {
        let grammar = self.grammar;
        let numbers = |rules: &[RuleId]| rules.iter().map(|rule| rule.index()).collect();
        let rows = self.table.rows.entries().skip(1).map(|(id, row)| {
            let cells = row.iter().map(|(&token, rules)| (grammar.name(token), numbers(rules)));
            (grammar.name(id), ByName(cells.collect()))
        });
        let conflicts = self.conflicts.iter().map(|conflict| DumpedConflict {
            nonterminal: grammar.name(conflict.nonterminal),
            tokens: names(grammar, conflict.tokens.iter().copied()),
            rules: numbers(&conflict.rules),
            cause: match conflict.cause {
                Cause::LeftRecursion(_) => "left recursion",
                Cause::CommonPrefix(_) => "common prefix",
                Cause::FirstFirst => "first/first",
                Cause::FirstFollow => "first/follow",
            },
        });
        Dump {
            version: Version,
            ll1: self.conflicts.is_empty(),
            rules: dumped_rules(self.source, grammar),
            table: ByName(rows.collect()),
            conflicts: conflicts.collect(),
        }
    }
}

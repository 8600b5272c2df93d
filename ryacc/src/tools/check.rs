//! Diagnosing a grammar without generating from it.

use std::fmt;

use ryacc_common::dump::{self, DumpedDiagnostic, Notation, Version};
use ryacc_common::{Diagnostics, Source, plural};
use serde::Serialize;

use crate::analysis::{Analysis, Options};
use crate::grammar::Grammar;
use crate::ll;
use crate::tools::show::{Membership, classes_text, classify};
use crate::wording::conflict_counts;

/// The result of [`check`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Checked {
    /// The sizes, unless an error kept the tables from being built. A conflict does not.
    /// A recursive-descent parser has no tables.
    pub counts: Option<Counts>,
    /// The errors and warnings.
    pub diagnostics: Diagnostics,
    facts: Option<Facts>,
}

/// The size of a grammar and of its tables, counted as Bison does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Without the end of input and `error`.
    pub terminals: usize,
    /// With one for each mid-rule action, and without `$accept`.
    pub nonterminals: usize,
    /// Without those of `$accept`, and without useless ones.
    pub rules: usize,
    /// With the state after the end of input.
    pub states: usize,
    /// The shift/reduce conflicts that precedence leaves.
    pub shift_reduce: usize,
    /// The reduce/reduce conflicts.
    pub reduce_reduce: usize,
}

/// What the `ryacc` command may ask besides.
#[derive(Clone, Copy, Debug, Default)]
pub struct Questions {
    /// Judge the LL(1) table, in place of the LR tables.
    pub is_top_down: bool,
    /// Say which classes of grammars it belongs to.
    pub classes: bool,
}

/// What the grammar alone tells, and the answers to any [`Questions`].
#[derive(Clone, Debug)]
struct Facts {
    terminals: usize,
    nonterminals: usize,
    rules: usize,
    /// The cells of the LL(1) table that hold several rules.
    ll1_conflicts: Option<usize>,
    classes: Option<Vec<Membership>>,
}

/// Diagnoses the grammar in `source`, whatever language its actions are in.
pub fn check(source: &Source, options: &Options) -> Checked {
    check_with(source, options, Questions::default())
}

/// [`check`], with the answers to `questions` in its dump.
pub fn check_with(source: &Source, options: &Options, questions: Questions) -> Checked {
    let analysis = Analysis::for_inspection(source.clone(), options);
    let is_descent = analysis.grammar().is_some_and(|it| it.settings.descent.is_some());
    let judges_table = questions.is_top_down && !is_descent;
    let mut diagnostics =
        if judges_table { analysis.mistakes() } else { analysis.diagnostics() }.clone();
    let Some(grammar) = analysis.grammar() else {
        return Checked { counts: None, diagnostics, facts: None };
    };
    let looped = is_descent.then(|| ll::Looped::new(grammar));
    let looped_conflicts = looped.map(|it| ll::conflicting_cells(&it.grammar, &it.sets));
    let facts = Facts {
        ll1_conflicts: judges_table
            .then(|| ll::diagnose(grammar, &mut diagnostics))
            .or(looped_conflicts),
        classes: questions.classes.then(|| diagnostics.record(classify(grammar))).flatten(),
        ..Facts::of(grammar)
    };
    let counts = if judges_table || is_descent { None } else { Counts::of(&analysis) };
    Checked { counts, diagnostics, facts: Some(facts) }
}

#[derive(Serialize)]
struct Dump<'a> {
    version: Version,
    terminals: Option<usize>,
    nonterminals: Option<usize>,
    rules: Option<usize>,
    states: Option<usize>,
    shift_reduce: Option<usize>,
    reduce_reduce: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ll1_conflicts: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    classes: Option<&'a [Membership]>,
    diagnostics: Vec<DumpedDiagnostic>,
}

impl Checked {
    /// The counts and diagnostics as RON or JSON. `source` is what was checked.
    pub fn dump(&self, source: &Source, notation: Notation) -> String {
        let (facts, counts) = (self.facts.as_ref(), self.counts);
        let value = Dump {
            version: Version,
            terminals: facts.map(|facts| facts.terminals),
            nonterminals: facts.map(|facts| facts.nonterminals),
            rules: facts.map(|facts| facts.rules),
            states: counts.map(|counts| counts.states),
            shift_reduce: counts.map(|counts| counts.shift_reduce),
            reduce_reduce: counts.map(|counts| counts.reduce_reduce),
            ll1_conflicts: facts.and_then(|facts| facts.ll1_conflicts),
            classes: facts.and_then(|facts| facts.classes.as_deref()),
            diagnostics: dump::diagnostics(&self.diagnostics, source),
        };
        dump::dump(&value, notation)
    }

    /// What the `ryacc` command prints.
    #[doc(hidden)]
    pub fn text(&self, source: &Source) -> String {
        let Some(Facts { rules, ll1_conflicts, classes, .. }) = &self.facts else {
            return String::new();
        };
        let top_down = ll1_conflicts.map(|cells| match cells {
            0 => format!("{}, LL(1)", plural(*rules, "rule")),
            _ => {
                format!("{}, LL(1) conflicts in {}", plural(*rules, "rule"), plural(cells, "cell"))
            }
        });
        let summary = top_down.or(self.counts.map(|counts| counts.to_string()));
        let summary = summary.map(|summary| format!("{}: {summary}\n", source.name()));
        summary.into_iter().chain(classes.as_deref().map(classes_text)).collect()
    }
}

impl Counts {
    pub(super) fn of(analysis: &Analysis) -> Option<Self> {
        let (grammar, tables) = (analysis.grammar()?, analysis.tables()?.ok()?);
        let Facts { terminals, nonterminals, rules, .. } = Facts::of(grammar);
        Some(Self {
            terminals,
            nonterminals,
            rules,
            states: tables.rows.len(),
            shift_reduce: tables.shift_reduce(),
            reduce_reduce: tables.reduce_reduce(),
        })
    }
}

impl Facts {
    fn of(grammar: &Grammar) -> Self {
        Self {
            terminals: grammar.tokens.len() - 2,
            nonterminals: grammar.nonterminals.len() - 1,
            rules: grammar.rule_count(),
            ll1_conflicts: None,
            classes: None,
        }
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let conflicts = conflict_counts(self.shift_reduce, self.reduce_reduce);
        write!(f, "{}, {}, {conflicts}", plural(self.rules, "rule"), plural(self.states, "state"))
    }
}

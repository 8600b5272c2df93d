//! `check`: the size of a spec, and what is wrong with it.

use ryacc_common::dump::{self, DumpedDiagnostic, Notation, Version};
use ryacc_common::{Source, plural};
use serde::Serialize;

use crate::driver::Analysis;

#[derive(Serialize)]
struct Summary {
    version: Version,
    dialect: &'static str,
    rules: usize,
    /// Those of the minimal automaton but the dead one; 0 if a mistake kept it from being built.
    states: usize,
    start_states: usize,
    diagnostics: Vec<DumpedDiagnostic>,
}

pub fn summary(source: &Source, analysis: &Analysis, notation: Option<Notation>) -> String {
    let Analysis { file, spec, stages, diagnostics } = analysis;
    let summary = Summary {
        version: Version,
        dialect: file.dialect.name(),
        rules: file.rules.len(),
        states: stages.as_ref().map_or(0, |stages| stages.automaton.dfa.accepts.len() - 1),
        start_states: spec.conditions.len(),
        diagnostics: dump::diagnostics(diagnostics, source),
    };
    match notation {
        Some(notation) => dump::dump(&summary, notation),
        None if diagnostics.has_errors() => String::new(),
        None => {
            let (rules, states) = (plural(summary.rules, "rule"), plural(summary.states, "state"));
            format!("{rules}, {states} ({} notation)\n", summary.dialect)
        }
    }
}

//! The pipeline: text → spec → grammar → tables → Rust.

use ryacc_common::code::SYN_STACK;
use ryacc_common::{Diagnostic, Diagnostics, OtherTool, Source, with_stack};

use crate::emit::emit;
use crate::front::read::read;
use crate::front::syntax::Spec;
use crate::grammar::lower::{Purpose, lower_rules};
use crate::grammar::{Dialect, Grammar, LrType};
use crate::lr::explain;
use crate::lr::table::{self, Tables};

/// How to read a grammar and build its tables.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The notation. By default it is recognised from the text.
    pub dialect: Option<Dialect>,
    /// The algorithm. By default it is the one that `%define lr.type` names, or else LALR(1).
    pub algorithm: Option<LrType>,
    /// Whether to make only the parser of syntax trees, leaving out the actions, whatever language
    /// they are in. Conflicts are then settled as the grammar's own tool does, with a warning.
    pub tree: bool,
    /// Called now and then while the tables are built.
    pub progress: Option<fn(Progress)>,
}

/// How far the tables have come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// There are this many states so far.
    States(usize),
    /// The tables are built, or were refused as too large.
    Finished,
}

/// The result of [`generate`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// One file of Rust, unless there is an error.
    pub code: Option<String>,
    /// The errors and warnings.
    pub diagnostics: Diagnostics,
    /// Whether the grammar asks, with `%verbose`, for its states to be written beside the code.
    pub verbose: bool,
}

/// Generates the parser for the grammar in `source`.
pub fn generate(source: &Source, options: &Options) -> Generated {
    let mut diagnostics = Diagnostics::new();
    let grammar = grammar(source, options, Purpose::Generate, &mut diagnostics);
    let code = grammar.as_ref().and_then(|grammar| {
        let tables = diagnostics.record(tables(grammar, options))?;
        explain::diagnose(grammar, &tables, &mut diagnostics);
        (!diagnostics.has_errors())
            .then(|| with_stack(SYN_STACK, || emit(source, grammar, &tables)))
    });
    Generated {
        code,
        diagnostics,
        verbose: grammar.is_some_and(|grammar| grammar.settings.verbose),
    }
}

/// Reads and lowers the grammar in `source`. Its rules may be whole even where there are errors.
pub(crate) fn grammar(
    source: &Source,
    options: &Options,
    purpose: Purpose,
    diagnostics: &mut Diagnostics,
) -> Option<Grammar> {
    spec_and_grammar(source, options, purpose, diagnostics).map(|(_, grammar)| grammar)
}

/// The same, with the grammar as it was written.
pub(crate) fn spec_and_grammar(
    source: &Source,
    options: &Options,
    purpose: Purpose,
    diagnostics: &mut Diagnostics,
) -> Option<(Spec, Grammar)> {
    let spec = Spec { only_tree: options.tree, ..read(source, options.dialect, diagnostics) };
    let grammar = lower_rules(source, &spec, purpose, diagnostics);
    if diagnostics.has_errors()
        && options.dialect.is_none()
        && let Some(tool) = OtherTool::recognise(source)
    {
        let notations = "grammars in its own notation and those of Bison, yacc, CUP and ML-Yacc";
        *diagnostics = tool.error("ryacc", notations).into();
        return None;
    }
    Some((spec, grammar?))
}

/// Builds the tables, with conflicts resolved as yacc does and not yet reported.
pub(crate) fn tables(grammar: &Grammar, options: &Options) -> Result<Tables, Diagnostic> {
    let lr_type = options.algorithm.unwrap_or(grammar.settings.lr_type);
    let progress = options.progress.unwrap_or(|_| {});
    let tables = table::build(grammar, lr_type, &mut |states| progress(Progress::States(states)));
    progress(Progress::Finished);
    tables
}

//! The pipeline: text → spec → grammar → tables, which are the analysis, and then → Rust.

use ryacc_common::code::SYN_STACK;
use ryacc_common::{Diagnostics, Source, with_stack};

use crate::analysis::{Analysis, Options};
use crate::plan::Plan;
use crate::rust;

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
    generate_from(&Analysis::for_generation(source.clone(), options))
}

/// The same, from an analysis that was made for generation.
pub fn generate_from(analysis: &Analysis) -> Generated {
    let diagnostics = analysis.diagnostics().clone();
    let code = match (analysis.grammar(), analysis.tables()) {
        (Some(grammar), Some(Ok(tables))) if !diagnostics.has_errors() => {
            Some(with_stack(SYN_STACK, || {
                rust::print(analysis.source(), &Plan::new(analysis.source(), grammar, tables))
            }))
        }
        _ => None,
    };
    let verbose = analysis.grammar().is_some_and(|grammar| grammar.settings.verbose);
    Generated { code, diagnostics, verbose }
}

//! The pipeline: text → spec → grammar → tables, which are the analysis, and then → Rust.

use ryacc_common::code::SYN_STACK;
use ryacc_common::embed::{LexerCode, LexerGenerator};
use ryacc_common::{Diagnostics, Source, with_stack};

use crate::analysis::{Analysis, Options};
use crate::plan::descent::DescentPlan;
use crate::plan::{Outline, Plan};
use crate::rust;

#[cfg(feature = "lexer")]
const LEXER_GENERATOR: LexerGenerator = ryacc_lex::generate_block;
#[cfg(not(feature = "lexer"))]
const LEXER_GENERATOR: LexerGenerator = |block, _| {
    let error = ryacc_common::Diagnostic::error("`%lexer` needs the feature `lexer` of ryacc");
    (None, error.at(ryacc_common::Span::at(block.body.start())).into())
};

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

/// Generates the parser for the grammar in `source`, and the lexer of its `%lexer` if it has one.
/// That takes the feature `lexer`, which is among the defaults.
pub fn generate(source: &Source, options: &Options) -> Generated {
    generate_with(source, options, LEXER_GENERATOR)
}

/// The same, for a caller that has rlex at hand.
pub fn generate_with(source: &Source, options: &Options, rlex: LexerGenerator) -> Generated {
    finish(&Analysis::for_generation(source.clone(), options), rlex)
}

/// The same, from an analysis that was made for generation.
#[cfg(feature = "inspect")]
pub fn generate_from(analysis: &Analysis) -> Generated {
    finish(analysis, LEXER_GENERATOR)
}

fn finish(analysis: &Analysis, rlex: LexerGenerator) -> Generated {
    let mut diagnostics = analysis.diagnostics().clone();
    let code = analysis.grammar().and_then(|grammar| {
        let (source, is_sound) = (analysis.source(), !diagnostics.has_errors());
        // With no plan there is no output, but the lexer's mistakes are still wanted.
        let mut lexer = |outline: Option<Outline>| {
            let Some(block) = &grammar.interface.lexer else { return Some(LexerCode::default()) };
            let (lexer, found) =
                rlex(block, &outline.as_ref().map(rust::lexers_token_type).unwrap_or_default());
            diagnostics.extend(found);
            lexer
        };
        if grammar.settings.descent.is_some() {
            return with_stack(SYN_STACK, || {
                let plan = is_sound.then(|| DescentPlan::new(source, grammar));
                let lexer = lexer(plan.as_ref().map(DescentPlan::outline));
                Some(rust::descent::print(source, &plan?, lexer?))
            });
        }
        let tables = analysis.tables().and_then(Result::ok).filter(|_| is_sound);
        with_stack(SYN_STACK, || {
            let plan = tables.map(|tables| Plan::new(source, grammar, tables));
            let lexer = lexer(plan.as_ref().map(Plan::outline));
            Some(rust::print(source, &plan?, lexer?))
        })
    });
    let verbose = analysis.grammar().is_some_and(|grammar| grammar.settings.verbose);
    Generated { code, diagnostics, verbose }
}

//! `rlex show`, of a spec or of one pattern.

use std::path::Path;

use ryacc_common::cli::{self, Outcome, Stop};
use ryacc_lex::Source;
use ryacc_lex::tools::{Concatenation, Inspection};

use crate::arguments::Show;

pub fn show(arguments: &Show) -> Outcome {
    let path = &arguments.spec.path;
    let is_argument = arguments.pattern || !names_file(path);
    let source = if is_argument {
        Source::new("<pattern>", path.to_string_lossy())
    } else {
        cli::read_source(path)?
    };
    // Every spec has a `%%`.
    let is_one_line = source.text().trim().lines().count() == 1 && !source.text().contains("%%");
    let inspection = if is_argument || is_one_line {
        Inspection::of_pattern(&source)
    } else {
        Inspection::new(&source, &arguments.spec.options())
    };
    let verdict = cli::report(inspection.diagnostics(), &source);

    let (stage, layout) = (arguments.stage.into(), arguments.format.into());
    let concatenation =
        if arguments.merge_states { Concatenation::Merged } else { Concatenation::Linked };
    let shown = if arguments.textbook {
        inspection.show_textbook(stage, layout, concatenation)
    } else {
        inspection.show(stage, layout).map(Ok)
    };
    verdict.and(match shown.ok_or(Stop::Failed)? {
        Ok(text) => cli::print(text),
        Err(error) => cli::report(&error.into(), &source),
    })
}

/// A misspelt `calc.lex` must be reported as missing, though it is a pattern too.
fn names_file(path: &Path) -> bool {
    let text = path.to_string_lossy();
    let has_operator = text.contains(['|', '*', '+', '?', '(', '[', '"']);
    cli::is_standard_stream(path)
        || path.exists() && !path.is_dir()
        || !has_operator && (path.extension().is_some() || text.contains('/'))
}

//! `rlex convert`, and finding the grammar that a lexer serves.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use ryacc_common::cli::{self, Outcome, Stop};
use ryacc_lex::Source;
use ryacc_lex::tools::Inspection;

use crate::arguments::Convert;

const GRAMMAR_EXTENSIONS: [&str; 5] = ["y", "yy", "ypp", "cup", "grm"];

pub fn convert(arguments: &Convert) -> Outcome {
    let spec = arguments.spec.path.as_path();
    let source = cli::read_source(spec)?;
    let mut inspection = Inspection::new(&source, &arguments.spec.options());
    if arguments.foreign_actions {
        inspection = inspection.with_foreign_actions();
    }
    cli::report(inspection.diagnostics(), &source)?;

    let named = arguments.grammar.as_deref().map(cli::read_source).transpose()?;
    let searches = named.is_none() && !arguments.no_grammar && !cli::is_standard_stream(spec);
    let beside = if searches { grammars_beside(spec) } else { Vec::new() };
    let grammar = named.as_ref().or_else(|| inspection.choose_grammar(&beside));
    let converted = inspection.convert(grammar).ok_or(Stop::Failed)?;
    let inputs: Vec<_> = [spec].into_iter().chain(grammar.map(|it| Path::new(it.name()))).collect();
    cli::write_output(&arguments.output, &inputs, converted.text)?;

    if converted.took_for_rust {
        note("the actions were taken for Rust, and kept; if they are not, add `--foreign-actions`");
    }
    if converted.drops_entry_code {
        note("the code before the first rule is now a comment: run it before each call of `next`");
    }
    if let Some((module, grammar)) = converted.parser_module.zip(grammar) {
        note(&format!("the tokens are those of `{}`, from the module `{module}`", grammar.name()));
    }
    cli::report_actions_left(converted.actions_left);
    Ok(())
}

/// The one with the spec's own name comes first.
fn grammars_beside(spec: &Path) -> Vec<Source> {
    let folder = spec.parent().filter(|folder| !folder.as_os_str().is_empty());
    let entries = fs::read_dir(folder.unwrap_or(Path::new("."))).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries.map(|entry| spec.with_file_name(entry.file_name())).collect();
    paths.retain(|path| {
        path.extension().is_some_and(|it| GRAMMAR_EXTENSIONS.iter().any(|known| it == *known))
            && path.is_file()
    });
    paths.sort_by_key(|path| (path.file_stem() != spec.file_stem(), path.clone()));
    paths.iter().flat_map(Source::read).collect()
}

fn note(text: &str) {
    // There is nowhere left to say that standard error has failed.
    _ = writeln!(io::stderr(), "note: {text}");
}

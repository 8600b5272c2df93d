//! What `show`, `run` and `report` share: their formats, and how they end when a file is at fault.

use std::path::Path;

use clap::ValueEnum;
use ryacc::inspect::{Analysis, Format, Inspection, Lexer};
use ryacc::{Diagnostics, Notation, Options, Source};
use ryacc_common::cli::{self, Outcome, Stop};

/// The values of `--format` where there is something to draw.
#[derive(Clone, Copy, Default, ValueEnum)]
pub enum GraphFormat {
    #[default]
    Text,
    Ron,
    Json,
    Dot,
}

impl From<GraphFormat> for Format {
    fn from(format: GraphFormat) -> Self {
        match format {
            GraphFormat::Text => Self::Text,
            GraphFormat::Ron => Self::Dump(Notation::Ron),
            GraphFormat::Json => Self::Dump(Notation::Json),
            GraphFormat::Dot => Self::Dot,
        }
    }
}

/// The value, or else a stop after its errors in `source` are printed, and dumped if that is asked.
pub fn or_stop<T>(
    result: Result<T, impl Into<Diagnostics>>,
    source: &Source,
    format: Format,
) -> Outcome<T> {
    result.map_err(|errors| {
        let errors = errors.into();
        _ = cli::report(&errors, source);
        _ = cli::print(format.failure(&errors, source));
        Stop::Failed
    })
}

/// The same for a step that may also have warnings.
fn reading<T>(
    source: &Source,
    format: Format,
    read: impl FnOnce(&mut Diagnostics) -> Option<T>,
) -> Outcome<T> {
    let mut diagnostics = Diagnostics::new();
    let Some(value) = read(&mut diagnostics) else {
        return or_stop(Err(diagnostics), source, format);
    };
    cli::report(&diagnostics, source).map(|()| value)
}

pub fn analyse(grammar: &Path, options: &Options) -> Outcome<Analysis> {
    Ok(Analysis::for_inspection(cli::read_source(grammar)?, options))
}

pub fn inspect(analysis: &Analysis, format: Format) -> Outcome<Inspection<'_>> {
    reading(analysis.source(), format, |diagnostics| {
        diagnostics.extend(analysis.mistakes().clone());
        Inspection::new(analysis)
    })
}

/// The lexer of `spec`, or else the grammar's own if it has one.
pub fn read_lexer<'a>(
    inspection: &Inspection<'a>,
    spec: Option<&'a Source>,
    format: Format,
) -> Outcome<Option<Lexer<'a>>> {
    let lexer = match spec {
        Some(spec) => reading(spec, format, |diagnostics| inspection.lexer(spec, diagnostics)),
        None if !inspection.has_lexer() => return Ok(None),
        None => reading(inspection.source(), format, |found| inspection.own_lexer(found)),
    };
    lexer.map(Some)
}

/// Standard input can be read only once.
pub fn one_standard_input<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Outcome {
    if paths.into_iter().filter(|path| cli::is_standard_stream(path)).count() > 1 {
        return Err(Stop::usage("only one of the files can be standard input"));
    }
    Ok(())
}

//! `ryacc report`.

use std::path::PathBuf;

use clap::Args;
use ryacc::inspect::Format;
use ryacc_common::cli::{self, Outcome, Stop};

use crate::arguments::Settings;
use crate::inspection::{analyse, inspect, one_standard_input, or_stop, read_lexer};

const EXAMPLES: &str = "\
Examples:
  ryacc report calc.y -o calc.html
  ryacc report calc.y --lexer calc.lex -o calc.html";

/// Write one HTML page with the grammar's diagrams, sets, states and conflicts, and a parser to step through
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The grammar, or `-` for standard input
    grammar: PathBuf,
    /// The spec of a lexer, so that the page can parse text as well as tokens [default: the grammar's `%lexer`]
    #[arg(long, value_name = "L")]
    lexer: Option<PathBuf>,
    /// Where to write the page, or `-` for standard output [default: NAME.html beside the grammar]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    settings: Settings,
}

pub fn run(Arguments { grammar, lexer, output, settings }: &Arguments) -> Outcome {
    if settings.is_top_down() {
        return Err(Stop::usage(
            "the report is of an LR parser; `ll1` is for `check`, `show` and `run`",
        ));
    }
    let inputs: Vec<_> = [grammar].into_iter().chain(lexer).map(PathBuf::as_path).collect();
    one_standard_input(inputs.iter().copied())?;
    let output = output.clone().unwrap_or_else(|| cli::output_beside(grammar, ".html"));
    cli::protect_inputs(&output, &inputs)?;
    let analysis = analyse(grammar, &settings.options())?;
    let inspection = inspect(&analysis, Format::Text)?;
    let spec = lexer.as_deref().map(cli::read_source).transpose()?;
    let lexer = read_lexer(&inspection, spec.as_ref(), Format::Text)?;
    let page = inspection.report(lexer.as_ref());
    cli::write_output(&output, &inputs, or_stop(page, analysis.source(), Format::Text)?)
}

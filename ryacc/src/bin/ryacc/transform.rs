//! `ryacc transform`.

use std::path::PathBuf;

use clap::Args;
use ryacc::Diagnostics;
use ryacc_common::cli::{self, Outcome, Stop};

use crate::arguments::Settings;

const EXAMPLES: &str = "\
Examples:
  ryacc transform calc.y -o top_down.y
  ryacc transform calc.y | ryacc show ll1 -";

/// Print the grammar without left recursion, and left-factored
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The grammar, or `-` for standard input
    grammar: PathBuf,
    /// Where to write it
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
    #[command(flatten)]
    settings: Settings,
}

pub fn run(Arguments { grammar, output, settings }: &Arguments) -> Outcome {
    let source = cli::read_source(grammar)?;
    let mut diagnostics = Diagnostics::new();
    let text =
        ryacc::inspect::transform(&source, &settings.options_for_rewriting()?, &mut diagnostics);
    cli::report(&diagnostics, &source)?;
    cli::write_output(output, &[grammar], text.ok_or(Stop::Failed)?)
}

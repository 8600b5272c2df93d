//! `ryacc convert`.

use std::path::PathBuf;

use clap::Args;
use ryacc_common::cli::{self, Outcome, Stop};

use crate::arguments::Settings;

const EXAMPLES: &str = "\
Examples:
  ryacc convert parse.yy -o src/parse.y
  ryacc convert tiger.grm > src/tiger.y";

/// Print a grammar in the native notation, with a `todo!()` for each action that is not Rust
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

pub fn run(arguments: &Arguments) -> Outcome {
    if arguments.settings.is_top_down() {
        return Err(Stop::usage(
            "a grammar cannot ask for `ll1`; that is for `check`, `show` and `run`",
        ));
    }
    let source = cli::read_source(&arguments.grammar)?;
    let converted = ryacc::convert(&source, &arguments.settings.options_for_rewriting()?);
    cli::report(&converted.diagnostics, &source)?;
    cli::write_output(
        &arguments.output,
        &[&arguments.grammar],
        converted.text.ok_or(Stop::Failed)?,
    )?;
    cli::report_actions_left(converted.actions_left);
    Ok(())
}

//! The `tiger` command.

mod arguments;
mod run;

use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use ryacc_common::cli::{self, Outcome, Stop};
use ryacc_common::{Diagnostic, Diagnostics, Source};
use tiger::{Options, Stage, Target};

use self::arguments::Command;

fn main() -> ExitCode {
    cli::exit_code(match Command::parse() {
        Command::Check { file } => check(&file),
        Command::Run { file, interpret, code } => match run::run(&file, interpret, &code) {
            Ok(status) => return ExitCode::from(status),
            Err(stop) => Err(stop),
        },
        Command::Build { file, output, code } => {
            code.options().and_then(|options| build(&file, &output, options))
        }
        Command::Emit { view, file, code } => {
            view.stage().and_then(|stage| emit(stage, &file, code.options()?))
        }
        Command::Completions { shell } => cli::print_completions::<Command>(shell),
    })
}

fn check(file: &Path) -> Outcome {
    let source = cli::read_source(file)?;
    accepted(tiger::check(&source), &source)
}

fn build(file: &Path, output: &Path, options: Options) -> Outcome {
    let links = options.target != Target::Mips;
    if links && cli::is_standard_stream(output) {
        return Err(Stop::usage("an executable needs a file; `tiger emit asm` prints assembly"));
    }
    cli::protect_inputs(output, &[file])?;
    let source = cli::read_source(file)?;
    let assembly = accepted(tiger::assemble(&source, options), &source)?;
    cli::report(&assembly.warning.into_iter().map(Diagnostic::warning).collect(), &source)?;
    if links {
        tiger::link(&assembly.text, output).map_err(Stop::failed)
    } else {
        cli::write_output(output, &[file], assembly.text)
    }
}

fn emit(stage: Stage, file: &Path, options: Options) -> Outcome {
    let source = cli::read_source(file)?;
    cli::print(accepted(tiger::emit(&source, options, stage), &source)?)
}

/// The result of a stage, or a stop once the program's errors are reported.
fn accepted<T>(result: Result<T, Diagnostics>, source: &Source) -> Outcome<T> {
    result.or_else(|errors| cli::report(&errors, source).and(Err(Stop::Failed)))
}

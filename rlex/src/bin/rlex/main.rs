//! The `rlex` command.

mod arguments;
mod convert;
mod show;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use ryacc_common::cli::{self, Outcome, Stop};
use ryacc_common::dump::{Notation, dump};
use ryacc_lex::Source;
use ryacc_lex::tools::Inspection;

use self::arguments::{Arguments, Command, Spec};

/// The listing of a run has every error in the text, so standard error need not.
const ERRORS_SHOWN: usize = 20;

fn main() -> ExitCode {
    let Arguments { command, spec, output, format } = Arguments::parse();
    cli::exit_code(match (command, spec, format.notation()) {
        (Some(command), ..) => subcommand(command),
        (None, Some(spec), None) => generate(&spec, output),
        (None, Some(spec), Some(notation)) => {
            tables(&spec, &output.unwrap_or("-".into()), notation)
        }
        (None, None, _) => Err(Stop::usage("name a spec; `rlex --help` has examples")),
    })
}

fn subcommand(command: Command) -> Outcome {
    match command {
        Command::Check { spec, format } => {
            inspect(&spec, |inspection, _| cli::print(inspection.summary(format.notation())))
        }
        Command::Show(arguments) => show::show(&arguments),
        Command::Run { spec, input, format } => run(&spec, &input, format.notation()),
        Command::Convert(arguments) => convert::convert(&arguments),
        Command::Completions { shell } => cli::print_completions::<Arguments>(shell),
    }
}

fn generate(spec: &Spec, output: Option<PathBuf>) -> Outcome {
    let output = output.unwrap_or_else(|| cli::output_beside(&spec.path, "_lex.rs"));
    cli::protect_inputs(&output, &[&spec.path])?;
    let source = cli::read_source(&spec.path)?;
    let generated = ryacc_lex::generate(&source, &spec.options());
    cli::report(&generated.diagnostics, &source)?;
    cli::write_output(&output, &[&spec.path], generated.code.ok_or(Stop::Failed)?)
}

/// Reads a spec, reports on it, and goes on to `then` even if it has errors.
fn inspect(spec: &Spec, then: impl FnOnce(&Inspection, &Source) -> Outcome) -> Outcome {
    let source = cli::read_source(&spec.path)?;
    let inspection = Inspection::new(&source, &spec.options());
    let verdict = cli::report(inspection.diagnostics(), &source);
    verdict.and(then(&inspection, &source))
}

fn tables(spec: &Spec, output: &Path, notation: Notation) -> Outcome {
    inspect(spec, |inspection, _| match inspection.interpreter() {
        Some(interpreter) => {
            cli::write_output(output, &[&spec.path], dump(&interpreter.tables(), notation))
        }
        None => cli::print(inspection.summary(Some(notation))),
    })
}

fn run(spec: &Spec, input: &Path, notation: Option<Notation>) -> Outcome {
    if cli::is_standard_stream(&spec.path) && cli::is_standard_stream(input) {
        return Err(Stop::usage("the spec and the text cannot both be standard input"));
    }
    inspect(spec, |inspection, source| {
        let Some(interpreter) = inspection.interpreter() else {
            return cli::print(
                notation.map_or(String::new(), |notation| dump(&[(); 0].as_slice(), notation)),
            );
        };
        let run = interpreter.run(&cli::read_bytes(input)?, notation);
        cli::print(run.listing)?;
        let mut verdict = cli::report(&run.diagnostics, source);
        for error in run.errors.iter().take(ERRORS_SHOWN) {
            verdict = Err(Stop::failed(format!("{}:{error}", cli::input_name(input))));
        }
        verdict
    })
}

//! What the three command lines share: `-`, colour, closed pipes, and exit statuses.
//!
//! A command is a function to [`Outcome`], and `main` is [`exit_code`] of it.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

pub use clap_complete::Shell;

use crate::output::{is_same_file, write_file};
use crate::source::read_bounded;
use crate::{Diagnostic, Diagnostics, ReadError, Source, Style};

/// Why a command ends early. The user has been told by the time that one is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The input is at fault, or a file could not be read or written: status 1.
    Failed,
    /// The command line is at fault: status 2.
    Usage,
    /// Nobody reads the output any more: status 0, in silence.
    ClosedPipe,
}

/// How a command, or a step of it, ends.
pub type Outcome<T = ()> = Result<T, Stop>;

impl Stop {
    /// Prints `message` as an error that has no place in a source.
    pub fn failed(message: impl Display) -> Self {
        print_error(message);
        Self::Failed
    }

    /// Prints `message` as a mistake in the command line.
    pub fn usage(message: impl Display) -> Self {
        print_error(message);
        Self::Usage
    }
}

/// The status for `main` to return.
pub fn exit_code(outcome: Outcome) -> ExitCode {
    match outcome {
        Ok(()) | Err(Stop::ClosedPipe) => ExitCode::SUCCESS,
        Err(Stop::Failed) => ExitCode::from(1),
        Err(Stop::Usage) => ExitCode::from(2),
    }
}

/// Whether `path` is `-`, which stands for standard input or output.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call the input at `path`.
pub fn input_name(path: &Path) -> String {
    if is_standard_stream(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// Reads a spec or a program.
pub fn read_source(path: &Path) -> Outcome<Source> {
    let source: Result<_, ReadError> = if is_standard_stream(path) {
        Source::from_reader(input_name(path), io::stdin())
    } else {
        Source::read(path)
    };
    source.map_err(Stop::failed)
}

/// Reads input for a lexer, byte for byte.
pub fn read_bytes(path: &Path) -> Outcome<Vec<u8>> {
    let bytes = if is_standard_stream(path) {
        read_bounded(io::stdin())
    } else {
        File::open(path).and_then(read_bounded)
    };
    bytes.map_err(|cause| Stop::failed(format!("cannot read `{}`: {cause}", input_name(path))))
}

/// Prints `diagnostics` to standard error, and fails if one is an error.
pub fn report(diagnostics: &Diagnostics, source: &Source) -> Outcome {
    print_styled(&diagnostics.render(source, Style::Coloured));
    if diagnostics.has_errors() { Err(Stop::Failed) } else { Ok(()) }
}

/// Says, on standard error, how many actions a conversion has left as `todo!()`.
pub fn report_actions_left(count: usize) {
    if count > 0 {
        let actions = crate::plural(count, "action");
        print_styled(&format!("{actions} left to translate: look for `todo!()`\n"));
    }
}

fn print_error(message: impl Display) {
    let nowhere = Source::new("", "");
    print_styled(&Diagnostic::error(message.to_string()).render(&nowhere, Style::Coloured));
}

/// anstream takes the colours out again under `NO_COLOR`, and where there is no terminal.
fn print_styled(text: &str) {
    // There is nowhere left to say that standard error has failed.
    _ = anstream::stderr().write_all(text.as_bytes());
}

/// Writes to standard output.
pub fn print(contents: impl AsRef<[u8]>) -> Outcome {
    let mut stdout = io::stdout().lock();
    stdout.write_all(contents.as_ref()).and_then(|()| stdout.flush()).map_err(|cause| {
        if cause.kind() == io::ErrorKind::BrokenPipe {
            Stop::ClosedPipe
        } else {
            Stop::failed(format!("cannot write to standard output: {cause}"))
        }
    })
}

/// Refuses an `output` that is one of the command's `inputs`.
pub fn protect_inputs(output: &Path, inputs: &[&Path]) -> Outcome {
    if !is_standard_stream(output) && inputs.iter().any(|input| is_same_file(input, output)) {
        let name = output.display();
        return Err(Stop::usage(format!("the output `{name}` would overwrite an input")));
    }
    Ok(())
}

/// Writes `output` whole or not at all, and never over one of the command's `inputs`.
pub fn write_output(output: &Path, inputs: &[&Path], contents: impl AsRef<[u8]>) -> Outcome {
    if is_standard_stream(output) {
        return print(contents);
    }
    protect_inputs(output, inputs)?;
    write_file(output, contents.as_ref())
        .map_err(|cause| Stop::failed(format!("cannot write `{}`: {cause}", output.display())))
}

/// The output of `spec` when none is named: its stem and `suffix` beside it, or `-` for `-`.
pub fn output_beside(spec: &Path, suffix: &str) -> PathBuf {
    if is_standard_stream(spec) {
        return spec.to_owned();
    }
    let mut name = spec.file_stem().unwrap_or_default().to_owned();
    name.push(suffix);
    spec.with_file_name(name)
}

/// Prints the script that teaches `shell` to complete the command `C`.
pub fn print_completions<C: clap::CommandFactory>(shell: Shell) -> Outcome {
    let mut command = C::command();
    let name = command.get_name().to_owned();
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, name, &mut script);
    print(script)
}

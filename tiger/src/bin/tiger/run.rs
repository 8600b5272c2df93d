//! `tiger run`: natively where the host allows it, and otherwise in the interpreter.

use std::io::{self, Write};
use std::path::Path;
use std::{env, process};

use ryacc_common::cli::{self, Outcome, Stop};
use ryacc_common::{Diagnostic, Source};
use tiger::{Limits, Options, Target};

use crate::accepted;
use crate::arguments::Code;

/// The environment switches that only compiled programs read.
const NATIVE_SWITCHES: [&str; 4] =
    ["TIGER_NURSERY", "TIGER_GC_STRESS", "TIGER_GC_LOG", "TIGER_GC_STATS"];

/// Runs a program, and gives its exit status.
pub fn run(file: &Path, interpret: bool, code: &Code) -> Outcome<u8> {
    if !interpret && code.options()?.target == Target::Mips {
        let advice = "use `tiger build` and `spim -file`, or add `--interpret`";
        return Err(Stop::usage(format!("cannot run MIPS code here: {advice}")));
    }
    if !interpret && tiger::CAN_LINK {
        return native(&cli::read_source(file)?, code.options()?);
    }
    let (options, idle_flags) = code.interpreter_options(if interpret { 0 } else { 1 })?;
    let source = cli::read_source(file)?;
    let is_set =
        |name: &&str| env::var_os(name).is_some_and(|value| !value.is_empty() && value != "0");
    let idle = idle_flags.into_iter().chain(NATIVE_SWITCHES.into_iter().filter(is_set));
    let warning =
        |switch| Diagnostic::warning(format!("{switch} has no effect in the interpreter"));
    cli::report(&idle.map(warning).collect(), &source)?;
    interpreted(&source, options)
}

fn native(source: &Source, options: Options) -> Outcome<u8> {
    let assembly = accepted(tiger::assemble(source, options), source)?;
    let cannot_run = |cause| Stop::failed(format!("cannot run the compiled program: {cause}"));
    let folder = tempfile::tempdir().map_err(cannot_run)?;
    let executable = folder.path().join("program");
    tiger::link(&assembly.text, &executable).map_err(Stop::failed)?;
    // The runtime has the kernel end the program when this process ends, however that happens.
    let mut child = process::Command::new(&executable)
        .env("TIGER_PARENT", process::id().to_string())
        .spawn()
        .map_err(cannot_run)?;
    // The file is not needed once it runs, and an interrupt would leave it behind.
    drop(folder);
    let status = child.wait().map_err(cannot_run)?;
    match status.code() {
        Some(code) => Ok(code as u8),
        None if ended_by_closed_pipe(status) => Err(Stop::ClosedPipe),
        None => Err(Stop::failed(format!("the program was ended by {status}"))),
    }
}

#[cfg(unix)]
fn ended_by_closed_pipe(status: process::ExitStatus) -> bool {
    const SIGPIPE: i32 = 13;
    std::os::unix::process::ExitStatusExt::signal(&status) == Some(SIGPIPE)
}

#[cfg(not(unix))]
fn ended_by_closed_pipe(_: process::ExitStatus) -> bool {
    false
}

fn interpreted(source: &Source, options: Options) -> Outcome<u8> {
    let usual = Limits::default();
    let limits =
        Limits { stack: size("TIGER_STACK", usual.stack)?, heap: size("TIGER_HEAP", usual.heap)? };
    let run = tiger::interpret(source, options, limits, &mut io::stdin(), &mut io::stdout());
    let outcome = accepted(run, source)?.map_err(|_| Stop::ClosedPipe)?;
    if let Some(error) = outcome.error {
        // There is nowhere left to say that standard error has failed.
        _ = writeln!(io::stderr(), "{error}");
    }
    Ok(outcome.status)
}

/// A number of bytes from the environment, written as compiled programs take it.
fn size(variable: &str, default: usize) -> Outcome<usize> {
    let Some(text) = env::var(variable).ok().filter(|text| !text.is_empty()) else {
        return Ok(default);
    };
    let units = [(['K', 'k'], 10), (['M', 'm'], 20), (['G', 'g'], 30)];
    let scaled =
        units.into_iter().find_map(|(unit, shift)| Some((text.strip_suffix(unit)?, shift)));
    let (digits, shift) = scaled.unwrap_or((&text, 0));
    let bytes = digits.parse::<usize>().ok().and_then(|number| number.checked_mul(1 << shift));
    bytes.ok_or_else(|| Stop::usage(format!("{variable} must be a size, such as 64M")))
}

//! The language as the `tiger` command implements it: what it accepts and refuses, what programs do
//! in every mode, and what it prints of each stage.

mod corpus;
mod docs;
mod growth;
mod limits;
mod passes;
mod printer;
mod rejected;
#[path = "../support/reports.rs"]
mod reports;
mod stages;

use std::path::{Path, PathBuf};
use std::process::Command;

use ryacc_tests::{Ran, Run, files_in, project};

/// `tiger ARGUMENTS`.
fn tiger(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tiger"));
    command.args(arguments.split_whitespace()).env_remove("CLICOLOR_FORCE");
    command
}

/// `tiger ARGUMENTS FILE`, in the file's folder, so that messages have only its name.
fn tiger_on_file(arguments: &str, file: &Path) -> Command {
    let mut command = tiger(arguments);
    command.current_dir(file.parent().unwrap()).arg(file.file_name().unwrap());
    command
}

/// Runs `tiger ARGUMENTS -` on a program.
fn tiger_on_text(arguments: &str, text: &str) -> Ran {
    tiger(arguments).arg("-").run_on(text)
}

/// The programs in a folder of `tiger/tests`.
fn programs_in(folder: &str) -> Vec<PathBuf> {
    files_in(project("tiger/tests").join(folder), &["tig"])
}

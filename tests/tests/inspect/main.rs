//! `ryacc show`, `run`, `report` and `transform`.

#[cfg(unix)]
mod browser;
#[cfg(unix)]
mod chromium;
mod everywhere;
mod limits;
mod random;
mod textbook;
#[cfg(unix)]
mod transcripts;

use std::path::PathBuf;

use ryacc_tests::{Ran, Run, Scratch, Tool, project};

fn case(name: &str) -> PathBuf {
    project("tests/tests/inspect/cases").join(name)
}

fn ryacc(scratch: &Scratch, arguments: &[&str]) -> Ran {
    scratch.tool(Tool::Ryacc).args(arguments).run()
}

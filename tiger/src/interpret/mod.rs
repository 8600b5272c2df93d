//! An interpreter of canonical trees: the meaning of the IR, and the oracle for the back ends.
//!
//! It keeps its own stack of activations, so a Tiger program's recursion does not become the
//! host's. It indexes objects with checks of its own, so that IR with a missing check or a wrong
//! kind panics here, where machine code would misbehave quietly.

mod heap;
mod machine;
mod report;
mod routines;
mod vector;

use std::io::{self, Read, Write};

use crate::ir::{FAULT_STATUS, Fault, canonical};

/// How much a program may use, in bytes.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// For the calls in progress.
    pub stack: usize,
    /// For the objects that can still be reached.
    pub heap: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Limits { stack: 512 << 20, heap: 2 << 30 }
    }
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// The exit status.
    pub status: u8,
    /// The report for standard error, after a runtime error.
    pub error: Option<String>,
}

/// Why the machine stops early.
enum Stop {
    Exit(u8),
    /// With the values of the check that failed, if one did.
    Fault(Fault, Option<[i64; 2]>),
    Output(io::Error),
}

/// Runs the program. It is an error only if the output is a pipe that has been closed.
pub fn run(
    program: &canonical::Program,
    limits: Limits,
    input: &mut dyn Read,
    output: &mut dyn Write,
) -> io::Result<Outcome> {
    let mut console = routines::Console::new(input, output);
    let mut machine = machine::Machine::new(program, limits, &mut console);
    let failed = |error: String| Ok(Outcome { status: FAULT_STATUS, error: Some(error) });
    let ended = match machine.run() {
        Ok(()) => console.flush().map(|()| 0),
        Err(Stop::Exit(status)) => console.flush().map(|()| status),
        Err(Stop::Output(error)) => Err(error),
        Err(Stop::Fault(fault, values)) => {
            let error = report::report(&program.file, fault, values, machine.calls());
            // The error at hand matters more than one in flushing.
            _ = console.flush();
            return failed(error);
        }
    };
    match ended {
        Ok(status) => Ok(Outcome { status, error: None }),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(error),
        Err(_) => failed("runtime error: cannot write the output".to_owned()),
    }
}

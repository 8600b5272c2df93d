//! A program under test, and the ways to run it.

use std::process::Command;

use ryacc_tests::{Ran, Run, Scratch};

/// The lines that SPIM prints before the program's own.
const SPIM_BANNER_LINES: usize = 5;

/// A folder that holds the program as `program.tig`.
pub struct Subject(pub Scratch);

impl Subject {
    pub fn new(text: &str) -> Subject {
        let scratch = Scratch::new();
        scratch.write("program.tig", text);
        Subject(scratch)
    }

    /// `tiger ARGUMENTS program.tig`.
    pub fn tiger(&self, arguments: &str) -> Command {
        let mut command = self.0.command(env!("CARGO_BIN_EXE_tiger"));
        command.args(arguments.split_whitespace()).arg("program.tig");
        command
    }

    /// Builds an executable, and gives the command that runs it.
    #[track_caller]
    pub fn native(&self, flags: &str) -> Command {
        self.tiger(&format!("build {flags} -o program")).run().succeeds();
        self.0.command(self.0.path("program"))
    }

    /// Builds `program.s` for MIPS.
    #[track_caller]
    pub fn build_mips(&self, flags: &str) -> Ran {
        self.tiger(&format!("build {flags} --target mips -o program.s")).run().exits(0)
    }

    /// Runs `spim ARGUMENTS`, and leaves out its banner. SPIM never ends after a bad jump.
    pub fn spim_on(&self, arguments: &str, input: &str, stress: &str) -> Ran {
        let ran = self
            .0
            .command("timeout")
            .env("TIGER_GC_STRESS", stress)
            .args(["300", "spim"])
            .args(arguments.split_whitespace())
            .run_on(input);
        Ran { stdout: ran.stdout.split_inclusive('\n').skip(SPIM_BANNER_LINES).collect(), ..ran }
    }

    pub fn spim(&self, arguments: &str) -> Ran {
        self.spim_on(arguments, "", "0")
    }
}

//! `ryacc lsp`.

use std::io;

use clap::Args;
use ryacc_common::cli::{Outcome, Stop};

const EXAMPLES: &str = "\
Examples:
  ryacc lsp        An editor runs this; see the manual's page on editors";

/// Serve an editor: a language server for grammars and lexers, on standard input and output
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Some editors pass this, and it is the only way anyway
    #[arg(long, hide = true)]
    stdio: bool,
}

pub fn run(Arguments { stdio: _ }: &Arguments) -> Outcome {
    match ryacc::serve(io::BufReader::new(io::stdin()), io::stdout().lock()) {
        Ok(()) => Ok(()),
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Err(Stop::ClosedPipe),
        Err(cause) => Err(Stop::failed(cause)),
    }
}

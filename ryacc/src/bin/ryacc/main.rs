//! The `ryacc` command. Each subcommand has a file, with its arguments and a `run`.

mod arguments;
mod check;
mod convert;
mod generate;
mod inspection;
mod lsp;
mod progress;
mod report;
mod run;
mod show;
mod test;
mod transform;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use ryacc_common::cli::{self, Shell};

const EXAMPLES: &str = "\
Examples:
  ryacc calc.y                        Write the parser to calc_y.rs
  ryacc check calc.y                  Report mistakes and conflicts
  ryacc show states calc.y            Print the item sets
  ryacc run calc.y --tokens \"NUM\"     Parse without compiling
  ryacc test lua.y samples            Compare samples with their recorded trees
  ryacc convert parser.cup > new.y    Bring a grammar over from another tool

Exit status: 0 on success, 1 if the input is at fault, 2 for wrong usage.";

/// Generates an LR parser in Rust from a grammar in the notation of yacc, Bison, CUP or ML-Yacc.
#[derive(Parser)]
#[command(name = "ryacc", version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    generate: generate::Arguments,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Arguments),
    Show(show::Arguments),
    Run(run::Arguments),
    Test(test::Arguments),
    Report(report::Arguments),
    Transform(transform::Arguments),
    Convert(convert::Arguments),
    Lsp(lsp::Arguments),
    /// Print the script that completes ryacc's arguments in a shell
    Completions {
        shell: Shell,
    },
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    cli::exit_code(match arguments.command {
        None => generate::run(&arguments.generate),
        Some(Command::Check(arguments)) => check::run(&arguments),
        Some(Command::Convert(arguments)) => convert::run(&arguments),
        Some(Command::Show(arguments)) => show::run(&arguments),
        Some(Command::Run(arguments)) => run::run(&arguments),
        Some(Command::Test(arguments)) => test::run(&arguments),
        Some(Command::Lsp(arguments)) => lsp::run(&arguments),
        Some(Command::Report(arguments)) => report::run(&arguments),
        Some(Command::Transform(arguments)) => transform::run(&arguments),
        Some(Command::Completions { shell }) => cli::print_completions::<Arguments>(shell),
    })
}

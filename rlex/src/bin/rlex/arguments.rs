//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use ryacc_common::cli::Shell;
use ryacc_common::dump::Notation;
use ryacc_lex::Options;
use ryacc_lex::tools::{self, Layout};

const EXAMPLES: &str = "\
Examples:
  rlex calc.lex                      Write the lexer to calc_lex.rs
  rlex check calc.lex                Report mistakes, and rules that never match
  rlex run calc.lex input.txt        Split a text without compiling
  rlex show dfa calc.lex --format dot | dot -Tsvg > dfa.svg
                                     Draw the minimal automaton
  rlex convert scan.l > scan.lex     Bring a lexer over from another tool

Exit status: 0 on success, 1 if the input is at fault, 2 for wrong usage.";

const SHOW_EXAMPLES: &str = "\
Examples:
  rlex show nfa calc.lex --format dot | dot -Tsvg > nfa.svg
  rlex show subsets '(a|b)*abb' --textbook";

/// Generates a lexer in Rust from a spec in its own notation or that of flex, ML-Lex, JLex or
/// JFlex.
#[derive(Parser)]
#[command(name = "rlex", version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub spec: Option<Spec>,
    /// Where to write, or `-` for standard output [default: NAME_lex.rs beside the spec]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// With ron or json, print the lexer's tables in place of Rust
    #[arg(long, default_value = "text")]
    pub format: Format,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report what is wrong with a spec, and write nothing
    #[command(after_help = "Example:\n  rlex check scan.l --format json")]
    Check {
        #[command(flatten)]
        spec: Spec,
        /// How to print the counts and the diagnostics
        #[arg(long, default_value = "text")]
        format: Format,
    },
    /// Print an automaton of a spec, or of one pattern
    #[command(after_help = SHOW_EXAMPLES)]
    Show(Show),
    /// Split a text into tokens, without compiling
    #[command(after_help = "Example:\n  echo '2 * (3 + 8)' | rlex run calc.lex")]
    Run {
        #[command(flatten)]
        spec: Spec,
        /// The text, or `-` for standard input
        #[arg(default_value = "-")]
        input: PathBuf,
        /// How to print the matches
        #[arg(long, default_value = "text")]
        format: Format,
    },
    /// Print a spec in rlex's own notation, with the simple actions translated
    #[command(after_help = "Example:\n  rlex convert scan.l --grammar parse.y -o scan.lex")]
    Convert(Convert),
    /// Print the script that completes rlex's arguments in a shell
    Completions { shell: Shell },
}

#[derive(Args)]
#[command(mut_arg("path", |path| path.value_name("SPEC|PATTERN").help(
    "The spec, or `-` for standard input. What names no file is a pattern, with `ε` for the empty string"
)))]
pub struct Show {
    pub stage: Stage,
    #[command(flatten)]
    pub spec: Spec,
    /// Take the argument for a pattern, even if it looks like the name of a file
    #[arg(long, conflicts_with = "dialect")]
    pub pattern: bool,
    /// Build it as a course does, over characters, and print every step
    #[arg(long)]
    pub textbook: bool,
    /// In the textbook's `rs`, make the end of `r` the start of `s`, in place of an ε-edge
    #[arg(long, requires = "textbook")]
    pub merge_states: bool,
    /// How to print it
    #[arg(long, default_value = "text")]
    pub format: GraphFormat,
}

#[derive(Args)]
pub struct Convert {
    #[command(flatten)]
    pub spec: Spec,
    /// Where to write, or `-` for standard output
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    pub output: PathBuf,
    /// The grammar whose tokens to yield [default: the one beside the spec that declares them]
    #[arg(long, value_name = "G")]
    pub grammar: Option<PathBuf>,
    /// Define the tokens in the lexer, even if a grammar beside the spec declares them
    #[arg(long, conflicts_with = "grammar")]
    pub no_grammar: bool,
    /// The actions are C, Java or SML, however much they look like Rust
    #[arg(long)]
    pub foreign_actions: bool,
}

#[derive(Args)]
pub struct Spec {
    /// The spec, or `-` for standard input
    #[arg(value_name = "SPEC")]
    pub path: PathBuf,
    /// The spec's notation [default: recognised from the text]
    #[arg(long, value_name = "D", ignore_case = true)]
    dialect: Option<Dialect>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Dialect {
    #[value(alias = "rlex")]
    Native,
    #[value(alias = "lex")]
    Flex,
    #[value(alias = "mllex")]
    MlLex,
    Jlex,
    Jflex,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Ron,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum GraphFormat {
    Text,
    Ron,
    Json,
    Dot,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Stage {
    /// The NFA of Thompson's construction
    Nfa,
    /// The DFA of the subset construction, with the NFA states that each state stands for
    Subsets,
    /// The minimal DFA
    #[value(alias = "minimal")]
    Dfa,
}

impl From<GraphFormat> for Layout {
    fn from(format: GraphFormat) -> Layout {
        match format {
            GraphFormat::Text => Layout::Text,
            GraphFormat::Ron => Layout::Dump(Notation::Ron),
            GraphFormat::Json => Layout::Dump(Notation::Json),
            GraphFormat::Dot => Layout::Dot,
        }
    }
}

impl From<Stage> for tools::Stage {
    fn from(stage: Stage) -> tools::Stage {
        match stage {
            Stage::Nfa => tools::Stage::Nfa,
            Stage::Subsets => tools::Stage::Subsets,
            Stage::Dfa => tools::Stage::Dfa,
        }
    }
}

impl Spec {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.dialect = self.dialect.map(|dialect| match dialect {
            Dialect::Native => ryacc_lex::Dialect::Native,
            Dialect::Flex => ryacc_lex::Dialect::Flex,
            Dialect::MlLex => ryacc_lex::Dialect::MlLex,
            Dialect::Jlex => ryacc_lex::Dialect::JLex,
            Dialect::Jflex => ryacc_lex::Dialect::JFlex,
        });
        options
    }
}

impl Format {
    pub fn notation(self) -> Option<Notation> {
        match self {
            Format::Text => None,
            Format::Ron => Some(Notation::Ron),
            Format::Json => Some(Notation::Json),
        }
    }
}

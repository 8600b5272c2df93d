//! `ryacc run`.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args, ValueEnum};
use ryacc::Source;
use ryacc::inspect::{DerivationOrder, Input, Inspection, Method, Run};
use ryacc_common::cli::{self, Outcome, Stop};

use crate::arguments::Settings;
use crate::inspection::{GraphFormat, analyse, inspect, one_standard_input, or_stop, read_lexer};

const EXAMPLES: &str = "\
Examples:
  ryacc run calc.y --tokens \"NUM + NUM ;\" --trace
  ryacc run calc.y --lexer calc.lex input.txt
  ryacc run lua.y input.lua
  ryacc run calc.y --lexer calc.lex --format dot < input.txt | dot -Tsvg > tree.svg
  ryacc run calc.y --tokens \"NUM + NUM ;\" --derivation rightmost
  ryacc run sum.y --tokens \"NUM + NUM + NUM\" --all
  ryacc run list.y --algorithm ll1 --tokens \"ID , ID\" --trace";

/// Parse without compiling, and print the tree
#[derive(Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("words"))]
pub struct Arguments {
    /// The grammar, or `-` for standard input
    grammar: PathBuf,
    /// The text for the lexer [default: standard input]
    #[arg(conflicts_with_all = ["tokens", "tokens_from"])]
    input: Option<PathBuf>,
    /// The spec of a lexer that turns INPUT into tokens [default: the grammar's `%lexer`]
    #[arg(long, value_name = "L", group = "words")]
    lexer: Option<PathBuf>,
    /// The tokens, by name, alias or character, with blanks between them
    #[arg(long, value_name = "NAMES", group = "words", allow_hyphen_values = true)]
    tokens: Option<String>,
    /// The same, from a file or `-`
    #[arg(long, value_name = "FILE", group = "words")]
    tokens_from: Option<PathBuf>,
    /// Which of several start symbols to parse [default: the first]
    #[arg(long, value_name = "NAME")]
    start: Option<String>,
    /// Also print the stack, the input and the action of each step
    #[arg(long)]
    trace: bool,
    /// Print the sentential forms of this derivation in place of the tree
    #[arg(long, value_name = "ORDER")]
    derivation: Option<Order>,
    /// With `--algorithm ll1`, try each rule's alternatives in order until the input fits
    #[arg(long)]
    backtrack: bool,
    /// Count the trees of an ambiguous sentence, and print up to N of them [default: 10]
    #[arg(long, value_name = "N", num_args = 0..=1, require_equals = true, default_missing_value = "10")]
    #[arg(conflicts_with_all = ["trace", "derivation", "backtrack"])]
    all: Option<usize>,
    #[command(flatten)]
    settings: Settings,
    /// How to print the parse
    #[arg(long, value_enum, default_value_t)]
    format: GraphFormat,
}

#[derive(Clone, Copy, ValueEnum)]
enum Order {
    Leftmost,
    Rightmost,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let Arguments { grammar, lexer, settings, .. } = arguments;
    let method = match (settings.is_top_down(), arguments.backtrack) {
        (false, false) => Method::BottomUp,
        (false, true) => return Err(Stop::usage("`--backtrack` needs `--algorithm ll1`")),
        (true, _) if arguments.all.is_some() => {
            return Err(Stop::usage("`--all` needs an LR algorithm"));
        }
        (true, false) => Method::Predictive,
        (true, true) => Method::Backtracking,
    };
    let format = arguments.format.into();
    let input_path = arguments.tokens.is_none().then(|| arguments.input_path());
    one_standard_input(
        [Some(grammar.as_path()), lexer.as_deref(), input_path].into_iter().flatten(),
    )?;
    let analysis = analyse(grammar, &settings.options())?;
    let inspection = inspect(&analysis, format)?;
    let input = arguments.read_input(&inspection)?;
    if let Some(shown) = arguments.all {
        let all = inspection.run_all(&input, arguments.start.as_deref(), shown, format);
        let (output, errors) = or_stop(all, analysis.source(), format)?;
        let printed = cli::print(output);
        return cli::report(&errors, &input.source).and(printed);
    }
    let run = Run { start: arguments.start.as_deref(), method, is_traced: arguments.trace };
    let ran = or_stop(inspection.run(&input, run), analysis.source(), format)?;
    cli::report(&ran.warning.iter().cloned().collect(), analysis.source())?;
    let output = match arguments.derivation {
        None => Ok(ran.print(format)),
        Some(Order::Leftmost) => ran.print_derivation(DerivationOrder::Leftmost, format),
        Some(Order::Rightmost) => ran.print_derivation(DerivationOrder::Rightmost, format),
    };
    let printed = cli::print(or_stop(output, analysis.source(), format)?);
    cli::report(&ran.errors(), &input.source).and(printed)
}

impl Arguments {
    fn input_path(&self) -> &Path {
        self.tokens_from.as_deref().or(self.input.as_deref()).unwrap_or(Path::new("-"))
    }

    fn read_input(&self, inspection: &Inspection) -> Outcome<Input> {
        let (path, format) = (self.input_path(), self.format.into());
        if self.tokens.is_none() && self.tokens_from.is_none() {
            let spec = self.lexer.as_deref().map(cli::read_source).transpose()?;
            let lexer = read_lexer(inspection, spec.as_ref(), format)?.ok_or_else(|| {
                Stop::usage(
                    "the grammar has no `%lexer`: give `--lexer`, `--tokens` or `--tokens-from`",
                )
            })?;
            let input = lexer.lex(&cli::input_name(path), &cli::read_bytes(path)?);
            return or_stop(input, spec.as_ref().unwrap_or(inspection.source()), format);
        }
        let names = match &self.tokens {
            Some(names) => Source::new("<tokens>", names),
            None => cli::read_source(path)?,
        };
        or_stop(inspection.tokens(&names), &names, format)
    }
}

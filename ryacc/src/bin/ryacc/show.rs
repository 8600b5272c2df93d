//! `ryacc show`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use ryacc::inspect::Stage as Shown;
use ryacc_common::cli::{self, Outcome, Stop};

use crate::arguments::Settings;
use crate::inspection::{GraphFormat, analyse, inspect, or_stop};

const EXAMPLES: &str = "\
Examples:
  ryacc show conflicts calc.y
  ryacc show sets calc.y --steps
  ryacc show tree gram.y --tree
  ryacc show table calc.y --algorithm slr
  ryacc show states calc.y --state 7
  ryacc show states calc.y --format dot | dot -Tsvg > states.svg";

/// Print a stage: the sets, the states, a table, the conflicts or the shape of trees
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    stage: Stage,
    /// The grammar, or `-` for standard input
    grammar: PathBuf,
    #[command(flatten)]
    settings: Settings,
    /// Of the states or the table, only this state
    #[arg(long, value_name = "N")]
    state: Option<usize>,
    /// Of the sets, also each round of the iteration that finds them
    #[arg(long)]
    steps: bool,
    /// How to print it
    #[arg(long, value_enum, default_value_t)]
    format: GraphFormat,
}

#[derive(Clone, Copy, ValueEnum)]
enum Stage {
    /// Nullable, FIRST and FOLLOW
    Sets,
    /// The item sets with their lookaheads and moves
    States,
    /// ACTION and GOTO, with what precedence decided
    Table,
    /// The LL(1) table, with its conflicts explained
    Ll1,
    /// Each conflict, with an example and its two derivations
    Conflicts,
    /// The kinds of node in its syntax trees, with their fields
    Tree,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let Arguments { stage, grammar, settings, state, steps, format } = arguments;
    if *steps && !matches!(stage, Stage::Sets) {
        return Err(Stop::usage("`--steps` is for the sets"));
    }
    let stage = match (stage, settings.is_top_down(), state) {
        (Stage::States, true, _) => {
            return Err(Stop::usage("an LL(1) parser has no states; try `ryacc show ll1`"));
        }
        (Stage::States, false, _) => Shown::States(*state),
        (Stage::Table, false, _) => Shown::Table(*state),
        (_, _, Some(_)) => return Err(Stop::usage("`--state` is for the states and the LR table")),
        (Stage::Sets, ..) if *steps => Shown::SetsByRounds,
        (Stage::Sets, ..) => Shown::Sets,
        (Stage::Tree, ..) => Shown::Tree,
        (Stage::Conflicts, false, _) => Shown::Conflicts,
        (Stage::Ll1 | Stage::Table | Stage::Conflicts, ..) => Shown::Ll1,
    };
    let analysis = analyse(grammar, &settings.options())?;
    let format = (*format).into();
    let inspection = inspect(&analysis, format)?;
    cli::print(or_stop(inspection.show(stage, format), analysis.source(), format)?)
}

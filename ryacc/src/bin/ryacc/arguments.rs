//! The arguments that several subcommands take.

use clap::{Args, ValueEnum};
use ryacc::{LrType, Notation, Options};
use ryacc_common::cli::{Outcome, Stop};

/// How to read the grammar and build its tables.
#[derive(Args)]
pub struct Settings {
    /// The grammar's notation [default: recognised from the text]
    #[arg(long, value_name = "D")]
    dialect: Option<Dialect>,
    /// How to build the tables [default: as `%define lr.type` says, or lalr]
    #[arg(long, value_name = "A")]
    pub algorithm: Option<Algorithm>,
    /// Leave out the actions, whatever language they are in, and make only a parser of syntax trees
    #[arg(long)]
    tree: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Dialect {
    Native,
    #[value(alias = "yacc")]
    Bison,
    Cup,
    #[value(alias = "mlyacc")]
    MlYacc,
    Blackboard,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Algorithm {
    Lalr,
    Ielr,
    #[value(alias = "canonical-lr")]
    Lr1,
    Slr,
    Lr0,
    Ll1,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Ron,
    Json,
}

impl Settings {
    /// Whether `--algorithm ll1` was given, which the options cannot say.
    pub fn is_top_down(&self) -> bool {
        self.algorithm == Some(Algorithm::Ll1)
    }

    /// The options of a command that prints a grammar, and so keeps its actions.
    pub fn options_for_rewriting(&self) -> Outcome<Options> {
        if self.tree {
            return Err(Stop::usage("`--tree` cannot be printed; declare `%tree` in the grammar"));
        }
        Ok(self.options())
    }

    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.tree = self.tree;
        options.progress = crate::progress::reporter();
        options.dialect = self.dialect.map(|dialect| match dialect {
            Dialect::Native => ryacc::Dialect::Native,
            Dialect::Bison => ryacc::Dialect::Bison,
            Dialect::Cup => ryacc::Dialect::Cup,
            Dialect::Blackboard => ryacc::Dialect::Blackboard,
            Dialect::MlYacc => ryacc::Dialect::MlYacc,
        });
        options.algorithm = self.algorithm.and_then(|algorithm| match algorithm {
            Algorithm::Lalr => Some(LrType::Lalr),
            Algorithm::Ielr => Some(LrType::Ielr),
            Algorithm::Lr1 => Some(LrType::Lr1),
            Algorithm::Slr => Some(LrType::Slr),
            Algorithm::Lr0 => Some(LrType::Lr0),
            Algorithm::Ll1 => None,
        });
        options
    }
}

impl Format {
    pub fn notation(self) -> Option<Notation> {
        match self {
            Self::Text => None,
            Self::Ron => Some(Notation::Ron),
            Self::Json => Some(Notation::Json),
        }
    }
}

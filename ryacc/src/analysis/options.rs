//! What a caller may choose.

use crate::grammar::{Dialect, LrType};

/// How to read a grammar and build its tables.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The notation. By default it is recognised from the text.
    pub dialect: Option<Dialect>,
    /// The algorithm. By default it is the one that `%define lr.type` names, or else LALR(1).
    pub algorithm: Option<LrType>,
    /// Whether to make only the parser of syntax trees, leaving out the actions, whatever language
    /// they are in. Conflicts are then settled as the grammar's own tool does, with a warning.
    pub tree: bool,
    /// Called now and then while the tables are built.
    pub progress: Option<fn(Progress)>,
}

/// How far the tables have come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// There are this many states so far.
    States(usize),
    /// The tables are built, or were refused as too large.
    Finished,
}

//! Turning the tables into threaded code: a dense table whose cells are steps of code.
//!
//! Three things make that faster than one move at a time:
//!
//! - Each goto leads to a row of its own, into which unit rules are [folded](folding).
//! - A shift that does nothing else needs no code: its step is the next row.
//! - Any other [step](steps) goes on through the reductions that are sure to follow it.

mod folding;
mod moves;
mod steps;

use rustc_hash::FxHashMap;

use self::folding::{Reach, fold};
use self::moves::{Cell, Move, Moves};
use self::steps::Rows;
pub use self::steps::{Destination, Opening, Reduced, Step};
use super::effects::Calls;
use super::pack::PackedTables;
use super::pool::Pool;
use crate::grammar::Grammar;
use crate::runtime::tables::Stored;

/// Beyond this, the one function of steps compiles slowly.
const MAX_RULES: usize = 400;
/// How far to fold, best first, each with the most cells that its table may have.
const ATTEMPTS: [(Reach, usize); 3] =
    [(Reach::Everywhere, 1 << 15), (Reach::FewTargets, 1 << 16), (Reach::UsualTarget, 1 << 17)];

/// The threaded form of a parser.
///
/// Steps are numbered: a plain shift to each state; reading; declining; and those that have code.
pub struct ThreadedCode {
    /// The top state and the step of each cell, column by column, so that the next row is all that
    /// a lookup has to wait for.
    pub cells: Vec<u32>,
    /// The height of a column. As a power of two, it needs no multiplication and no test of bounds.
    pub height: usize,
    /// The number of the step that reads.
    pub read: u32,
    /// Those that have code.
    pub steps: Vec<Step>,
    /// Rows, by the uncovered state.
    pub gotos: Vec<Vec<u32>>,
}

impl ThreadedCode {
    pub fn numbered_steps(&self) -> impl Iterator<Item = (u32, &Step)> {
        (self.read + 2..).zip(&self.steps)
    }
}

/// The threaded form, if the grammar is small enough.
pub fn thread(grammar: &Grammar, tables: &PackedTables, calls: &Calls) -> Option<ThreadedCode> {
    if grammar.settings.packed || grammar.rules.len() > MAX_RULES {
        return None;
    }
    let moves = Moves { grammar, tables, calls };
    let attempt = |(reach, cells): (_, usize)| fold(moves, reach, cells / grammar.tokens.len());
    let rows = Rows::new(moves, ATTEMPTS.into_iter().find_map(attempt)?);

    let read = tables.packed().states;
    let (mut steps, mut numbers) = (Pool::default(), FxHashMap::default());
    let mut number = |(top, next): Cell| {
        let step = match next {
            Move::Read => return read,
            Move::Shift(None, state) if rows.rests(state) => return state.0,
            Move::Shift(routine, state) => rows.shift(top, routine, state),
            Move::Reduce(rule) => Some(rows.reduce(top, rule)),
            Move::Decline => None,
        };
        step.map_or(read + 1, |step| read + 2 + steps.intern(step))
    };
    let height = rows.cells.len().next_power_of_two();
    let mut cells = vec![[0, 0]; height * grammar.tokens.len()];
    for (index, row) in rows.cells.iter().enumerate() {
        for (column, &cell) in row.iter().enumerate() {
            let step = *numbers.entry(cell).or_insert_with(|| number(cell));
            cells[column * height + index] = [cell.0.0, step];
        }
    }
    let cells = cells.into_flattened();
    Some(ThreadedCode { cells, height, read, steps: steps.items, gotos: rows.gotos })
}

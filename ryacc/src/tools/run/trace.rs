//! The textbook's table of stack, input and action. A row shows only the near ends of a long stack
//! and a long input, so a trace grows linearly.

use serde::Serialize;

use super::input::Word;
use crate::grammar::{Grammar, TokenId};
use crate::tools::show::{Grid, names};

/// How many symbols of the stack, and of the input, a row shows.
const MAX_SHOWN: usize = 12;

/// The most text that a trace keeps.
const MAX_MIB: usize = 64;

#[derive(Debug, Serialize)]
pub struct Configuration {
    stack: String,
    input: String,
    action: String,
}

/// The moves of a parse, each with the configuration before it.
#[derive(Debug, Default, Serialize)]
#[serde(transparent)]
pub struct Trace {
    rows: Vec<Configuration>,
    #[serde(skip)]
    bytes: usize,
}

impl Trace {
    /// `stack` runs from the top down.
    pub fn record(
        &mut self,
        grammar: &Grammar,
        stack: impl Iterator<Item = String>,
        unread: &[Word],
        action: impl FnOnce() -> String,
    ) {
        if self.bytes > MAX_MIB << 20 {
            return;
        }
        let mut stack: Vec<_> = stack.take(MAX_SHOWN + 1).collect();
        if let Some(hidden) = stack.get_mut(MAX_SHOWN) {
            "…".clone_into(hidden);
        }
        stack.reverse();
        let mut input = names(grammar, unread.iter().take(MAX_SHOWN).map(|word| word.token));
        input.push(if unread.len() > MAX_SHOWN { "…" } else { grammar.name(TokenId::END) });
        let mut row =
            Configuration { stack: stack.join(" "), input: input.join(" "), action: action() };
        self.bytes += row.stack.len() + row.input.len() + row.action.len();
        if self.bytes > MAX_MIB << 20 {
            row.action = format!("… (the trace ends at its limit of {MAX_MIB} MiB)");
        }
        self.rows.push(row);
    }

    pub fn text(&self) -> String {
        let mut grid = Grid::with_headings(["Stack", "Input", "Action"]).align_right(1);
        self.rows.iter().for_each(|row| grid.row([&row.stack, &row.input, &row.action]));
        grid.text("")
    }
}

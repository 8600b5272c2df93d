//! Text in aligned columns.

use std::collections::BTreeSet;

use unicode_width::UnicodeWidthStr;

use crate::grammar::{Grammar, Symbol, TokenId};

/// A longer cell pushes the rest of its row along, so that it does not widen every other row.
const MAX_COLUMN_WIDTH: usize = 72;

/// A table with more columns is listed row by row.
const MAX_COLUMNS: usize = 40;

const GAP: usize = 2;

/// Rows of cells. Rows may differ in length.
#[derive(Debug, Default)]
pub struct Grid {
    rows: Vec<Vec<String>>,
    right_aligned: Option<usize>,
}

impl Grid {
    pub fn with_headings<'a>(headings: impl IntoIterator<Item = &'a str>) -> Self {
        let mut grid = Self::default();
        grid.row(headings);
        grid
    }

    pub fn align_right(mut self, column: usize) -> Self {
        self.right_aligned = Some(column);
        self
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = impl Into<String>>) {
        self.rows.push(cells.into_iter().map(Into::into).collect());
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The rows, each on a line that begins with `indent`.
    pub fn text(&self, indent: &str) -> String {
        let widths = self.widths();
        let mut text = String::new();
        for row in &self.rows {
            text += indent;
            for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
                let padding = width.saturating_sub(cell.width());
                let before = if self.right_aligned == Some(column) { padding } else { 0 };
                text.extend(std::iter::repeat_n(' ', before));
                text += cell;
                text.extend(std::iter::repeat_n(' ', padding - before + GAP));
            }
            text.truncate(text.trim_end_matches(' ').len());
            text.push('\n');
        }
        text
    }

    fn widths(&self) -> Vec<usize> {
        let mut widths = vec![0; self.rows.iter().map(Vec::len).max().unwrap_or(0)];
        for row in &self.rows {
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.width().min(MAX_COLUMN_WIDTH).max(*width);
            }
        }
        widths
    }
}

/// A table with a column for each symbol that has a cell: tokens, `$end`, a bar, nonterminals.
pub fn sparse_table(
    grammar: &Grammar,
    corner: &str,
    rows: Vec<(String, Vec<(Symbol, String)>)>,
) -> String {
    let used: BTreeSet<Symbol> =
        rows.iter().flat_map(|(_, cells)| cells).map(|cell| cell.0).collect();
    if used.len() > MAX_COLUMNS {
        let list = |(title, cells): (String, Vec<(Symbol, String)>)| {
            let cells =
                cells.iter().map(|(symbol, cell)| format!("  {}={cell}", grammar.name(*symbol)));
            format!("{corner} {title}:{}\n", cells.collect::<String>())
        };
        return rows.into_iter().map(list).collect();
    }
    let (mut tokens, nonterminals): (Vec<_>, Vec<_>) =
        used.iter().partition(|symbol| symbol.token().is_some());
    tokens.sort_by_key(|&symbol| symbol == TokenId::END.into());
    let mut grid = Grid::default();
    let mut add = |title: &str, cell: &dyn Fn(Symbol) -> String| {
        let parts = [&tokens, &nonterminals].into_iter().filter(|part| !part.is_empty());
        let cells = parts
            .flat_map(|part| ["│".to_owned()].into_iter().chain(part.iter().copied().map(cell)));
        grid.row([title.to_owned()].into_iter().chain(cells));
    };
    add(corner, &|symbol| grammar.name(symbol).to_owned());
    for (title, cells) in &rows {
        add(title, &|symbol| {
            cells
                .iter()
                .find(|cell| cell.0 == symbol)
                .map(|cell| cell.1.clone())
                .unwrap_or_default()
        });
    }
    grid.text("")
}

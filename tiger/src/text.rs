//! What the printers of all stages share.

use std::fmt::{Display, Write};

use crate::dot::Dot;

/// How a stage is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Dot,
}

/// Deeper lines are not indented further, so that the text of a deep tree stays linear in size.
const MAX_INDENT: usize = 60;

/// Text under construction, in which each new line starts at the current depth.
#[derive(Default)]
pub struct Indented {
    text: String,
    pub depth: usize,
    /// The depth of each line.
    depths: Vec<usize>,
}

impl Indented {
    pub fn write(&mut self, item: impl Display) {
        write!(self.text, "{item}").expect("a string takes any text");
    }

    pub fn new_line(&mut self) {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
        self.depths.push(self.depth);
        self.text.extend(std::iter::repeat_n("  ", self.depth.min(MAX_INDENT)));
    }

    /// Starts a line with `item`.
    pub fn line(&mut self, item: impl Display) {
        self.new_line();
        self.write(item);
    }

    pub fn finish(self) -> String {
        self.text + "\n"
    }

    /// Draws the lines as a tree, in which each hangs from the last one before it that is less deep.
    pub fn draw(&self, dot: &mut Dot) {
        let mut ancestors: Vec<usize> = Vec::new();
        for (number, (line, &depth)) in self.text.lines().zip(&self.depths).enumerate() {
            while ancestors.pop_if(|&mut above| self.depths[above] >= depth).is_some() {}
            dot.node(number, line.trim_start(), &[]);
            ancestors.last().into_iter().for_each(|parent| dot.edge(parent, number, &[]));
            ancestors.push(number);
        }
    }
}

/// The items with commas between them.
pub fn commas<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// A Tiger string literal that holds these bytes.
pub fn quoted(bytes: &[u8]) -> String {
    let escape = |&byte: &u8| match byte {
        b'\n' => "\\n".to_owned(),
        b'\t' => "\\t".to_owned(),
        b'"' | b'\\' => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\{byte:03}"),
    };
    format!("\"{}\"", bytes.iter().map(escape).collect::<String>())
}

/// Rows with their columns aligned, each indented by `margin`. A row of one cell is a heading, and
/// is written as it is.
pub fn table(rows: &[Vec<String>], margin: &str) -> String {
    /// A wider cell pushes the rest of its row along, and does not widen its column.
    const MAX_WIDTH: usize = 48;
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows.iter().filter(|row| row.len() > 1) {
        for (width, cell) in widths.iter_mut().zip(row).filter(|(_, cell)| cell.len() <= MAX_WIDTH)
        {
            *width = cell.len().max(*width);
        }
    }
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}  "));
        let margin = if row.len() > 1 { margin } else { "" };
        format!("{margin}{}\n", cells.collect::<String>().trim_end())
    };
    rows.iter().map(line).collect()
}

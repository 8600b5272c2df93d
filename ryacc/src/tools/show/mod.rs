//! Each stage of the pipeline in print. A [`View`] gives one stage as text for people, as data for
//! programs, and as DOT. `docs/reference/dumps.md` promises the fields of the data.

mod classes;
mod conflicts;
mod grid;
mod ll1;
mod names;
mod parser;
mod rounds;
mod sets;
mod size;
mod states;
mod table;
mod tree;

use ryacc_common::output::dot_string;
use serde::Serialize;

pub use self::classes::{Membership, classes_text, classify};
pub use self::conflicts::ConflictsView;
pub use self::grid::Grid;
pub use self::ll1::Ll1View;
pub use self::names::{names, numbered};
pub use self::parser::Parser;
pub use self::sets::SetsView;
pub use self::size::{check_listing, check_sets, weight};
pub use self::states::StatesView;
pub use self::table::TableView;
pub use self::tree::TreeView;

/// Something that can be printed in each format.
pub trait View {
    fn text(&self) -> String;

    /// What RON and JSON hold.
    fn data(&self) -> impl Serialize;

    /// What is no graph is one box that holds its text.
    fn dot(&self) -> String {
        let label = dot_string(&self.text());
        format!("digraph text {{\n  text [shape=box, fontname=monospace, label={label}];\n}}\n")
    }
}

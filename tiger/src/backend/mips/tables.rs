//! What the collector in `collector.s` must know: the shapes of records, and where the roots are.
//!
//! `tiger_stack_maps` pairs each return address, in rising order, with the address of a *frame map*.
//! That has five words: the frame's size in bytes, the registers that hold live pointers, the registers
//! that the function has saved, and the addresses of two lists of offsets, for its pointer variables and
//! its live pointer spills. Rows that are alike are written once, since they take from the heap's room.

use rustc_hash::FxHashMap;

use super::WORD;
use super::frame::Layout;
use crate::backend::code::{Roots, Slot};
use crate::backend::text::Text;
use crate::ir::Frame;

#[derive(Default)]
pub struct Tables {
    maps: Text,
    rows: Text,
    labels: FxHashMap<Vec<String>, String>,
    words: usize,
}

impl Tables {
    /// The label of these words.
    fn row(&mut self, words: Vec<String>) -> String {
        let number = self.labels.len();
        let label = self.labels.entry(words).or_insert_with_key(|words| {
            let label = format!("tiger_table{number}");
            self.rows.label(&label);
            self.rows.numbers(".word", words);
            self.words += words.len();
            label
        });
        label.clone()
    }

    /// The label of a list of offsets, in bytes.
    pub fn list(&mut self, offsets: impl Iterator<Item = i32>) -> String {
        self.row(offsets.chain([-1]).map(|offset| offset.to_string()).collect())
    }

    /// The label that is the header of records with so many fields, of which so many are pointers.
    pub fn shape(&mut self, fields: u32, pointers: u32) -> String {
        self.row([1 + fields, pointers].map(|words| (words * WORD as u32).to_string()).into())
    }

    /// Describes the frame during the call that returns to `return_label`. `variables` is the list of
    /// its pointer variables.
    pub fn add_stack_map(
        &mut self,
        return_label: &str,
        layout: &Layout,
        variables: &str,
        roots: &Roots,
    ) {
        let spills =
            self.list(roots.spills.iter().map(|&slot| layout.address(Slot::Spill(slot)).offset));
        let numbers = [layout.words() * WORD as u32, roots.registers.bits(), layout.saved.bits()];
        let numbers = numbers.map(|number| format!("{number:#x}"));
        let frame = self.row(numbers.into_iter().chain([variables.to_owned(), spills]).collect());
        self.maps.numbers(".word", &[return_label, &frame]);
        self.words += 2;
    }

    /// Gives the size of the tables in bytes.
    pub fn write(self, globals: &Frame, text: &mut Text) -> usize {
        let roots =
            Vec::from_iter(globals.pointer_slots().map(|slot| slot as i32 * WORD).chain([-1]));
        text.label("tiger_global_roots");
        text.numbers(".word", &roots);
        text.0 += &self.rows.0;
        text.label("tiger_stack_maps");
        text.0 += &self.maps.0;
        text.label("tiger_stack_maps_end");
        (self.words + roots.len()) * WORD as usize
    }
}

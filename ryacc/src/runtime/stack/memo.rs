//! Remembering what a deep stack accepts.
//!
//! To learn whether a token fits, a probe may have to reduce all of a right-recursive list. Doing so
//! at each of many errors would take quadratic time. So a long probe notes its outcome at intervals
//! on its way down, and a later one stops where it meets such a note.
//!
//! A note holds until a slot beneath it is written. Only the driver's own loop reports writes, so
//! notes are kept for as many tokens as the stack is deep, which pays for making them again.

use super::probe::Probe;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::tables::{State, Tables, Terminal};

/// The levels between notes.
const INTERVAL: usize = 64;

/// Whether a terminal fits where `top` lies on `depth` real states.
#[derive(Clone, Copy, Debug)]
struct Note {
    depth: usize,
    top: State,
    fits: bool,
}

#[derive(Debug, Default)]
pub struct Memo {
    /// For each terminal, from the bottom up.
    notes: Vec<Vec<Note>>,
    /// The lowest slot written since notes were last dropped.
    written: Option<usize>,
    /// For how many more tokens the notes are kept.
    lifetime: usize,
}

impl Memo {
    /// Whether it must hear of every write.
    #[inline]
    pub fn is_active(&self) -> bool {
        self.lifetime > 0
    }

    #[inline]
    pub fn note_write(&mut self, slot: usize) {
        self.written = Some(self.written.map_or(slot, |lowest| lowest.min(slot)));
    }

    #[inline]
    pub fn note_token(&mut self) {
        if self.lifetime == 1 {
            self.notes.clear();
        }
        self.lifetime = self.lifetime.saturating_sub(1);
    }

    /// Whether `probe` would shift `terminal`.
    pub fn fits(
        &mut self,
        tables: &impl Tables,
        stack: &[State],
        probe: &Probe,
        terminal: Terminal,
    ) -> bool {
        if let Some(slot) = self.written.take() {
            for notes in &mut self.notes {
                notes.truncate(notes.partition_point(|note| note.depth <= slot));
            }
        }
        if probe.height() < 2 * INTERVAL {
            return probe.clone().shifts(tables, stack, terminal, |_| None);
        }
        let column = terminal.0 as usize;
        let notes = self.notes.get(column).map_or(&[][..], Vec::as_slice);
        // The interval next to the top is passed over, so that short probes leave no notes.
        let mut interval = probe.height() / INTERVAL - 1;
        let (mut passed, mut has_met) = (Vec::new(), false);
        let fits = probe.clone().shifts(tables, stack, terminal, |probe| {
            let depth = probe.real_depth().filter(|depth| depth / INTERVAL < interval)?;
            interval = depth / INTERVAL;
            let note = notes.get(notes.partition_point(|note| note.depth < depth));
            let note = note.filter(|note| (note.depth, note.top) == (depth, probe.top()));
            has_met = note.is_some();
            passed.extend((!has_met).then_some((depth, probe.top())));
            note.map(|note| note.fits)
        });
        if let Some(&(lowest, _)) = passed.last() {
            self.notes.resize(self.notes.len().max(column + 1), Vec::new());
            let notes = &mut self.notes[column];
            notes.truncate(notes.partition_point(|note| note.depth < lowest));
            notes.extend(passed.iter().rev().map(|&(depth, top)| Note { depth, top, fits }));
        }
        if has_met || !passed.is_empty() {
            self.lifetime = probe.height();
        }
        fits
    }
}

//! The smallest deterministic automaton that reads one unit of a set.
//!
//! For characters it is the trie of the set's UTF-8 sequences with equal subtries shared
//! (hash-consing). This keeps a class of a hundred thousand letters to a few hundred nodes, of
//! which the subset construction holds one at a time.

use std::ops::RangeInclusive;

use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};
use rustc_hash::FxHashMap;

use crate::front::regex::{Alphabet, CharSet};

/// The edges out of one state of a [`UnitReader`].
pub type Branches = Vec<(RangeInclusive<u8>, Target)>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Target {
    /// The unit has been read.
    Done,
    /// An earlier entry of [`UnitReader::states`].
    State(usize),
}

pub struct UnitReader {
    /// The last is the start.
    pub states: Vec<Branches>,
}

impl UnitReader {
    pub fn new(set: &CharSet, alphabet: Alphabet) -> UnitReader {
        let is_one_byte = set.bounds().is_none_or(|(_, last)| alphabet.encoded_length(last) == 1);
        if is_one_byte {
            let branches =
                set.ranges().map(|range| (*range.start() as u8..=*range.end() as u8, Target::Done));
            return UnitReader { states: vec![branches.collect()] };
        }
        let sequences: Vec<_> = set
            .ranges()
            .filter_map(|range| {
                Some(Utf8Sequences::new(
                    char::from_u32(*range.start())?,
                    char::from_u32(*range.end())?,
                ))
            })
            .flatten()
            .collect();
        let mut reader = UnitReader { states: Vec::new() };
        reader.add_trie(&sequences, 0, &mut FxHashMap::default());
        reader
    }

    /// Adds the trie of sorted sequences that agree on their first `depth` bytes.
    fn add_trie(
        &mut self,
        sequences: &[Utf8Sequence],
        depth: usize,
        known: &mut FxHashMap<Branches, usize>,
    ) -> Target {
        if sequences[0].len() == depth {
            return Target::Done;
        }
        let mut branches = Branches::new();
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let bytes = group[0].as_slice()[depth];
            branches.push((bytes.start..=bytes.end, self.add_trie(group, depth + 1, known)));
        }
        Target::State(*known.entry(branches).or_insert_with_key(|branches| {
            self.states.push(branches.clone());
            self.states.len() - 1
        }))
    }
}

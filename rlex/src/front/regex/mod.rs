//! Regular expressions as the automata see them: no names, no flags, and sets in place of classes.
//!
//! Subtrees are shared, so a clone is cheap. Lowering bounds a tree's depth and its size as if
//! nothing were shared, so a recursive walk is safe.

mod set;

use std::sync::Arc;

pub use set::{Alphabet, CharSet};

/// A regular expression over the units of an [`Alphabet`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Regex {
    /// One unit out of a set.
    Set(CharSet),
    /// Each part in turn. With no parts, the empty string.
    Sequence(Arc<[Regex]>),
    /// Any one of the alternatives.
    Choice(Arc<[Regex]>),
    /// From `min` to `max` of `body`; `None` is no upper bound.
    Repeat { body: Arc<Regex>, min: u32, max: Option<u32> },
    /// Every string that the operand does not match.
    Not(Arc<Regex>),
}

impl Regex {
    /// Matches the empty string alone.
    pub fn empty() -> Regex {
        Regex::Sequence(Arc::new([]))
    }

    /// Matches every string.
    pub fn anything(alphabet: Alphabet) -> Regex {
        Regex::Repeat { body: Arc::new(Regex::Set(alphabet.all())), min: 0, max: None }
    }

    /// Whether the empty string matches.
    pub fn is_nullable(&self) -> bool {
        match self {
            Regex::Set(_) => false,
            Regex::Sequence(parts) => parts.iter().all(Regex::is_nullable),
            Regex::Choice(alternatives) => alternatives.iter().any(Regex::is_nullable),
            Regex::Repeat { body, min, .. } => *min == 0 || body.is_nullable(),
            Regex::Not(operand) => !operand.is_nullable(),
        }
    }

    /// A set that has every unit of every match.
    pub fn units(&self, alphabet: Alphabet) -> CharSet {
        match self {
            Regex::Set(set) => set.clone(),
            Regex::Sequence(parts) | Regex::Choice(parts) => {
                let sets: Vec<_> = parts.iter().map(|part| part.units(alphabet)).collect();
                sets.iter().flat_map(CharSet::ranges).collect()
            }
            Regex::Repeat { body, .. } => body.units(alphabet),
            Regex::Not(_) => alphabet.all(),
        }
    }

    /// The length in bytes that all matches have, where the form of the expression shows that they
    /// have one.
    pub fn fixed_length(&self, alphabet: Alphabet) -> Option<usize> {
        match self {
            Regex::Set(set) => {
                let (first, last) = set.bounds()?;
                let length = alphabet.encoded_length(first);
                (length == alphabet.encoded_length(last)).then_some(length)
            }
            Regex::Sequence(parts) => parts
                .iter()
                .try_fold(0, |sum: usize, part| sum.checked_add(part.fixed_length(alphabet)?)),
            Regex::Choice(alternatives) => {
                let mut lengths =
                    alternatives.iter().map(|alternative| alternative.fixed_length(alphabet));
                let first = lengths.next()??;
                lengths.all(|length| length == Some(first)).then_some(first)
            }
            Regex::Repeat { body, min, max } if Some(*min) == *max => {
                body.fixed_length(alphabet)?.checked_mul(*min as usize)
            }
            Regex::Repeat { .. } | Regex::Not(_) => None,
        }
    }
}

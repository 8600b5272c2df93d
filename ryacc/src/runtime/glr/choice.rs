//! Choosing among the derivations of one symbol, by `%dprec` and `%merge`.
//!
//! The outcome is Bison's, except that it never depends on the order in which derivations were found.

use super::arena::Id;
use super::forest::{Edge, Forest, Overgrown, Part};
use crate::runtime::alloc::vec::Vec;
use crate::runtime::tables::{Forks, Rule};

/// A rule and its parts. Once [`Forest::first_reading`] or [`Forest::unpack`] has given it, they
/// can be split in only one way.
#[derive(Clone, Copy)]
pub struct Reading {
    pub rule: Rule,
    pub parts: Option<Id<Part>>,
}

/// What the grammar makes of a symbol's derivations.
#[derive(Clone, Copy)]
pub enum Verdict {
    /// One wins.
    Single,
    /// Several do, and their values are merged.
    Merged,
    /// Nothing settles between these two rules, which may be the same.
    Ambiguous([Rule; 2]),
}

impl Forest {
    /// Leaves in `winners` the derivations of the highest `%dprec`, in the order of their rules.
    pub fn judge(
        &self,
        tables: &impl Forks,
        edge: Id<Edge>,
        winners: &mut Vec<Reading>,
    ) -> Verdict {
        let rank = |reading: &Reading| tables.preference(reading.rule).dprec;
        winners.clear();
        winners.extend(self.derivations(edge).map(|it| Reading { rule: it.rule, parts: it.parts }));
        winners.sort_by_key(|reading| reading.rule.0);
        let best = winners.iter().map(rank).max().flatten();
        let unranked = winners.iter().find(|it| best.is_some() && rank(it).is_none()).copied();
        winners.retain(|reading| rank(reading) == best);

        let first = winners[0];
        let merger = tables.preference(first.rule).merger;
        let is_unmerged =
            |it: &&Reading| merger.is_none() || tables.preference(it.rule).merger != merger;
        if let Some(other) = unranked.as_ref().or(winners[1..].iter().find(is_unmerged)) {
            Verdict::Ambiguous([first.rule, other.rule])
        } else if winners.len() == 1 && self.is_one_sequence(first.parts) {
            Verdict::Single
        } else if merger.is_some() {
            Verdict::Merged
        } else {
            Verdict::Ambiguous([first.rule; 2])
        }
    }

    /// Of the earliest rule among `winners`, the reading whose first symbols are shortest. That is
    /// the one that shifting would give.
    pub fn first_reading(&mut self, winners: &[Reading]) -> Reading {
        let rule = winners[0].rule;
        let candidates = || winners.iter().take_while(|it| it.rule == rule).map(|it| it.parts);
        // Settled symbols end before any other, so the fewer the parts, the shorter the first symbols.
        let length = |parts| self.sequence(parts).count();
        let least = candidates().map(length).min();
        let mut heads =
            Vec::from_iter(candidates().filter(|&it| Some(length(it)) == least).flatten());
        let mut chosen = Vec::new();
        loop {
            let mut splits = Vec::from_iter(heads.iter().flat_map(|&head| self.splits(head)));
            let Some(shortest) = splits.iter().map(|part| part.edge.index()).min() else { break };
            splits.retain(|part| part.edge.index() == shortest);
            chosen.push(splits[0]);
            heads = splits.iter().filter_map(|part| part.rest).collect();
        }
        Reading { rule, parts: self.list(&chosen) }
    }

    /// Adds to `readings` each way to split the parts of `packed`, unless that passes `limit` MiB.
    pub fn unpack(
        &mut self,
        packed: Reading,
        readings: &mut Vec<Reading>,
        limit: usize,
    ) -> Result<(), Overgrown> {
        if self.is_one_sequence(packed.parts) {
            readings.push(packed);
            return Ok(());
        }
        let mut chosen = Vec::from_iter(self.sequence(packed.parts));
        loop {
            readings.push(Reading { parts: self.list(&chosen), ..packed });
            self.check_size(size_of_val(readings.as_slice()), limit)?;
            let Some(last) = chosen.iter().rposition(|part| part.other.is_some()) else {
                return Ok(());
            };
            let other = chosen[last].other;
            chosen.truncate(last);
            chosen.extend(self.sequence(other));
        }
    }

    /// A new list of the edges of `chosen`.
    fn list(&mut self, chosen: &[Part]) -> Option<Id<Part>> {
        chosen.iter().rev().fold(None, |rest, part| Some(self.prepend(part.edge, rest)))
    }
}

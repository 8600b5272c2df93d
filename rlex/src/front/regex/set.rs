//! Sets of characters or bytes, as ranges that are sorted, disjoint and not adjacent.

use std::ops::RangeInclusive;
use std::sync::{Arc, LazyLock};

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use ryacc_common::Arrange;

/// What a pattern's units are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alphabet {
    /// Unicode scalar values, read as UTF-8.
    Chars,
    /// Bytes.
    Bytes,
}

impl Alphabet {
    /// Every unit.
    pub fn all(self) -> CharSet {
        match self {
            Alphabet::Chars => CharSet::from_iter([0..=0xD7FF, 0xE000..=char::MAX as u32]),
            Alphabet::Bytes => CharSet::from_iter([0..=0xFF]),
        }
    }

    /// How many bytes of input a unit takes.
    pub fn encoded_length(self, unit: u32) -> usize {
        match self {
            Alphabet::Chars => char::from_u32(unit).map_or(3, char::len_utf8),
            Alphabet::Bytes => 1,
        }
    }
}

/// A set of units. Clones share their ranges.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet(Arc<[RangeInclusive<u32>]>);

impl CharSet {
    pub fn single(unit: impl Into<u32>) -> CharSet {
        let unit = unit.into();
        CharSet(Arc::new([unit..=unit]))
    }

    /// The characters of `\p{name}`.
    pub fn of_property(name: &str) -> Option<CharSet> {
        match regex_syntax::parse(&format!("\\p{{{name}}}")).ok()?.kind() {
            HirKind::Class(Class::Unicode(class)) => Some(class.into()),
            HirKind::Literal(only) => {
                str::from_utf8(&only.0).ok()?.chars().next().map(CharSet::single)
            }
            _ => Some(CharSet::default()),
        }
    }

    /// The ranges, in increasing order.
    pub fn ranges(&self) -> impl Iterator<Item = RangeInclusive<u32>> {
        self.0.iter().cloned()
    }

    /// The least and the greatest member.
    pub fn bounds(&self) -> Option<(u32, u32)> {
        Some((*self.0.first()?.start(), *self.0.last()?.end()))
    }

    pub fn union(&self, other: &CharSet) -> CharSet {
        self.ranges().chain(other.ranges()).collect()
    }

    pub fn intersection(&self, other: &CharSet) -> CharSet {
        self.gaps().union(&other.gaps()).gaps()
    }

    pub fn meets(&self, other: &CharSet) -> bool {
        self.intersection(other).bounds().is_some()
    }

    pub fn difference(&self, other: &CharSet) -> CharSet {
        self.gaps().union(other).gaps()
    }

    /// The complement among all numbers but the greatest, which is in no alphabet.
    fn gaps(&self) -> CharSet {
        let starts = std::iter::once(0).chain(self.ranges().map(|range| range.end() + 1));
        let ends = self.ranges().map(|range| *range.start()).chain([u32::MAX]);
        CharSet(
            starts
                .zip(ends)
                .filter(|(start, end)| start < end)
                .map(|(start, end)| start..=end - 1)
                .collect(),
        )
    }

    /// The set with the other cases of its members: by Unicode's simple folding, or for bytes by
    /// ASCII's.
    pub fn fold_case(&self, alphabet: Alphabet) -> CharSet {
        // regex-syntax visits every member of a range, so it is given only those that have a case.
        static CASED: LazyLock<CharSet> =
            LazyLock::new(|| CharSet::of_property("Changes_When_Casemapped").unwrap_or_default());
        let ascii = CharSet::from_iter([0..=0x7F]);
        let is_ascii = self.bounds().is_none_or(|(_, last)| last <= 0x7F);
        let letters = self.intersection(if is_ascii || alphabet == Alphabet::Bytes {
            &ascii
        } else {
            &CASED
        });
        let to_chars = |range: RangeInclusive<u32>| {
            Some(ClassUnicodeRange::new(
                char::from_u32(*range.start())?,
                char::from_u32(*range.end())?,
            ))
        };
        let mut class = ClassUnicode::new(letters.ranges().filter_map(to_chars));
        class.case_fold_simple();
        let folded = CharSet::from(&class);
        self.union(&if alphabet == Alphabet::Bytes { folded.intersection(&ascii) } else { folded })
    }
}

impl From<&ClassUnicode> for CharSet {
    fn from(class: &ClassUnicode) -> CharSet {
        class.iter().map(|range| range.start() as u32..=range.end() as u32).collect()
    }
}

impl FromIterator<RangeInclusive<u32>> for CharSet {
    fn from_iter<I: IntoIterator<Item = RangeInclusive<u32>>>(ranges: I) -> CharSet {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|range| !range.is_empty()).collect();
        ranges.arrange_by_key(|range| *range.start());
        ranges.dedup_by(|next, kept| {
            let touches = *next.start() <= kept.end() + 1;
            if touches {
                *kept = *kept.start()..=*kept.end().max(next.end());
            }
            touches
        });
        CharSet(ranges.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operations_agree_with_those_on_bits() {
        let set = |bits: u64| {
            (0..64).filter(|bit| bits >> bit & 1 == 1).map(|bit| bit..=bit).collect::<CharSet>()
        };
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..200 {
            let (a, b) = (rng.u64(..), rng.u64(..) & rng.u64(..));
            assert_eq!(set(a).union(&set(b)), set(a | b));
            assert_eq!(set(a).intersection(&set(b)), set(a & b));
            assert_eq!(set(a).difference(&set(b)), set(a & !b));
        }
    }

    #[test]
    fn no_character_outside_the_cased_ones_has_another_case() {
        let cased = CharSet::of_property("Changes_When_Casemapped").unwrap();
        let others = Alphabet::Chars.all().difference(&cased);
        for character in others.ranges().flatten().filter_map(char::from_u32).take(0x2_0000) {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
            class.case_fold_simple();
            assert_eq!(CharSet::from(&class), CharSet::single(character));
        }
    }
}

//! Sets of bytes, and the cheapest tests for one.

/// A block is tested for at most this many ranges. Past that, a table for each byte is faster.
const MAX_BLOCK_TESTS: usize = 8;

/// Inclusive ranges, in order, with gaps between them.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ByteSet(Vec<(u8, u8)>);

impl ByteSet {
    pub fn of(mut is_member: impl FnMut(u8) -> bool) -> ByteSet {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in (0..=u8::MAX).filter(|&byte| is_member(byte)) {
            match ranges.last_mut() {
                Some((_, high)) if *high + 1 == byte => *high = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ByteSet(ranges)
    }

    pub fn contains(&self, byte: u8) -> bool {
        self.0.iter().any(|&(low, high)| (low..=high).contains(&byte))
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|&(low, high)| usize::from(high - low) + 1).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_within(&self, other: &ByteSet) -> bool {
        self.0.iter().all(|&(low, high)| (low..=high).all(|byte| other.contains(byte)))
    }

    pub fn complement(&self) -> ByteSet {
        ByteSet::of(|byte| !self.contains(byte))
    }

    /// The one range that the set is, if it is one.
    pub fn as_range(&self) -> Option<(u8, u8)> {
        if let [range] = self.0[..] { Some(range) } else { None }
    }

    /// How to find the bytes of a block that are in the set, if that is cheap.
    pub fn block_test(&self) -> Option<BlockTest> {
        let (inside, outside) = (self.comparisons(), self.complement().comparisons());
        let inverted = outside.len() < inside.len();
        let any_of = if inverted { outside } else { inside };
        (1..=MAX_BLOCK_TESTS).contains(&any_of.len()).then_some(BlockTest { any_of, inverted })
    }

    fn comparisons(&self) -> Vec<Comparison> {
        let has_both_cases = |low: u8, high: u8| {
            let in_case = |bit: u8| (low & !0x20 | bit, high & !0x20 | bit);
            let letters = low.is_ascii_alphabetic() && high.is_ascii_alphabetic();
            letters
                && low ^ high < 0x20
                && [0, 0x20].iter().all(|&bit| self.0.contains(&in_case(bit)))
        };
        let comparison = |&(low, high): &(u8, u8)| match has_both_cases(low, high) {
            true => low.is_ascii_lowercase().then_some(Comparison::Letters(low, high)),
            false if low == high => Some(Comparison::Equal(low)),
            false => Some(Comparison::Within(low, high)),
        };
        self.0.iter().filter_map(comparison).collect()
    }
}

/// A test of all the bytes of a block at once.
pub struct BlockTest {
    pub any_of: Vec<Comparison>,
    pub inverted: bool,
}

#[derive(Clone, Copy)]
pub enum Comparison {
    Equal(u8),
    Within(u8, u8),
    /// A range of lower-case letters, in either case.
    Letters(u8, u8),
}

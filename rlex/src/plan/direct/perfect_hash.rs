//! Builds the table that `runtime::Keywords` holds, by hash and displace: the fullest buckets first,
//! each moved until all its keywords fall on free slots. A few keywords need only one bucket.

use std::cmp::Reverse;

use ryacc_common::{Arrange, distinct};

use crate::plan::actions::Code;
use crate::runtime::{Hasher, PREFIX, Prefix};

/// For each shape of table.
const ATTEMPTS: usize = 500;
/// A table of one bucket is mostly empty, and should still take little of the cache.
const MAX_SPARSE_BITS: u32 = 8;
/// The bits of a byte but the one that tells a letter's case.
const WITHOUT_CASE: u8 = !0x20;

#[derive(Clone, Copy)]
pub struct Letter {
    pub byte: u8,
    pub caseless: bool,
}

pub struct Word {
    pub letters: Vec<Letter>,
    pub code: Code,
}

/// A word as a slot holds it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Keyword {
    pub bits: Prefix,
    pub mask: Prefix,
    pub length: usize,
    pub code: u32,
}

#[derive(Clone, PartialEq)]
pub struct PerfectHash {
    pub hasher: Hasher,
    pub identifier: Code,
    pub displacements: Vec<usize>,
    pub slots: Vec<Keyword>,
}

impl PerfectHash {
    /// `None` if the hash cannot tell two words apart, as `Self` and `self` beside a caseless one.
    pub fn new(words: &[Word], identifier: Code) -> Option<PerfectHash> {
        let keywords = distinct(words.iter().map(keyword));
        let caseless = words.iter().flat_map(|word| &word.letters).any(|letter| letter.caseless);
        let mask = u64::from_le_bytes([if caseless { WITHOUT_CASE } else { u8::MAX }; 8]);
        let tells_apart = |&parts: &usize| {
            let hashed = |it: &Keyword| Vec::from_iter(it.bits[..parts].iter().map(|it| it & mask));
            distinct(keywords.iter().map(hashed)).len() == keywords.len()
        };
        let hashed_parts = [1, 2].into_iter().find(tells_apart)?;

        let mut seed = 0;
        let mut attempts = shapes(keywords.len()).flat_map(|shape| [shape; ATTEMPTS]);
        attempts.find_map(|(bucket_bits, slot_bits)| {
            let multipliers =
                [0, 1].map(|part| if part < hashed_parts { split_mix(&mut seed) | 1 } else { 0 });
            let hasher = Hasher { mask, multipliers, bucket_bits, slot_bits };
            let (displacements, slots) = displace(&keywords, hasher)?;
            Some(PerfectHash { hasher, identifier, displacements, slots })
        })
    }

    /// How many parts of a prefix the longest keyword needs.
    pub fn parts(&self) -> usize {
        self.slots.iter().fold(1, |most, keyword| keyword.length.div_ceil(8).max(most))
    }

    pub fn largest_code(&self) -> usize {
        self.slots.iter().fold(0, |largest, keyword| largest.max(keyword.code as usize))
    }

    /// Whether some keyword is too long to compare, and has the code of no rule.
    pub fn has_long_words(&self) -> bool {
        self.slots.iter().any(|keyword| keyword.length == PREFIX)
    }
}

/// The bits of bucket and of slot that are worth trying, the fastest table first.
fn shapes(keywords: usize) -> impl Iterator<Item = (u32, u32)> {
    let dense = (keywords * 5 / 4 + 1).next_power_of_two().ilog2();
    // By the birthday bound, n keywords miss each other in m slots with a chance of exp(-n² / 2m).
    let is_likely = move |bits: &u32| keywords * keywords <= 10 << bits;
    (dense..=MAX_SPARSE_BITS).filter(is_likely).map(|bits| (0, bits)).chain([(dense, dense)])
}

fn keyword(word: &Word) -> Keyword {
    let (mut bits, mut mask) = (Prefix::default(), Prefix::default());
    for (index, letter) in word.letters.iter().take(PREFIX).enumerate() {
        let matters = if letter.caseless { WITHOUT_CASE } else { u8::MAX };
        bits[index / 8] |= u64::from(letter.byte) << (index % 8 * 8);
        mask[index / 8] |= u64::from(matters) << (index % 8 * 8);
    }
    let code = if word.letters.len() >= PREFIX { Code::NO_MATCH } else { word.code };
    Keyword { bits, mask, length: word.letters.len().min(PREFIX), code: code.number() }
}

fn displace(keywords: &[Keyword], hasher: Hasher) -> Option<(Vec<usize>, Vec<Keyword>)> {
    let mut buckets = vec![Vec::new(); 1 << hasher.bucket_bits];
    for keyword in keywords {
        let (bucket, slot) = hasher.bucket_and_slot(keyword.bits, keyword.length);
        // Two keywords with one bucket and one slot can never be parted.
        if buckets[bucket].iter().any(|&(other, _)| other == slot) {
            return None;
        }
        buckets[bucket].push((slot, *keyword));
    }
    let mut displacements = vec![0; buckets.len()];
    let mut slots = vec![Keyword::default(); 1 << hasher.slot_bits];
    let mut fullest_first: Vec<_> = buckets.iter().enumerate().collect();
    fullest_first.arrange_by_key(|(_, members)| Reverse(members.len()));
    for (bucket, members) in fullest_first {
        let fits = |by: &usize| members.iter().all(|(slot, _)| slots[slot ^ by].length == 0);
        displacements[bucket] = (0..slots.len()).find(fits)?;
        for &(slot, keyword) in members {
            slots[slot ^ displacements[bucket]] = keyword;
        }
    }
    Some((displacements, slots))
}

/// SplitMix64, so that the same spec gives the same table.
fn split_mix(seed: &mut u64) -> u64 {
    *seed = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let mixed = (*seed ^ (*seed >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ (mixed >> 31)
}

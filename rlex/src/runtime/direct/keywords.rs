//! Telling keywords from identifiers, without a branch, by a perfect hash of their first bytes.
//!
//! The hash displaces (Belazzougui, Botelho and Dietzfelbinger): some of its bits pick a slot, and
//! others a number by which to move from there. The generator uses these functions to build it.
//! A table is a constant, so whatever it does not need is compiled away.

/// How many of a word's bytes are compared. A keyword so long or longer is left to the tables.
pub const PREFIX: usize = 16;

/// Bytes as little-endian integers.
pub type Prefix = [u64; PREFIX / 8];

#[derive(Clone, Copy, PartialEq)]
pub struct Hasher {
    /// The bits that count in each integer.
    pub mask: u64,
    pub multipliers: Prefix,
    pub bucket_bits: u32,
    pub slot_bits: u32,
}

/// Each slot's keyword, in as many `PARTS` of a prefix as the longest needs.
pub struct Keywords<const PARTS: usize, const BUCKETS: usize, const SLOTS: usize> {
    pub hasher: Hasher,
    pub has_long_words: bool,
    /// The code of any other word.
    pub identifier: u32,
    pub displacements: [u16; BUCKETS],
    pub bits: [[u64; SLOTS]; PARTS],
    /// The bits that matter: none past the end, and not the case of a caseless letter.
    pub masks: [[u64; SLOTS]; PARTS],
    /// At most `PREFIX`, and 0 in an empty slot.
    pub lengths: [u8; SLOTS],
    pub codes: [u32; SLOTS],
}

/// The bits of the first `n` bytes in each part of a prefix.
static FIRST_BYTES: [[u64; PREFIX + 1]; 2] = {
    let (mut masks, mut n) = ([[u64::MAX; PREFIX + 1]; 2], 0);
    while n < PREFIX {
        let mask = (1u128 << (8 * n)) - 1;
        (masks[0][n], masks[1][n]) = (mask as u64, (mask >> 64) as u64);
        n += 1;
    }
    masks
};

impl Hasher {
    #[inline(always)]
    pub fn bucket_and_slot(&self, prefix: Prefix, length: usize) -> (usize, usize) {
        let low = prefix[0] & FIRST_BYTES[0][length] & self.mask;
        let high = prefix[1] & FIRST_BYTES[1][length] & self.mask;
        let hash = low.wrapping_mul(self.multipliers[0]);
        let hash = hash.wrapping_add(high.wrapping_mul(self.multipliers[1]));
        let top = (hash >> (64 - self.bucket_bits - self.slot_bits)) as usize;
        (top >> self.slot_bits, top % (1 << self.slot_bits))
    }
}

impl<const PARTS: usize, const BUCKETS: usize, const SLOTS: usize> Keywords<PARTS, BUCKETS, SLOTS> {
    /// The code of the word `text[from..end]`, unless it is too near the end of the text to tell.
    #[inline(always)]
    pub fn find(&self, text: &[u8], from: usize, end: usize) -> Option<u32> {
        let Some(bytes) = text.get(from..from.wrapping_add(8 * PARTS)) else {
            core::hint::cold_path();
            return None;
        };
        let (first, last) = (*bytes.first_chunk()?, *bytes.last_chunk()?);
        let prefix = [u64::from_le_bytes(first), u64::from_le_bytes(last)];
        let length = if self.has_long_words { (end - from).min(PREFIX) } else { end - from };
        // A word that is longer than any keyword may have any slot, since its length will not fit.
        let hashed = if self.has_long_words { length } else { length % PREFIX };
        let (bucket, slot) = self.hasher.bucket_and_slot(prefix, hashed);
        let slot = (slot ^ self.displacements[bucket] as usize) % SLOTS;

        let mut wrong = (length ^ self.lengths[slot] as usize) as u64;
        wrong |= (prefix[0] ^ self.bits[0][slot]) & self.masks[0][slot];
        if PARTS > 1 {
            wrong |= (prefix[1] ^ self.bits[1][slot]) & self.masks[1][slot];
        }
        Some(core::hint::select_unpredictable(wrong == 0, self.codes[slot], self.identifier))
    }
}

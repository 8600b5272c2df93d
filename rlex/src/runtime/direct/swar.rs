//! Eight bytes at a time in an ordinary integer, for any target and without `unsafe`.
//!
//! The top bit of each byte is set aside before an addition, so that no carry leaves its byte.

pub const WIDTH: usize = 8;

const ONES: u64 = u64::MAX / 0xFF;
const TOPS: u64 = ONES * 0x80;

#[derive(Clone, Copy)]
pub struct Block(u64);

/// A choice of a block's bytes, by their top bits. The other bits mean nothing.
#[derive(Clone, Copy)]
pub struct Lanes(u64);

impl Block {
    #[inline(always)]
    pub fn new(bytes: &[u8; WIDTH]) -> Block {
        Block(u64::from_le_bytes(*bytes))
    }

    #[inline(always)]
    pub fn equal(self, byte: u8) -> Lanes {
        let low_bits_differ = ((self.0 & !TOPS) ^ (ONES * (byte & 0x7F) as u64)) + !TOPS;
        Lanes(!(low_bits_differ | if byte < 0x80 { self.0 } else { !self.0 }))
    }

    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Lanes {
        Lanes(self.at_least(low as u64) & !self.at_least(high as u64 + 1))
    }

    #[inline(always)]
    pub fn outside(self, low: u8, high: u8) -> Lanes {
        self.within(low, high).not()
    }

    /// Sets the bit that tells a letter's case.
    #[inline(always)]
    pub fn lower_case(self) -> Block {
        Block(self.0 | (ONES * 0x20))
    }

    #[inline(always)]
    fn at_least(self, bound: u64) -> u64 {
        if bound <= 0x80 {
            ((self.0 & !TOPS) + ONES * (0x80 - bound)) | self.0
        } else {
            ((self.0 & !TOPS) + ONES * (0x100 - bound)) & self.0
        }
    }
}

impl Lanes {
    #[inline(always)]
    pub fn or(self, other: Lanes) -> Lanes {
        Lanes(self.0 | other.0)
    }

    #[inline(always)]
    pub fn and(self, other: Lanes) -> Lanes {
        Lanes(self.0 & other.0)
    }

    #[inline(always)]
    pub fn not(self) -> Lanes {
        Lanes(!self.0)
    }

    #[inline(always)]
    pub fn first(self) -> Option<usize> {
        let mask = self.0 & TOPS;
        if mask == 0 { None } else { Some(mask.trailing_zeros() as usize / 8) }
    }
}

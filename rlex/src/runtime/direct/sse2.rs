//! Sixteen bytes at a time, by SSE2. `swar` has the same interface for other targets.
//!
//! Every intrinsic here works on registers alone. Each is `unsafe` only because it needs SSE2, which
//! the `cfg` on this module guarantees. Bytes reach a register by way of a checked array.

use core::arch::x86_64 as x86;

pub const WIDTH: usize = 16;

#[derive(Clone, Copy)]
pub struct Block(x86::__m128i);

/// A choice of a block's bytes: all ones in each that is chosen.
#[derive(Clone, Copy)]
pub struct Lanes(x86::__m128i);

impl Block {
    #[inline(always)]
    pub fn new(bytes: &[u8; WIDTH]) -> Block {
        let bytes = i128::from_le_bytes(*bytes);
        // SAFETY: SSE2 is enabled.
        Block(unsafe { x86::_mm_set_epi64x((bytes >> 64) as i64, bytes as i64) })
    }

    #[inline(always)]
    pub fn equal(self, byte: u8) -> Lanes {
        // SAFETY: SSE2 is enabled.
        Lanes(unsafe { x86::_mm_cmpeq_epi8(self.0, splat(byte)) })
    }

    /// Comparisons are signed, so the range is first moved to end at 127. It is not all 256 bytes.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Lanes {
        let shift = 127u8.wrapping_sub(high);
        let below = low.wrapping_add(shift).wrapping_sub(1);
        // SAFETY: SSE2 is enabled.
        Lanes(unsafe { x86::_mm_cmpgt_epi8(x86::_mm_add_epi8(self.0, splat(shift)), splat(below)) })
    }

    /// The other bytes form a range too, which wraps round. That saves inverting the answer.
    #[inline(always)]
    pub fn outside(self, low: u8, high: u8) -> Lanes {
        self.within(high.wrapping_add(1), low.wrapping_sub(1))
    }

    /// Sets the bit that tells a letter's case.
    #[inline(always)]
    pub fn lower_case(self) -> Block {
        // SAFETY: SSE2 is enabled.
        Block(unsafe { x86::_mm_or_si128(self.0, splat(0x20)) })
    }
}

impl Lanes {
    #[inline(always)]
    pub fn or(self, other: Lanes) -> Lanes {
        // SAFETY: SSE2 is enabled.
        Lanes(unsafe { x86::_mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    pub fn and(self, other: Lanes) -> Lanes {
        // SAFETY: SSE2 is enabled.
        Lanes(unsafe { x86::_mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    pub fn not(self) -> Lanes {
        // SAFETY: SSE2 is enabled.
        Lanes(unsafe { x86::_mm_xor_si128(self.0, splat(0xFF)) })
    }

    #[inline(always)]
    pub fn first(self) -> Option<usize> {
        // SAFETY: SSE2 is enabled.
        let mask = unsafe { x86::_mm_movemask_epi8(self.0) };
        if mask == 0 { None } else { Some(mask.trailing_zeros() as usize) }
    }
}

#[inline(always)]
fn splat(byte: u8) -> x86::__m128i {
    // SAFETY: SSE2 is enabled.
    unsafe { x86::_mm_set1_epi8(byte as i8) }
}

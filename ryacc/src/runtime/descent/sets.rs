//! Sets of tokens, as bits.

use core::ops::BitOr;

use crate::runtime::vocabulary::{TOKEN_KINDS, TokenKind};

const WORDS: usize = TOKEN_KINDS.len().div_ceil(64);

/// A set of tokens.
#[derive(Clone, Copy)]
pub struct Tokens([u64; WORDS]);

impl Tokens {
    pub const fn of(mut kinds: &[TokenKind]) -> Self {
        let mut words = [0; WORDS];
        while let [kind, rest @ ..] = kinds {
            words[*kind as usize / 64] |= 1 << (*kind as usize % 64);
            kinds = rest;
        }
        Self(words)
    }

    #[inline(always)]
    pub fn contains(&self, kind: TokenKind) -> bool {
        self.0[kind as usize / 64] >> (kind as usize % 64) & 1 == 1
    }
}

impl BitOr for Tokens {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(core::array::from_fn(|word| self.0[word] | other.0[word]))
    }
}

/// The sets of a nonterminal.
pub struct Sets {
    /// The tokens that can begin it.
    pub first: Tokens,
    /// The tokens that can come after it somewhere in the grammar. Recovery skips to one of either set.
    pub follow: Tokens,
}

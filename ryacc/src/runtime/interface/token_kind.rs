//! A kind of token, without a value.

use core::fmt::{self, Debug, Display, Formatter};

use crate::runtime::tables::{Spelling, Terminal};
use crate::runtime::vocabulary::{SPELLINGS, TOKEN_KINDS, TokenKind};

impl TokenKind {
    /// Its alias or character if it has one, and otherwise its name; or `"end of input"`.
    pub fn name(self) -> &'static str {
        let Spelling(name, ..) = SPELLINGS[self as usize];
        name
    }

    /// The kind that has this number, which `kind as u16` gives.
    pub fn from_number(number: u16) -> Option<Self> {
        TOKEN_KINDS.get(usize::from(number)).copied()
    }
}

#[inline]
pub fn kind_of(Terminal(terminal): Terminal) -> TokenKind {
    TOKEN_KINDS[terminal as usize]
}

impl PartialEq<&str> for TokenKind {
    fn eq(&self, name: &&str) -> bool {
        self.name() == *name
    }
}

impl Debug for TokenKind {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(self.name(), f)
    }
}

impl Display for TokenKind {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Spelling(_, shown, _) = SPELLINGS[*self as usize];
        f.write_str(shown)
    }
}

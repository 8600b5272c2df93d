//! The names of one grammar. Each generated parser has its own module in the place of this one, which
//! lets the later layers be compiled here.

use crate::runtime::tables::{Description, Prominence, Spelling};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum TokenKind {
    EndOfInput,
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum NodeKind {
    Error,
}

pub static TOKEN_KINDS: [TokenKind; 2] = [TokenKind::EndOfInput, TokenKind::Error];
pub static SPELLINGS: [Spelling; 2] = [
    Spelling("end of input", "end of input", Prominence::Closes),
    Spelling("error", "error", Prominence::Other),
];
pub static DESCRIPTIONS: [Description<'static>; 0] = [];
pub static NODE_KINDS: [NodeKind; 1] = [NodeKind::Error];
pub static FIELD_NAMES: [&str; 0] = [];

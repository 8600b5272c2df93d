//! What a tree is made from, whatever kind of parser makes it.

use core::ops::Range;

use crate::runtime::tables::{Field, Kind, Terminal};

/// What a lexer gives.
pub enum Lexed {
    Token(Terminal, Range<usize>),
    Trivia(Terminal, Range<usize>),
    /// Text that it refused.
    Refused(Range<usize>),
}

/// A node, as a reduction leaves it. Those inside it come before it.
#[derive(Clone, Copy, Debug)]
pub struct Reduced {
    pub kind: Kind,
    pub first_token: u32,
    pub end_token: u32,
}

/// A label on whatever a range of tokens gave.
#[derive(Clone, Copy, Debug)]
pub struct Labelled {
    pub field: Field,
    pub first_token: u32,
    pub end_token: u32,
    /// How many nodes there were. Later ones lie around the label.
    pub nodes: u32,
}

//! From the text of a grammar, in any notation, to one tree of what was written.

pub mod read;
pub mod syntax;

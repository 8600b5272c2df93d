//! From the text of a spec, in any notation, to one tree of what was written.

pub mod dialect;
pub mod read;
pub mod regex;
pub mod settings;
pub mod syntax;

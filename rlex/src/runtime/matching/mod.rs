//! The longest match by an automaton, in linear time.

mod memo;
mod rules;
mod scan;
mod table;
mod trailing_context;

pub use self::{memo::*, rules::*, scan::*, table::*, trailing_context::*};

//! The loop from match to action to token.

mod next;
mod queue;

pub use self::{next::*, queue::*};

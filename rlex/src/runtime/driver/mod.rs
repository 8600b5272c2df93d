//! The loop from match to action to token.

mod next;
mod queue;
mod tail;

pub use self::{next::*, queue::*, tail::*};

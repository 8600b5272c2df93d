//! The stack of states, and what it would accept.

mod probe;
mod states;

pub use self::probe::*;
pub use self::states::*;

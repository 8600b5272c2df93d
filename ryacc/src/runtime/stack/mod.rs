//! The stack of states, and what it would accept.

mod gap;
mod memo;
mod probe;
mod pushed;
mod states;

pub use self::gap::*;
pub use self::memo::*;
pub use self::probe::*;
pub use self::pushed::*;
pub use self::states::*;

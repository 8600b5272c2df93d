//! What passes need to know, and do not change.

mod counters;
mod dominators;
mod effects;
mod facts;
mod interval;
mod loops;

pub use counters::{Counter, CounterRange, counters, range};
pub use dominators::{Dominators, Predecessors, UndoLog, predecessors};
pub use effects::{ClassSet, Effects, callees};
pub use facts::{Facts, Term};
pub use loops::{Loop, LoopId, Loops};

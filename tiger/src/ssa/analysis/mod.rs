//! What passes need to know, and do not change.

mod counters;
mod dominators;
mod effects;
mod facts;
mod interval;
mod loops;
mod walk;

pub use counters::{Counter, CounterRange, counters, range};
pub use dominators::{Dominators, Predecessors, UndoLog, predecessors};
pub use effects::{ClassSet, Effects, callees};
pub use facts::{Facts, Term};
pub use interval::Interval;
pub use loops::{Loop, LoopId, Loops};
pub use walk::FactWalk;

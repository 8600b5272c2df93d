//! Generalized LR parsing, for `%glr-parser`.
//!
//! The ordinary driver parses, at its own speed, up to a cell that has a conflict. From there
//! [`forking`] moves a [`graph`] of all the stacks, which builds a shared [`forest`] and runs no action.
//! As soon as one stack is left, [`playback`] gives the driver its moves, with a [`choice`] or a
//! [`merge`] wherever a symbol has several derivations. [`mending`] repairs wrong input.
//! Nothing here recurses.

mod arena;
mod choice;
mod faults;
mod forest;
mod forking;
mod graph;
mod memo;
mod mending;
mod merge;
mod playback;
mod starts;
mod trial;

pub use self::arena::*;
pub use self::choice::*;
pub use self::faults::*;
pub use self::forest::*;
pub use self::forking::*;
pub use self::graph::*;
pub use self::memo::*;
pub use self::mending::*;
pub use self::merge::*;
pub use self::playback::*;
pub use self::starts::*;
pub use self::trial::*;

//! The LR parser.
//!
//! [`moves`] is the reference: one move at a time, with error recovery. While nothing is wrong, one
//! of two faster loops runs in its place, with the stack in [`registers`]: [`threaded_loop`] for
//! dense tables, [`packed_loop`] for compressed ones. What a parse computes is up to its
//! [`semantics`].

mod context;
mod feed;
mod interruption;
mod lexeme;
mod moves;
mod openings;
mod packed_loop;
mod registers;
mod semantics;
mod threaded_loop;
mod values;

pub use self::context::*;
pub use self::feed::*;
pub use self::interruption::*;
pub use self::lexeme::*;
pub use self::moves::*;
pub use self::openings::*;
pub use self::packed_loop::*;
pub use self::registers::*;
pub use self::semantics::*;
pub use self::threaded_loop::*;
pub use self::values::*;

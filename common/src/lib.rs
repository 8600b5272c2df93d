//! What rlex, ryacc and tiger share.
//!
//! This crate is the inside of those tools, which depend on one exact version of it. Only the types
//! that they re-export are promised to stay.

mod arrange;
mod bit_set;
#[cfg(feature = "cli")]
pub mod cli;
pub mod code;
mod cursor;
mod diagnostic;
#[cfg(feature = "dump")]
pub mod dump;
pub mod embed;
mod id;
mod other_tool;
pub mod output;
mod poll;
mod source;
mod stack;

pub use arrange::{Arrange, distinct};
pub use bit_set::BitSet;
pub use cursor::{Comments, Cursor};
pub use diagnostic::{Diagnostic, Diagnostics, Edit, Fix, Label, Note, Severity, Style};
pub use diagnostic::{nearest_name, plural, unexpected_character};
pub use id::{Id, IdVec};
pub use other_tool::OtherTool;
pub use poll::{Poll, UNPOLLED};
pub use source::{Position, ReadError, Source, Span, read_bounded};
pub use stack::with_stack;

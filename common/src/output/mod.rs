//! Laying out and writing what the tools produce.
//!
//! A generated file is a [`Mirror`] of its spec, and then machinery: items built with `quote` and
//! printed by [`pretty`], the runtime's files copied by [`splice`], and [`table`]s.

mod escape;
mod file;
mod machinery;
mod mirror;
mod splice;
mod text;

pub use self::escape::{dot_string, one_line};
pub use self::file::{is_same_file, replace_file, write_file};
pub use self::machinery::{Unsigned, pretty, table};
pub use self::mirror::Mirror;
pub use self::splice::{RuntimeFile, splice, unlinted};
pub use self::text::{block, indent};

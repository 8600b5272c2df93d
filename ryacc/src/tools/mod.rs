//! The commands that look at a grammar. A build script compiles none of them.

pub mod check;
pub mod convert;
#[doc(hidden)]
pub mod inspect;
pub mod language;
mod report;
mod run;
mod show;
mod transform;

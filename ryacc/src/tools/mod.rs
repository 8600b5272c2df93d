//! The commands that look at a grammar. A build script compiles none of them.

pub mod check;
pub mod convert;
#[doc(hidden)]
pub mod inspect;
pub mod language;
#[cfg(feature = "lsp")]
pub mod lsp;
mod report;
mod run;
#[doc(hidden)]
pub mod samples;
mod show;
mod transform;

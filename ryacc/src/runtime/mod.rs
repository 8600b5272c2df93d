//! The fixed part of every generated parser.
//!
//! These files need only `core` and `alloc`. Those that a grammar needs are copied into its output.
//! `ryacc run` calls them directly, and so parses exactly as a compiled parser does. A build script
//! compiles only the few that planning reads.
//!
//! Each folder is a layer, and uses only those above it in this list.

pub extern crate alloc;

pub mod tables;

#[cfg(any(test, feature = "inspect"))]
pub mod stack;

#[cfg(any(test, feature = "inspect"))]
pub mod driver;

#[cfg(any(test, feature = "inspect"))]
pub mod repair;

#[cfg(any(test, feature = "inspect"))]
pub mod glr;

#[cfg(any(test, feature = "inspect"))]
pub mod vocabulary;

#[cfg(any(test, feature = "inspect"))]
pub mod interface;

#[cfg(any(test, feature = "inspect"))]
pub mod tree;

#[cfg(any(test, feature = "inspect"))]
pub mod descent;

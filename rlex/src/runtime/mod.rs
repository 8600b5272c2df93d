//! What every lexer runs on: a generated one, which holds a copy of these files, and `rlex run`.
//!
//! The layers, each of which uses only those before it:
//!
//! - `matching`: the longest match by an automaton, in linear time.
//! - `direct`: what direct code calls to find the usual tokens faster.
//! - `input`: where a lexer stands, in a text in memory or in a stream.
//! - `driver`: the one loop from match to action to token.
//!
//! Two loops find a match. `Scan` can find any, and can be resumed when a stream has more text.
//! Direct code is several times as fast, but may give up. The tests hold both, in memory, on streams
//! and in `rlex run`, to a naive matcher on random rules.
//!
//! The files must hold in editions 2021 and 2024, and all but `stream` need only `core` and `alloc`.
//! They call macros by path, as in `core::write!`, because a spec's own macros are in scope there.
#![allow(dead_code, unused_imports, reason = "most callers are generated")]

pub use std::{boxed::Box, collections::VecDeque, string::String, string::ToString, vec::Vec};

mod direct;
pub use self::direct::*;

// Generating needs only the hash of `direct::keywords`, so a build script compiles no more.
#[cfg(feature = "inspect")]
mod driver;
#[cfg(feature = "inspect")]
mod error;
#[cfg(feature = "inspect")]
mod input;
#[cfg(feature = "inspect")]
mod matching;
#[cfg(feature = "inspect")]
pub use self::{driver::*, error::*, input::*, matching::*};

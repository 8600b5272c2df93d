//! A language server for grammars and lexers.
//!
//! One thread reads messages ([`transport`]) and one answers them ([`server`], [`requests`]). An answer
//! needs only a [`snapshot`] of a file, read and indexed. Whatever takes tables or automata is a
//! [`check`], which has a thread of its own and is abandoned at the next edit.

mod check;
mod diagnostics;
mod requests;
mod server;
mod snapshot;
mod text;
mod transport;
mod uri;
mod workspace;

pub use self::server::serve;

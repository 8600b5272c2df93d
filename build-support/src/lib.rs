//! Runs rlex and ryacc from a build script.
//!
//! ```no_run
//! // build.rs
//! ryacc_build::build();
//! ```
//!
//! Each spec under `src/` is generated into `OUT_DIR`, keeping subfolders: `calc.lex` becomes
//! `calc_lex.rs`, and `calc.y` becomes `calc_y.rs`. Include them like this:
//!
//! ```text
//! mod calc_y { include!(concat!(env!("OUT_DIR"), "/calc_y.rs")); }
//! ```
//!
//! [`Builder`] serves other folders and options.

mod builder;
mod cargo;
mod job;
mod report;
mod stamp;
mod update;
mod written;

pub use builder::Builder;
pub use report::Report;
pub use ryacc::{Dialect as GrammarDialect, LrType};
pub use ryacc_lex::Dialect as LexerDialect;

/// Generates every spec under `src/` into `OUT_DIR`. If one has an error, prints it and ends the
/// build script with a failure.
pub fn build() {
    Builder::new().build();
}

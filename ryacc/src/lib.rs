//! An LR parser generator for Rust. It reads its own yacc notation, and those of Bison, CUP and ML-Yacc.
//!
//! ```
//! let grammar = "%token <u32> NUM \n %type <u32> sum \n %% \n sum : NUM | sum:a '+' NUM:b { a + b } ;";
//! let source = ryacc::Source::new("sum.y", grammar);
//! let generated = ryacc::generate(&source, &ryacc::Options::default());
//! assert!(generated.diagnostics.is_empty() && generated.code.is_some());
//! ```
//!
//! Nothing here prints or exits: what is wrong with a grammar comes back as [`Diagnostics`].
//! The module `language` lets a tool look at a grammar, and parse with it at run time.
//! A `build.rs` is better served by the crate `ryacc-build`.

mod analysis;
mod driver;
mod front;
mod grammar;
mod ll;
mod lr;
mod plan;
#[allow(dead_code, unused_imports, reason = "much of it is called only by generated code")]
mod runtime;
mod rust;
#[cfg(test)]
mod testing;
#[cfg(feature = "inspect")]
mod tools;
mod wording;

#[cfg(feature = "inspect")]
pub use ryacc_common::dump::Notation;
pub use ryacc_common::{
    Diagnostic, Diagnostics, Edit, Fix, Label, Note, Position, ReadError, Severity, Source, Span,
    Style,
};

pub use self::analysis::{Options, Progress};
#[doc(hidden)]
pub use self::driver::generate_with;
pub use self::driver::{Generated, generate};
pub use self::grammar::{Dialect, LrType};
#[cfg(feature = "inspect")]
pub use self::tools::check::{Checked, Counts, check};
#[cfg(feature = "inspect")]
pub use self::tools::convert::{Converted, convert};
#[cfg(feature = "inspect")]
pub use self::tools::language;
#[cfg(feature = "inspect")]
#[doc(hidden)]
pub use self::tools::{inspect, samples};

#[cfg(feature = "lsp")]
#[doc(hidden)]
pub use self::tools::lsp::serve;

#[cfg(all(doctest, feature = "inspect"))]
#[doc = include_str!("../../docs/reference/library.md")]
struct Manual;

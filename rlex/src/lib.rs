//! A lexer generator for Rust. It reads its own notation, and those of flex, ML-Lex, JLex and
//! JFlex.
//!
//! ```
//! let spec = "%% \n %type u32 \n %% \n [0-9]+ => (yytext.parse()?); \n [ ]+ => (continue);";
//! let source = ryacc_lex::Source::new("numbers.lex", spec);
//! let generated = ryacc_lex::generate(&source, &ryacc_lex::Options::default());
//! assert!(generated.diagnostics.is_empty() && generated.code.is_some());
//! ```
//!
//! Nothing here prints or exits: what is wrong with a spec comes back as [`Diagnostics`].
//! A `build.rs` is better served by the crate `ryacc-build`.

// Data flows `front` → `spec` → `automaton` → `plan` → `rust`, and `driver` calls them in that order.
// `runtime` is what a lexer runs on, and `tools` are the commands other than generating.
mod automaton;
mod driver;
mod embedded;
mod front;
mod limits;
mod plan;
mod runtime;
mod rust;
mod spec;
#[cfg(feature = "inspect")]
#[doc(hidden)]
pub mod tools;

pub use ryacc_common::{
    Diagnostic, Diagnostics, Edit, Fix, Label, Note, Position, ReadError, Severity, Source, Span,
    Style,
};

pub use self::driver::{Generated, Options, generate};
#[doc(hidden)]
pub use self::embedded::generate as generate_block;
pub use self::front::dialect::Dialect;

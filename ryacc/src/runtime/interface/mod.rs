//! What users see: the parser that they call, and its errors.

mod failure;
mod parser;
mod report;

pub use self::failure::*;
pub use self::parser::*;
pub use self::report::*;

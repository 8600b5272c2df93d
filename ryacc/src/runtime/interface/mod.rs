//! What users see: the parser that they call, and its errors.

mod failure;
mod lines;
mod message;
mod parser;
mod report;
mod token_kind;

pub use self::failure::*;
pub use self::lines::*;
pub use self::message::*;
pub use self::parser::*;
pub use self::report::*;
pub use self::token_kind::*;

//! Where a lexer stands, in a text in memory or in a stream.

mod cursor;
mod memory;
mod position;
mod scanner;
mod state_stack;
mod stream;

pub use self::{cursor::*, memory::*, position::*, scanner::*, state_stack::*, stream::*};

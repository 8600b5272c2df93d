//! Tools for Lua 5.4, on a syntax tree that `lua.y` alone describes.

mod functions;
mod indent;

/// What ryacc makes of `lua.y`.
pub mod syntax {
    include!(concat!(env!("OUT_DIR"), "/lua_y.rs"));
}

pub use functions::{Function, functions};
pub use indent::indent;
use syntax::{Lexer, StartState, Tree, parse_tree};

/// The tree of `text`. Any text has one; its `errors()` say whether the text is Lua.
pub fn parse(text: &str) -> Tree<'_> {
    let mut lexer = Lexer::new(text);
    if text.starts_with(['#', '\u{feff}']) {
        lexer.begin(StartState::PREAMBLE);
    }
    parse_tree(text, lexer)
}

//! What ryacc and rlex tell each other of a grammar's `%lexer { … }`.
//!
//! These types are here so that neither generator needs the other in order to compile.

use crate::output::Mirror;
use crate::{Diagnostics, Source, Span};

/// Generates a block's lexer, whose tokens have the given type unless it declares one.
pub type LexerGenerator = fn(&LexerBlock, &str) -> (Option<LexerCode>, Diagnostics);

/// A lexer's spec within a grammar.
#[derive(Clone, Debug)]
pub struct LexerBlock {
    /// The grammar's file, and after it the action of each [`Quoted`] token.
    pub source: Source,
    /// What stands between the braces.
    pub body: Span,
    /// The grammar's Rust items, which the lexer's actions may use.
    pub items: Vec<Span>,
    /// All but `error`.
    pub tokens: Vec<GrammarToken>,
}

/// A token that the lexer may yield.
#[derive(Clone, Debug)]
pub struct GrammarToken {
    /// As messages call it.
    pub name: String,
    /// Where it is declared, or else first written.
    pub span: Span,
    /// Its variants in `enum Token`.
    pub variants: Vec<String>,
    /// The character for which `Token::from_char` gives it.
    pub character: Option<char>,
    /// Its text in quotes, if it has an alias and no payload.
    pub alias: Option<String>,
    /// Whether the parser has a use for it.
    pub is_used: bool,
    /// Set if the grammar writes it in quotes, and it has no payload.
    pub quoted: Option<Quoted>,
}

/// The rule that a quoted token gets, unless a written one yields it.
#[derive(Clone, Debug)]
pub struct Quoted {
    /// What it matches. Not empty.
    pub text: String,
    /// Where the grammar first writes it.
    pub span: Span,
    /// `Token::Variant`, past the end of the grammar.
    pub action: Span,
}

/// A lexer's code, in the two parts that a file keeps apart.
#[derive(Clone, Debug, Default)]
pub struct LexerCode {
    /// The spec's own code: each piece with the offset on whose line it must begin.
    pub mirrored: Vec<(usize, String)>,
    /// Items that may stand anywhere in the same module.
    pub machinery: String,
}

impl LexerCode {
    /// The file of a lexer that has `source` to itself.
    pub fn into_file(self, source: &Source) -> String {
        let mut mirror = Mirror::new(source);
        for (offset, text) in self.mirrored {
            mirror.put(offset, text);
        }
        mirror.finish("rlex") + &self.machinery
    }
}

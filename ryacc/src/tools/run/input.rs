//! What a run parses.

use ryacc_common::{Diagnostic, Source, Span};

use crate::grammar::TokenId;

/// One token of the input.
#[derive(Clone, Copy, Debug)]
pub struct Word {
    pub token: TokenId,
    pub span: Span,
}

/// Text that the lexer refused. The parser goes on with the next token.
#[derive(Debug)]
pub struct LexicalError {
    /// The number of tokens before it.
    pub position: usize,
    pub span: Span,
    pub message: String,
}

/// Tokens, with the text that their spans index.
#[derive(Debug)]
pub struct Input {
    /// The text, as messages show it.
    pub source: Source,
    pub(super) words: Vec<Word>,
    pub(super) errors: Vec<LexicalError>,
    /// A token that stands for the end of input, such as ML-Yacc's `%eop`. Nothing after it is read.
    pub(super) end: Option<Span>,
    /// Whether a lexer read the text, which otherwise only names the tokens.
    pub(super) is_lexed: bool,
}

impl Input {
    pub(super) fn early_end(&self) -> Option<Diagnostic> {
        let end = self.end.filter(|end| !self.source.text()[end.end()..].trim().is_empty())?;
        Some(Diagnostic::warning("this token ends the input, so the rest is not parsed").at(end))
    }

    /// The token at a position, which past the last is the end of input.
    pub(super) fn word(&self, position: usize) -> Word {
        let end = self.words.last().map_or(0, |last| last.span.end());
        self.words
            .get(position)
            .copied()
            .unwrap_or(Word { token: TokenId::END, span: Span::at(end) })
    }
}

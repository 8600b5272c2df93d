//! What a run parses.

use ryacc_common::{Diagnostic, Source, Span};

use crate::grammar::TokenId;
use crate::grammar::sets::TokenSet;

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
    /// The tokens that `%trivia` names, each after so many words.
    pub(super) trivia: Vec<(usize, Word)>,
    pub(super) errors: Vec<LexicalError>,
    /// A token that stands for the end of input, such as ML-Yacc's `%eop`. Nothing after it is read.
    pub(super) end: Option<Span>,
    /// Whether a lexer read the text, which otherwise only names the tokens.
    pub(super) is_lexed: bool,
}

impl Input {
    /// Takes the trivia out of the words.
    pub(super) fn setting_trivia_aside(mut self, trivia: &TokenSet) -> Self {
        let mut errors = self.errors.iter_mut().peekable();
        for (index, word) in std::mem::take(&mut self.words).into_iter().enumerate() {
            while let Some(error) = errors.next_if(|error| error.position == index) {
                error.position = self.words.len();
            }
            match trivia.contains(word.token) {
                true => self.trivia.push((self.words.len(), word)),
                false => self.words.push(word),
            }
        }
        errors.for_each(|error| error.position = self.words.len());
        self
    }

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

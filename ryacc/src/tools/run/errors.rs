//! Syntax errors in the input, and their wording.

use std::ops::Range;

use ryacc_common::{Diagnostic, Span};

use super::{Input, Job};
use crate::grammar::{Grammar, TokenId};
use crate::plan::vocabulary::Vocabulary;
use crate::runtime::tables::{Phrase, Terminal, phrases};
use crate::wording::abridged;

/// How many expected tokens a message names. The dumps have them all.
const MAX_NAMED: usize = 20;

#[derive(Debug)]
pub struct SyntaxError {
    /// The index of the token at which it was noticed.
    pub position: usize,
    /// In the order of their ids, but with the end of input last.
    pub expected: Vec<TokenId>,
    pub repair: Vec<Edit>,
    /// The indices of the tokens that opened what it leaves unclosed.
    pub unclosed: Vec<usize>,
}

/// What a GLR parser finds wrong with a text that has no syntax error: an ambiguity, or its size.
#[derive(Debug)]
pub struct ParserError {
    pub is_ambiguity: bool,
    /// Positions in the input.
    pub words: Range<usize>,
    pub message: String,
}

impl ParserError {
    pub fn diagnostic(&self, input: &Input) -> Diagnostic {
        let spans = self.words.clone().map(|position| input.word(position).span);
        let span =
            spans.reduce(Span::to).unwrap_or(Span::at(input.word(self.words.start).span.start()));
        let error = Diagnostic::error(&self.message).at(span);
        if self.is_ambiguity { error.help("`--all` shows every tree") } else { error }
    }
}

/// Tokens that a repair put in the place of others.
#[derive(Debug)]
pub struct Edit {
    /// Positions in the input.
    pub removed: Range<usize>,
    pub inserted: Vec<TokenId>,
}

impl SyntaxError {
    pub fn new(position: usize, expected: Vec<TokenId>) -> Self {
        Self { position, expected, repair: Vec::new(), unclosed: Vec::new() }
    }

    pub fn diagnostic(&self, Job { grammar, input, vocabulary, .. }: &Job) -> Diagnostic {
        let found = input.word(self.position);
        let message = format!("syntax error: unexpected {}", describe(grammar, found.token));
        let mut diagnostic =
            Diagnostic::error(message).label(found.span, self.expectation(grammar, vocabulary));
        for edit in &self.repair {
            let (span, text) = edit.label(grammar, input);
            diagnostic = diagnostic.label(span, text);
        }
        let opened =
            |diagnostic: Diagnostic, &at| diagnostic.label(input.word(at).span, "opened here");
        self.unclosed.iter().fold(diagnostic, opened)
    }

    fn expectation(&self, grammar: &Grammar, vocabulary: &Vocabulary) -> String {
        let word = |phrase: &Phrase| match *phrase {
            Phrase::Token(terminal) => describe(grammar, terminal.into()),
            Phrase::Described(description) => description.text.to_owned(),
        };
        let list = |phrases: &[Phrase]| abridged(phrases.iter().map(word), MAX_NAMED, ", ");
        let expected = Vec::from_iter(self.expected.iter().map(|&token| Terminal::from(token)));
        let prominence = |terminal: Terminal| vocabulary.tokens[terminal.into()].prominence;
        match &phrases(&expected, &vocabulary.descriptions(), &prominence)[..] {
            [] => "no token can come here".to_owned(),
            all if all.len() > MAX_NAMED => format!("expected one of {}", list(all)),
            all @ [_] => format!("expected {}", list(all)),
            [others @ .., last] => format!("expected {} or {}", list(others), list(&[*last])),
        }
    }
}

impl Edit {
    fn label(&self, grammar: &Grammar, input: &Input) -> (Span, String) {
        let removed = &input.words[self.removed.clone()];
        let old: Vec<_> = removed.iter().map(|word| describe(grammar, word.token)).collect();
        let new: Vec<_> = self.inserted.iter().map(|&token| describe(grammar, token)).collect();
        let [old, new] = [old, new].map(|names| abridged(names.into_iter(), MAX_NAMED, " "));
        match removed.iter().map(|word| word.span).reduce(Span::to) {
            None => {
                (Span::at(input.word(self.removed.start).span.start()), format!("inserted {new}"))
            }
            Some(span) if new.is_empty() => (span, format!("deleted {old}")),
            Some(span) => (span, format!("replaced {old} with {new}")),
        }
    }
}

/// A token's alias is what the grammar's author wants messages to call it.
pub fn describe(grammar: &Grammar, token: TokenId) -> String {
    if let Some(description) = &grammar.tokens[token].description {
        return description.clone();
    }
    match &grammar.tokens[token].alias {
        _ if token == TokenId::END => "end of input".to_owned(),
        Some(alias) => format!("{alias:?}"),
        None => grammar.name(token).to_owned(),
    }
}

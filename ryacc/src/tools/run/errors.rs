//! Syntax errors in the input, and their wording.

use std::ops::Range;

use ryacc_common::{Diagnostic, Span};

use super::{Input, Job};
use crate::grammar::{Grammar, TokenId};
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
}

/// Tokens that a repair put in the place of others.
#[derive(Debug)]
pub struct Edit {
    /// Positions in the input.
    pub removed: Range<usize>,
    pub inserted: Vec<TokenId>,
}

impl SyntaxError {
    pub fn diagnostic(&self, Job { grammar, input, .. }: &Job) -> Diagnostic {
        let found = input.word(self.position);
        let message = format!("syntax error: unexpected {}", describe(grammar, found.token));
        let mut diagnostic =
            Diagnostic::error(message).label(found.span, self.expectation(grammar));
        for edit in &self.repair {
            let (span, text) = edit.label(grammar, input);
            diagnostic = diagnostic.label(span, text);
        }
        diagnostic
    }

    fn expectation(&self, grammar: &Grammar) -> String {
        let list = |tokens: &[TokenId]| {
            abridged(tokens.iter().map(|&token| describe(grammar, token)), MAX_NAMED, ", ")
        };
        match &self.expected[..] {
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
        let (old, new) = (old.join(" "), new.join(" "));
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
fn describe(grammar: &Grammar, token: TokenId) -> String {
    match &grammar.tokens[token].alias {
        _ if token == TokenId::END => "end of input".to_owned(),
        Some(alias) => format!("{alias:?}"),
        None => grammar.name(token).to_owned(),
    }
}

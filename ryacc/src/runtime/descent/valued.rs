//! The function `parse` of a recursive-descent parser.

use super::cursor::{Declared, Descent, Product};
use crate::runtime::alloc::vec::Vec;
use crate::runtime::driver::{Fault, Lexeme, Span};
use crate::runtime::interface::{Failure, ParseError, error_for};
use crate::runtime::tables::Terminal;

/// A lexer's items, without trivia, and with its errors set aside.
pub struct Lexemes<I, F, E> {
    items: I,
    classify: F,
    /// The end of the last token.
    end: usize,
    /// Each with the end of the token before it.
    errors: Vec<(usize, E)>,
}

impl<Token, E, I, F> Iterator for Lexemes<I, F, E>
where
    I: Iterator<Item = Result<(usize, Token, usize), E>>,
    F: Fn(&Token) -> (Terminal, bool),
{
    type Item = Option<Lexeme<Token>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let item = self.items.next()?.map_err(|error| self.errors.push((self.end, error)));
            let Ok((start, token, end)) = item else { return Some(None) };
            if let (terminal, false) = (self.classify)(&token) {
                self.end = end;
                return Some(Some(Lexeme {
                    terminal,
                    token: Some(token),
                    span: Span::new(start, end),
                }));
            }
        }
    }
}

/// `classify` gives a token's terminal, and whether it is trivia; `whole` parses all the input.
#[inline]
pub fn descend<P: Product, T, E, I, F>(
    product: P,
    declared: Declared,
    items: I,
    classify: F,
    whole: impl FnOnce(&mut Descent<P, Lexemes<I, F, E>>) -> Option<T>,
) -> Result<T, Failure<T, E>>
where
    I: Iterator<Item = Result<(usize, P::Token, usize), E>>,
    F: Fn(&P::Token) -> (Terminal, bool),
{
    let mut parser =
        Descent::new(product, Lexemes { items, classify, end: 0, errors: Vec::new() }, declared);
    match whole(&mut parser).filter(|_| !parser.is_lost) {
        Some(value) if parser.faults.is_empty() && parser.input.errors.is_empty() => Ok(value),
        recovered => {
            Err(Failure { errors: in_order(parser.faults, parser.input.errors), recovered })
        }
    }
}

#[cold]
fn in_order<E>(faults: Vec<Fault>, lexical: Vec<(usize, E)>) -> Vec<ParseError<E>> {
    let faults = faults.into_iter().map(|fault| {
        let span = match &fault {
            Fault::Syntax(syntax) => syntax.span,
            Fault::Action { span, .. } | Fault::TooDeep { span, .. } => *span,
        };
        (span.start, error_for(fault, &Span::range))
    });
    let lexical = lexical.into_iter().map(|(offset, error)| (offset, ParseError::Lexer(error)));
    let mut errors = Vec::from_iter(faults.chain(lexical));
    errors.sort_by_key(|&(offset, _)| offset);
    errors.into_iter().map(|(_, error)| error).collect()
}

/// Adds an item to a list, unless either is missing.
#[inline]
pub fn append<T>(list: &mut Option<Vec<T>>, item: Option<T>) {
    match (list.as_mut(), item) {
        (Some(list), Some(item)) => list.push(item),
        _ => *list = None,
    }
}

/// Nothing has this trait, so rustc gives its message to whoever calls `Parser::new`.
#[diagnostic::on_unimplemented(
    message = "a recursive-descent parser cannot be a push parser",
    label = "its state is on the call stack, so it cannot pause",
    note = "call `parse`, or leave out `%define parse.form descent`"
)]
pub trait PushParsing {}

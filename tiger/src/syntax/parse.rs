//! Runs the generated lexer and parser, and turns their errors into diagnostics.

use std::fmt::Write;
use std::ops::Range;

use rustc_hash::FxHashSet;
use ryacc_common::{Diagnostic, Diagnostics, Source, Span, unexpected_character};

use super::ast::{Ast, Exps};
use super::lexical::Lexical;
use super::limits;
use super::tiger_lex::{LexError, LexErrorKind, Lexer};
use super::tiger_y::{self, ParseError, Token, TokenEdit};

type Lexed<'a> = Result<(usize, Token<'a>, usize), LexError>;

/// The syntax tree, or every lexical and syntax error.
pub fn parse(source: &Source) -> Result<Ast, Diagnostics> {
    let (mut lexical, mut exps, mut guesses) = (Lexical::default(), Exps::default(), Vec::new());
    let tokens = tokens(source, &mut lexical).inspect(|token| guesses.extend(guess(token, source)));
    let (root, failures) = match tiger_y::parse(tokens, &mut exps) {
        Ok(root) => (Some(root), Vec::new()),
        Err(failure) => (None, failure.errors),
    };
    lexical.errors.extend(guesses);
    let errors = independent_errors(lexical, failures, source);
    match root {
        Some(root) if errors.is_empty() => {
            let ast = exps.finish(root);
            limits::check_nesting(&ast)?;
            Ok(ast)
        }
        _ => Err(errors),
    }
}

/// A line for each token: its place, its kind and its text.
pub fn token_listing(source: &Source) -> Result<String, Diagnostics> {
    let (mut lexical, mut listing, mut errors) = (Lexical::default(), String::new(), Vec::new());
    // Counted as the tokens go by: finding each afresh is quadratic in the length of a line.
    let (mut counted, mut column) = (0, 1);
    for token in tokens(source, &mut lexical) {
        errors.extend(guess(&token, source));
        let Ok((start, token, end)) = token.map_err(|error| errors.push(lexer_error(&error)))
        else {
            continue;
        };
        column = source.text()[counted..start]
            .chars()
            .fold(column, |n, c| if c == '\n' { 1 } else { n + 1 });
        counted = start;
        let text = &source.text()[start..end];
        let kind = match token {
            Token::ID(_) => "name",
            Token::INT(_) => "integer",
            Token::STRING(_) => "string",
            _ if text.starts_with(char::is_alphabetic) => "keyword",
            _ => "symbol",
        };
        _ = writeln!(listing, "{:<8} {kind:<8} {text}", format!("{}:{column}", source.line(start)));
    }
    lexical.errors.extend(errors);
    if lexical.errors.is_empty() { Ok(listing) } else { Err(lexical.errors) }
}

/// The lexer's tokens, with each string widened from its closing quote to the whole literal.
fn tokens<'a>(source: &'a Source, lexical: &'a mut Lexical) -> impl Iterator<Item = Lexed<'a>> {
    Lexer::new(source.text(), lexical).map(|token| match token {
        Ok((_, Token::STRING(literal), end)) => Ok((literal.start, Token::STRING(literal), end)),
        other => other,
    })
}

/// The error for a string whose bytes depend on a guess at the file's encoding.
fn guess(token: &Lexed, source: &Source) -> Option<Diagnostic> {
    let &Ok((start, Token::STRING(_), end)) = token else { return None };
    source.check_encoding(Span::new(start, end)).err()
}

/// Leaves out the syntax errors that a lexical error may have caused.
fn independent_errors(
    lexical: Lexical,
    failures: Vec<ParseError<LexError>>,
    source: &Source,
) -> Diagnostics {
    let line = |error: &Diagnostic| error.span().map(|span| source.line(span.start()));
    let (lexer, parser): (Vec<_>, Vec<_>) =
        failures.iter().partition(|error| matches!(error, ParseError::Lexer(_)));
    let convert = |error| diagnostic(error, source);

    let mut errors = lexical.errors;
    // A word in another alphabet is one mistake, not one for each letter.
    let runs = lexer.chunk_by(|a, b| a.span().end == b.span().start);
    errors.extend(runs.map(|run| convert(run[0])));
    let spoilt: FxHashSet<_> = errors.iter().map(line).collect();
    let Some(lost_at) = lexical.lost_at else {
        errors
            .extend(parser.into_iter().map(convert).filter(|error| !spoilt.contains(&line(error))));
        return errors;
    };
    // The parser looks back for its repairs, so even its earlier errors are in doubt.
    errors
        .into_iter()
        .filter(|error| error.span().is_some_and(|span| span.start() <= lost_at))
        .collect()
}

fn diagnostic(error: &ParseError<LexError>, source: &Source) -> Diagnostic {
    let span = Span::from(error.span());
    match error {
        ParseError::Lexer(error) => lexer_error(error),
        ParseError::TooDeep { .. } => limits::too_deep(span),
        ParseError::Syntax { span: noticed, repair, .. } => {
            let labels = error.labels().into_iter();
            let labelled = labels.fold(Diagnostic::error(error.to_string()), |labelled, label| {
                match label.is_primary && repair.is_empty() {
                    true => labelled.at(span),
                    false => labelled.label(label.span.into(), label.text),
                }
            });
            let noticed = Span::from(noticed.clone());
            let is_nearby = |edit: &TokenEdit| touches(source, &edit.span, noticed);
            if repair.is_empty() || repair.iter().any(is_nearby) {
                labelled
            } else {
                labelled.label(noticed, "noticed here")
            }
        }
        ParseError::Action { .. } => Diagnostic::error(error.to_string()).at(span),
    }
}

/// Whether only white space lies between an edit and the token at which the error was noticed.
fn touches(source: &Source, edit: &Range<usize>, noticed: Span) -> bool {
    source.text().get(edit.end..noticed.start()).is_none_or(|between| between.trim().is_empty())
}

fn lexer_error(error: &LexError) -> Diagnostic {
    let span = Span::from(error.span.clone());
    match error.kind {
        LexErrorKind::UnexpectedChar(found) => unexpected_character(found, span.start()),
        _ => Diagnostic::error(error.to_string()).at(span),
    }
}

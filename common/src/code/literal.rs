//! Strings, characters and comments: the parts of code in which a bracket or a `$` means nothing.

use super::Language;
use crate::{Comments, Cursor, Diagnostic, Span};

/// A piece of code that is not to be looked into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opaque {
    /// A line or block comment.
    Comment,
    /// A string or character.
    Literal,
}

/// Reads the comment or literal that begins at the cursor, if one does. Call it at each character:
/// a literal begins at its quote, and a prefix such as `r#` is found by looking back. On an error
/// the cursor has still moved forward.
pub fn skip_opaque(cursor: &mut Cursor, language: Language) -> Result<Option<Opaque>, Diagnostic> {
    use Language::*;
    let start = cursor.offset();
    let before = || &cursor.source().text()[..start];
    let closed = match (cursor.peek(), language) {
        (Some('/' | '('), _) => {
            let comments = match language {
                Rust => Comments::Rust,
                Sml => Comments::Sml,
                C | Java | Go => Comments::C,
            };
            let is_line = cursor.at("//");
            let found = cursor.skip_comment(comments)?;
            // In C, a backslash joins two lines before comments are looked for.
            while is_line && language == C && cursor.previous() == Some('\\') && cursor.eat("\n") {
                cursor.eat_line();
            }
            return Ok(found.then_some(Opaque::Comment));
        }
        (Some('"'), Rust) => match raw_string_hashes(before()) {
            Some(hashes) => skip_raw(cursor, &format!("\"{hashes}")),
            None => skip_escaped(cursor, "\"", Lines::Many),
        },
        (Some('"'), C) if has_prefix(before(), &["R", "LR", "uR", "UR", "u8R"]) => {
            let delimiter = cursor.rest()[1..].split(['(', '"', '\n']).next().unwrap_or_default();
            skip_raw(cursor, &format!("){delimiter}\""))
        }
        (Some('"'), Java) if cursor.at("\"\"\"") => skip_escaped(cursor, "\"\"\"", Lines::Many),
        (Some('"'), Sml) => skip_sml_string(cursor),
        (Some('"'), _) => skip_escaped(cursor, "\"", Lines::One),
        (Some('`'), Go) => skip_raw(cursor, "`"),
        (Some('\''), Rust | C | Java | Go) => {
            return Ok(skip_character(cursor, language).then_some(Opaque::Literal));
        }
        _ => return Ok(None),
    };
    if closed {
        return Ok(Some(Opaque::Literal));
    }
    Err(Diagnostic::error("unclosed string").label(Span::new(start, start + 1), "it begins here"))
}

/// Whether `character` may stand in an identifier or a number, in any of the languages.
pub fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(is_word_character).len()..]
}

fn has_prefix(before_quote: &str, prefixes: &[&str]) -> bool {
    prefixes.contains(&last_word(before_quote))
}

fn raw_string_hashes(before_quote: &str) -> Option<&str> {
    let before_hashes = before_quote.trim_end_matches('#');
    has_prefix(before_hashes, &["r", "br", "cr"]).then(|| &before_quote[before_hashes.len()..])
}

fn skip_raw(cursor: &mut Cursor, close: &str) -> bool {
    cursor.bump();
    let length = cursor.rest().find(close);
    cursor
        .seek(cursor.offset() + length.map_or(cursor.rest().len(), |length| length + close.len()));
    length.is_some()
}

#[derive(Clone, Copy, PartialEq)]
enum Lines {
    One,
    Many,
}

fn skip_escaped(cursor: &mut Cursor, quote: &str, lines: Lines) -> bool {
    cursor.eat(quote);
    while !cursor.eat(quote) {
        if cursor.at_end() || (lines == Lines::One && cursor.at("\n")) {
            return false;
        }
        cursor.eat("\\");
        cursor.bump();
    }
    true
}

/// SML's `\ … \` gap and `\^\` end in a backslash that escapes nothing.
fn skip_sml_string(cursor: &mut Cursor) -> bool {
    cursor.bump();
    while !cursor.eat("\"") {
        if cursor.at_end() || cursor.at("\n") {
            return false;
        }
        if cursor.eat("\\") && !cursor.eat("^") {
            cursor.skip_white_space();
        }
        cursor.bump();
    }
    true
}

/// A quote that begins no character is a lifetime, a digit separator or an apostrophe under `#if 0`.
fn skip_character(cursor: &mut Cursor, language: Language) -> bool {
    /// Room for `'\u{10_FFFF}'` and for C's multi-character constants.
    const MAX_LEN: usize = 16;
    let rest = cursor.rest();
    let is_separator = || {
        let before = &cursor.source().text()[..cursor.offset()];
        last_word(before).starts_with(|first: char| first.is_ascii_digit())
    };
    let may_be_character = match language {
        Language::Rust => rest.starts_with("'\\") || rest.chars().nth(2) == Some('\''),
        _ => !is_separator(),
    };
    let reach = Span::new(cursor.offset(), cursor.offset() + rest.floor_char_boundary(MAX_LEN));
    let mut ahead = Cursor::within(cursor.source(), reach);
    let found = may_be_character && skip_escaped(&mut ahead, "'", Lines::One);
    if found {
        cursor.seek(ahead.offset());
    }
    found
}

//! Tokens written as `'c'` and `"text"`, with the escapes of C and of Rust.

use ryacc_common::{Cursor, Diagnostic};

use super::Read;

/// Reads `'c'`.
pub fn character(cursor: &mut Cursor) -> Read<char> {
    let start = cursor.offset();
    let text = quoted(cursor, '\'', "character literal")?;
    let mut characters = text.chars();
    let error = Diagnostic::error("a character literal holds exactly one character");
    match (characters.next(), characters.next()) {
        (Some(only), None) => Ok(only),
        (None, _) => Err(error.at(cursor.span_from(start))),
        _ => Err(error.at(cursor.span_from(start)).help(format!("write {text:?} instead"))),
    }
}

/// Reads `"text"`.
pub fn string(cursor: &mut Cursor) -> Read<String> {
    quoted(cursor, '"', "string")
}

fn quoted(cursor: &mut Cursor, quote: char, what: &str) -> Read<String> {
    let opening = cursor.next_span();
    let mut ahead = *cursor;
    let mut text = Ok(String::new());
    ahead.bump();
    while let Some(next) = ahead.peek().filter(|&next| next != '\n') {
        let character = if next == '\\' { escape(&mut ahead, quote) } else { Ok(next) };
        if next != '\\' {
            ahead.bump();
        }
        if next == quote {
            *cursor = ahead;
            cursor.source().check_encoding(cursor.span_from(opening.start()))?;
            return text;
        }
        text = text.and_then(|mut text| {
            text.push(character?);
            Ok(text)
        });
    }
    *cursor = ahead;
    let error = Diagnostic::error(format!("unclosed {what}")).label(opening, "it begins here");
    let is_curly = cursor.source().slice(cursor.span_from(opening.start())).contains(['’', '”']);
    Err(if is_curly {
        error.help(format!("a curly quote does not close it: write a straight `{quote}`"))
    } else {
        error
    })
}

fn escape(cursor: &mut Cursor, quote: char) -> Read<char> {
    let start = cursor.offset();
    cursor.bump();
    let code = if cursor.eat("u{") {
        digits(cursor, 16, 6).filter(|_| cursor.eat("}"))
    } else if cursor.peek().is_some_and(|next| next.is_digit(8)) {
        digits(cursor, 8, 3)
    } else if cursor.at("\n") {
        None
    } else {
        match cursor.bump() {
            // C takes every digit, and Rust two. In a character, Rust can have no more.
            Some('x') => digits(cursor, 16, if quote == '\'' { usize::MAX } else { 2 }),
            Some('u') => digits(cursor, 16, 4),
            Some('U') => digits(cursor, 16, 8),
            Some(same @ ('\\' | '\'' | '"' | '?')) => Some(same.into()),
            // These are the control characters from 7 to 13.
            Some(letter) => "abtnvfr".find(letter).map(|index| 7 + index as u32),
            None => None,
        }
    };
    code.and_then(char::from_u32).ok_or_else(|| {
        let span = cursor.span_from(start);
        Diagnostic::error(format!("invalid escape `{}`", cursor.source().slice(span))).at(span)
    })
}

fn digits(cursor: &mut Cursor, radix: u32, most: usize) -> Option<u32> {
    let mut count = 0;
    let text = cursor.eat_while(|next| {
        count += 1;
        count <= most && next.is_digit(radix)
    });
    u32::from_str_radix(text, radix).ok()
}

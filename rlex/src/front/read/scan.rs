//! Small steps of a cursor that every reader takes.

use ryacc_common::{Cursor, Diagnostic, Span, unexpected_character};

use crate::front::syntax::Name;

pub fn is_blank(character: char) -> bool {
    character != '\n' && character.is_ascii_whitespace()
}

/// Reads white space up to the end of the line.
pub fn skip_blanks(cursor: &mut Cursor) {
    cursor.eat_while(is_blank);
}

/// Whether only blanks stand before the cursor on its line.
pub fn begins_line(cursor: &Cursor) -> bool {
    let before = cursor.source().text()[..cursor.offset()].trim_end_matches(is_blank);
    before.is_empty() || before.ends_with('\n')
}

/// Whether only blanks, or blanks and then a comment, follow on the cursor's line.
pub fn ends_line(cursor: &Cursor) -> bool {
    let rest = cursor.rest().trim_start_matches(is_blank);
    rest.is_empty() || ["\n", "//", "/*"].iter().any(|end| rest.starts_with(end))
}

/// How many blanks stand just before the cursor.
pub fn indentation(cursor: &Cursor) -> usize {
    cursor.offset() - cursor.source().text()[..cursor.offset()].trim_end_matches(is_blank).len()
}

pub fn begins_name(character: char) -> bool {
    character.is_alphabetic() || character == '_'
}

/// Reads a name of any notation: flex allows dashes, ML-Lex primes, and JFlex dollars.
pub fn name(cursor: &mut Cursor) -> Option<Name> {
    let start = cursor.offset();
    cursor.peek().filter(|&first| begins_name(first))?;
    let text = cursor.eat_while(|next| next.is_alphanumeric() || "_-'$".contains(next));
    Some(Name { text: text.to_owned(), span: cursor.span_from(start) })
}

/// The error for a character that a word processor put in place of a quote or a space, or hid.
pub fn pasted_character(cursor: &Cursor) -> Option<Diagnostic> {
    let is_pasted = |&next: &char| {
        !next.is_ascii() && next.is_whitespace()
            || matches!(next, '‘'..='‟' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
    };
    cursor.peek().filter(is_pasted).map(|next| unexpected_character(next, cursor.offset()))
}

/// The error for finding something other than `what`.
pub fn expected(cursor: &Cursor, what: &str) -> Diagnostic {
    match cursor.peek() {
        Some(next) if !next.is_ascii() && !next.is_alphabetic() => {
            unexpected_character(next, cursor.offset())
        }
        Some('\n') => Diagnostic::error(format!("expected {what}")).at(Span::at(cursor.offset())),
        _ => Diagnostic::error(format!("expected {what}")).at(cursor.next_span()),
    }
}

/// `span` without the white space at its ends.
pub fn trimmed(cursor: &Cursor, span: Span) -> Span {
    let text = cursor.source().slice(span).trim_ascii_end();
    Span::new(span.start() + text.len() - text.trim_ascii_start().len(), span.start() + text.len())
}

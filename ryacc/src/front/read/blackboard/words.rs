//! One line of a blackboard, cut into words.

use ryacc_common::{Cursor, Diagnostic, Span, unexpected_character};

use crate::front::read::arrow::{ARROWS, skip_rule_number};
use crate::front::read::reader::{Read, Reader};
use crate::front::syntax::Comment;

const PRIMES: [char; 4] = ['\'', '′', '’', '″'];
const EPSILONS: [&str; 8] = ["ε", "ϵ", "𝜖", "λ", "Λ", "epsilon", "eps", "%empty"];

/// Each is a terminal by itself. Other signs run together, as in `:=`.
const LONE_SIGNS: &str = "()[]{},;$";

#[derive(Clone, Copy)]
pub struct Word {
    pub kind: WordKind,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WordKind {
    Arrow,
    Bar,
    Epsilon,
    /// `%prec`.
    Prec,
    /// Letters, digits and primes.
    Name,
    /// `<a name>`, as in BNF.
    Bracketed,
    Quoted,
    Sign,
}

impl Word {
    pub fn begins_alternative(&self) -> bool {
        matches!(self.kind, WordKind::Arrow | WordKind::Bar)
    }
}

/// A name with each prime as an apostrophe, however it was typed.
pub fn name(written: &str) -> String {
    written.replace('″', "''").replace(PRIMES, "'")
}

/// Reads the rest of the line, and moves to the first word of the next.
pub fn line(reader: &mut Reader) -> Read<Vec<Word>> {
    let mut words = Vec::new();
    if reader.cursor.eat("#") {
        let start = reader.offset() - 1;
        let (text, span) = (reader.cursor.eat_line().to_owned(), reader.cursor.span_from(start));
        let comment =
            Comment { text, span, is_line: true, is_trailing: false, stands_apart: false };
        reader.spec.comments.push(comment);
        reader.advance();
        return Ok(words);
    }
    skip_rule_number(&mut reader.cursor);
    while words.is_empty() || !(reader.cursor.at_end() || reader.at_new_line()) {
        let start = reader.offset();
        reader.end = start;
        let kind = word(&mut reader.cursor)?;
        let span = reader.cursor.span_from(start);
        reader.diagnostics.record(reader.cursor.source().check_encoding(span));
        words.push(Word { kind, span });
        reader.advance();
    }
    Ok(words)
}

fn word(cursor: &mut Cursor) -> Read<WordKind> {
    let start = cursor.offset();
    let first = cursor.peek().unwrap_or_default();
    if ARROWS.iter().any(|arrow| cursor.eat(arrow)) {
        return Ok(WordKind::Arrow);
    }
    if cursor.eat("%prec") {
        return Ok(WordKind::Prec);
    }
    if cursor.eat("%empty") || cursor.eat("''") || cursor.eat("\"\"") {
        return Ok(WordKind::Epsilon);
    }
    if is_in_name(first) && !PRIMES.contains(&first) {
        let is_epsilon = EPSILONS.contains(&eat_name(cursor));
        return Ok(if is_epsilon { WordKind::Epsilon } else { WordKind::Name });
    }
    if let Some(length) = bracketed_length(cursor.rest()) {
        cursor.seek(start + length);
        return Ok(WordKind::Bracketed);
    }
    cursor.bump();
    match first {
        '|' if cursor.eat("|") => Ok(WordKind::Sign),
        '|' | '∣' => Ok(WordKind::Bar),
        '\'' | '"' => {
            cursor.eat_while(|next| next != first && next != '\n');
            if !cursor.eat(first.encode_utf8(&mut [0])) {
                let error = Diagnostic::error(format!("unclosed `{first}`"));
                return Err(error.at(Span::new(start, start + 1)));
            }
            Ok(WordKind::Quoted)
        }
        _ if first.is_control() => Err(unexpected_character(first, start)),
        _ => {
            while !LONE_SIGNS.contains(first) && continues_sign(cursor) {
                cursor.bump();
            }
            Ok(WordKind::Sign)
        }
    }
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || PRIMES.contains(&character)
}

/// A hyphen is in a name only between words, as in `stmt-list`; `E-T` is a subtraction.
fn eat_name<'s>(cursor: &mut Cursor<'s>) -> &'s str {
    let start = cursor.offset();
    let is_word = |text: &str| text.chars().filter(|c| c.is_lowercase()).count() > 1;
    loop {
        let part = cursor.eat_while(is_in_name);
        let mut ahead = *cursor;
        if !(is_word(part) && ahead.eat("-") && is_word(ahead.eat_while(is_in_name))) {
            return cursor.source().slice(cursor.span_from(start));
        }
        cursor.bump();
    }
}

fn bracketed_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('<').filter(|rest| rest.starts_with(char::is_alphabetic))?;
    let (name, rest) = inside.split_at(inside.find(|c| !is_in_name(c) && c != '-' && c != ' ')?);
    (rest.starts_with('>') && !name.ends_with(' ')).then_some(name.len() + 2)
}

fn continues_sign(cursor: &Cursor) -> bool {
    let is_sign = |c: char| c.is_ascii_punctuation() && !LONE_SIGNS.contains(c);
    cursor.peek().is_some_and(|next| is_sign(next) && !"|'\"_".contains(next))
        && bracketed_length(cursor.rest()).is_none()
}

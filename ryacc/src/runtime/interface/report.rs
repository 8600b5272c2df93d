//! Showing errors with their source lines, in rustc's style.
//!
//! Spans come from the user's lexer and the text from the user, so neither is trusted to fit the
//! other.

use core::fmt::{self, Display, Formatter};

use super::failure::{Failure, Located, ParseError};
use super::lines::{Lines, Position};
use super::message::ErrorLabel;
use crate::runtime::alloc::string::{String, ToString};

/// The most characters shown of a line on either side of an error's start.
const CONTEXT: usize = 80;
const ELLIPSIS: &str = "...";

impl<T, E: Display> Failure<T, E> {
    /// Displays each error with `file_name:line:column`, its line of `source` and a caret.
    /// This needs `&E: Into<Range<usize>>`, or `E` to be `Infallible`.
    pub fn report<'a, How: 'a>(
        &'a self,
        file_name: impl Display + 'a,
        source: &'a str,
    ) -> impl Display + 'a
    where
        E: Located<How>,
    {
        report(&self.errors, file_name, source)
    }
}

/// Displays `errors` with their lines of `source`.
pub fn report<'a, E: Display + Located<How>, How: 'a>(
    errors: &'a [ParseError<E>],
    file_name: impl Display + 'a,
    source: &'a str,
) -> impl Display + 'a {
    fmt::from_fn(move |f| {
        let lines = Lines::new(if errors.is_empty() { "" } else { source });
        for (index, error) in errors.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { "\n" })?;
            writeln!(f, "error: {error}")?;
            for label in error.labels() {
                show(f, &file_name, source, lines.position(label.span.start), &label)?;
            }
        }
        Ok(())
    })
}

/// The message says what is wrong at a primary label, so only the others have their text shown.
fn show(
    f: &mut Formatter<'_>,
    file: &dyn Display,
    source: &str,
    Position { offset, line, column }: Position,
    label: &ErrorLabel,
) -> fmt::Result {
    let mut before = String::from(if column - 1 > CONTEXT { ELLIPSIS } else { "" });
    let earlier = source[..offset].char_indices().rev().take((column - 1).min(CONTEXT));
    before.extend(source[earlier.last().map_or(offset, |(at, _)| at)..offset].chars().map(visible));

    let mut rest = source[offset..].char_indices().take_while(|(_, c)| !matches!(c, '\r' | '\n'));
    let (mut after, mut carets) = (String::new(), 0);
    for (at, next) in rest.by_ref().take(CONTEXT) {
        after.push(visible(next));
        carets += if offset + at < label.span.end { width(visible(next)) } else { 0 };
    }
    after.extend(rest.next().map(|_| ELLIPSIS));

    let margin = line.to_string().len();
    let indent = before.chars().map(width).sum();
    let text = (before + &after).replace('\t', "    ");
    writeln!(f, "{:margin$}--> {file}:{line}:{column}", "")?;
    writeln!(f, "{:margin$} |", "")?;
    writeln!(f, "{line} | {}", text.trim_end())?;
    write!(f, "{:margin$} | {:indent$}", "", "")?;
    match label.is_primary {
        true => writeln!(f, "{:^<carets$}", "^"),
        false => writeln!(f, "{:-<carets$} {}", "-", label.text),
    }
}

/// Keeps the input from steering the terminal.
fn visible(character: char) -> char {
    let reorders = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let controls = character.is_control() && character != '\t';
    if controls || reorders { char::REPLACEMENT_CHARACTER } else { character }
}

/// The columns that a terminal gives a character: Unicode's main blocks of marks and of wide ones.
fn width(character: char) -> usize {
    match u32::from(character) {
        0x9 => 4,
        0x300..=0x36f | 0x1ab0..=0x1aff | 0x1dc0..=0x1dff | 0x200b..=0x200f => 0,
        0x20d0..=0x20ff | 0x3099..=0x309a | 0xfe00..=0xfe0f | 0xfe20..=0xfe2f | 0xfeff => 0,
        0x1100..=0x115f | 0x2e80..=0x303e | 0x3041..=0xa4cf | 0xac00..=0xd7a3 => 2,
        0xf900..=0xfaff | 0xfe30..=0xfe6f | 0xff01..=0xff60 | 0xffe0..=0xffe6 => 2,
        0x1f300..=0x1f64f | 0x1f680..=0x1f6ff | 0x1f900..=0x1faff | 0x20000..=0x3fffd => 2,
        _ => 1,
    }
}

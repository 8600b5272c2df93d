//! Showing errors with their source lines, in rustc's style.
//!
//! Spans come from the user's lexer and the text from the user, so neither is trusted to fit the
//! other. Lines end in LF, CRLF or CR.

use core::fmt::{self, Display, Formatter};
use core::ops::Range;

use super::failure::{Failure, Located};
use crate::runtime::alloc::string::{String, ToString};

/// The most characters shown of a line on either side of an error's start.
const CONTEXT: usize = 80;
const ELLIPSIS: &str = "...";
const BYTE_ORDER_MARK: char = '\u{feff}';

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
        fmt::from_fn(move |f| {
            let mut place = Place::new(source);
            for (index, error) in self.errors.iter().enumerate() {
                f.write_str(if index == 0 { "" } else { "\n" })?;
                writeln!(f, "error: {error}")?;
                if error.repair().is_empty() {
                    place.show(f, &file_name, error.span())?;
                }
                for edit in error.repair() {
                    place.show(f, &file_name, edit.span.clone())?;
                }
            }
            Ok(())
        })
    }
}

/// A position in a text. It moves on from error to error, so that a report takes linear time.
struct Place<'s> {
    source: &'s str,
    offset: usize,
    line: usize,
    column: usize,
}

impl<'s> Place<'s> {
    fn new(source: &'s str) -> Self {
        let offset = source.len() - source.strip_prefix(BYTE_ORDER_MARK).unwrap_or(source).len();
        Self { source, offset, line: 1, column: 1 }
    }

    fn move_to(&mut self, offset: usize) {
        if offset < self.offset {
            *self = Self::new(self.source);
        }
        let mut rest = self.source[self.offset..].chars().peekable();
        while let Some(next) = rest.next().filter(|next| self.offset + next.len_utf8() <= offset) {
            self.offset += next.len_utf8();
            match next {
                '\r' if rest.peek() == Some(&'\n') => {}
                '\r' | '\n' => (self.line, self.column) = (self.line + 1, 1),
                _ => self.column += 1,
            }
        }
    }

    fn show(
        &mut self,
        f: &mut Formatter<'_>,
        file: &dyn Display,
        span: Range<usize>,
    ) -> fmt::Result {
        self.move_to(span.start);
        let Self { source, offset, line, column } = *self;
        let mut before = String::from(if column - 1 > CONTEXT { ELLIPSIS } else { "" });
        let earlier = source[..offset].char_indices().rev().take((column - 1).min(CONTEXT));
        before.extend(
            source[earlier.last().map_or(offset, |(at, _)| at)..offset].chars().map(visible),
        );

        let mut rest =
            source[offset..].char_indices().take_while(|(_, c)| !matches!(c, '\r' | '\n'));
        let (mut after, mut carets) = (String::new(), 0);
        for (at, next) in rest.by_ref().take(CONTEXT) {
            after.push(visible(next));
            carets += if offset + at < span.end { width(visible(next)) } else { 0 };
        }
        after.extend(rest.next().map(|_| ELLIPSIS));

        let margin = line.to_string().len();
        let indent = before.chars().map(width).sum();
        let text = (before + &after).replace('\t', "    ");
        writeln!(f, "{:margin$}--> {file}:{line}:{column}", "")?;
        writeln!(f, "{:margin$} |", "")?;
        writeln!(f, "{line} | {}", text.trim_end())?;
        writeln!(f, "{:margin$} | {:indent$}{:^<carets$}", "", "", "^")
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

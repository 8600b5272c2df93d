//! What follows a backslash, in each notation.

use std::ops::RangeInclusive;

use ryacc_common::{Diagnostic, Span, plural};

use super::Parser;
use crate::front::dialect::Dialect;
use crate::front::read::Result;
use crate::front::read::scan::expected;
use crate::front::syntax::{Class, Name, Unit};

pub enum Escape {
    Unit(Unit),
    /// JFlex's `\u{41 42}`.
    Text(Vec<Unit>),
    Class(Class),
}

impl Parser<'_, '_> {
    pub(super) fn escape(&mut self) -> Result<Escape> {
        let start = self.cursor.offset();
        let letter = self.cursor.peek_second().unwrap_or_default();
        let class = match (letter.to_ascii_lowercase(), self.dialect) {
            ('p', Dialect::Native | Dialect::JFlex) => self.property()?,
            (kind @ ('d' | 's' | 'w'), Dialect::JFlex) => {
                self.cursor.seek(start + 2);
                let properties = match kind {
                    'd' => "Nd",
                    's' => "White_Space",
                    _ => "Alphabetic Nd M Pc Join_Control",
                };
                union_of(properties, &[], self.cursor.span_from(start))
            }
            ('p' | 'd' | 's' | 'w' | 'r', Dialect::JLex) if letter != 'r' => {
                self.reader.goes_beyond_jlex = true;
                return self.escape_in_string();
            }
            _ => return self.escape_in_string(),
        };
        Ok(Escape::Class(class.negated_if(letter.is_ascii_uppercase())))
    }

    /// An escape that does not stand for a class.
    pub(super) fn escape_in_string(&mut self) -> Result<Escape> {
        use Dialect::{Flex, JFlex, JLex, MlLex, Native};
        let start = self.cursor.offset();
        self.cursor.bump();
        let mut after_letter = self.cursor;
        let letter = after_letter.bump().unwrap_or('\n');
        let hex_digits =
            after_letter.rest().bytes().take(6).take_while(u8::is_ascii_hexdigit).count();
        if !letter.is_ascii_digit() && letter.is_ascii_alphanumeric() {
            self.cursor = after_letter;
        }
        let unit = match (letter, self.dialect) {
            ('n', _) => Unit::Char('\n'),
            ('t', _) => Unit::Char('\t'),
            ('r', _) => Unit::Char('\r'),
            ('b', _) => Unit::Char('\x08'),
            ('f', Native | Flex | JLex | JFlex) => Unit::Char('\x0c'),
            ('v', Native | Flex) => Unit::Char('\x0b'),
            ('a', Native | Flex) => Unit::Char('\x07'),
            ('h', MlLex) => Unit::Code(0x80),
            ('0', Native) if !after_letter.peek().is_some_and(|next| next.is_ascii_digit()) => {
                self.number(start, 10, 1..=1)?
            }
            ('0'..='9', Native | MlLex) => self.number(start, 10, 3..=3)?,
            ('4'..='7', JFlex) => self.number(start, 8, 1..=2)?,
            ('0'..='7', _) => self.number(start, 8, 1..=3)?,
            ('x', Native) => self.number(start, 16, 2..=2)?,
            ('x', Flex) if hex_digits > 0 => self.number(start, 16, 1..=2)?,
            ('x', JLex) => self.number(start, 16, 1..=2)?,
            ('x', JFlex) if hex_digits >= 2 => self.number(start, 16, 2..=2)?,
            ('u', Native | JFlex) if self.cursor.eat("{") => return self.code_points(start),
            ('u', JLex) => self.number(start, 16, 1..=4)?,
            ('u', JFlex) if hex_digits >= 4 => self.number(start, 16, 4..=4)?,
            ('U', JFlex) if hex_digits >= 6 => self.number(start, 16, 6..=6)?,
            ('^', JLex) if let Some(control @ ('@'..='_' | 'a'..='z')) = after_letter.bump() => {
                self.cursor = after_letter;
                Unit::Code(u32::from(control) & 0x1F)
            }
            (_, Native) if letter.is_ascii_alphabetic() => {
                return Err(unknown(letter, self.cursor.span_from(start)));
            }
            _ if letter.is_ascii_alphabetic() => Unit::Char(letter),
            _ => {
                self.character()?.ok_or_else(|| expected(&self.cursor, "a character after `\\`"))?
            }
        };
        self.reader.names_high_byte |= matches!(unit, Unit::Code(0x80..));
        Ok(Escape::Unit(unit))
    }

    fn number(&mut self, start: usize, radix: u32, digits: RangeInclusive<usize>) -> Result<Unit> {
        let mut count = 0;
        let text = self.cursor.eat_while(|next| {
            count += 1;
            count <= *digits.end() && next.is_digit(radix)
        });
        let span = self.cursor.span_from(start);
        match u32::from_str_radix(text, radix) {
            Ok(code) if code > char::MAX as u32 => {
                Err(Diagnostic::error("this is not a Unicode character").at(span))
            }
            Ok(code) if digits.contains(&text.len()) => Ok(Unit::Code(code)),
            _ => {
                let kind = if radix == 16 { "hexadecimal" } else { "decimal" };
                let needed = plural(*digits.start(), &format!("{kind} digit"));
                Err(Diagnostic::error(format!("this escape needs {needed}")).at(span))
            }
        }
    }

    /// The rest of `\u{…}`.
    fn code_points(&mut self, start: usize) -> Result<Escape> {
        let inside = self.cursor.eat_while(|next| next.is_ascii_hexdigit() || next == ' ');
        if !self.cursor.eat("}") {
            return Err(expected(&self.cursor, "hexadecimal digits and `}`"));
        }
        let unit =
            |digits| Some(Unit::Char(char::from_u32(u32::from_str_radix(digits, 16).ok()?)?));
        match inside.split_whitespace().map(unit).collect::<Option<Vec<_>>>() {
            Some(units) if units.len() == 1 => Ok(Escape::Unit(units[0])),
            Some(units) if units.len() > 1 && self.dialect == Dialect::JFlex => {
                Ok(Escape::Text(units))
            }
            _ => Err(Diagnostic::error("this is not a Unicode character")
                .at(self.cursor.span_from(start))),
        }
    }

    /// `\p{Name}`, or `\pL`.
    fn property(&mut self) -> Result<Class> {
        let start = self.cursor.offset();
        self.cursor.seek(start + 2);
        let text = if self.cursor.eat("{") {
            let text = self
                .cursor
                .eat_while(|next| next.is_ascii_alphanumeric() || " _-=:.&".contains(next));
            self.cursor.eat("}").then(|| text.to_owned())
        } else {
            self.cursor
                .peek()
                .filter(char::is_ascii_uppercase)
                .and_then(|_| self.cursor.bump())
                .map(String::from)
        };
        let text =
            text.ok_or_else(|| expected(&self.cursor, "a property in braces, as in `\\p{Greek}`"))?;
        let span = self.cursor.span_from(start);
        // JFlex has POSIX's names too, in the sense of Unicode's TR 18.
        let (properties, others): (_, &[_]) = match (&*text.to_ascii_lowercase(), self.dialect) {
            ("alnum", Dialect::JFlex) => ("Alphabetic Nd", &[]),
            ("xdigit", Dialect::JFlex) => ("Hex_Digit Nd", &[]),
            ("blank", Dialect::JFlex) => ("Zs", &[('\t', '\t')]),
            ("graph", Dialect::JFlex) => {
                return Ok(union_of("White_Space Cc Cn", &[], span).negated_if(true));
            }
            ("print", Dialect::JFlex) => {
                return Ok(union_of("Zl Zp Cc Cn", &[], span).negated_if(true));
            }
            _ => return Ok(Class::Property(Name { text, span })),
        };
        Ok(union_of(properties, others, span))
    }
}

/// The characters that have one of `properties` or lie in one of `ranges`.
pub(super) fn union_of(properties: &str, ranges: &[(char, char)], span: Span) -> Class {
    let property = |name: &str| Class::Property(Name { text: name.to_owned(), span });
    Class::Union(properties.split(' ').map(property).chain([Class::of_ranges(ranges)]).collect())
}

/// Other tools disagree on what these mean, so none is guessed at.
fn unknown(letter: char, span: Span) -> Diagnostic {
    let help = match letter.to_ascii_lowercase() {
        'd' => "a digit is `[0-9]`, or in any script `\\p{Nd}`".to_owned(),
        's' => "white space is `[[:space:]]`, or in any script `\\p{White_Space}`".to_owned(),
        'w' => {
            "a word's character is `[[:alnum:]_]`, or in any script `\\p{XID_Continue}`".to_owned()
        }
        'u' => "a character by number is `\\u{3bb}`".to_owned(),
        'p' => "a class cannot stand in a string".to_owned(),
        _ => format!("`{letter}` matches itself without a backslash"),
    };
    Diagnostic::error(format!("unknown escape `\\{letter}`")).at(span).help(help)
}

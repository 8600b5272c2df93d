//! The operands of a pattern, and the repetitions that may follow them.

use ryacc_common::{Diagnostic, Severity, Span};

use super::escape::Escape;
use super::macros::reference;
use super::{Compatibility, Parser, Place, sequence_of};
use crate::front::dialect::Dialect;
use crate::front::read::Result;
use crate::front::read::scan::{expected, is_blank, pasted_character, skip_blanks};
use crate::front::syntax::{Class, Expr, ExprKind, Flag, Unit};
use crate::limits::Limit;

type Operator = fn(Box<Expr>) -> ExprKind;

impl Parser<'_, '_> {
    /// Adds the next operand to `parts`: as several, if it is a character that is split into bytes.
    pub(super) fn atom(&mut self, parts: &mut Vec<Expr>) -> Result {
        let start = self.cursor.offset();
        let kind = match (self.cursor.peek(), self.dialect) {
            (Some('('), _) => self.nested(Self::group)?,
            (Some('"'), _) => ExprKind::Quoted(self.quoted()?),
            (Some('['), _) => ExprKind::Class(self.class()?),
            (Some('.'), _) => self.dot(),
            (Some('ε' | 'ϵ'), _) if self.reader.knows_epsilon => {
                self.cursor.bump();
                ExprKind::Quoted(Vec::new())
            }
            (Some('!' | '~'), Dialect::JFlex) => self.nested(Self::prefixed)?,
            (Some('{'), _) => {
                let name = reference(&mut self.cursor);
                let name = name.ok_or_else(|| {
                    self.misplaced("expected `{name}`, or a pattern before `{n,m}`")
                })?;
                return self.use_definition(name, parts);
            }
            (Some('\\'), Dialect::JFlex) if self.cursor.eat("\\R") => {
                self.line_break(self.cursor.span_from(start))?.kind
            }
            (Some('\\'), _) => match self.escape()? {
                Escape::Unit(unit) if self.stands_for_high_bytes(unit) => {
                    ExprKind::Class(Class::Range(unit, Unit::Code(0xFF)))
                }
                Escape::Unit(unit) => return self.add_unit(unit, start, parts),
                Escape::Text(units) => ExprKind::Quoted(units),
                Escape::Class(class) => ExprKind::Class(class),
            },
            _ => {
                let unit = self.bare_character()?;
                return self.add_unit(unit, start, parts);
            }
        };
        // An operand that ends outside the macro in which it began has no one place.
        parts.push(Expr::new(kind, Span::new(start, start.max(self.cursor.offset())))?);
        Ok(())
    }

    fn add_unit(&mut self, unit: Unit, start: usize, parts: &mut Vec<Expr>) -> Result {
        for unit in self.split(unit) {
            parts.push(Expr::new(ExprKind::Unit(unit), self.cursor.span_from(start))?);
        }
        Ok(())
    }

    /// A character that stands for itself.
    fn bare_character(&mut self) -> Result<Unit> {
        if let Some(mut mistake) = pasted_character(&self.cursor) {
            if self.dialect == Dialect::Native {
                return Err(
                    mistake.help("to match the character itself, put it in a string or a class")
                );
            }
            mistake.severity = Severity::Warning;
            self.reader.report(mistake);
        }
        let is_spaced =
            self.cursor.previous().is_some_and(|previous| previous.is_ascii_whitespace());
        match (self.cursor.peek().unwrap_or('\n'), self.dialect) {
            (operator @ ('*' | '+' | '?'), _) => {
                return Err(self.misplaced(&format!("`{operator}` has nothing to repeat")));
            }
            ('^', Dialect::Native | Dialect::MlLex | Dialect::JFlex) => {
                return Err(self.misplaced("`^` can only begin a rule"));
            }
            ('$', Dialect::Native | Dialect::MlLex | Dialect::JFlex) => {
                return Err(self.misplaced("`$` can only end a rule"));
            }
            ('=', Dialect::Native) if self.place == Place::Definition && is_spaced => {
                return Err(self.misplaced("unexpected `=`: is a `;` missing before it?"));
            }
            (operator @ ('=' | '<'), Dialect::MlLex)
            | (operator @ (']' | '}'), Dialect::Native) => {
                return Err(self.misplaced(&format!("unexpected `{operator}`")));
            }
            ('/' | '~' | '!', Dialect::JLex) => {
                self.unlike_jflex(self.cursor.next_span(), "takes this character for itself");
            }
            _ => {}
        }
        self.character()?.ok_or_else(|| expected(&self.cursor, "a pattern"))
    }

    /// The next character on the line.
    pub(super) fn character(&mut self) -> Result<Option<Unit>> {
        self.characters += 1;
        if self.characters > Limit::Expansion.value() {
            return Err(Limit::Expansion.exceeded(self.reader.cursor.next_span()));
        }
        self.cursor.source().check_encoding(self.cursor.next_span())?;
        Ok(if self.cursor.at("\n") { None } else { self.cursor.bump().map(Unit::Char) })
    }

    /// The units that the file's own tool sees in a character.
    pub(super) fn split(&self, unit: Unit) -> Vec<Unit> {
        match unit {
            Unit::Char(character) if !character.is_ascii() && self.reader.splits_characters() => {
                character.to_string().bytes().map(|byte| Unit::Code(byte.into())).collect()
            }
            _ => vec![unit],
        }
    }

    pub(super) fn stands_for_high_bytes(&self, unit: Unit) -> bool {
        self.dialect == Dialect::MlLex && !self.reader.eight_bit && unit == Unit::Code(0x80)
    }

    fn dot(&mut self) -> ExprKind {
        self.cursor.bump();
        let excluded = match self.dialect {
            Dialect::JLex => &[('\n', '\n'), ('\r', '\r')],
            Dialect::JFlex => self.reader.line_breaks_of_tool(),
            _ => return ExprKind::Dot,
        };
        ExprKind::Class(Class::of_ranges(excluded).negated_if(true))
    }

    pub(super) fn quoted(&mut self) -> Result<Vec<Unit>> {
        let opening = self.cursor.next_span();
        self.cursor.bump();
        let mut units = Vec::new();
        while !self.cursor.eat("\"") {
            let start = self.cursor.offset();
            if self.dialect == Dialect::JLex && self.cursor.at("\\") && !self.cursor.at("\\\"") {
                self.unlike_jflex(self.cursor.next_span(), "has no escapes in strings but `\\\"`");
            } else if self.cursor.at("\\") {
                match self.escape_in_string()? {
                    Escape::Unit(unit) => units.extend(self.split(unit)),
                    Escape::Text(text) => units.extend(text),
                    Escape::Class(_) => {
                        return Err(Diagnostic::error("a class cannot stand in a string")
                            .at(self.cursor.span_from(start)));
                    }
                }
                continue;
            }
            let unclosed = || Diagnostic::error("unclosed string").label(opening, "it begins here");
            let unit = self.character()?.ok_or_else(unclosed)?;
            units.extend(self.split(unit));
        }
        Ok(units)
    }

    /// JFlex's `!r` and `~r`, which bind less tightly than a repetition.
    fn prefixed(&mut self) -> Result<ExprKind> {
        let operator =
            if self.cursor.bump() == Some('!') { ExprKind::Not } else { ExprKind::Until };
        self.skip_layout_before_operand()?;
        if self.at_end_of_sequence()? {
            return Err(expected(&self.cursor, "a pattern"));
        }
        let mut parts = Vec::new();
        self.repeated_atom(&mut parts)?;
        Ok(operator(sequence_of(parts)?.into()))
    }

    fn group(&mut self) -> Result<ExprKind> {
        let opening = self.cursor.next_span();
        self.cursor.bump();
        let was_extended = self.extended;
        let has_flags = matches!(self.dialect, Dialect::Native | Dialect::Flex)
            && self.reader.compatibility == Compatibility::Flex
            && self.cursor.eat("?");
        let operator = if has_flags { self.group_operator() } else { None };
        let flags = if has_flags && operator.is_none() { self.flags()? } else { Vec::new() };
        let body = Box::new(self.choice()?);
        self.extended = was_extended;
        if !self.cursor.eat(")") {
            self.expect_end()?;
            return Err(Diagnostic::error("unclosed `(`").label(opening, "no `)` closes this"));
        }
        Ok(match operator {
            Some(operator) => operator(body),
            None if flags.is_empty() => ExprKind::Group(body),
            None => ExprKind::Flagged(flags, body),
        })
    }

    /// Reads the `not:` of `(?not:…)`, or the `until:` of `(?until:…)`.
    fn group_operator(&mut self) -> Option<Operator> {
        let operators: [(_, Operator); 2] = [("not:", ExprKind::Not), ("until:", ExprKind::Until)];
        let mut known = operators.into_iter().filter(|_| self.dialect == Dialect::Native);
        known.find(|(text, _)| self.cursor.eat(text)).map(|(_, operator)| operator)
    }

    /// The `i-s:` of `(?i-s:…)`.
    fn flags(&mut self) -> Result<Vec<(Flag, bool)>> {
        let mut flags = Vec::new();
        let mut on = true;
        while !self.cursor.eat(":") {
            match self.cursor.peek() {
                Some('i') => flags.push((Flag::Caseless, on)),
                Some('s') => flags.push((Flag::DotAll, on)),
                Some('x') => self.extended = on,
                Some('-') => on = false,
                _ => return Err(expected(&self.cursor, "flags and a `:`, as in `(?i:…)`")),
            }
            self.cursor.bump();
        }
        Ok(flags)
    }

    /// Reads the bounds of a repetition, if one comes next.
    pub(super) fn repetition(&mut self) -> Result<Option<(u32, Option<u32>)>> {
        let bounds = match self.cursor.peek() {
            Some('*') => (0, None),
            Some('+') => (1, None),
            Some('?') => (0, Some(1)),
            Some('{') if self.at_count() => return self.counts().map(Some),
            _ => return Ok(None),
        };
        self.cursor.bump();
        Ok(Some(bounds))
    }

    fn at_count(&self) -> bool {
        let inside = self.cursor.rest()[1..].trim_start_matches(is_blank);
        inside.starts_with(|first: char| first.is_ascii_digit())
            && self.dialect != Dialect::JLex
            && !self.at_end()
    }

    fn counts(&mut self) -> Result<(u32, Option<u32>)> {
        let start = self.cursor.offset();
        self.cursor.bump();
        let min = self.count()?.unwrap_or(0);
        let max = if self.cursor.eat(",") { self.count()? } else { Some(min) };
        if !self.cursor.eat("}") {
            return Err(expected(&self.cursor, "`}` after the counts"));
        }
        if max.is_some_and(|max| max < min) {
            let message = "the least count of this repetition is above the greatest";
            return Err(Diagnostic::error(message).at(self.cursor.span_from(start)));
        }
        Ok((min, max))
    }

    fn count(&mut self) -> Result<Option<u32>> {
        skip_blanks(&mut self.cursor);
        let start = self.cursor.offset();
        let digits = self.cursor.eat_while(|next| next.is_ascii_digit());
        let count =
            digits.parse().ok().filter(|&count| count as usize <= Limit::Repetition.value());
        if count.is_none() && !digits.is_empty() {
            return Err(Limit::Repetition.exceeded(self.cursor.span_from(start)));
        }
        skip_blanks(&mut self.cursor);
        Ok(count)
    }
}

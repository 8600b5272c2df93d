//! One recursive-descent parser for the patterns of every notation.
//!
//! ```text
//! pattern  = "^"? choice ("/" choice)? "$"?
//! choice   = sequence ("|" sequence)*
//! sequence = (atom ("*" | "+" | "?" | "{n,m}")*)+
//! ```
//!
//! A foreign pattern means what its own tool takes it to mean, accidents included. Each difference
//! is a test of the dialect at the place where it matters.

mod atom;
mod class;
mod escape;
mod layout;
mod macros;

use ryacc_common::{Cursor, Diagnostic, Span};

pub use self::macros::Macros;
use super::Result;
use super::reader::Reader;
use super::scan::{expected, indentation};
use crate::front::dialect::Dialect;
use crate::front::syntax::{Class, Expr, ExprKind, Pattern, Trigger, Unit};
use crate::limits::Limit;

/// Whose patterns a flex spec has.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Compatibility {
    Flex,
    /// `ab{2}` is `abab`, and there is no `(?`.
    Posix,
    /// Besides, definitions are pasted without parentheses.
    Lex,
}

impl<'s> Reader<'s> {
    /// Reads the pattern of the rule that begins at `item`, or its `<<EOF>>`.
    pub fn trigger(&mut self, item: &Cursor) -> Result<Trigger> {
        if self.cursor.eat("<<EOF>>") {
            return Ok(Trigger::EndOfInput);
        }
        self.parse(Place::Rule, item, |parser| parser.pattern()).map(Trigger::Pattern)
    }

    /// Reads the pattern of the definition that begins at `item`.
    pub fn definition_body(&mut self, item: &Cursor) -> Result<Expr> {
        self.parse(Place::Definition, item, |parser| parser.whole_choice())
    }

    pub fn quoted(&mut self) -> Result<Vec<Unit>> {
        self.parse(Place::Definition, &{ self.cursor }, |parser| parser.quoted())
    }

    /// What `.` leaves out in JFlex, and what `^` and `$` look for there and in JLex.
    pub fn line_breaks_of_tool(&self) -> &'static [(char, char)] {
        match self.file.dialect {
            Dialect::JLex => &[('\n', '\n'), ('\r', '\r'), ('\u{2028}', '\u{2029}')],
            _ => &[('\n', '\r'), ('\u{85}', '\u{85}'), ('\u{2028}', '\u{2029}')],
        }
    }

    fn parse<T>(
        &mut self,
        place: Place,
        item: &Cursor,
        parse: impl FnOnce(&mut Parser) -> Result<T>,
    ) -> Result<T> {
        let mut parser = Parser {
            cursor: self.cursor,
            dialect: self.file.dialect,
            reader: self,
            suspended: Vec::new(),
            enclosing: Vec::new(),
            place,
            indentation: indentation(item),
            depth: 0,
            extended: false,
            in_tail: false,
            characters: 0,
        };
        let parsed = parse(&mut parser);
        parser.resume();
        self.cursor = parser.suspended.first().map_or(parser.cursor, |(outermost, _)| *outermost);
        parsed
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Definition,
    Rule,
}

struct Parser<'r, 's> {
    reader: &'r mut Reader<'s>,
    dialect: Dialect,
    cursor: Cursor<'s>,
    /// While the text of a macro is being read: where to go on after it, and that text.
    suspended: Vec<(Cursor<'s>, Span)>,
    /// The texts of the macros that are being read as groups.
    enclosing: Vec<Span>,
    place: Place,
    /// That of the rule or definition.
    indentation: usize,
    /// How many groups, classes and prefix operators are open.
    depth: usize,
    /// Inside flex's `(?x: )`.
    extended: bool,
    /// After the `/` of trailing context.
    in_tail: bool,
    /// How many have been read for themselves.
    characters: usize,
}

impl Parser<'_, '_> {
    fn pattern(&mut self) -> Result<Pattern> {
        self.paste_leading_macros()?;
        let at_line_start = self.cursor.eat("^");
        let head = self.choice()?;
        let mut tail = None;
        if self.cursor.at("/") || self.cursor.at("$") {
            self.check_lookahead()?;
        }
        if self.cursor.eat("/") {
            self.in_tail = true;
            tail = Some(self.choice()?);
        }
        let dollar = self.cursor.next_span();
        let mut at_line_end = self.cursor.eat("$");
        if at_line_end && matches!(self.dialect, Dialect::JLex | Dialect::JFlex) {
            let grouped = tail.map(|tail| Expr::new(ExprKind::Group(tail.into()), dollar));
            let parts = grouped.into_iter().chain([self.line_break(dollar)]);
            (tail, at_line_end) = (Some(sequence_of(parts.collect::<Result<_>>()?)?), false);
        }
        self.skip_layout()?;
        self.expect_end()?;
        Ok(Pattern { at_line_start, head, tail, at_line_end })
    }

    fn check_lookahead(&mut self) -> Result {
        let at = self.cursor.next_span();
        match self.dialect {
            Dialect::MlLex => Err(Diagnostic::error("ML-Lex has no lookahead")
                .at(at)
                .help("to match this character, put it in quotes")),
            Dialect::JLex => {
                let message =
                    "`$` holds before a line break, but not at the end of input as in JLex";
                self.reader.report(Diagnostic::warning(message).at(at));
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// JFlex's `\R`. As a lookahead, its last alternative is tried first.
    fn line_break(&self, span: Span) -> Result<Expr> {
        let both = ExprKind::Quoted(vec![Unit::Char('\r'), Unit::Char('\n')]);
        let one = ExprKind::Class(Class::of_ranges(self.reader.line_breaks_of_tool()));
        let choice = ExprKind::Choice(vec![Expr::new(one, span)?, Expr::new(both, span)?]);
        Expr::new(ExprKind::Group(Expr::new(choice, span)?.into()), span)
    }

    fn whole_choice(&mut self) -> Result<Expr> {
        let expr = self.choice()?;
        self.expect_end().map(|()| expr)
    }

    fn expect_end(&mut self) -> Result {
        let message = match self.cursor.peek() {
            _ if self.at_end() => return Ok(()),
            Some(')') => "unmatched `)`",
            Some('/') if self.place == Place::Rule && self.depth == 0 => {
                "a rule has at most one trailing context"
            }
            Some('/' | '$') => "trailing context belongs to a whole rule",
            _ => return Err(expected(&self.cursor, "the end of the pattern")),
        };
        Err(self.misplaced(message))
    }

    /// The error for an operator that is probably meant as itself.
    fn misplaced(&self, message: &str) -> Diagnostic {
        let character = self.cursor.peek().unwrap_or_default();
        Diagnostic::error(message)
            .at(self.cursor.next_span())
            .help(format!("to match the character, write `\"{character}\"`"))
    }

    /// Runs `inside` one level deeper.
    fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth >= Limit::Nesting.value() {
            return Err(Limit::Nesting.exceeded(self.cursor.next_span()));
        }
        self.depth += 1;
        let parsed = inside(self);
        self.depth -= 1;
        parsed
    }

    fn choice(&mut self) -> Result<Expr> {
        let mut alternatives = Vec::new();
        loop {
            let mut parts = self.sequence()?;
            let bar = self.cursor.next_span();
            let continues = !self.at_end() && self.cursor.eat("|");
            if continues && self.dialect == Dialect::MlLex && last_group(&parts) > 0 {
                self.continue_from_group(&mut parts, bar)?;
                alternatives.push(sequence_of(parts)?);
                break;
            }
            alternatives.push(sequence_of(parts)?);
            if !continues {
                break;
            }
        }
        list_of(alternatives, ExprKind::Choice)
    }

    /// ML-Lex starts afresh at a `(`, so it reads `a(b)|c` as `a((b)|c)`.
    fn continue_from_group(&mut self, parts: &mut Vec<Expr>, bar: Span) -> Result {
        let first = sequence_of(parts.split_off(last_group(parts)))?;
        self.reader.report(
            Diagnostic::warning("ML-Lex reads `a(b)|c` as `a(b|c)`, and so does rlex here")
                .at(bar)
                .label(first.span, "the alternative before it is only this")
                .help("put each alternative in parentheses"),
        );
        let choice = list_of(vec![first, self.nested(Self::choice)?], ExprKind::Choice)?;
        let span = choice.span;
        parts.push(Expr::new(ExprKind::Group(choice.into()), span)?);
        Ok(())
    }

    fn sequence(&mut self) -> Result<Vec<Expr>> {
        self.skip_layout_before_operand()?;
        let mut parts = Vec::new();
        while !self.at_end_of_sequence()? {
            self.repeated_atom(&mut parts)?;
        }
        if parts.is_empty() {
            let error = expected(&self.cursor, "a pattern");
            let is_alternative = self.cursor.at("|") || self.cursor.previous() == Some('|');
            return Err(if is_alternative { error.help("`x?` makes `x` optional") } else { error });
        }
        Ok(parts)
    }

    /// Adds an atom and the repetitions after it to `parts`.
    fn repeated_atom(&mut self, parts: &mut Vec<Expr>) -> Result {
        self.atom(parts)?;
        let mut is_first = true;
        loop {
            self.skip_layout()?;
            let start = self.cursor.offset();
            let takes_all = self.cursor.at("{") && self.reader.compatibility != Compatibility::Flex;
            let Some((min, max)) = self.repetition()? else { return Ok(()) };
            let body = if takes_all {
                sequence_of(std::mem::take(parts))?
            } else {
                self.repeated_part(parts, is_first)?
            };
            let span = body.span.to(self.cursor.span_from(start));
            parts.push(Expr::new(ExprKind::Repeat { body: body.into(), min, max }, span)?);
            is_first = false;
        }
    }

    /// Takes what a repetition applies to off the end of `parts`.
    fn repeated_part(&mut self, parts: &mut Vec<Expr>, is_first: bool) -> Result<Expr> {
        if self.dialect == Dialect::MlLex && !is_first {
            // ML-Lex reads `ab*?` as `(ab*)?`.
            return sequence_of(parts.split_off(last_group(parts)));
        }
        if matches!(self.dialect, Dialect::MlLex | Dialect::JLex)
            && let Some(Expr { kind: ExprKind::Quoted(units), span, .. }) = parts.last_mut()
            && let [_, .., last] = units[..]
        {
            units.pop();
            self.unlike_jflex(*span, "repeats only the last character of a string");
            return Expr::new(ExprKind::Unit(last), *span);
        }
        parts.pop().ok_or_else(|| expected(&self.cursor, "a pattern"))
    }

    /// Notes a place at which the guess between JLex and JFlex matters.
    fn unlike_jflex(&mut self, span: Span, what_jlex_does: &str) {
        let warning =
            Diagnostic::warning(format!("this file is read as JLex, which {what_jlex_does}"))
                .at(span)
                .help(
                    "choose with `--dialect jlex` or `--dialect jflex`, or name the file `.flex`",
                );
        if self.dialect == Dialect::JLex && self.reader.is_new(&warning) {
            self.reader.unlike_jflex.push(warning);
        }
    }
}

/// The index of the last part that begins with `(`, or 0.
fn last_group(parts: &[Expr]) -> usize {
    fn is_group(expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Repeat { body, .. } => is_group(body),
            ExprKind::Sequence(parts) => is_group(&parts[0]),
            kind => matches!(kind, ExprKind::Group(_)),
        }
    }
    parts.iter().rposition(is_group).unwrap_or(0)
}

fn sequence_of(parts: Vec<Expr>) -> Result<Expr> {
    list_of(parts, ExprKind::Sequence)
}

/// A sequence or choice of `items`, or the item if there is only one.
fn list_of(mut items: Vec<Expr>, kind: fn(Vec<Expr>) -> ExprKind) -> Result<Expr> {
    let span = items.iter().map(|item| item.span).reduce(Span::to).unwrap_or_default();
    if items.len() == 1 { Ok(items.remove(0)) } else { Expr::new(kind(items), span) }
}

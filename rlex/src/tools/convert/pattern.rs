//! Patterns in the native notation, as near to how they were written as that allows.

use rustc_hash::FxHashSet;
use ryacc_common::Span;

use crate::front::regex::{Alphabet, CharSet, Regex};
use crate::front::syntax::{Class, Expr, ExprKind, File, Flag, Pattern, SetOperator, Unit};
use crate::spec::lower::{Flags, Patterns};
use crate::tools::spelling;

/// A class of nothing.
const NOTHING: &str = "[a]{-}[a]";

pub struct Printer<'f> {
    patterns: Patterns<'f>,
    /// What each definition is called. A name that was defined again gets a `'`.
    pub names: Vec<String>,
    flags: Flags,
    alphabet: Alphabet,
}

impl<'f> Printer<'f> {
    pub fn new(file: &'f File) -> Self {
        let mut taken = FxHashSet::default();
        let unique = |mut name: String| {
            while !taken.insert(name.clone()) {
                name.push('\'');
            }
            name
        };
        let names = file
            .definitions
            .iter()
            .map(|definition| definition.name.text.clone())
            .map(unique)
            .collect();
        Printer {
            patterns: Patterns::new(file),
            names,
            flags: Flags::of(file),
            alphabet: file.settings.alphabet,
        }
    }

    /// `None` if it is not a sound pattern by itself, which flex and JLex allow while it is unused.
    pub fn definition(&mut self, expr: &Expr) -> Option<String> {
        self.patterns.expr(expr, self.flags)?;
        Some(self.expr(expr))
    }

    pub fn pattern(&mut self, pattern: &Pattern) -> String {
        let caret = if pattern.at_line_start { "^" } else { "" };
        let head = self.expr(&pattern.head);
        let tail =
            pattern.tail.as_ref().map_or(String::new(), |tail| format!("/{}", self.expr(tail)));
        format!("{caret}{head}{tail}{}", if pattern.at_line_end { "$" } else { "" })
    }

    /// The head of `pattern` before another tail, which has no written form.
    pub fn pattern_with_tail(&mut self, pattern: &Pattern, tail: &Regex) -> String {
        let caret = if pattern.at_line_start { "^" } else { "" };
        let (head, tail) = (self.expr(&pattern.head), self.regex(tail));
        if self.flags.caseless {
            format!("{caret}{head}/(?-i:{tail})")
        } else {
            format!("{caret}{head}/{tail}")
        }
    }

    fn regex(&self, regex: &Regex) -> String {
        let each = |parts: &[Regex]| parts.iter().map(|part| self.regex(part)).collect::<Vec<_>>();
        match regex {
            Regex::Set(set) => self.by_members(set),
            Regex::Sequence(parts) if parts.is_empty() => "\"\"".to_owned(),
            Regex::Sequence(parts) => each(parts).concat(),
            Regex::Choice(alternatives) => format!("({})", each(alternatives).join("|")),
            Regex::Repeat { body, min, max } => {
                format!("({}){}", self.regex(body), repetition(*min, *max))
            }
            Regex::Not(operand) => format!("(?not:{})", self.regex(operand)),
        }
    }

    fn expr(&mut self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Unit(unit)
                if char::from_u32(unit.value()).is_some_and(|plain| {
                    plain.is_ascii_alphanumeric() || plain.is_ascii_control() || plain == '_'
                }) =>
            {
                self.unit(*unit, "")
            }
            ExprKind::Unit(unit) => self.quoted(&[*unit]),
            ExprKind::Quoted(units) => self.quoted(units),
            ExprKind::Dot => ".".to_owned(),
            ExprKind::Class(class) => self.class(class, expr.span),
            ExprKind::Reference(name) => format!(
                "{{{}}}",
                self.patterns.resolve(name).map_or(&name.text, |index| &self.names[index])
            ),
            ExprKind::Group(body) => format!("({})", self.expr(body)),
            ExprKind::Sequence(parts) => parts.iter().map(|part| self.operand(part)).collect(),
            ExprKind::Choice(alternatives) => {
                alternatives.iter().map(|each| self.expr(each)).collect::<Vec<_>>().join("|")
            }
            ExprKind::Repeat { body, min, max } => self.operand(body) + &repetition(*min, *max),
            ExprKind::Flagged(changes, body) => self.flagged(changes, body),
            ExprKind::Not(operand) => format!("(?not:{})", self.expr(operand)),
            ExprKind::Until(operand) => format!("(?until:{})", self.expr(operand)),
        }
    }

    fn operand(&mut self, expr: &Expr) -> String {
        let text = self.expr(expr);
        if matches!(expr.kind, ExprKind::Sequence(_) | ExprKind::Choice(_)) {
            format!("({text})")
        } else {
            text
        }
    }

    fn flagged(&mut self, changes: &[(Flag, bool)], body: &Expr) -> String {
        let letters = |wanted| -> String {
            let chosen = changes.iter().filter(|(_, on)| *on == wanted);
            chosen.map(|(flag, _)| if *flag == Flag::Caseless { 'i' } else { 's' }).collect()
        };
        let outer = self.flags;
        self.flags = outer.with(changes);
        let body = self.expr(body);
        self.flags = outer;
        format!("(?{}:{body})", [letters(true), letters(false)].join("-").trim_end_matches('-'))
    }

    fn unit(&self, unit: Unit, special: &str) -> String {
        match unit {
            Unit::Char(wide) if !wide.is_ascii() && !wide.is_alphabetic() => {
                format!("\\u{{{:X}}}", u32::from(wide))
            }
            Unit::Char(character) => spelling::unit(character.into(), special, Alphabet::Chars),
            Unit::Code(code) => spelling::unit(code, special, self.alphabet),
        }
    }

    fn quoted(&self, units: &[Unit]) -> String {
        // Half of a surrogate pair is in no text.
        if units.iter().any(|unit| char::from_u32(unit.value()).is_none()) {
            return NOTHING.to_owned();
        }
        format!("\"{}\"", units.iter().map(|&unit| self.unit(unit, "\"")).collect::<String>())
    }

    /// As written if the native notation reads that as the same set, and else by its members.
    fn class(&mut self, class: &Class, span: Span) -> String {
        let exact = self.flags.exact();
        let meant = self.patterns.class(class, span, self.flags).unwrap_or_default();
        let plain = self.patterns.class(class, span, exact).unwrap_or_default();
        let folded =
            self.patterns.class(&without_exact(class), span, self.flags).unwrap_or_default();
        match self.as_written(class) {
            Some(text) if folded == meant => text,
            Some(text) if plain == meant => format!("(?-i:{text})"),
            _ if self.flags.caseless => format!("(?-i:{})", self.by_members(&meant)),
            _ => self.by_members(&meant),
        }
    }

    fn as_written(&self, class: &Class) -> Option<String> {
        match class {
            Class::Exact(class) => self.as_written(class),
            Class::Combined(first, operations) => operations.iter().try_fold(
                self.brackets(first, false)?,
                |text, (operator, class)| {
                    Some(match operator {
                        SetOperator::Union => text + "{+}" + &self.brackets(class, false)?,
                        SetOperator::Difference => text + "{-}" + &self.brackets(class, false)?,
                        SetOperator::Intersection => text + "{-}" + &self.brackets(class, true)?,
                        SetOperator::SymmetricDifference => return None,
                    })
                },
            ),
            _ => self.brackets(class, false),
        }
    }

    fn brackets(&self, class: &Class, negated: bool) -> Option<String> {
        match class {
            Class::Not(class) => self.brackets(class, !negated),
            Class::Union(classes) if classes.len() == 1 => self.brackets(&classes[0], negated),
            _ => match (self.members(class)?, negated) {
                (members, true) => Some(format!("[^{members}]")),
                (members, false) => (!members.is_empty()).then(|| format!("[{members}]")),
            },
        }
    }

    fn members(&self, class: &Class) -> Option<String> {
        match class {
            Class::Range(first, last) => {
                char::from_u32(first.value()).and(char::from_u32(last.value()))?;
                Some(spelling::range(first.value()..=last.value(), self.alphabet))
            }
            Class::Posix(name) => Some(format!("[:{}:]", name.text)),
            Class::Property(name) => Some(format!("\\p{{{}}}", name.text)),
            Class::Not(class) => match &**class {
                Class::Posix(name) => Some(format!("[:^{}:]", name.text)),
                Class::Property(name) => Some(format!("\\P{{{}}}", name.text)),
                _ => None,
            },
            Class::Exact(class) => self.members(class),
            Class::Union(classes) => classes.iter().map(|class| self.members(class)).collect(),
            Class::Reference(_) | Class::Combined(..) => None,
        }
    }

    fn by_members(&self, set: &CharSet) -> String {
        let members: String =
            set.ranges().map(|range| spelling::range(range, self.alphabet)).collect();
        if members.is_empty() { NOTHING.to_owned() } else { format!("[{members}]") }
    }
}

/// The class that the native notation would read.
fn without_exact(class: &Class) -> Class {
    match class {
        Class::Exact(class) => without_exact(class),
        Class::Not(class) => Class::Not(without_exact(class).into()),
        Class::Union(classes) => Class::Union(classes.iter().map(without_exact).collect()),
        Class::Combined(first, operations) => {
            let operations =
                operations.iter().map(|(operator, class)| (*operator, without_exact(class)));
            Class::Combined(without_exact(first).into(), operations.collect())
        }
        Class::Range(..) | Class::Posix(_) | Class::Property(_) | Class::Reference(_) => {
            class.clone()
        }
    }
}

fn repetition(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}

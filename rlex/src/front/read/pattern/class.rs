//! Classes in brackets.
//!
//! The inside is read as a list of members, dashes and operators; a dash between two characters
//! then makes a range, and any other dash is itself.

use ryacc_common::{Diagnostic, Span};

use super::Parser;
use super::escape::{Escape, union_of};
use super::layout::at_predefined_class;
use super::macros::reference;
use crate::front::dialect::Dialect;
use crate::front::read::Result;
use crate::front::read::scan::expected;
use crate::front::syntax::{Class, Name, SetOperator, Unit};

enum Member {
    Unit(Unit),
    Dash,
    Class(Class),
    Operator(SetOperator),
}

type Members = Vec<(Member, Span)>;

const JFLEX_OPERATORS: [(&str, SetOperator); 3] = [
    ("--", SetOperator::Difference),
    ("&&", SetOperator::Intersection),
    ("~~", SetOperator::SymmetricDifference),
];

impl Parser<'_, '_> {
    /// A class, with any `{-}[…]` and `{+}[…]` after it.
    pub(super) fn class(&mut self) -> Result<Class> {
        let start = self.cursor.offset();
        let first = self.brackets()?;
        let mut operations = Vec::new();
        while let Some(operator) = self.class_operator()? {
            if !self.cursor.at("[") {
                return Err(expected(&self.cursor, "a class in `[ ]`"));
            }
            let second = self.brackets()?;
            let has_negation = matches!(second, Class::Not(_))
                || operations.is_empty() && matches!(first, Class::Not(_));
            if self.dialect == Dialect::Flex && operator == SetOperator::Union && has_negation {
                let warning = Diagnostic::warning(
                    "flex drops the `^` of a class beside `{+}`, and rlex does not",
                );
                let span = Span::new(start, start.max(self.cursor.offset()));
                self.reader.report(warning.at(span).help("`[a]|[^b]` means the same in both"));
            }
            operations.push((operator, second));
        }
        Ok(self.as_the_tool_folds(combined(first, operations)))
    }

    fn class_operator(&mut self) -> Result<Option<SetOperator>> {
        let rest = self.cursor.rest();
        let rest =
            if self.dialect == Dialect::Native { rest.trim_start_matches(' ') } else { rest };
        let operator = match rest.get(..3) {
            Some("{-}") => SetOperator::Difference,
            Some("{+}") => SetOperator::Union,
            _ => return Ok(None),
        };
        self.skip_layout()?;
        self.cursor.seek(self.cursor.offset() + 3);
        self.skip_layout()?;
        Ok(Some(operator))
    }

    /// JFlex's `%caseless` leaves classes in brackets alone.
    fn as_the_tool_folds(&self, class: Class) -> Class {
        if self.dialect == Dialect::JFlex { Class::Exact(class.into()) } else { class }
    }

    fn brackets(&mut self) -> Result<Class> {
        if let Some(class) = self.java_class() {
            return Ok(class);
        }
        let opening = self.cursor.next_span();
        self.cursor.bump();
        let mut members = Members::new();
        let negated = self.cursor.eat("^") || self.eat_ml_lex_operator("^");
        self.reader.goes_beyond_jlex |= self.cursor.at("]");
        // In flex a class is never empty, so a first `]` is a member.
        let may_be_empty = match self.dialect {
            Dialect::Flex => false,
            Dialect::MlLex => negated,
            Dialect::Native => negated && !self.closes_twice(),
            _ => true,
        };
        while !((may_be_empty || !members.is_empty())
            && (self.cursor.eat("]") || self.eat_ml_lex_operator("]")))
        {
            self.skip_blanks_before_class();
            if self.cursor.at_end() || self.cursor.at("\n") && self.dialect != Dialect::MlLex {
                return Err(Diagnostic::error("unclosed `[`").label(opening, "no `]` closes this"));
            }
            self.member(&mut members)?;
            self.resume();
        }
        Ok(self.assemble(members)?.negated_if(negated))
    }

    fn skip_blanks_before_class(&mut self) {
        let mut ahead = self.cursor;
        let follows_blank = ahead.previous().is_some_and(|previous| previous.is_ascii_whitespace());
        // The rest of a run of blanks was judged with its first, unless that was escaped.
        let is_judged =
            follows_blank && !ahead.source().text()[..ahead.offset() - 1].ends_with('\\');
        if self.dialect != Dialect::JFlex || is_judged {
            return;
        }
        ahead.skip_white_space();
        if ahead.offset() > self.cursor.offset() && at_predefined_class(&ahead) {
            let warning =
                Diagnostic::warning("JFlex ignores white space before a predefined class")
                    .label(ahead.span_from(self.cursor.offset()), "so does rlex");
            self.reader.report(warning.help("to match a blank, write `\\ `"));
            self.cursor = ahead;
        }
    }

    /// Whether a `]` comes next and another before any `[`, as in `[^]a]` but not in `[^]`.
    fn closes_twice(&self) -> bool {
        let rest = self.cursor.rest().strip_prefix(']').unwrap_or_default();
        let end = rest.find(|next: char| "[]\"".contains(next) || next.is_ascii_whitespace());
        end.is_some_and(|end| rest[end..].starts_with(']') && !rest[..end].ends_with('\\'))
    }

    /// ML-Lex drops a backslash before it looks for `^`, `-` and `]`.
    fn eat_ml_lex_operator(&mut self, operator: &str) -> bool {
        let start = self.cursor.offset();
        let found = self.dialect == Dialect::MlLex && self.cursor.eat(&format!("\\{operator}"));
        if found && operator != "-" {
            let message =
                format!("in a class, ML-Lex takes `\\{operator}` for the operator `{operator}`");
            self.reader.report(Diagnostic::warning(message).at(self.cursor.span_from(start)));
        }
        found
    }

    fn member(&mut self, members: &mut Members) -> Result {
        let start = self.cursor.offset();
        let is_java = matches!(self.dialect, Dialect::JLex | Dialect::JFlex);
        let operator = JFLEX_OPERATORS
            .iter()
            .find(|(text, _)| self.dialect == Dialect::JFlex && self.cursor.eat(text));
        let read = match self.cursor.peek().unwrap_or_default() {
            _ if let Some((_, operator)) = operator => vec![Member::Operator(*operator)],
            // Members side by side are a union already, and it binds more tightly than the operators.
            '|' if self.dialect == Dialect::JFlex && self.cursor.eat("||") => Vec::new(),
            _ if self.cursor.eat("-") || self.eat_ml_lex_operator("-") => vec![Member::Dash],
            blank if blank.is_ascii_whitespace() && self.dialect == Dialect::MlLex => {
                let warning = Diagnostic::warning("ML-Lex ignores white space in a class")
                    .at(self.cursor.next_span());
                self.reader.report(warning.help("to match a blank, write `\\ `"));
                self.cursor.skip_white_space();
                return Ok(());
            }
            '[' if self.dialect == Dialect::JFlex => {
                vec![Member::Class(self.nested(Self::brackets)?)]
            }
            '[' if let Some(class) = self.posix_class() => vec![Member::Class(class)],
            '"' if is_java => self.quoted()?.into_iter().map(Member::Unit).collect(),
            '{' if is_java && let Some(name) = self.reference_in_class() => match self.dialect {
                Dialect::JLex => return self.paste(&name),
                _ => vec![Member::Class(Class::Reference(name))],
            },
            '\\' => match self.escape()? {
                Escape::Unit(unit) => self.units(unit, start),
                Escape::Text(units) => units.into_iter().map(Member::Unit).collect(),
                Escape::Class(class) => vec![Member::Class(class)],
            },
            _ => self.character()?.map_or(Vec::new(), |unit| self.units(unit, start)),
        };
        let span = Span::new(start, start.max(self.cursor.offset()));
        members.extend(read.into_iter().map(|member| (member, span)));
        Ok(())
    }

    /// With a blank in it, `{name}` is only characters here.
    fn reference_in_class(&mut self) -> Option<Name> {
        let mut ahead = self.cursor;
        let name = reference(&mut ahead)?;
        (ahead.offset() - self.cursor.offset() == name.text.len() + 2)
            .then(|| self.cursor = ahead)?;
        Some(name)
    }

    fn units(&mut self, unit: Unit, start: usize) -> Vec<Member> {
        let units = self.split(unit);
        if units.len() > 1 {
            let message = format!("{} takes this for {} separate bytes", self.dialect, units.len());
            self.reader.report(Diagnostic::warning(message).at(self.cursor.span_from(start)));
        }
        units.into_iter().map(Member::Unit).collect()
    }

    /// Reads `[:alpha:]` or `[:^alpha:]`, if that comes next.
    fn named_class(&mut self) -> Option<(Name, bool)> {
        let mut ahead = self.cursor;
        ahead.eat("[:").then_some(())?;
        let negated = ahead.eat("^");
        let text = ahead.eat_while(|next| next.is_ascii_alphabetic()).to_ascii_lowercase();
        (!text.is_empty() && ahead.eat(":]")).then_some(())?;
        let span = ahead.span_from(self.cursor.offset());
        self.cursor = ahead;
        Some((Name { text, span }, negated))
    }

    fn posix_class(&mut self) -> Option<Class> {
        matches!(self.dialect, Dialect::Native | Dialect::Flex).then_some(())?;
        let (name, negated) = self.named_class()?;
        Some(Class::Posix(name).negated_if(negated))
    }

    /// Reads `[:jletter:]` or one of its kin, if that comes next in JFlex.
    fn java_class(&mut self) -> Option<Class> {
        let start = self.cursor;
        let (name, _) = self.named_class()?;
        let (properties, controls): (_, &[_]) = match name.text.as_str() {
            "jletter" => ("L Nl Sc Pc", &[]),
            "jletterdigit" => {
                ("L Nl Sc Pc Nd Mn Mc Cf", &[('\0', '\x08'), ('\x0e', '\x1b'), ('\x7f', '\u{9f}')])
            }
            "letter" => ("L", &[]),
            "digit" => ("Nd", &[]),
            "uppercase" => ("Uppercase", &[]),
            "lowercase" => ("Lowercase", &[]),
            _ => ("", &[]),
        };
        self.reader.goes_beyond_jlex = true;
        if self.dialect == Dialect::JFlex && !properties.is_empty() {
            return Some(union_of(properties, controls, name.span));
        }
        if matches!(self.dialect, Dialect::Native | Dialect::Flex) {
            let warning =
                Diagnostic::warning("this is a class of letters and a colon").at(name.span);
            self.reader.report(warning.help(format!("the named class is `[[:{}:]]`", name.text)));
        }
        self.cursor = start;
        None
    }

    fn assemble(&self, members: Members) -> Result<Class> {
        let mut members = members.into_iter();
        let (first, mut operator) = self.union(&mut members)?;
        let mut operations = Vec::new();
        while let Some(before) = operator {
            let (operand, after) = self.union(&mut members)?;
            operations.push((before, operand));
            operator = after;
        }
        Ok(combined(first, operations))
    }

    /// The members up to the next operator, and that operator.
    fn union(
        &self,
        members: &mut std::vec::IntoIter<(Member, Span)>,
    ) -> Result<(Class, Option<SetOperator>)> {
        let mut classes = Vec::new();
        while let Some((member, span)) = members.next() {
            classes.push(match (member, members.as_slice()) {
                (Member::Operator(operator), _) => {
                    return Ok((Class::Union(classes), Some(operator)));
                }
                (Member::Class(class), _) => class,
                (
                    first,
                    [(Member::Dash, _), (last @ (Member::Unit(_) | Member::Dash), end), ..],
                ) => {
                    let range = self.range(first.unit(), last.unit(), span.to(*end))?;
                    members.nth(1);
                    range
                }
                (single, _) => self.range(single.unit(), single.unit(), span)?,
            });
        }
        Ok((Class::Union(classes), None))
    }

    fn range(&self, first: Unit, last: Unit, span: Span) -> Result<Class> {
        if first.value() > last.value() {
            return Err(Diagnostic::error("this range ends before it begins")
                .at(span)
                .help("a `-` that stands for itself goes last in the class"));
        }
        let range = Class::Range(
            first,
            if self.stands_for_high_bytes(last) { Unit::Code(0xFF) } else { last },
        );
        // A caseless flex folds only a range that runs from letter to letter in one case.
        let within = |from, to| u32::from(from) <= first.value() && last.value() <= u32::from(to);
        let is_folded = self.dialect != Dialect::Flex
            || within('a', 'z')
            || within('A', 'Z')
            || first.value() > 0x7F;
        Ok(if is_folded { range } else { Class::Exact(range.into()) })
    }
}

impl Member {
    /// The character, for a dash or a unit.
    fn unit(&self) -> Unit {
        if let Member::Unit(unit) = self { *unit } else { Unit::Char('-') }
    }
}

fn combined(first: Class, operations: Vec<(SetOperator, Class)>) -> Class {
    if operations.is_empty() { first } else { Class::Combined(first.into(), operations) }
}

//! From classes as written to sets.
//!
//! Case is folded into the members before any negation, so a caseless `[^a-z]` leaves out `Q`.

use ryacc_common::{Diagnostic, Span};

use super::pattern::{Flags, Patterns};
use crate::front::regex::{Alphabet, CharSet, Regex};
use crate::front::syntax::{Class, Name, SetOperator, Unit};
use crate::limits::Limit;

type ByteTest = fn(&u8) -> bool;

/// The POSIX classes, which are ASCII.
const POSIX: [(&str, ByteTest); 12] = [
    ("alnum", u8::is_ascii_alphanumeric),
    ("alpha", u8::is_ascii_alphabetic),
    ("blank", |byte| matches!(byte, b' ' | b'\t')),
    ("cntrl", u8::is_ascii_control),
    ("digit", u8::is_ascii_digit),
    ("graph", u8::is_ascii_graphic),
    ("lower", u8::is_ascii_lowercase),
    ("print", |byte| matches!(byte, b' '..=b'~')),
    ("punct", u8::is_ascii_punctuation),
    ("space", |byte| matches!(byte, b' ' | b'\t'..=b'\r')),
    ("upper", u8::is_ascii_uppercase),
    ("xdigit", u8::is_ascii_hexdigit),
];

/// What a range costs, in steps: it is sorted, and copied at each level of its class.
const STEPS_PER_RANGE: usize = 8;

impl Patterns<'_> {
    /// The set of a class that stands at `span`.
    pub fn class(&mut self, class: &Class, span: Span, flags: Flags) -> Option<CharSet> {
        if self.ranges_used * STEPS_PER_RANGE > Limit::Steps.value() {
            return if self.diagnostics.has_errors() {
                None
            } else {
                self.fail(Limit::Steps.exceeded(span))
            };
        }
        let set = self.nested(span, |patterns| patterns.members(class, span, flags))?;
        self.ranges_used += set.ranges().count();
        Some(set)
    }

    fn members(&mut self, class: &Class, span: Span, flags: Flags) -> Option<CharSet> {
        match class {
            Class::Range(first, last) => self.range(*first, *last, span, flags),
            Class::Posix(name) => self.posix(name).map(|set| self.folded(set, flags)),
            Class::Property(name) => self.property(name, flags),
            Class::Reference(name) => {
                let set = as_set(&self.reference(name, flags)?.regex);
                set.or_else(|| {
                    self.fail(
                        Diagnostic::error(format!("`{}` is not a class", name.text)).at(name.span),
                    )
                })
            }
            Class::Not(class) => {
                Some(self.alphabet.all().difference(&self.class(class, span, flags)?))
            }
            Class::Exact(class) => self.class(class, span, flags.exact()),
            Class::Union(classes) => {
                let sets: Vec<_> =
                    classes.iter().map(|class| self.class(class, span, flags)).collect();
                let sets: Vec<_> = sets.into_iter().collect::<Option<_>>()?;
                Some(sets.iter().flat_map(CharSet::ranges).collect())
            }
            Class::Combined(first, operations) => {
                let first = self.class(first, span, flags)?;
                operations.iter().try_fold(first, |left, (operator, right)| {
                    let right = self.class(right, span, flags)?;
                    self.ranges_used += left.ranges().count();
                    Some(match operator {
                        SetOperator::Union => left.union(&right),
                        SetOperator::Difference => left.difference(&right),
                        SetOperator::Intersection => left.intersection(&right),
                        SetOperator::SymmetricDifference => {
                            left.union(&right).difference(&left.intersection(&right))
                        }
                    })
                })
            }
        }
    }

    fn folded(&mut self, set: CharSet, flags: Flags) -> CharSet {
        if !flags.caseless {
            return set;
        }
        // Folding visits each letter of the set, and there are about this many.
        self.ranges_used +=
            set.bounds().map_or(0, |(first, last)| (last - first).min(3000) as usize);
        set.fold_case(self.alphabet)
    }

    pub(super) fn range(
        &mut self,
        first: Unit,
        last: Unit,
        span: Span,
        flags: Flags,
    ) -> Option<CharSet> {
        for unit in [first, last].into_iter().filter(|_| self.alphabet == Alphabet::Bytes) {
            let error = match unit {
                Unit::Char(character) if !character.is_ascii() => Diagnostic::error(format!(
                    "`{character}` is not one byte, and this lexer matches bytes"
                ))
                .help("write a byte as `\\xHH`, or a character's UTF-8 as a string"),
                Unit::Code(code @ 0x100..) => {
                    Diagnostic::error(format!("{code} is not a byte, and this lexer matches bytes"))
                }
                _ => continue,
            };
            return self.fail(error.at(span));
        }
        let mut set = CharSet::from_iter([first.value()..=last.value()]);
        if last.value() > 0xFF {
            set = set.intersection(&self.alphabet.all());
        }
        Some(self.folded(set, flags))
    }

    fn posix(&mut self, name: &Name) -> Option<CharSet> {
        let Some((_, has)) = POSIX.iter().find(|(known, _)| *known == name.text) else {
            let error =
                Diagnostic::error(format!("unknown class `[:{}:]`", name.text)).at(name.span);
            let offset = name.span.end().checked_sub(name.text.len() + ":]".len());
            return self.fail(error.suggest_at(offset, &name.text, POSIX.map(|(known, _)| known)));
        };
        Some((0..0x80).filter(has).map(|byte| u32::from(byte)..=u32::from(byte)).collect())
    }

    fn property(&mut self, name: &Name, flags: Flags) -> Option<CharSet> {
        let key = (name.text.clone(), flags.caseless);
        if let Some(set) = self.properties.get(&key) {
            return Some(set.clone());
        }
        if self.alphabet == Alphabet::Bytes {
            return self.fail(
                Diagnostic::error("a Unicode class needs characters, and this lexer matches bytes")
                    .at(name.span),
            );
        }
        let Some(set) = CharSet::of_property(&name.text) else {
            let error = Diagnostic::error(format!("unknown Unicode property `{}`", name.text))
                .at(name.span);
            return self
                .fail(error.help(
                    "name a category, script or binary property: `Lu`, `Greek`, `XID_Start`",
                ));
        };
        let set = self.folded(set, flags);
        self.properties.insert(key, set.clone());
        Some(set)
    }
}

/// The set of an expression that is a class, or a choice of classes.
fn as_set(regex: &Regex) -> Option<CharSet> {
    match regex {
        Regex::Set(set) => Some(set.clone()),
        Regex::Choice(alternatives) => {
            let as_member =
                |regex: &Regex| if let Regex::Set(set) = regex { Some(set.clone()) } else { None };
            let sets: Vec<_> = alternatives.iter().map(as_member).collect::<Option<_>>()?;
            Some(sets.iter().flat_map(CharSet::ranges).collect())
        }
        _ => None,
    }
}

//! Patterns as they are written. No tree is deeper than the limit on nesting.

use ryacc_common::{Diagnostic, Span};

use super::Name;
use crate::limits::Limit;

/// `^head/tail$`.
#[derive(Debug)]
pub struct Pattern {
    pub at_line_start: bool,
    pub head: Expr,
    pub tail: Option<Expr>,
    /// Whether `\n` must follow.
    pub at_line_end: bool,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    height: usize,
}

#[derive(Debug)]
pub enum ExprKind {
    /// One character, bare or escaped.
    Unit(Unit),
    Quoted(Vec<Unit>),
    /// `.`: all but `\n`.
    Dot,
    Class(Class),
    /// `{name}`, which acts as a group.
    Reference(Name),
    Group(Box<Expr>),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat {
        body: Box<Expr>,
        min: u32,
        max: Option<u32>,
    },
    /// `(?i-s:…)`: flags turned on or off.
    Flagged(Vec<(Flag, bool)>, Box<Expr>),
    /// All that the operand does not match.
    Not(Box<Expr>),
    /// All up to and including the first match of the operand.
    Until(Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    Caseless,
    /// `.` matches `\n` too.
    DotAll,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A character. Where patterns match bytes, it stands for its UTF-8.
    Char(char),
    /// A number, as in `\x41`: a character's, or where patterns match bytes, a byte.
    Code(u32),
}

#[derive(Clone, Debug)]
pub enum Class {
    Range(Unit, Unit),
    /// `[:alpha:]`.
    Posix(Name),
    /// `\p{Greek}`.
    Property(Name),
    /// A definition that is itself a class.
    Reference(Name),
    Not(Box<Class>),
    Union(Vec<Class>),
    /// A class, and the operations that are applied to it from left to right.
    Combined(Box<Class>, Vec<(SetOperator, Class)>),
    /// A class that stays as it is in a caseless pattern.
    Exact(Box<Class>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetOperator {
    Union,
    Difference,
    Intersection,
    SymmetricDifference,
}

impl Expr {
    /// Fails if the expression would be nested too deeply.
    pub fn new(kind: ExprKind, span: Span) -> Result<Expr, Diagnostic> {
        let below = match &kind {
            ExprKind::Sequence(parts) | ExprKind::Choice(parts) => {
                parts.iter().map(|part| part.height).max().unwrap_or(0)
            }
            ExprKind::Group(body)
            | ExprKind::Repeat { body, .. }
            | ExprKind::Flagged(_, body)
            | ExprKind::Not(body)
            | ExprKind::Until(body) => body.height,
            _ => 0,
        };
        if below >= Limit::Nesting.value() {
            return Err(Limit::Nesting.exceeded(Span::at(span.start())));
        }
        Ok(Expr { kind, span, height: below + 1 })
    }
}

impl Unit {
    pub fn value(self) -> u32 {
        match self {
            Unit::Char(character) => character.into(),
            Unit::Code(code) => code,
        }
    }
}

impl Class {
    pub fn of_ranges(ranges: &[(char, char)]) -> Class {
        let range = |&(first, last)| Class::Range(Unit::Char(first), Unit::Char(last));
        Class::Union(ranges.iter().map(range).collect())
    }

    pub fn negated_if(self, negated: bool) -> Class {
        if negated { Class::Not(Box::new(self)) } else { self }
    }
}

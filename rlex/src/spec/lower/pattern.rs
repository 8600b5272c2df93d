//! From patterns as written to regular expressions.
//!
//! A definition is lowered once for each setting of the flags, and shared by its uses. Each result
//! carries the size and height that it would have written out, so that the limits can be checked
//! without ever writing it out.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use ryacc_common::{Diagnostic, Diagnostics, Span};

use crate::front::dialect::Dialect;
use crate::front::regex::{Alphabet, CharSet, Regex};
use crate::front::syntax::{Expr, ExprKind, File, Flag, Name, Pattern, Unit};
use crate::limits::Limit;
use crate::spec;

/// How many definitions a misspelt name is compared with.
const MAX_CANDIDATES: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Flags {
    pub caseless: bool,
    dot_all: bool,
}

impl Flags {
    pub fn of(file: &File) -> Flags {
        Flags { caseless: file.caseless, dot_all: false }
    }

    pub fn exact(self) -> Flags {
        Flags { caseless: false, ..self }
    }

    pub fn with(mut self, changes: &[(Flag, bool)]) -> Flags {
        for &(flag, on) in changes {
            match flag {
                Flag::Caseless => self.caseless = on,
                Flag::DotAll => self.dot_all = on,
            }
        }
        self
    }
}

#[derive(Clone)]
pub struct Measured {
    pub regex: Regex,
    size: usize,
    height: usize,
}

impl Measured {
    fn set(set: CharSet) -> Measured {
        Measured { regex: Regex::Set(set), size: 1, height: 1 }
    }

    fn list(items: Vec<Measured>, kind: fn(Arc<[Regex]>) -> Regex) -> Measured {
        Measured {
            size: items.iter().fold(1, |sum, item| item.size.saturating_add(sum)),
            height: items.iter().map(|item| item.height).max().unwrap_or(0) + 1,
            regex: kind(items.into_iter().map(|item| item.regex).collect()),
        }
    }

    fn repeat(self, min: u32, max: Option<u32>) -> Measured {
        let size = self.size.saturating_mul(max.unwrap_or(min).max(1) as usize).saturating_add(1);
        Measured {
            regex: Regex::Repeat { body: self.regex.into(), min, max },
            size,
            height: self.height + 1,
        }
    }

    fn not(self) -> Measured {
        Measured {
            regex: Regex::Not(self.regex.into()),
            size: self.size.saturating_add(1),
            height: self.height + 1,
        }
    }
}

enum Progress {
    Begun,
    Done(Option<Measured>),
}

/// The lowering of one file's patterns. A `None` from it means that an error has been reported.
pub struct Patterns<'f> {
    pub diagnostics: Diagnostics,
    pub(super) alphabet: Alphabet,
    /// Properties by name, and whether their case is folded.
    pub(super) properties: FxHashMap<(String, bool), CharSet>,
    /// How many ranges all classes so far were made from.
    pub(super) ranges_used: usize,
    file: &'f File,
    /// Indexes into the file's definitions, in order.
    by_name: FxHashMap<&'f str, Vec<usize>>,
    lowered: FxHashMap<(usize, Flags), Progress>,
    depth: usize,
}

impl<'f> Patterns<'f> {
    pub fn new(file: &'f File) -> Self {
        let mut by_name: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (index, definition) in file.definitions.iter().enumerate() {
            by_name.entry(definition.name.text.as_str()).or_default().push(index);
        }
        Patterns {
            diagnostics: Diagnostics::new(),
            alphabet: file.settings.alphabet,
            properties: FxHashMap::default(),
            ranges_used: 0,
            file,
            by_name,
            lowered: FxHashMap::default(),
            depth: 0,
        }
    }

    /// Reports the mistakes in definitions, used or not, where the notation minds them.
    pub(super) fn check_definitions(&mut self) {
        let file = self.file;
        for (index, definition) in file.definitions.iter().enumerate() {
            let (name, first) = (&definition.name, self.by_name[definition.name.text.as_str()][0]);
            if first != index && matches!(file.dialect, Dialect::Native | Dialect::Flex) {
                let error =
                    Diagnostic::error(format!("`{}` is defined twice", name.text)).at(name.span);
                self.diagnostics.push(error.label(file.definitions[first].name.span, "first here"));
            }
            if file.dialect == Dialect::Native {
                self.definition(index, name, Flags::of(file));
            }
        }
    }

    pub(super) fn of_rule(&mut self, pattern: &Pattern, rule: Span) -> Option<spec::Pattern> {
        let flags = Flags::of(self.file);
        let head = self.expr(&pattern.head, flags);
        let mut tail =
            pattern.tail.iter().map(|tail| self.expr(tail, flags)).collect::<Option<Vec<_>>>()?;
        tail.extend(pattern.at_line_end.then(|| Measured::set(CharSet::single('\n'))));
        let tail = (!tail.is_empty()).then(|| Measured::list(tail, Regex::Sequence));
        let head = head?;
        if tail.iter().chain([&head]).any(|part| part.size > Limit::Expansion.value()) {
            return self.fail(Limit::Expansion.exceeded(rule));
        }
        Some(spec::Pattern {
            at_line_start: pattern.at_line_start,
            has_empty_head: self.file.empty_heads && tail.is_some() && head.regex.is_nullable(),
            head: head.regex,
            tail: tail.map(|tail| tail.regex),
        })
    }

    pub(super) fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        // A definition under other flags, or pasted twice, has the same mistakes again.
        if !self.diagnostics.iter().any(|earlier| earlier.span() == error.span()) {
            self.diagnostics.push(error);
        }
        None
    }

    /// Runs `inside` one level deeper.
    pub(super) fn nested<T>(
        &mut self,
        span: Span,
        inside: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        if self.diagnostics.is_full() {
            return None;
        }
        if self.depth >= 4 * Limit::Nesting.value() {
            return self.fail(Limit::Nesting.exceeded(span));
        }
        self.depth += 1;
        let lowered = inside(self);
        self.depth -= 1;
        lowered
    }

    pub fn expr(&mut self, expr: &Expr, flags: Flags) -> Option<Measured> {
        let lowered = self.nested(expr.span, |patterns| patterns.of_kind(expr, flags))?;
        if lowered.height > Limit::Nesting.value() {
            return self.fail(Limit::Nesting.exceeded(expr.span));
        }
        Some(lowered)
    }

    fn of_kind(&mut self, expr: &Expr, flags: Flags) -> Option<Measured> {
        Some(match &expr.kind {
            ExprKind::Unit(unit) => self.text(&[*unit], expr.span, flags)?,
            ExprKind::Quoted(units) => self.text(units, expr.span, flags)?,
            ExprKind::Dot if flags.dot_all => Measured::set(self.alphabet.all()),
            ExprKind::Dot => Measured::set(self.alphabet.all().difference(&CharSet::single('\n'))),
            ExprKind::Class(class) => Measured::set(self.class(class, expr.span, flags)?),
            ExprKind::Reference(name) => self.reference(name, flags)?,
            ExprKind::Group(body) => self.expr(body, flags)?,
            ExprKind::Flagged(changes, body) => self.expr(body, flags.with(changes))?,
            ExprKind::Sequence(parts) => Measured::list(self.each(parts, flags)?, Regex::Sequence),
            ExprKind::Choice(alternatives) => {
                Measured::list(self.each(alternatives, flags)?, Regex::Choice)
            }
            ExprKind::Repeat { body, min, max } => self.expr(body, flags)?.repeat(*min, *max),
            ExprKind::Not(operand) => self.expr(operand, flags)?.not(),
            ExprKind::Until(end) => {
                // As JFlex defines it: text in which `end` does not occur, then `end`.
                let end = self.expr(end, flags)?;
                let anything = Measured::set(self.alphabet.all()).repeat(0, None);
                let containing =
                    Measured::list(vec![anything.clone(), end.clone(), anything], Regex::Sequence);
                Measured::list(vec![containing.not(), end], Regex::Sequence)
            }
        })
    }

    /// Lowers all of `exprs`, even after one has failed.
    fn each(&mut self, exprs: &[Expr], flags: Flags) -> Option<Vec<Measured>> {
        let lowered: Vec<_> = exprs.iter().map(|expr| self.expr(expr, flags)).collect();
        lowered.into_iter().collect()
    }

    fn text(&mut self, units: &[Unit], span: Span, flags: Flags) -> Option<Measured> {
        let mut sets = Vec::new();
        for &unit in units {
            match unit {
                Unit::Char(character)
                    if !character.is_ascii() && self.alphabet == Alphabet::Bytes =>
                {
                    sets.extend(character.to_string().bytes().map(CharSet::single));
                }
                _ => sets.push(self.range(unit, unit, span, flags)?),
            }
        }
        let mut parts: Vec<_> = sets.into_iter().map(Measured::set).collect();
        if parts.len() == 1 { parts.pop() } else { Some(Measured::list(parts, Regex::Sequence)) }
    }

    /// The index of the definition that a use means. Of several, that is the last; in ML-Lex, the
    /// last that ends before the use.
    pub fn resolve(&self, name: &Name) -> Option<usize> {
        let candidates = self.by_name.get(name.text.as_str())?;
        let ends_before = |&index: &usize| {
            let expr = self.file.definitions[index].expr.as_ref();
            self.file.dialect != Dialect::MlLex
                || expr.is_none_or(|expr| expr.span.end() <= name.span.start())
        };
        Some(candidates[candidates.partition_point(ends_before).saturating_sub(1)])
    }

    pub(super) fn reference(&mut self, name: &Name, flags: Flags) -> Option<Measured> {
        let Some(index) = self.resolve(name) else {
            let known =
                self.file.definitions.iter().map(|definition| definition.name.text.as_str());
            let known = known.take(MAX_CANDIDATES);
            return self.fail(name.undefined().suggest(&name.text, known));
        };
        self.definition(index, name, flags)
    }

    fn definition(&mut self, index: usize, name: &Name, flags: Flags) -> Option<Measured> {
        match self.lowered.get(&(index, flags)) {
            Some(Progress::Done(lowered)) => return lowered.clone(),
            Some(Progress::Begun) => return self.fail(name.circular()),
            None => {}
        }
        self.lowered.insert((index, flags), Progress::Begun);
        let lowered =
            self.file.definitions[index].expr.as_ref().and_then(|expr| self.expr(expr, flags));
        self.lowered.insert((index, flags), Progress::Done(lowered.clone()));
        lowered
    }
}

//! Edits among the declarations.

use ryacc_common::{Edit, Span};

use super::Editor;
use crate::front::syntax::{Declaration, DeclarationKind as Kind, Dialect, Setting};
use crate::grammar::TokenId;
use crate::lr::explain::Place;

impl Editor<'_> {
    pub(super) fn algorithm(&self, name: &str) -> Edit {
        let line = format!("%define lr.type {name}");
        let is_algorithm =
            |each: &&Declaration| matches!(each.kind, Kind::Setting(Setting::LrType(_)));
        match self.spec.declarations.iter().rfind(is_algorithm) {
            Some(old) => Edit::new(old.span, line),
            None => self.line_above(self.end_of_declarations(), &line),
        }
    }

    pub(super) fn marker(&self, name: &str) -> Option<Edit> {
        if self.spec.dialect == Dialect::MlYacc {
            let first = self.spec.token_entries().next()?;
            return Some(Edit::insert(first.symbol.span.start(), format!("{name} | ")));
        }
        let first_level = self.levels().next().map(|level| level.span.start());
        let offset = first_level.unwrap_or_else(|| self.end_of_declarations());
        Some(self.line_above(offset, &format!("terminal {name};")))
    }

    pub(super) fn level(&self, line: &str, place: Place) -> Option<Edit> {
        Some(match place {
            Place::Above(token) => self.line_above(self.level_of(token)?.start(), line),
            Place::InPlaceOf(token) => {
                let old = self.level_of(token)?;
                // The line may declare types too, as in `%left <Op> PLUS`.
                let is_within = |each: &&Declaration| old.range().contains(&each.span.start());
                (self.spec.declarations.iter().filter(is_within).count() == 1).then_some(())?;
                let keeps_semicolon = !self.source.slice(old).ends_with(';');
                Edit::new(old, line.strip_suffix(';').filter(|_| keeps_semicolon).unwrap_or(line))
            }
            Place::Last => {
                let end = self.end_of_declarations();
                // Bison allows declarations among the rules.
                self.levels().all(|level| level.span.start() < end).then_some(())?;
                self.line_above(end, line)
            }
        })
    }

    fn levels(&self) -> impl Iterator<Item = &Declaration> {
        self.spec.declarations.iter().filter(|each| matches!(each.kind, Kind::Precedence { .. }))
    }

    /// The declaration that gives the token its precedence.
    fn level_of(&self, token: TokenId) -> Option<Span> {
        let mention = self.grammar.tokens[token].precedence?.span?;
        self.levels().map(|level| level.span).find(|span| span.range().contains(&mention.start()))
    }

    /// CUP wants `start with` to be the last declaration.
    fn end_of_declarations(&self) -> usize {
        let start = self.spec.declarations.iter().find(|each| matches!(each.kind, Kind::Start(_)));
        let start = start.filter(|_| self.spec.dialect == Dialect::Cup);
        start.map_or(self.spec.separator, |start| start.span).start()
    }

    fn line_above(&self, offset: usize, line: &str) -> Edit {
        match self.line_before(offset) {
            indent if indent.trim().is_empty() => Edit::insert(offset, format!("{line}\n{indent}")),
            _ => Edit::insert(offset, format!("\n{line}\n")),
        }
    }
}

//! A conflict's fix as edits of the spec, in the spec's own notation.
//!
//! The fix was checked on the grammar. Where the text cannot be edited to mean just that, or only by
//! losing some of the author's code, there are no edits and the advice stands alone.

mod actions;
mod declarations;
mod rules;

use ryacc_common::{Edit, Source, Span};

use crate::front::syntax::Spec;
use crate::grammar::Grammar;
use crate::lr::explain::{Change, Fix};
use crate::wording::abridged;

pub fn of(source: &Source, spec: &Spec, grammar: &Grammar, fix: &Fix) -> Option<ryacc_common::Fix> {
    let editor = Editor { source, spec, grammar, changes: &fix.changes };
    let edits = fix.changes.iter().map(|change| editor.edit(change)).collect::<Option<_>>()?;
    ryacc_common::Fix::new(title(grammar, &fix.changes)?, edits)
}

fn title(grammar: &Grammar, changes: &[Change]) -> Option<String> {
    let declarations = changes.iter().filter_map(|change| match change {
        Change::Level { declaration, .. } => Some(format!("`{declaration}`")),
        _ => None,
    });
    Some(match changes.first()? {
        Change::Algorithm(name) => format!("Declare `%define lr.type {name}`"),
        Change::Marker(_) | Change::Level { .. } => {
            format!("Declare {}", abridged(declarations.collect::<Vec<_>>().into_iter(), 3, ", "))
        }
        Change::Inline(nonterminal) => format!("Make `{}` `%inline`", grammar.name(*nonterminal)),
        Change::Reorder { .. } => "Move the action to where the rules have parted".into(),
        Change::Write(_) | Change::Remove(_) => "Write the rule out in each of its forms".into(),
    })
}

struct Editor<'a> {
    source: &'a Source,
    spec: &'a Spec,
    grammar: &'a Grammar,
    /// All those of the fix.
    changes: &'a [Change],
}

impl Editor<'_> {
    fn edit(&self, change: &Change) -> Option<Edit> {
        match change {
            Change::Algorithm(name) => Some(self.algorithm(name)),
            Change::Marker(name) => self.marker(name),
            Change::Level { declaration, place } => self.level(declaration, *place),
            Change::Inline(nonterminal) => self.inline(*nonterminal),
            Change::Reorder { rule, rhs } => self.reorder(*rule, rhs),
            Change::Write(variant) => self.write(variant),
            Change::Remove(rule) => self.remove(*rule),
        }
    }

    /// What stands before `offset` on its line.
    fn line_before(&self, offset: usize) -> &str {
        self.source.slice(Span::new(0, offset)).rsplit('\n').next().unwrap_or_default()
    }
}

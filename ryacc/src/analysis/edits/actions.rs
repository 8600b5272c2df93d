//! Keeping an action's meaning while the symbols of its rule move.

use ryacc_common::{Edit, Fix, Span};

use super::Editor;
use crate::front::syntax::{
    Alternative, Aspect, Code, Definition, Dialect, Reference, References, Scope, Target,
};

/// An alternative, and the rule that it is written in.
#[derive(Clone, Copy)]
pub struct Written<'a> {
    pub definition: &'a Definition,
    pub alternative: &'a Alternative,
}

/// What has become of an element.
pub enum Fate {
    /// It is now at this index.
    At(usize),
    /// Its value is now in a variable of this name, and it has no span.
    Variable(String),
    /// The action can no longer see it.
    Hidden,
}

impl Editor<'_> {
    /// What the action mentions of the elements, of which `visible` stand before it.
    pub(super) fn references(
        &self,
        Written { definition, alternative }: Written,
        visible: usize,
        action: &Code,
    ) -> Option<Vec<(usize, Reference)>> {
        let lhs = [Some(&definition.name), definition.label.as_ref()];
        let references =
            References::of(self.source, self.spec, Scope { alternative, visible, lhs }, action);
        let elements = references.found.iter().filter_map(|&reference| match reference.target {
            Target::Element(index) => Some((index, reference)),
            Target::Result | Target::Before(_) => None,
        });
        // What stands before a rule changes with any edit that moves the action.
        let inherits = references.found.iter().any(|each| matches!(each.target, Target::Before(_)));
        (references.are_sound() && !inherits).then(|| elements.collect())
    }

    /// The action's text, with each reference to an element following that element.
    pub(super) fn adapt(
        &self,
        written: Written,
        visible: usize,
        action: &Code,
        fates: &[Fate],
    ) -> Option<String> {
        let mut edits = Vec::new();
        for (index, Reference { span, aspect, .. }) in self.references(written, visible, action)? {
            let text = self.source.slice(span);
            let sigil = text.trim_end_matches(|digit: char| digit.is_ascii_digit());
            let new = match (&fates[index], aspect) {
                // There `exp2` counts symbols of one name, which may have become more.
                _ if self.spec.dialect == Dialect::MlYacc => return None,
                (Fate::At(new), _) if sigil.ends_with(['$', '@', '>']) => {
                    format!("{sigil}{}", new + 1)
                }
                (Fate::At(_), _) | (Fate::Variable(_), Aspect::Label) => continue,
                (Fate::Variable(name), Aspect::Value) => name.clone(),
                _ => return None,
            };
            let start = span.start() - action.span.start();
            edits.push(Edit::new(Span::new(start, start + text.len()), new));
        }
        Some(Fix::new("", edits)?.apply(&action.text))
    }

    /// Code between the delimiters of an action.
    pub(super) fn block(&self, code: &str) -> String {
        match self.spec.dialect {
            Dialect::Native | Dialect::Bison | Dialect::Blackboard => format!("{{{code}}}"),
            Dialect::Cup => format!("{{:{code}:}}"),
            Dialect::MlYacc => format!("({code})"),
        }
    }
}

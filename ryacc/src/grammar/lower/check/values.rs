//! Whether the values that a production takes and gives exist, as far as the types' names tell.

use ryacc_common::Diagnostic;

use crate::front::syntax::{Code, Target};
use crate::grammar::lower::bnf::{Bnf, Meaning, Production, Use};
use crate::grammar::lower::findings::Findings;
use crate::grammar::lower::infer::SymbolTypes;
use crate::grammar::lower::types::Types;
use crate::grammar::{Origin, TypeId};

pub struct Values<'a> {
    pub bnf: &'a Bnf<'a>,
    pub symbol_types: &'a SymbolTypes,
    pub types: &'a Types,
}

impl Values<'_> {
    pub fn check(&self, production: &Production, findings: &mut Findings) {
        match &production.meaning {
            Meaning::Action(action) => {
                self.result(production, action, findings);
                self.empty_action(production, action.code, findings);
                self.inlined_operands(action, findings);
                self.inherited_operands(production, action, findings);
                self.undecided_operands(action, findings);
            }
            Meaning::First | Meaning::Typed => self.default_value(production, findings),
            Meaning::Fixed(_) => {}
        }
    }

    fn result(&self, production: &Production, action: &Use, findings: &mut Findings) {
        let is_untyped = self.symbol_types.get(production.lhs) == Some(TypeId::UNIT);
        let Some(assignment) = action.references.result().filter(|_| is_untyped) else { return };
        let draft = &self.bnf.drafts[production.lhs];
        let name = action.scope.lhs[0].map_or(&draft.name, |name| &name.text);
        let (subject, help) = match (draft.origin, action.scope.lhs[0]) {
            (Origin::MidRule, _) => {
                ("this mid-rule action".to_owned(), "write one before it: `<T>{ … }`".to_owned())
            }
            (_, None) => ("this group".to_owned(), "write one before it: `<T>( … )`".to_owned()),
            _ => (format!("`{name}`"), format!("declare one, as in `%type <T> {name}`")),
        };
        let error = Diagnostic::error(format!("{subject} has no type, so it can have no value"));
        findings.rust_error(error.at(assignment.span).help(help));
    }

    fn empty_action(&self, production: &Production, code: &Code, findings: &mut Findings) {
        let wanted = self.symbol_types.of(production.lhs);
        if code.text.trim().is_empty() && self.types.surely_differ(wanted, TypeId::UNIT) {
            let message =
                format!("this action is empty, but must give `{}`", self.types.text(wanted));
            findings.rust_error(Diagnostic::error(message).at(code.span));
        }
    }

    /// An inlined rule's action runs with its host's last one, and its length varies.
    fn inlined_operands(&self, action: &Use, findings: &mut Findings) {
        if !action.scope.is_mid_rule() {
            return;
        }
        let before = &action.symbols[..action.scope.visible];
        let Some(inlined) = before.iter().rposition(|&symbol| self.bnf.is_inline(symbol)) else {
            return;
        };
        for reference in &action.references.found {
            if matches!(reference.target, Target::Element(index) if index <= inlined)
                || matches!(reference.target, Target::Before(_))
            {
                let message =
                    "a mid-rule action cannot see an `%inline` symbol, or what stands before one";
                findings.rust_error(Diagnostic::error(message).at(reference.span));
            }
        }
    }

    fn inherited_operands(&self, production: &Production, action: &Use, findings: &mut Findings) {
        let mut references = action.references.found.iter();
        let inherited = references.find(|each| matches!(each.target, Target::Before(_)));
        if let Some(reference) = inherited.filter(|_| self.bnf.drafts[production.lhs].is_inline) {
            let error = Diagnostic::error("an `%inline` rule cannot see what stands before it");
            findings.rust_error(error.at(reference.span));
        }
    }

    /// A value that is `()` for want of a type is not what the action that uses it expects.
    fn undecided_operands(&self, action: &Use, findings: &mut Findings) {
        for reference in &action.references.found {
            let Some(index) = reference.element_value() else { continue };
            let Some(id) = action.symbols[index].nonterminal() else { continue };
            let (draft, element) =
                (&self.bnf.drafts[id], &action.scope.alternative.elements[index]);
            // A rule with parameters passes on whatever it is given.
            let is_parameter = element.symbol().is_some() && draft.origin == Origin::Expansion;
            if self.symbol_types.is_undecided[id] && !is_parameter {
                let help = match element.symbol_name() {
                    Some(name) => format!("declare it, as in `%type <T> {name}`"),
                    None => "write it before the group, as in `<T>( … )`".to_owned(),
                };
                let error = Diagnostic::error(format!("cannot infer the type of `{}`", draft.name));
                let note = "its alternatives differ in type, or their actions do not show one";
                findings.rust_error(
                    error.label(reference.span, "its value is used here").note(note).help(help),
                );
            }
        }
    }

    fn default_value(&self, production: &Production, findings: &mut Findings) {
        let Some(wanted) = self.symbol_types.get(production.lhs).filter(|&ty| ty != TypeId::UNIT)
        else {
            return;
        };
        let passed = match production.meaning {
            Meaning::First => &production.rhs[..production.rhs.len().min(1)],
            _ => &production.rhs,
        };
        let found: Option<Vec<_>> =
            passed.iter().map(|&symbol| self.symbol_types.get(symbol)).collect();
        let Some(mut found) = found else { return };
        found.retain(|&ty| ty != TypeId::UNIT);
        let label = match found[..] {
            [] if passed.is_empty() => "it is empty, so it has no value to pass up".to_owned(),
            [] => "without one it passes up `()`".to_owned(),
            [only] if self.types.surely_differ(only, wanted) => {
                format!("without one it passes up `{}`", self.types.text(only))
            }
            _ => return,
        };
        let note = format!(
            "`{}` has the type `{}`",
            self.bnf.drafts[production.lhs].name,
            self.types.text(wanted)
        );
        let error = Diagnostic::error("this alternative needs an action");
        findings.rust_error(error.label(production.span, label).note(note));
    }
}

//! Start conditions: their names, and which rules apply in each.

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::code::is_rust_keyword;
use ryacc_common::{Arrange, Diagnostic, Diagnostics, IdVec, distinct};

use crate::front::dialect::Dialect;
use crate::front::syntax::{self, File, Name, Scope, Trigger};
use crate::limits::Limit;
use crate::spec::{Condition, ConditionId, Rule, RuleId};

pub struct Conditions<'f> {
    pub all: IdVec<ConditionId, Condition>,
    /// Whether every name was found.
    pub are_sound: bool,
    by_name: FxHashMap<&'f str, ConditionId>,
    inclusive: Vec<ConditionId>,
    dialect: Dialect,
}

impl<'f> Conditions<'f> {
    pub fn declare(file: &'f File, diagnostics: &mut Diagnostics) -> Self {
        let initial = match file.dialect {
            Dialect::JLex | Dialect::JFlex => "YYINITIAL",
            _ => "INITIAL",
        };
        let mut conditions = Conditions {
            all: vec![Condition { name: "INITIAL".to_owned(), span: None, at_end: None }].into(),
            are_sound: true,
            by_name: FxHashMap::from_iter([(initial, ConditionId::INITIAL)]),
            inclusive: vec![ConditionId::INITIAL],
            dialect: file.dialect,
        };
        let mut identifiers = FxHashSet::from_iter(["INITIAL".to_owned()]);
        for syntax::Condition { name, exclusive } in &file.conditions {
            if conditions.all.len() > Limit::Conditions.value() {
                diagnostics.push(Limit::Conditions.exceeded(name.span));
                break;
            }
            if let Some(&known) = conditions.by_name.get(name.text.as_str()) {
                diagnostics.extend(conditions.redeclared(name, known, *exclusive));
                continue;
            }
            let mut identifier = identifier(&name.text);
            if file.dialect == Dialect::Native && identifier != name.text {
                let message = format!("`{}` cannot name a start state in Rust", name.text);
                diagnostics.push(Diagnostic::error(message).at(name.span));
            }
            while !identifiers.insert(identifier.clone()) {
                identifier.push('_');
            }
            let id = conditions.all.push(Condition {
                name: identifier,
                span: Some(name.span),
                at_end: None,
            });
            conditions.by_name.insert(&name.text, id);
            conditions.inclusive.extend((!exclusive).then_some(id));
        }
        conditions
    }

    /// The other tools allow a second declaration, and all allow `%s INITIAL`.
    fn redeclared(&self, name: &Name, known: ConditionId, exclusive: bool) -> Option<Diagnostic> {
        let agrees = self.inclusive.contains(&known) != exclusive;
        match self.all[known].span {
            None if agrees => None,
            None => Some(
                Diagnostic::error(format!("`{}` cannot be exclusive", name.text)).at(name.span),
            ),
            Some(_) if agrees && self.dialect != Dialect::Native => None,
            Some(first) => Some(
                Diagnostic::error(format!("start state `{}` is declared twice", name.text))
                    .at(name.span)
                    .label(first, "first here"),
            ),
        }
    }

    pub fn of_rule(
        &mut self,
        rule: &syntax::Rule,
        diagnostics: &mut Diagnostics,
    ) -> Vec<ConditionId> {
        // In flex and JFlex, a bare `<<EOF>>` serves the exclusive conditions too.
        let is_default_end =
            matches!(rule.trigger, Trigger::EndOfInput) && self.dialect != Dialect::Native;
        let names = match &rule.scope {
            Scope::Unnamed if !is_default_end => return self.inclusive.clone(),
            Scope::Unnamed | Scope::All => return self.all.ids().collect(),
            Scope::Named(names) => names,
        };
        distinct(names.iter().filter_map(|name| self.find(name, diagnostics)))
    }

    fn find(&mut self, name: &Name, diagnostics: &mut Diagnostics) -> Option<ConditionId> {
        let found = self.by_name.get(name.text.as_str()).copied();
        self.are_sound &= found.is_some();
        if found.is_none() && !diagnostics.is_full() {
            let error = Diagnostic::error(format!("start state `{}` is not declared", name.text))
                .at(name.span)
                .suggest(&name.text, self.all.iter().map(|condition| condition.name.as_str()));
            let help = format!("declare it with `%s {0};` or `%x {0};`", name.text);
            let needs_help = error.notes.is_empty() && self.dialect == Dialect::Native;
            // Every rule in a block has the block's names.
            if !diagnostics.iter().any(|earlier| earlier.span() == error.span()) {
                diagnostics.push(if needs_help { error.help(help) } else { error });
            }
        }
        found
    }

    /// A condition takes the first `<<EOF>>` rule that names it, or else the first that applies.
    pub fn assign_end_rules(&mut self, file: &File, rules: &IdVec<RuleId, Rule>) {
        let mut end_rules: Vec<_> =
            rules.entries().filter(|(_, rule)| rule.pattern.is_none()).collect();
        end_rules.arrange_by_key(|(_, rule)| {
            !matches!(file.rules[rule.number - 1].scope, Scope::Named(_))
        });
        for (id, rule) in end_rules {
            for &condition in &rule.conditions {
                self.all[condition].at_end.get_or_insert(id);
            }
        }
    }
}

/// The nearest Rust identifier to a name.
pub fn identifier(name: &str) -> String {
    let is_allowed = |character| syn::parse_str::<syn::Ident>(&format!("x{character}")).is_ok();
    let keep = |character: char| {
        character.is_ascii_alphanumeric() || !character.is_ascii() && is_allowed(character)
    };
    let identifier: String =
        name.chars().map(|character| if keep(character) { character } else { '_' }).collect();
    if is_rust_keyword(&identifier) { identifier + "_" } else { identifier }
}

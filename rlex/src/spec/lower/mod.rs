//! From a file as written to the one model: names are resolved, patterns are expanded, and Rust is
//! checked. Every mistake is reported, and a faulty part is left out of the result.

mod class;
mod code;
mod conditions;
mod less;
mod lookahead;
mod pattern;
mod returns;

use ryacc_common::{Diagnostics, IdVec, Source};

use self::conditions::Conditions;
#[cfg(feature = "inspect")]
pub use self::conditions::identifier;
#[cfg(feature = "inspect")]
pub use self::pattern::Flags;
pub use self::pattern::Patterns;
use crate::front::regex::{CharSet, Regex};
use crate::front::syntax::{File, Trigger};
use crate::spec::{Pattern, Rule, Spec};

pub struct Lowered {
    pub spec: Spec,
    /// Whether every pattern and start condition is as the user meant it.
    pub has_sound_rules: bool,
}

pub fn lower(source: &Source, file: &File, diagnostics: &mut Diagnostics) -> Lowered {
    let mut conditions = Conditions::declare(file, diagnostics);
    let mut patterns = Patterns::new(file);
    patterns.check_definitions();
    let mut rules = IdVec::new();
    let mut actions = IdVec::new();
    for (number, rule) in (1..).zip(&file.rules) {
        let in_priority_order = match &rule.trigger {
            Trigger::Pattern(pattern) => {
                let pattern = patterns.of_rule(pattern, rule.span).unwrap_or_else(unmatchable);
                lookahead::split(pattern, file).into_iter().map(Some).collect()
            }
            Trigger::Faulty => vec![Some(unmatchable())],
            Trigger::EndOfInput => vec![None],
        };
        let conditions = conditions.of_rule(rule, diagnostics);
        for pattern in in_priority_order {
            let (conditions, action) = (conditions.clone(), actions.next_id());
            rules.push(Rule { number, span: rule.span, conditions, pattern, action });
        }
        if let Some(body) = rule.action {
            actions.push(code::action(source, file, body, diagnostics));
        }
    }
    conditions.assign_end_rules(file, &rules);
    let has_sound_rules = !patterns.diagnostics.has_errors() && conditions.are_sound;
    diagnostics.extend(patterns.diagnostics);
    let (args, fields) = code::members(source, file, diagnostics);
    let spec = Spec {
        user_code: code::user_code(source, file, diagnostics),
        token_type: code::token_type(source, file, diagnostics),
        args,
        fields,
        settings: file.settings.clone(),
        conditions: conditions.all,
        rules,
        actions,
    };
    less::warn_where_caret_differs(source, file, &spec, diagnostics);
    Lowered { spec, has_sound_rules }
}

/// What stands in for a faulty pattern.
fn unmatchable() -> Pattern {
    let head = Regex::Set(CharSet::default());
    Pattern { at_line_start: false, head, tail: None, has_empty_head: false }
}

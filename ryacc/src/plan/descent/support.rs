//! What recursive descent cannot do.

use ryacc_common::{Diagnostic, Source, Span};

use crate::grammar::{Argument, Grammar, TokenId};
use crate::ll::Looped;
use crate::plan::needs::Needs;

/// An error for each thing that the grammar asks of this form in vain, or else for each conflict.
/// `form` is where it asks for the form.
pub fn diagnose(source: &Source, grammar: &Grammar, form: Span) -> Vec<Diagnostic> {
    const PANIC_MODE: &str = "it recovers by itself, by skipping to a token that fits";
    let mut errors = Vec::new();
    let mut refuse = |what: &str, span: Span, why: &str| {
        let error = Diagnostic::error(format!("a recursive-descent parser cannot {what}")).at(span);
        errors
            .push(error.note(why).help("for an LR parser, leave out `%define parse.form descent`"));
    };
    if grammar.repair.enabled {
        refuse("repair its input, as `%recover repair` asks", form, PANIC_MODE);
    }
    if grammar.settings.glr {
        refuse("be a `%glr-parser`", form, "it makes each choice at once, by one token");
    }
    for rule in &grammar.rules {
        if rule.rhs.contains(&TokenId::ERROR.into()) {
            refuse("use a rule with `error`", rule.span, PANIC_MODE);
        }
        let inherits = |it: &Argument| {
            matches!(it, Argument::Inherited { .. } | Argument::InheritedSpan { .. })
        };
        for call in rule.semantics.calls.iter().filter(|call| call.arguments.iter().any(inherits)) {
            let why = "each function sees only the symbols of its own rule; a `%param` can carry the value";
            refuse("reach before a rule, as `$0` does", grammar.actions[call.action].span, why);
        }
    }
    for action in &grammar.actions {
        let needs = Needs::of(action, source, grammar);
        for control in &needs.controls {
            refuse(
                &format!("obey `{}`", control.function()),
                action.span,
                "that steers an LR parser",
            );
        }
        if needs.is_assigned.contains(&true) {
            refuse("assign to a span", action.span, "it takes each span from the tokens");
        }
    }
    let looped = Looped::new(grammar);
    for &tail in looped.tails.iter().flatten() {
        if looped.sets.first[tail].contains(TokenId::END) {
            refuse(
                "repeat the end of input",
                looped.grammar.span_of(tail),
                "the loop would never end",
            );
        }
    }
    if errors.is_empty() { looped.conflicts() } else { errors }
}

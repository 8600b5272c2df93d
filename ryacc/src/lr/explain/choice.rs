//! One side of a conflict, in words that fit what the user wrote there.

use ryacc_common::Span;

use super::written::{is_action, item_text, rule_text, short_form, whole_list};
use crate::grammar::{Grammar, NonterminalId, ShortForm};
use crate::lr::automaton::Item;

/// A verb, and its gerund.
type Verb = (&'static str, &'static str);

const SHIFT: Verb = ("shift", "shifting");
const REDUCE: Verb = ("reduce", "reducing");
const RUN: Verb = ("run", "running");
const LEAVE: Verb = ("leave", "leaving");
const END: Verb = ("end", "ending");
const ADD: Verb = ("add", "adding");

/// Something that the parser could do.
pub struct Choice {
    /// The text that calls for it.
    pub span: Span,
    verb: Verb,
    object: String,
    /// Where it is done, if the rest leaves that unclear.
    place: Option<String>,
}

impl Choice {
    /// The choice for the last item of a path, which leads down to it from a tree's root.
    pub fn new(grammar: &Grammar, path: &[Item]) -> Self {
        let item = path[path.len() - 1];
        let (verb, object) = verb_and_object(grammar, item);
        let (span, lhs) = (grammar.rules[item.rule].span, item.lhs(grammar));
        let is_part = |item: &Item| {
            is_action(grammar, item.lhs(grammar))
                || short_form(grammar, item.lhs(grammar)).is_some()
        };
        let host = path.iter().copied().rfind(|item| !is_part(item));
        let (span, place) = match host {
            Some(host) if host == item => (span, (verb == SHIFT).then(|| item_text(grammar, item))),
            Some(host) if is_action(grammar, lhs) => (span, Some(item_text(grammar, host))),
            Some(host) if !is_its_own(grammar, host, span) => {
                (grammar.rules[host.rule].span, Some(item_text(grammar, host)))
            }
            _ => (span, (verb == SHIFT).then(|| name(grammar, lhs).to_owned())),
        };
        Self { span, verb, object, place }
    }

    /// "shift `'+'` in `exp: exp • '+' exp`".
    pub fn order(&self) -> String {
        let place = self.place.as_ref().map(|place| format!(" in `{place}`"));
        format!("{} {}{}", self.verb.0, self.object, place.unwrap_or_default())
    }

    /// "shifting `'+'`".
    pub fn gerund(&self) -> String {
        format!("{} {}", self.verb.1, self.object)
    }
}

/// Equal short forms are one nonterminal, which has the span of the first. Tells whether a span
/// belongs to the use that the host's dot stands before.
fn is_its_own(grammar: &Grammar, host: Item, span: Span) -> bool {
    let whole = grammar.rules[host.rule].span;
    whole.to(span) == whole
        && host.next(grammar).is_some_and(|form| !host.before(grammar).contains(&form))
}

fn name(grammar: &Grammar, nonterminal: NonterminalId) -> &str {
    grammar.name(whole_list(grammar, nonterminal))
}

fn verb_and_object(grammar: &Grammar, item: Item) -> (Verb, String) {
    if let Some(token) = item.next(grammar) {
        return (SHIFT, format!("`{}`", grammar.name(token)));
    }
    let rule = &grammar.rules[item.rule];
    let form = name(grammar, rule.lhs);
    match (short_form(grammar, rule.lhs), rule.rhs.last()) {
        (None, _) if is_action(grammar, rule.lhs) => (RUN, "the action".into()),
        (None, _) => (REDUCE, format!("`{}`", rule_text(grammar, item.rule))),
        (Some(ShortForm::Optional), None) => (LEAVE, format!("out `{form}`")),
        (Some(ShortForm::List | ShortForm::Group), None) => (LEAVE, format!("`{form}` empty")),
        (Some(ShortForm::NonEmptyList), _) => (ADD, format!("an item to the list `{form}`")),
        (Some(ShortForm::List), Some(_)) => (END, format!("the list `{form}`")),
        (Some(ShortForm::Optional | ShortForm::Group), Some(_)) => (END, format!("`{form}`")),
    }
}

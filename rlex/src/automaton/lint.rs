//! What is legal but probably not meant, as the automaton shows it.

use std::collections::BTreeSet;

use regex_syntax::utf8::Utf8Sequences;
use ryacc_common::{Arrange, Diagnostic, Diagnostics, IdVec, Span};

use crate::automaton::{Dfa, Stages, StateId};
use crate::front::dialect::Dialect;
use crate::front::regex::Alphabet;
use crate::spec::{Rule, RuleId, Spec};

/// How many of the rules that hide one are shown.
const HIDERS_SHOWN: usize = 4;

/// Warns of rules that never match, and of those that match the empty string.
pub fn lint(spec: &Spec, stages: &Stages, diagnostics: &mut Diagnostics) {
    let winners = winners(spec, stages);
    let rules: Vec<_> = spec.rules.entries().collect();
    for written in rules.chunk_by(|(_, a), (_, b)| a.number == b.number) {
        let (_, rule) = written[0];
        let is_nullable = rule.pattern.as_ref().is_some_and(|pattern| match &pattern.tail {
            Some(tail) if pattern.has_empty_head => tail.is_nullable(),
            _ => pattern.head.is_nullable(),
        });
        if !written.iter().any(|&(id, _)| winners[id].contains(&id)) {
            let hiders = written.iter().flat_map(|&(id, _)| &winners[id]).copied().collect();
            diagnostics.push(never_matches(spec, rule, &hiders, is_nullable));
        } else if is_nullable {
            diagnostics.push(
                Diagnostic::warning("this rule matches the empty string")
                    .at(rule.span)
                    .note("a token is never empty, so the rule applies only where it matches more")
                    .help("`+` repeats at least once, where `*` may not"),
            );
        }
    }
}

/// For each rule, the rules that are chosen on some text that it matches.
fn winners(spec: &Spec, stages: &Stages) -> IdVec<RuleId, BTreeSet<RuleId>> {
    let mut winners = spec.rules.map(|_| BTreeSet::new());
    for (state, members) in stages.subsets.members.entries() {
        for matched in members.iter().filter_map(|&node| stages.nfa.nodes[node].accepts()) {
            winners[matched].extend(stages.subsets.dfa.accepts[state]);
        }
    }
    for (id, rule) in spec.rules.entries().filter(|(_, rule)| rule.pattern.is_none()) {
        winners[id].extend(
            rule.conditions.iter().filter_map(|&condition| spec.conditions[condition].at_end),
        );
    }
    winners
}

fn never_matches(
    spec: &Spec,
    rule: &Rule,
    hiders: &BTreeSet<RuleId>,
    is_nullable: bool,
) -> Diagnostic {
    let warning = Diagnostic::warning("this rule can never match").at(rule.span);
    let label = match hiders.len() {
        0 if is_nullable => {
            return warning.note("it matches only the empty string, and a token is never empty");
        }
        0 => return warning.note("no text fits its pattern"),
        1 => "hidden by this rule",
        _ => "hidden in part by this rule",
    };
    let warning = hiders
        .iter()
        .take(HIDERS_SHOWN)
        .fold(warning, |warning, &hider| warning.label(spec.rules[hider].span, label));
    match rule.pattern {
        Some(_) => warning.note("of the rules that match the same text, the first wins"),
        None => warning.note("each start state runs one `<<EOF>>` rule"),
    }
}

/// For a tool that echoes unmatched text: a warning if there is any, with an example.
pub fn echo(spec: &Spec, dfa: &Dfa, dialect: Dialect) -> Option<Diagnostic> {
    let (condition, text) = spec.conditions.entries().find_map(|(id, condition)| {
        Some((condition, unmatched_unit(dfa, dfa.starts[id].within_line, spec.settings.alphabet)?))
    })?;
    let text = str::from_utf8(&text)
        .map_or(text.escape_ascii().to_string(), |text| text.escape_debug().to_string());
    let remedy =
        if dialect == Dialect::Flex { "`%option nodefault`" } else { "remove `%standalone`" };
    let place = condition.span.or(spec.rules.last().map(|rule| rule.span)).unwrap_or(Span::at(0));
    Some(
        Diagnostic::warning("the default rule, which echoes unmatched text, is not supported")
            .label(place, format!("no rule matches \"{text}\" in {}", condition.name))
            .note("unmatched text is an error in the lexers that rlex writes")
            .help(format!("add a last rule for any character, or {remedy}")),
    )
}

/// The bytes of a unit that no rule matches by itself.
fn unmatched_unit(dfa: &Dfa, start: StateId, alphabet: Alphabet) -> Option<Vec<u8>> {
    let sequences: Vec<Vec<_>> = match alphabet {
        // What can be printed makes the better example.
        Alphabet::Bytes => vec![vec![b'!'..=u8::MAX], vec![0..=b' ']],
        Alphabet::Chars => Utf8Sequences::new('!', char::MAX)
            .chain(Utf8Sequences::new('\0', ' '))
            .map(|sequence| {
                sequence.as_slice().iter().map(|bytes| bytes.start..=bytes.end).collect()
            })
            .collect(),
    };
    sequences.into_iter().find_map(|sequence| {
        // Each state, with the first path to it.
        let mut reached = vec![(start, Vec::new())];
        for bytes in sequence {
            let mut next = Vec::new();
            for (state, path) in &reached {
                for byte in bytes.clone() {
                    next.push((dfa.on_byte(*state, byte), [&path[..], &[byte]].concat()));
                }
            }
            next.arrange_by_key(|&(state, _)| state);
            next.dedup_by_key(|&mut (state, _)| state);
            reached = next;
        }
        reached.into_iter().find(|(state, _)| dfa.accepts[*state].is_none()).map(|(_, path)| path)
    })
}

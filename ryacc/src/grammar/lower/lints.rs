//! Warnings of declarations that the rules do not bear out.

use rustc_hash::FxHashSet;
use ryacc_common::{Diagnostic, nearest_name};

use super::findings::Findings;
use super::tokens::Tokens;
use crate::front::syntax::{Dialect, Spec, Spelling, Symbol, TermKind, TokenEntry};
use crate::grammar::TokenId;

/// A grammar with more undeclared strings than this means them.
const MAX_STRAY_STRINGS: usize = 100;
/// Any shorter string is near too many others.
const MIN_STRAY_LENGTH: usize = 3;

pub fn check(spec: &Spec, tokens: &Tokens, findings: &mut Findings) {
    let mentions = spec.symbols_in_rules();
    unused_tokens(spec, tokens, &mentions, findings);
    stray_strings(spec, tokens, &mentions, findings);
    unused_templates(spec, &mentions, findings);
    cup_recovery(spec, &mentions, findings);
}

fn unused_tokens(spec: &Spec, tokens: &Tokens, mentions: &[&Symbol], findings: &mut Findings) {
    let used = mentions.iter().filter_map(|symbol| tokens.get(&symbol.spelling));
    let mut settled: FxHashSet<_> = used.chain([TokenId::END, TokenId::ERROR]).collect();
    let has_role = |id| tokens.list[id].is_trivia || tokens.list[id].fallback.is_some();
    for TokenEntry { symbol, .. } in spec.token_entries() {
        if tokens.get(&symbol.spelling).is_some_and(|id| !has_role(id) && settled.insert(id)) {
            let message = format!("the token `{}` is never used", symbol.spelling);
            findings.push(Diagnostic::warning(message).at(symbol.span));
        }
    }
}

/// A string that is near an alias may be a misspelling of it.
fn stray_strings(spec: &Spec, tokens: &Tokens, mentions: &[&Symbol], findings: &mut Findings) {
    // Operators such as `"<<"` and `"<<="` are near each other by no mistake, so one that the rules
    // spell rightly somewhere is taken to be known.
    let spelt: FxHashSet<_> = mentions.iter().filter_map(|symbol| string(symbol)).collect();
    let is_open = |alias: &&str| alias.contains(char::is_alphabetic) || !spelt.contains(alias);
    let aliases = spec.token_entries().filter_map(|entry| string(entry.alias.as_ref()?));
    let aliases: Vec<_> = aliases.filter(is_open).collect();
    let strays = mentions.iter().filter_map(|symbol| {
        let is_first_mention = tokens.list[tokens.get(&symbol.spelling)?].span == symbol.span;
        let text = string(symbol).filter(|text| text.len() >= MIN_STRAY_LENGTH)?;
        is_first_mention.then_some((symbol.span, text))
    });
    for (span, text) in strays.take(MAX_STRAY_STRINGS) {
        let Some(alias) = nearest_name(text, aliases.iter().copied()) else { continue };
        let warning = Diagnostic::warning(format!("{text:?} is not the alias of any token"))
            .label(span, "so it is a token of its own");
        findings.push(warning.did_you_mean(&format!("{alias:?}"), Some(span)));
    }
}

fn string(symbol: &Symbol) -> Option<&str> {
    if let Spelling::String(text) = &symbol.spelling { Some(text) } else { None }
}

/// CUP tries a recovery out before it commits to it, and ryacc does not.
fn cup_recovery(spec: &Spec, mentions: &[&Symbol], findings: &mut Findings) {
    let mut errors = mentions.iter().filter(|symbol| symbol.name() == Some("error")).peekable();
    if spec.dialect == Dialect::Cup && errors.peek().is_some() {
        let warning = Diagnostic::warning("recovery with `error` is yacc's here, not CUP's").note(
            "CUP drops tokens until three in a row can be parsed; ryacc goes on at the first that \
            fits, so it may reduce this rule more often",
        );
        findings.push(errors.fold(warning, |warning, symbol| warning.at(symbol.span)));
    }
}

/// A rule with parameters is no nonterminal until it is used, so `reduce` never sees it.
fn unused_templates(spec: &Spec, mentions: &[&Symbol], findings: &mut Findings) {
    let mut settled: FxHashSet<_> = mentions.iter().filter_map(|symbol| symbol.name()).collect();
    for definition in &spec.definitions {
        for alternative in &definition.alternatives {
            alternative.walk(&mut |term| match &term.kind {
                TermKind::Apply { name, .. } if name.text != definition.name.text => {
                    settled.insert(&name.text);
                }
                _ => {}
            });
        }
    }
    for definition in spec.definitions.iter().filter(|each| !each.parameters.is_empty()) {
        if settled.insert(&definition.name.text) {
            let message = format!("`{}` is never used", definition.name.text);
            findings.push(Diagnostic::warning(message).at(definition.name.span));
        }
    }
}

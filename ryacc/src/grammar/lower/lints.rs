//! Warnings of declarations that the rules do not bear out.

use rustc_hash::FxHashSet;
use ryacc_common::Diagnostic;

use super::findings::Findings;
use super::tokens::Tokens;
use crate::front::syntax::{Spec, Spelling, Symbol, TermKind, TokenEntry};
use crate::grammar::TokenId;

/// A grammar with more undeclared strings than this means them.
const MAX_STRAY_STRINGS: usize = 100;

pub fn check(spec: &Spec, tokens: &Tokens, findings: &mut Findings) {
    let mentions = spec.symbols_in_rules();
    unused_tokens(spec, tokens, &mentions, findings);
    stray_strings(spec, tokens, &mentions, findings);
    unused_templates(spec, &mentions, findings);
}

fn unused_tokens(spec: &Spec, tokens: &Tokens, mentions: &[&Symbol], findings: &mut Findings) {
    let used = mentions.iter().filter_map(|symbol| tokens.get(&symbol.spelling));
    let mut settled: FxHashSet<_> = used.chain([TokenId::END, TokenId::ERROR]).collect();
    for TokenEntry { symbol, .. } in spec.token_entries() {
        if tokens.get(&symbol.spelling).is_some_and(|token| settled.insert(token)) {
            let message = format!("the token `{}` is never used", symbol.spelling);
            findings.push(Diagnostic::warning(message).at(symbol.span));
        }
    }
}

/// Where tokens have aliases, a string that is none of them may be a misspelt one.
fn stray_strings(spec: &Spec, tokens: &Tokens, mentions: &[&Symbol], findings: &mut Findings) {
    let aliases = spec.token_entries().filter_map(|entry| entry.alias.as_ref());
    let aliases: Vec<_> = aliases.map(|alias| alias.spelling.to_string()).collect();
    let is_stray = |symbol: &&&Symbol| {
        let is_first_mention = |token| tokens.list[token].span == symbol.span;
        matches!(symbol.spelling, Spelling::String(_))
            && !aliases.is_empty()
            && tokens.get(&symbol.spelling).is_some_and(is_first_mention)
    };
    for symbol in mentions.iter().filter(is_stray).take(MAX_STRAY_STRINGS) {
        let text = symbol.spelling.to_string();
        let warning = Diagnostic::warning(format!("{text} is not the alias of any token"))
            .label(symbol.span, "so it is a token of its own");
        findings.push(warning.suggest(&text, aliases.iter().map(String::as_str)));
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

//! Warnings of declarations that the rules do not bear out.

use rustc_hash::FxHashSet;
use ryacc_common::{Diagnostic, nearest_name};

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
    let aliases = spec.token_entries().filter_map(|entry| entry.alias.as_ref());
    let aliases: Vec<_> = aliases.filter_map(word).collect();
    let is_stray = |symbol: &Symbol| {
        tokens.get(&symbol.spelling).is_some_and(|token| tokens.list[token].span == symbol.span)
    };
    let strays = mentions.iter().filter(|symbol| is_stray(symbol));
    for (symbol, text) in strays.filter_map(|s| Some((s, word(s)?))).take(MAX_STRAY_STRINGS) {
        let Some(alias) = nearest_name(text, aliases.iter().copied()) else { continue };
        let warning = Diagnostic::warning(format!("{text:?} is not the alias of any token"))
            .label(symbol.span, "so it is a token of its own");
        findings.push(warning.help(format!("did you mean `{alias:?}`?")));
    }
}

/// The text of a string that is long enough to be misspelt: `"<="` is near `">="`, and `"in"` near
/// `"id"`, by no mistake.
fn word(symbol: &Symbol) -> Option<&str> {
    match &symbol.spelling {
        Spelling::String(text) if text.chars().filter(|c| c.is_alphabetic()).count() > 2 => {
            Some(text)
        }
        _ => None,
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

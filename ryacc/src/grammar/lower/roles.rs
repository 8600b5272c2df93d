//! What tokens are besides symbols of the rules: `%trivia`, `%fallback` and `%describe`.

use rustc_hash::FxHashMap;
use ryacc_common::{Diagnostic, Span};

use super::findings::Findings;
use super::tokens::Tokens;
use crate::front::syntax::{DeclarationKind as Kind, Spec, Symbol};
use crate::grammar::{TokenId, TypeId};

pub fn assign(spec: &Spec, tokens: &mut Tokens, findings: &mut Findings) {
    trivia(spec, tokens, findings);
    fallbacks(spec, tokens, findings);
    descriptions(spec, tokens, findings);
}

/// The token that `symbol` names in `directive`, unless it is none that a lexer gives.
fn ordinary(
    symbol: &Symbol,
    directive: &str,
    tokens: &Tokens,
    findings: &mut Findings,
) -> Option<TokenId> {
    let token = tokens.resolve(symbol, findings)?;
    if token <= TokenId::ERROR {
        let error =
            Diagnostic::error(format!("`{}` cannot stand in `{directive}`", symbol.spelling));
        findings.push(error.at(symbol.span).note("neither `error` nor the end of input has text"));
    }
    (token > TokenId::ERROR).then_some(token)
}

fn trivia(spec: &Spec, tokens: &mut Tokens, findings: &mut Findings) {
    let mut declared = FxHashMap::default();
    for declaration in &spec.declarations {
        let Kind::Trivia(symbols) = &declaration.kind else { continue };
        for symbol in symbols {
            if let Some(token) = ordinary(symbol, "%trivia", tokens, findings) {
                tokens.list[token].is_trivia = true;
                declared.insert(token, symbol.span);
            }
        }
    }
    if declared.is_empty() {
        return;
    }
    for Symbol { spelling, span } in spec.symbols_in_rules() {
        if let Some(&place) = tokens.get(spelling).and_then(|token| declared.get(&token)) {
            let error =
                Diagnostic::error(format!("`{spelling}` is trivia, so no rule can have it"));
            findings.push(error.at(*span).label(place, "the parser passes over it"));
        }
    }
}

fn fallbacks(spec: &Spec, tokens: &mut Tokens, findings: &mut Findings) {
    let mut declared = FxHashMap::<TokenId, Span>::default();
    let mut targets = Vec::new();
    for declaration in &spec.declarations {
        let Kind::Fallback { target: name, tokens: symbols } = &declaration.kind else { continue };
        let Some(target) = ordinary(name, "%fallback", tokens, findings) else { continue };
        targets.push((target, name));
        for symbol in symbols {
            let Some(token) = ordinary(symbol, "%fallback", tokens, findings) else { continue };
            let error = |problem: &str| {
                Diagnostic::error(format!("`{}` {problem}", symbol.spelling)).at(symbol.span)
            };
            if token == target {
                findings.push(error("cannot fall back to itself"));
            } else if tokens.list[token].is_trivia {
                findings.push(error("is trivia, so it cannot fall back"));
            } else if let Some(first) = declared.insert(token, symbol.span) {
                findings.push(error("is given two fallbacks").label(first, "the first"));
            } else if !has_value_as(token, target, spec, tokens) {
                let help = format!("give it one, as in `%value {} {{ … }}`", name.spelling);
                findings
                    .rust_error(error(&format!("has no value as `{}`", name.spelling)).help(help));
            }
            tokens.list[token].fallback = Some(target);
        }
    }
    for (target, Symbol { spelling, span }) in targets {
        let error = Diagnostic::error(format!("no token can fall back to `{spelling}`")).at(*span);
        if let Some(&own) = declared.get(&target) {
            findings.push(error.label(own, "it has a fallback itself"));
        } else if tokens.list[target].is_trivia {
            findings.push(error.note("it is trivia"));
        }
    }
}

/// Whether `token` can be given the payload that `target` needs.
fn has_value_as(token: TokenId, target: TokenId, spec: &Spec, tokens: &Tokens) -> bool {
    let gives_value = |kind: &Kind| matches!(kind, Kind::Value { token, .. } if tokens.get(&token.spelling) == Some(target));
    [TypeId::UNIT, tokens.list[token].ty].contains(&tokens.list[target].ty)
        || tokens.list[token].quoted_text().is_some()
        || spec.declarations.iter().any(|declaration| gives_value(&declaration.kind))
}

/// Those of nonterminals are checked here, and assigned with their names.
fn descriptions(spec: &Spec, tokens: &mut Tokens, findings: &mut Findings) {
    let mut declared = FxHashMap::default();
    for declaration in &spec.declarations {
        let Kind::Describe { symbol: Symbol { spelling, span }, text } = &declaration.kind else {
            continue;
        };
        let token = tokens.get(spelling);
        if let Some(first) = declared.insert(token.ok_or(spelling), *span) {
            let error = Diagnostic::error(format!("`{spelling}` is described twice"));
            findings.push(error.at(*span).label(first, "the first"));
        } else if text.trim().is_empty() {
            let error = Diagnostic::error(format!("the description of `{spelling}` is empty"));
            findings.push(error.at(declaration.span));
        }
        if let Some(token) = token {
            tokens.list[token].description = Some(text.clone());
        }
    }
}

//! What rlex needs to know of the grammar around a `%lexer { … }`.

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::embed::{GrammarToken, LexerBlock, Quoted};
use ryacc_common::{Diagnostic, Span};

use super::findings::Findings;
use super::tokens::Tokens;
use crate::front::syntax::{Code, DeclarationKind as Kind, Host, Spec, Spelling, Symbol};
use crate::grammar::{TokenId, TypeId};

/// The inside of the grammar's `%lexer`, if it has one that can be used.
pub fn body<'a>(spec: &'a Spec, tokens: &Tokens, findings: &mut Findings) -> Option<&'a Code> {
    let mut blocks = spec.declarations.iter().filter_map(|declaration| match &declaration.kind {
        Kind::Lexer(code) => Some((code, Span::new(declaration.span.start(), code.span.start()))),
        _ => None,
    });
    let (body, head) = blocks.next()?;
    for (_, again) in blocks {
        findings.push(
            Diagnostic::error("`%lexer` is declared twice").at(again).label(head, "the first"),
        );
    }
    let typed = spec.declarations.iter().filter_map(|each| each.kind.typed_symbols());
    let mut typed = typed.flat_map(|(_, symbols)| symbols);
    if spec.only_tree
        && let Some(token) = typed.find(|each| tokens.get(&each.spelling).is_some())
    {
        let warning = Diagnostic::warning("the lexer is left out").at(head);
        let warning = warning.label(token.span, "under `--tree` this token has no payload");
        findings.push(warning.help("declare `%tree` instead, to keep the lexer and the actions"));
        return None;
    }
    Some(body)
}

pub fn block(spec: &Spec, body: &Code, tokens: &Tokens, findings: &Findings) -> LexerBlock {
    let mut used = FxHashSet::default();
    let mut quoted_at = FxHashMap::default();
    for symbol in mentions(spec) {
        let Some(token) = tokens.get(&symbol.spelling) else { continue };
        used.insert(token);
        if symbol.name().is_none() {
            quoted_at.entry(token).or_insert(symbol);
        }
    }
    let mut actions = "\n".to_owned();
    let mut add_action = |variant: &str| {
        let start = findings.source.text().len() + actions.len();
        actions += &format!("Token::{variant}\n");
        Span::new(start, findings.source.text().len() + actions.len() - 1)
    };
    let ordinary = tokens.list.entries().filter(|&(id, _)| id != TokenId::ERROR);
    let described = ordinary.map(|(id, token)| {
        let is_plain = token.ty == TypeId::UNIT && id != TokenId::END;
        let quoted = quoted_at.get(&id).filter(|_| is_plain).and_then(|symbol| {
            let text = match &symbol.spelling {
                Spelling::Character(character) => character.to_string(),
                Spelling::Name(text) | Spelling::String(text) => text.clone(),
            };
            let variant = token.variants.first().filter(|_| !text.is_empty())?;
            Some(Quoted { text, span: symbol.span, action: add_action(variant) })
        });
        GrammarToken {
            name: token.name.clone(),
            span: token.span,
            variants: token.variants.clone(),
            character: token.character,
            alias: token
                .alias
                .clone()
                .filter(|_| is_plain)
                .map(|text| Spelling::String(text).to_string()),
            is_used: used.contains(&id) && id != TokenId::END,
            quoted,
        }
    });
    let tokens = described.collect();
    let items = spec.items().filter(|_| spec.host == Host::Rust).map(|code| code.span).collect();
    LexerBlock { source: findings.source.followed_by(&actions), body: body.span, items, tokens }
}

/// Each mention of a symbol that the parser will need from the lexer, which `%prec` is not.
fn mentions(spec: &Spec) -> Vec<&Symbol> {
    let mut symbols = spec.symbols_in_terms();
    for declaration in &spec.declarations {
        if let Kind::Trivia(tokens) | Kind::Fallback { tokens, .. } = &declaration.kind {
            symbols.extend(tokens);
        }
    }
    symbols
}

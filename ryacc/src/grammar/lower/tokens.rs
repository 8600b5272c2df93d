//! Numbering the tokens, and giving them their aliases, types and precedence.

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::{Arrange, Diagnostic, IdVec, Span, nearest_name};

use super::findings::Findings;
use super::identifier::{distinct, variant};
use super::types::Types;
use crate::front::syntax::{
    Code, DeclarationKind as Kind, Dialect, Spec, Spelling, Symbol, TokenEntry,
};
use crate::grammar::{Precedence, Token, TokenId, TypeId};

/// Bison's token for what a lexer returns and the grammar does not know. It comes first.
const UNDEFINED: &str = "YYUNDEF";

/// The tokens of a grammar, and every way to write each.
pub struct Tokens {
    pub list: IdVec<TokenId, Token>,
    ids: FxHashMap<Spelling, TokenId>,
}

impl Tokens {
    pub fn get(&self, spelling: &Spelling) -> Option<TokenId> {
        self.ids.get(spelling).copied()
    }

    pub fn named(&self, name: &str) -> Option<TokenId> {
        self.get(&Spelling::Name(name.to_owned()))
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.list.iter().map(|token| token.name.as_str()).filter(|&name| name != "$end")
    }

    /// The token that a declaration or a `%prec` names.
    pub fn resolve(&self, symbol: &Symbol, findings: &mut Findings) -> Option<TokenId> {
        let token = self.get(&symbol.spelling);
        let name = symbol.spelling.to_string();
        if token.is_none() && !findings.was_skipped(&name) {
            let error = Diagnostic::error(format!("`{name}` is not a declared token"));
            findings.push_misspelt(error.at(symbol.span), &name, self.names());
        }
        token
    }
}

pub fn declare(spec: &Spec, types: &mut Types, findings: &mut Findings) -> Tokens {
    let mut tokens = number(spec, findings);
    rank(spec, &mut tokens, findings);
    if !spec.only_tree {
        give_types(spec, &mut tokens, types, findings);
    }
    tokens
}

fn give_types(spec: &Spec, tokens: &mut Tokens, types: &mut Types, findings: &mut Findings) {
    let mut typed_at = FxHashMap::default();
    for (ty, symbols) in spec.declarations.iter().filter_map(|each| each.kind.typed_symbols()) {
        let mut written = None;
        for symbol in symbols {
            let Some(id) = tokens.get(&symbol.spelling) else { continue };
            if id <= TokenId::ERROR {
                let error = Diagnostic::error(format!("`{}` cannot have a type", symbol.spelling));
                let note = "neither `error` nor the end of input has a value";
                findings.rust_error(error.at(symbol.span).note(note));
                continue;
            }
            let ty_id = *written.get_or_insert_with(|| types.written(ty, findings));
            match typed_at.insert(id, ty) {
                Some(first) if tokens.list[id].ty != ty_id => {
                    findings.push(two_types(symbol, first))
                }
                _ => tokens.list[id].ty = ty_id,
            }
        }
    }
}

pub fn two_types(symbol: &Symbol, first: &Code) -> Diagnostic {
    Diagnostic::error(format!("`{}` is given two types", symbol.spelling))
        .at(symbol.span)
        .label(first.span, "the first")
}

/// Each mention that makes its symbol a token, in order.
fn introductions<'a>(spec: &'a Spec, findings: &mut Findings) -> Vec<&'a Symbol> {
    let is_literal = |symbol: &&Symbol| symbol.name().is_none();
    let mut symbols: Vec<_> = spec.symbols_in_rules().into_iter().filter(is_literal).collect();
    for declaration in &spec.declarations {
        match &declaration.kind {
            Kind::Tokens { entries, .. } => symbols.extend(entries.iter().map(|e| &e.symbol)),
            Kind::Types { entries, .. } => {
                symbols.extend(entries.iter().map(|e| &e.symbol).filter(is_literal))
            }
            Kind::Precedence { symbols: listed, .. } | Kind::Trivia(listed) => {
                symbols.extend(listed)
            }
            _ => {}
        }
    }
    if spec.dialect.is_yacc() {
        symbols.extend(implied_tokens(spec, &symbols, findings));
    }
    symbols.arrange_by_key(|symbol| (symbol.name() != Some(UNDEFINED), symbol.span));
    symbols
}

/// The names that Bison takes for tokens without a declaration: [`UNDEFINED`], and whatever `%prec`
/// names. The latter is left to be an error where the grammar shows that it is not Bison's.
fn implied_tokens<'a>(
    spec: &'a Spec,
    declared: &[&Symbol],
    findings: &mut Findings,
) -> Vec<&'a Symbol> {
    let tokens: Vec<_> = declared.iter().filter_map(|symbol| symbol.name()).collect();
    let rules = spec.definitions.iter().flat_map(|rule| rule.parameters.iter().chain([&rule.name]));
    let mut known: FxHashSet<_> =
        rules.map(|name| &*name.text).chain(tokens.iter().copied()).collect();
    known.extend(["error", "YYerror", "YYEOF"]);
    let mut implied = spec.symbols_in_rules();
    implied.retain(|symbol| symbol.name() == Some(UNDEFINED) && known.insert(UNDEFINED));
    let is_bison = spec.dialect == Dialect::Bison;
    for symbol in spec.alternatives().into_iter().filter_map(|each| each.prec.as_ref()) {
        let Some(name) = symbol.name().filter(|name| known.insert(name)) else { continue };
        let may_be_bison = || {
            spec.is_rust_by_default
                && !findings.was_skipped(name)
                && nearest_name(name, tokens.iter().copied()).is_none()
        };
        if is_bison || may_be_bison() {
            let warning = Diagnostic::warning(format!("`{name}` is not a declared token"))
                .label(symbol.span, "so it gives the rule no precedence");
            findings.push_misspelt(warning, name, tokens.iter().copied());
            implied.push(symbol);
        }
    }
    implied
}

/// The token that each alias stands for.
fn aliases<'a>(spec: &'a Spec, findings: &mut Findings) -> FxHashMap<&'a Spelling, &'a Symbol> {
    let mut owners = FxHashMap::default();
    for TokenEntry { symbol, alias, .. } in spec.token_entries() {
        let Some(alias) = alias else { continue };
        let owner = *owners.entry(&alias.spelling).or_insert(symbol);
        if owner.spelling != symbol.spelling {
            let message =
                format!("{} is already the alias of `{}`", alias.spelling, owner.spelling);
            let warning = Diagnostic::warning(message).at(alias.span);
            findings.push(warning.label(owner.span, "in the rules, it stands for this"));
        }
    }
    owners
}

fn number(spec: &Spec, findings: &mut Findings) -> Tokens {
    let mut tokens = predefined(spec);
    let owners = aliases(spec, findings);
    let ends: FxHashSet<_> =
        spec.token_entries().filter(|e| e.is_end).map(|e| &e.symbol.spelling).collect();
    let mut seen = FxHashSet::default();
    let mut declared = Vec::new();
    for symbol in introductions(spec, findings) {
        let Symbol { spelling, span } = owners.get(&symbol.spelling).copied().unwrap_or(symbol);
        let id = match tokens.get(spelling) {
            _ if !seen.insert(spelling) => continue,
            None | Some(TokenId::END) if ends.contains(spelling) => TokenId::END,
            Some(_predefined) => continue,
            None => tokens.list.push(new_token(spelling, *span)),
        };
        tokens.ids.insert(spelling.clone(), id);
        declared.push((id, spelling, *span));
    }
    if let Some(&(end, spelling, span)) = declared.iter().find(|&&(id, ..)| id == TokenId::END) {
        tokens.list[end] = new_token(spelling, span);
    }
    add_aliases(spec, &mut tokens);
    add_variants(declared, &mut tokens);
    tokens
}

fn add_aliases(spec: &Spec, tokens: &mut Tokens) {
    for TokenEntry { symbol, alias, .. } in spec.token_entries() {
        if let Some(id) = tokens.get(&symbol.spelling)
            && let Some(Symbol { spelling: alias @ Spelling::String(text), .. }) = alias
        {
            tokens.list[id].alias.get_or_insert_with(|| text.clone());
            tokens.ids.entry(alias.clone()).or_insert(id);
        }
    }
}

/// Names that are identifiers already choose first, so that they stay as they are.
fn add_variants(declared: Vec<(TokenId, &Spelling, Span)>, tokens: &mut Tokens) {
    let (identifiers, others): (Vec<_>, Vec<_>) = declared
        .into_iter()
        .partition(|&(_, spelling, _)| variant(spelling) == spelling.to_string());
    let mut taken = FxHashSet::from_iter(["from_char".to_owned()]);
    for (id, spelling, _) in identifiers.into_iter().chain(others) {
        tokens.list[id].variants.push(distinct(variant(spelling), &mut taken));
    }
}

fn predefined(spec: &Spec) -> Tokens {
    let token = |name: &str| new_token(&Spelling::Name(name.to_owned()), spec.separator);
    let names: &[_] = match spec.dialect {
        Dialect::Native | Dialect::Bison => {
            &[("error", TokenId::ERROR), ("YYerror", TokenId::ERROR), ("YYEOF", TokenId::END)]
        }
        Dialect::Cup | Dialect::Blackboard => &[("error", TokenId::ERROR)],
        Dialect::MlYacc => &[],
    };
    let ids = names.iter().map(|&(name, id)| (Spelling::Name(name.to_owned()), id)).collect();
    Tokens { list: vec![token("$end"), token("error")].into(), ids }
}

fn new_token(spelling: &Spelling, span: Span) -> Token {
    let (alias, character) = match spelling {
        Spelling::Name(_) => (None, None),
        Spelling::Character(character) => (None, Some(*character)),
        Spelling::String(text) => (Some(text.clone()), None),
    };
    let name = spelling.to_string();
    Token {
        name,
        alias,
        character,
        variants: Vec::new(),
        ty: TypeId::UNIT,
        precedence: None,
        is_trivia: false,
        fallback: None,
        description: None,
        span,
    }
}

/// Each declaration of precedence is a level above the last.
fn rank(spec: &Spec, tokens: &mut Tokens, findings: &mut Findings) {
    let levels = spec.declarations.iter().filter_map(|declaration| match &declaration.kind {
        Kind::Precedence { associativity, symbols } => Some((*associativity, symbols)),
        _ => None,
    });
    for (level, (associativity, symbols)) in (1..).zip(levels) {
        for symbol in symbols {
            let Some(id) = tokens.get(&symbol.spelling) else { continue };
            let precedence = Precedence { level, associativity, span: Some(symbol.span) };
            let earlier = tokens.list[id].precedence.replace(precedence);
            let Some(first) = earlier.and_then(|earlier| earlier.span) else { continue };
            let message = format!("`{}` is given a precedence twice", symbol.spelling);
            let twice = match spec.dialect {
                Dialect::Cup => Diagnostic::warning(message).label(symbol.span, "this one holds"),
                _ => Diagnostic::error(message).at(symbol.span),
            };
            findings.push(twice.label(first, "the first"));
        }
    }
}

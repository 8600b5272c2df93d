//! The names that rules define, with their declared types; and the start symbols.

use rustc_hash::FxHashMap;
use ryacc_common::{Diagnostic, Span, plural};

use super::bnf::{Bnf, Draft, Typing};
use super::findings::Findings;
use super::tokens::{Tokens, two_types};
use crate::front::syntax::{
    Code, DeclarationKind as Kind, Definition, Name, Spec, Symbol, TypeEntry,
};
use crate::grammar::{NonterminalId, Origin};

/// What each name means, other than those of tokens.
#[derive(Default)]
pub struct Names<'a> {
    entries: FxHashMap<&'a str, Entry<'a>>,
    /// The keys in order, so that a suggestion does not depend on hashing.
    order: Vec<&'a str>,
}

/// All that is said of one name.
#[derive(Default)]
pub struct Entry<'a> {
    /// `None` for a rule with parameters, which is a template for nonterminals.
    pub nonterminal: Option<NonterminalId>,
    pub definitions: Vec<&'a Definition>,
    /// Its type, and the names that the parameters have in it.
    pub ty: Option<(&'a Code, &'a [Name])>,
    pub description: Option<&'a str>,
    /// Where `%hide` names it.
    hidden: Option<Span>,
    /// Where `%nterm` declares it.
    declared: Option<Span>,
}

impl<'a> Names<'a> {
    pub fn get(&self, name: &str) -> Option<&Entry<'a>> {
        self.entries.get(name)
    }

    pub fn all(&self) -> impl Iterator<Item = &'a str> {
        self.order.iter().copied()
    }

    fn entry(&mut self, name: &'a str) -> &mut Entry<'a> {
        self.entries.entry(name).or_insert_with(|| {
            self.order.push(name);
            Entry::default()
        })
    }
}

impl Entry<'_> {
    pub fn arity(&self) -> usize {
        self.definitions.first().map_or(0, |first| first.parameters.len())
    }

    pub fn is_inline(&self) -> bool {
        self.definitions.iter().any(|definition| definition.is_inline)
    }
}

/// Finds the names, and makes a nonterminal of each that has no parameters.
pub fn declare<'a>(
    spec: &'a Spec,
    tokens: &Tokens,
    findings: &mut Findings,
) -> (Names<'a>, Bnf<'a>) {
    let mut names = Names::default();
    for definition in &spec.definitions {
        define(&mut names, definition, tokens, findings);
    }
    for declaration in &spec.declarations {
        match &declaration.kind {
            Kind::Types { ty, entries, are_nonterminals } => {
                for entry in entries {
                    give_type(&mut names, entry, ty.as_ref(), *are_nonterminals, tokens, findings);
                }
            }
            Kind::Hide(rules) => {
                rules.iter().for_each(|name| hide(&mut names, name, tokens, findings))
            }
            Kind::Describe { symbol, text } if tokens.get(&symbol.spelling).is_none() => {
                describe(&mut names, symbol, text, tokens, findings);
            }
            _ => {}
        }
    }
    let mut bnf = Bnf::default();
    for name in &names.order {
        let Some(entry) = names.entries.get_mut(name).filter(|entry| entry.arity() == 0) else {
            continue;
        };
        let defined = entry.definitions.first().map(|first| first.name.span);
        let span = defined.or(entry.declared).unwrap_or_default();
        let typing = match entry.ty {
            Some((ty, _)) => Typing::Declared { ty: ty.clone(), arguments: Vec::new() },
            None if findings.was_skipped(name) => Typing::Undefined,
            None if entry.is_inline() => Typing::Inferred,
            None => Typing::Unit,
        };
        let draft = Draft::new((*name).to_owned(), Origin::Written, typing, span);
        let rank = entry.declared.map_or(draft.rank, |declared| draft.rank.min(declared.start()));
        entry.nonterminal = Some(bnf.drafts.push(Draft {
            is_inline: entry.is_inline(),
            is_hidden: entry.hidden.is_some(),
            description: entry.description.map(str::to_owned),
            rank,
            ..draft
        }));
    }
    (names, bnf)
}

fn define<'a>(
    names: &mut Names<'a>,
    definition: &'a Definition,
    tokens: &Tokens,
    findings: &mut Findings,
) {
    let Name { text, span } = &definition.name;
    if let Some(token) = tokens.named(text) {
        let error =
            Diagnostic::error(format!("`{text}` is a token, so it cannot have rules")).at(*span);
        let token = &tokens.list[token];
        findings.push(if token.variants.is_empty() {
            error
        } else {
            error.label(token.span, "declared here")
        });
    }
    let mut parameters = FxHashMap::default();
    for Name { text, span } in &definition.parameters {
        if let Some(first) = parameters.insert(text, *span) {
            let error = Diagnostic::error(format!("two parameters are called `{text}`"));
            findings.push(error.at(*span).label(first, "the first"));
        }
    }
    let entry = names.entry(text);
    if entry.definitions.is_empty() || entry.arity() == definition.parameters.len() {
        entry.definitions.push(definition);
    } else {
        findings.push(wrong_arity(text, *span, definition.parameters.len(), entry));
    }
}

pub fn wrong_arity(name: &str, span: Span, found: usize, entry: &Entry) -> Diagnostic {
    let message = format!("`{name}` has {}", plural(entry.arity(), "parameter"));
    let error = Diagnostic::error(message).label(span, format!("but here it has {found}"));
    match entry.definitions.first() {
        Some(first) => error.label(first.name.span, "defined here"),
        None => error,
    }
}

fn give_type<'a>(
    names: &mut Names<'a>,
    TypeEntry { symbol, parameters }: &'a TypeEntry,
    ty: Option<&'a Code>,
    is_nonterminal: bool,
    tokens: &Tokens,
    findings: &mut Findings,
) {
    if let Some(token) = tokens.get(&symbol.spelling) {
        if is_nonterminal {
            let message =
                format!("`{}` is declared as both a token and a nonterminal", symbol.spelling);
            let error = Diagnostic::error(message).at(symbol.span);
            findings.push(error.label(tokens.list[token].span, "a token here"));
        }
        return;
    }
    let name = symbol.name().unwrap_or_default();
    if !is_nonterminal && names.get(name).is_none() {
        if !findings.was_skipped(name) {
            let warning = Diagnostic::warning(format!("`{name}` has a type but no rules"));
            findings.push_misspelt(warning.at(symbol.span), name, names.all());
        }
        return;
    }
    let entry = names.entry(name);
    entry.declared = entry.declared.or(is_nonterminal.then_some(symbol.span));
    if !parameters.is_empty() && parameters.len() != entry.arity() {
        return findings.push(wrong_arity(name, symbol.span, parameters.len(), entry));
    }
    let own = entry.definitions.first().map_or(&[][..], |first| &first.parameters);
    match (entry.ty, ty) {
        (Some((first, _)), Some(ty)) if first.text != ty.text => {
            findings.push(two_types(symbol, first))
        }
        (None, Some(ty)) => {
            entry.ty = Some((ty, if parameters.is_empty() { own } else { parameters }))
        }
        _ => {}
    }
}

fn hide(names: &mut Names, Name { text, span }: &Name, tokens: &Tokens, findings: &mut Findings) {
    if let Some(entry) = names.entries.get_mut(text.as_str()) {
        entry.hidden = Some(*span);
    } else if tokens.named(text).is_some() {
        let error = Diagnostic::error(format!("`{text}` is a token, so it cannot be hidden"));
        findings.push(error.at(*span).note("`%hide` is for rules; a tree keeps every token"));
    } else if !findings.was_skipped(text) {
        let error = Diagnostic::error(format!("`{text}` has no rules")).at(*span);
        findings.push_misspelt(error, text, names.all());
    }
}

fn describe<'a>(
    names: &mut Names<'a>,
    symbol: &Symbol,
    text: &'a str,
    tokens: &Tokens,
    findings: &mut Findings,
) {
    let name = symbol.spelling.to_string();
    match names.entries.get_mut(name.as_str()) {
        Some(entry) if entry.is_inline() => {
            let error =
                Diagnostic::error(format!("`{name}` is `%inline`, so it cannot be described"));
            findings
                .push(error.at(symbol.span).note("the parser never expects it, only its symbols"));
        }
        Some(entry) => entry.description = Some(text),
        None if findings.was_skipped(&name) => {}
        None => {
            let error = Diagnostic::error(format!("`{name}` is not defined"))
                .label(symbol.span, "it is neither a declared token nor the name of a rule");
            findings.push_misspelt(error, &name, names.all().chain(tokens.names()));
        }
    }
}

/// What `%start` names, or else the first rule that can be a start symbol.
pub fn starts(
    spec: &Spec,
    tokens: &Tokens,
    names: &Names,
    bnf: &Bnf,
    findings: &mut Findings,
) -> Vec<NonterminalId> {
    let mut chosen: Vec<_> = spec
        .declarations
        .iter()
        .flat_map(|each| if let Kind::Start(names) = &each.kind { &names[..] } else { &[] })
        .collect();
    if chosen.is_empty() {
        let is_plain = |rule: &&Definition| rule.parameters.is_empty() && !rule.is_inline;
        chosen.push(&spec.definitions.iter().find(is_plain).unwrap_or(&spec.definitions[0]).name);
    }
    let mut starts = Vec::new();
    for Name { text, span } in chosen {
        let reason = match names.get(text).map(|entry| entry.nonterminal) {
            Some(Some(start)) if bnf.drafts[start].is_inline => "is `%inline`",
            Some(Some(start)) => {
                starts.push(start);
                if let Some(hidden) = names.get(text).and_then(|entry| entry.hidden) {
                    let error =
                        Diagnostic::error(format!("the start symbol `{text}` cannot be hidden"));
                    findings.push(error.at(hidden).note("it is the root of every tree"));
                }
                continue;
            }
            Some(None) => "has parameters",
            None if tokens.named(text).is_some() => "is a token",
            None if findings.was_skipped(text) => continue,
            None => "has no rules",
        };
        let error = Diagnostic::error(format!("the start symbol `{text}` {reason}")).at(*span);
        findings.push_misspelt(error, text, names.all().filter(|_| names.get(text).is_none()));
    }
    let mut is_start = bnf.drafts.map(|_| false);
    starts.retain(|&start| !std::mem::replace(&mut is_start[start], true));
    starts
}

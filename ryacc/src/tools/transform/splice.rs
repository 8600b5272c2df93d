//! Putting the rewritten nonterminals in the place of the old ones, in the grammar as it was written.

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::{IdVec, Source, Span};

use super::bnf::{Alternative, Bnf};
use crate::front::syntax::{
    self, Code, Declaration, DeclarationKind, Definition, Element, ElementKind, Name, Spec,
    Spelling, TermKind,
};
use crate::grammar::{NonterminalId, Origin, Symbol, TokenId, TypeId};
use crate::tools::convert::line_comments;

/// The names of the definitions that lost something in being rewritten.
#[derive(Default)]
pub struct Losses {
    pub actions: Vec<String>,
    /// Their nodes, and any labels and `->`.
    pub shapes: Vec<String>,
}

pub fn splice(source: &Source, spec: &mut Spec, bnf: &Bnf) -> Losses {
    let rewritten = rewritten(bnf);
    let mut families = families(bnf, &rewritten);
    let originals =
        bnf.grammar.nonterminals.entries().filter(|(_, each)| each.origin == Origin::Written);
    let originals: FxHashMap<&str, _> =
        originals.map(|(id, each)| (each.name.as_str(), id)).collect();
    let is_intact = |name: &str| originals.get(name).map(|&id| !rewritten[id]);
    let kept = kept_names(spec, is_intact);

    let has_tree = spec.has_tree();
    if has_tree {
        hide_new_rules(spec, bnf, &families);
    }
    let mut losses = Losses::default();
    for definition in std::mem::take(&mut spec.definitions) {
        let Name { text: name, span } = definition.name.clone();
        if kept.contains(&name) {
            spec.definitions.push(definition);
        } else if has_tree || has_actions(&definition) || !originals.contains_key(name.as_str()) {
            let old = extent(&definition);
            spec.comments.retain(|comment| !old.range().contains(&comment.span.start()));
            spec.comments
                .push(line_comments(&format!("Was:\n{}", source.slice(old)), span.start() - 1));
            losses.actions.extend(has_actions(&definition).then(|| name.clone()));
            losses
                .shapes
                .extend((has_tree && originals.contains_key(&*name)).then(|| name.clone()));
        }
        let family = originals.get(name.as_str()).map(|&id| std::mem::take(&mut families[id]));
        spec.definitions
            .extend(family.into_iter().flatten().map(|id| plain_definition(bnf, id, span)));
    }
    let of_shorthand = families.into_iter().flatten();
    spec.definitions
        .extend(of_shorthand.map(|id| plain_definition(bnf, id, Span::at(source.text().len()))));
    spec.comments.sort_by_key(|comment| comment.span.start());
    undeclare_missing(spec, bnf);
    losses.actions.dedup();
    losses.shapes.dedup();
    losses
}

/// A rule that the user did not write makes no node.
fn hide_new_rules(spec: &mut Spec, bnf: &Bnf, families: &IdVec<NonterminalId, Vec<NonterminalId>>) {
    let is_new =
        |&&id: &&NonterminalId| bnf.definitions[id].original != id || is_shorthand(bnf, id);
    let name = |&id: &NonterminalId| Name {
        text: bnf.definitions[id].name.clone(),
        span: Span::default(),
    };
    let kind = DeclarationKind::Hide(families.iter().flatten().filter(is_new).map(name).collect());
    spec.declarations.push(Declaration { kind, span: Span::default() });
}

/// Whether each nonterminal differs from what was written, in itself or in shorthand that it uses.
fn rewritten(bnf: &Bnf) -> IdVec<NonterminalId, bool> {
    let grammar = bnf.grammar;
    let mut users = grammar.nonterminals.map(|_| Vec::new());
    for rule in grammar.rules.iter() {
        let used = rule.rhs.iter().filter_map(|symbol| symbol.nonterminal());
        used.filter(|&id| is_shorthand(bnf, id)).for_each(|id| users[id].push(rule.lhs));
    }
    let mut rewritten = bnf.definitions.map(|_| false);
    let mut pending: Vec<_> = bnf.definitions.ids().filter(|&id| !bnf.is_unchanged(id)).collect();
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut rewritten[id], true) {
            pending.extend(users.get(id).into_iter().flatten());
        }
    }
    rewritten
}

fn is_shorthand(bnf: &Bnf, id: NonterminalId) -> bool {
    bnf.grammar.nonterminals.get(id).is_some_and(|each| each.origin == Origin::Expansion)
}

/// What must be written out, under the original that it was made for: whatever is rewritten, and the
/// shorthand that this uses.
fn families(
    bnf: &Bnf,
    rewritten: &IdVec<NonterminalId, bool>,
) -> IdVec<NonterminalId, Vec<NonterminalId>> {
    let mut needed = bnf.definitions.map(|_| false);
    let mut pending: Vec<_> = rewritten.ids().filter(|&id| rewritten[id]).collect();
    while let Some(id) = pending.pop() {
        let alternatives = &bnf.definitions[id].alternatives;
        if !alternatives.is_empty() && !std::mem::replace(&mut needed[id], true) {
            let used = alternatives.iter().flatten().filter_map(|symbol| symbol.nonterminal());
            pending.extend(used.filter(|&id| is_shorthand(bnf, id)));
        }
    }
    let mut families = bnf.grammar.nonterminals.map(|_| Vec::new());
    needed
        .ids()
        .filter(|&id| needed[id])
        .for_each(|id| families[bnf.definitions[id].original].push(id));
    families
}

/// The intact nonterminals, and the `%inline` rules and rules with parameters that they lead to.
/// `is_intact` has no answer for those, since lowering expands them away.
fn kept_names(spec: &Spec, is_intact: impl Fn(&str) -> Option<bool>) -> FxHashSet<String> {
    let mut mentions: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
    for definition in &spec.definitions {
        let mentioned = mentions.entry(&definition.name.text).or_default();
        for alternative in &definition.alternatives {
            alternative.walk(&mut |term| match &term.kind {
                TermKind::Symbol(symbol) => mentioned.extend(symbol.name()),
                TermKind::Apply { name, .. } => mentioned.push(&name.text),
                TermKind::Repeat { .. } | TermKind::Group { .. } => {}
            });
        }
    }
    let mut pending: Vec<_> =
        mentions.keys().copied().filter(|name| is_intact(name) == Some(true)).collect();
    let mut kept = FxHashSet::default();
    while let Some(name) = pending.pop() {
        if is_intact(name) != Some(false) && kept.insert(name.to_owned()) {
            pending.extend(mentions.get(name).into_iter().flatten());
        }
    }
    kept
}

fn has_actions(definition: &Definition) -> bool {
    let mut all: Vec<_> = definition.alternatives.iter().collect();
    for alternative in &definition.alternatives {
        alternative.walk(&mut |term| {
            if let TermKind::Group { alternatives, .. } = &term.kind {
                all.extend(alternatives);
            }
        });
    }
    all.iter()
        .flat_map(|alternative| alternative.actions())
        .any(|(_, code)| !code.text.trim().is_empty())
}

/// From the name to the end of the last alternative, with its closing brace.
fn extent(definition: &Definition) -> Span {
    let ends = definition.alternatives.iter().flat_map(|alternative| {
        let action = alternative.action.as_ref().map(|action| Span::at(action.span.end() + 1));
        let prec = alternative.prec.as_ref().map(|token| token.span);
        let node = alternative.node.as_ref().map(|node| node.span);
        [Some(alternative.span), action, prec, node].into_iter().flatten()
    });
    ends.fold(definition.name.span, Span::to)
}

/// `place` is where it goes among the comments.
fn plain_definition(bnf: &Bnf, id: NonterminalId, place: Span) -> Definition {
    let has_type = bnf
        .grammar
        .nonterminals
        .get(id)
        .is_some_and(|each| each.origin == Origin::Written && each.ty != TypeId::UNIT);
    let alternative = |symbols: &Alternative| syntax::Alternative {
        elements: symbols.iter().map(|&symbol| element(bnf, symbol)).collect(),
        action: has_type.then(|| Code { text: "todo!()".to_owned(), span: Span::default() }),
        ..Default::default()
    };
    Definition {
        name: Name { text: bnf.definitions[id].name.clone(), span: place },
        label: None,
        parameters: Vec::new(),
        is_inline: false,
        alternatives: bnf.definitions[id].alternatives.iter().map(alternative).collect(),
    }
}

fn element(bnf: &Bnf, symbol: Symbol) -> Element {
    // The name of a token that is a literal is that literal, with its quotes.
    let name = match symbol {
        Symbol::Token(TokenId::END) => {
            bnf.grammar.tokens[TokenId::END].variants.first().map_or("YYEOF", String::as_str)
        }
        Symbol::Token(token) => quoted(bnf, token).unwrap_or(bnf.grammar.name(token)),
        Symbol::Nonterminal(id) => &bnf.definitions[id].name,
    };
    let symbol =
        syntax::Symbol { spelling: Spelling::Name(name.to_owned()), span: Span::default() };
    Element { kind: ElementKind::Term(symbol.into()), label: None }
}

/// A token that was written in quotes must stay so, or `%lexer` would make no rule for it.
fn quoted<'a>(bnf: &Bnf<'a>, token: TokenId) -> Option<&'a str> {
    let lexer = bnf.grammar.interface.lexer.as_ref()?;
    let known = lexer.tokens.iter().find(|known| known.name == bnf.grammar.name(token))?;
    Some(lexer.source.slice(known.quoted.as_ref()?.span))
}

/// Takes the nonterminals that are gone out of `%type`, `%hide` and `%describe`.
fn undeclare_missing(spec: &mut Spec, bnf: &Bnf) {
    let tokens = bnf.grammar.tokens.iter().map(|token| &token.name);
    let present: FxHashSet<&str> = spec
        .definitions
        .iter()
        .map(|each| &each.name.text)
        .chain(tokens)
        .map(String::as_str)
        .collect();
    spec.declarations.retain_mut(|declaration| {
        let is_present =
            |symbol: &syntax::Symbol| symbol.name().is_none_or(|name| present.contains(name));
        match &mut declaration.kind {
            DeclarationKind::Types { entries, .. } => {
                entries.retain(|entry| is_present(&entry.symbol));
                !entries.is_empty()
            }
            DeclarationKind::Hide(names) => {
                names.retain(|name| present.contains(name.text.as_str()));
                !names.is_empty()
            }
            DeclarationKind::Describe { symbol, .. } => is_present(symbol),
            _ => true,
        }
    });
}

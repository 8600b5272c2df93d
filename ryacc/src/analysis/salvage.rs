//! What can be had of a broken spec, so that an editor keeps working while a rule is half typed.

use rustc_hash::FxHashSet;
use ryacc_common::{Diagnostic, Diagnostics, Source, Span};

use crate::front::read::read;
use crate::front::syntax::{Alternative, Declaration, DeclarationKind, Spec, TermKind};
use crate::grammar::Grammar;
use crate::grammar::lower::{Purpose, lower_rules};

/// How often to cut something out and try again.
const ATTEMPTS: usize = 4;

/// Code that is never closed takes the rest of the file with it. This reads the file again with that
/// code blanked out, up to the next line that looks like grammar. Places stay as they are.
pub fn read_on(source: &Source, spec: &Spec, mistakes: &Diagnostics) -> Option<Spec> {
    let (mut text, mut blanked) = (source.text().to_owned(), Vec::new());
    let mut next = unclosed(&text, spec, mistakes);
    let mut last = None;
    while let Some(span) = next.filter(|_| blanked.len() < ATTEMPTS) {
        text.replace_range(span.range(), &" ".repeat(span.range().len()));
        blanked.push(span);
        let mut mistakes = Diagnostics::new();
        let spec = read(&Source::new(source.name(), &text), Some(spec.dialect), &mut mistakes);
        next = unclosed(&text, &spec, &mistakes);
        last = Some(spec);
    }
    last.map(|spec| Spec { skipped: [spec.skipped.clone(), blanked].concat(), ..spec })
}

fn unclosed(text: &str, spec: &Spec, mistakes: &Diagnostics) -> Option<Span> {
    let lost = spec.skipped.iter().find(|span| text[span.end()..].trim().is_empty())?;
    let start = errors(mistakes).map(Span::start).find(|&start| start >= lost.start())?;
    let is_grammar = |line: &str| {
        line.starts_with(|first: char| first.is_alphabetic() || first == '%')
            || line.trim_start_matches([' ', '\t']).starts_with(['|', ';'])
    };
    let mut line_ends = text[start..].match_indices('\n').map(|(length, _)| start + length);
    let end = line_ends.find(|&end| is_grammar(&text[end + 1..])).unwrap_or(text.len());
    Some(Span::new(start, end)).filter(|span| !text[span.range()].trim().is_empty())
}

fn errors(diagnostics: &Diagnostics) -> impl Iterator<Item = Span> {
    diagnostics.iter().filter(|each| each.is_error()).filter_map(Diagnostic::span)
}

/// The grammar of the rules that are whole. A name that has none of those counts as a token.
pub fn grammar(source: &Source, spec: &Spec) -> Option<Grammar> {
    let mut spec = Spec { skipped: Vec::new(), ..spec.clone() };
    for alternative in spec.definitions.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        (alternative.action, alternative.prec) = (None, None);
    }
    for _ in 0..ATTEMPTS {
        spec.definitions.retain(|rule| !rule.alternatives.is_empty());
        declare_undefined(&mut spec);
        let mut mistakes = Diagnostics::new();
        if let Some(grammar) = lower_rules(source, &spec, Purpose::Inspect, &mut mistakes) {
            return Some(grammar);
        }
        // A missing action is no reason to lose a rule, so types go before any rule does.
        if !remove_types(&mut spec) {
            remove_faulty(&mut spec, &errors(&mistakes).map(Span::start).collect::<Vec<_>>());
        }
    }
    None
}

/// A grammar that has the nonterminal `name`, which the spec's own lacks, and whether FOLLOW means
/// anything in it. It does for an `%inline` rule, but not for one that is unused.
#[cfg(feature = "lsp")]
pub fn grammar_with(source: &Source, spec: &Spec, name: &str) -> Option<(Grammar, bool)> {
    let mut spec = spec.clone();
    let mut start = None;
    for rule in
        spec.definitions.iter_mut().filter(|it| it.name.text == name && it.parameters.is_empty())
    {
        (rule.is_inline, start) = (false, Some(rule.name.clone()));
    }
    let kind = DeclarationKind::Start(vec![start?]);
    let has_it = |grammar: &Grammar| grammar.nonterminals.iter().any(|it| it.name == name);
    if let Some(grammar) = grammar(source, &spec).filter(has_it) {
        return Some((grammar, true));
    }
    spec.declarations.retain(|each| !matches!(each.kind, DeclarationKind::Start(_)));
    spec.declarations.push(Declaration { kind, span: Span::default() });
    Some((grammar(source, &spec)?, false))
}

fn remove_types(spec: &mut Spec) -> bool {
    let types = spec.declarations.iter_mut().filter_map(|each| match &mut each.kind {
        DeclarationKind::Tokens { ty, .. } | DeclarationKind::Types { ty, .. } => ty.take(),
        _ => None,
    });
    types.count() > 0
}

/// `places` are in order.
fn remove_faulty(spec: &mut Spec, places: &[usize]) {
    let is_faulty = |span: Span| {
        let first = places.partition_point(|&place| place < span.start());
        places.get(first).is_some_and(|&place| place < span.end())
    };
    spec.declarations.retain(|declaration| !is_faulty(declaration.span));
    spec.definitions.retain(|rule| !is_faulty(rule.name.span));
    for rule in &mut spec.definitions {
        rule.alternatives.retain(|alternative: &Alternative| !is_faulty(alternative.span));
    }
}

fn declare_undefined(spec: &mut Spec) {
    let mut known: FxHashSet<_> = spec.definitions.iter().map(|rule| &*rule.name.text).collect();
    known.extend(spec.token_entries().filter_map(|entry| entry.symbol.name()));
    let mut entries = Vec::new();
    for definition in &spec.definitions {
        let is_parameter = |name: &str| definition.parameters.iter().any(|each| each.text == name);
        for alternative in &definition.alternatives {
            alternative.walk(&mut |term| {
                if let TermKind::Symbol(symbol) = &term.kind
                    && symbol.name().is_some_and(|name| !is_parameter(name) && known.insert(name))
                {
                    entries.push(symbol.clone().into());
                }
            });
        }
    }
    let kind = DeclarationKind::Tokens { ty: None, entries };
    spec.declarations.push(Declaration { kind, span: Span::default() });
}

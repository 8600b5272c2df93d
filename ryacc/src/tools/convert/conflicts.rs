//! Saying outright how the other tool settled conflicts, where the native notation would differ.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use ryacc_common::{Diagnostic, Diagnostics, Span, plural};

use super::line_comments;
use crate::front::syntax::{Declaration, DeclarationKind as Kind, Setting, Spec, Spelling, Symbol};
use crate::grammar::lower::distinct;
use crate::grammar::{Associativity, Grammar, Precedence, TokenId};
use crate::lr::table::Tables;

pub fn keep_resolutions(
    spec: &mut Spec,
    grammar: &Grammar,
    tables: &Tables,
    diagnostics: &mut Diagnostics,
) {
    keep_last_precedence(spec);
    declare_lowest_precedence(spec, grammar, tables);
    let settings = &grammar.settings;
    if tables.lr_type != settings.lr_type {
        spec.declarations.retain(|each| !matches!(each.kind, Kind::Setting(Setting::LrType(_))));
        append(spec, Setting::LrType(tables.lr_type));
    }
    // The other tools generate a parser in spite of conflicts.
    let (shifts, reductions) = (tables.shift_reduce(), tables.reduce_reduce());
    let counts = [
        (settings.expect_shift_reduce, shifts, "shift/reduce conflict", Setting::Expect(shifts)),
        (
            settings.expect_reduce_reduce,
            reductions,
            "reduce/reduce conflict",
            Setting::ExpectRr(reductions),
        ),
    ];
    for (expected, count, kind, setting) in counts {
        if expected.map_or(0, |expected| expected.count) != count {
            spec.declarations
                .retain(|each| Some(each.span) != expected.map(|expected| expected.span));
            append(spec, setting);
            let message = format!(
                "the grammar has {}, which the result declares as expected",
                plural(count, kind)
            );
            diagnostics.push(
                Diagnostic::warning(message).help("`ryacc show conflicts` explains each one"),
            );
        }
    }
}

fn append(spec: &mut Spec, setting: Setting) {
    spec.declarations.push(Declaration { kind: Kind::Setting(setting), span: Span::default() });
}

/// CUP lets a later precedence replace an earlier one.
fn keep_last_precedence(spec: &mut Spec) {
    let mut seen = FxHashSet::default();
    for declaration in spec.declarations.iter_mut().rev() {
        if let Kind::Precedence { symbols, .. } = &mut declaration.kind {
            symbols.retain(|symbol| seen.insert(symbol.spelling.clone()));
        }
    }
}

/// In CUP any precedence beats none. Whatever lost a conflict that way is given the lowest level.
fn declare_lowest_precedence(spec: &mut Spec, grammar: &Grammar, tables: &Tables) {
    let is_implied =
        |precedence: Option<Precedence>| precedence.is_some_and(|each| each.level == 0);
    let mut tokens = BTreeSet::new();
    let mut tokenless_rules = FxHashSet::default();
    for decision in tables.rows.iter().flat_map(|row| &row.decisions) {
        let rule = &grammar.rules[decision.rule];
        tokens.extend(
            is_implied(grammar.tokens[decision.token].precedence).then_some(decision.token),
        );
        match rule.precedence_token {
            _ if !is_implied(rule.precedence) => {}
            Some(token) => _ = tokens.insert(token),
            None => _ = tokenless_rules.insert(rule.span),
        }
    }
    let symbol =
        |name: &str| Symbol { spelling: Spelling::Name(name.to_owned()), span: Span::default() };
    let name = |token| if token == TokenId::END { "YYEOF" } else { grammar.name(token) };
    let mut symbols: Vec<_> = tokens.into_iter().map(|token| symbol(name(token))).collect();
    if !tokenless_rules.is_empty() {
        let names = grammar
            .tokens
            .iter()
            .map(|each| &each.name)
            .chain(spec.definitions.iter().map(|each| &each.name.text));
        let lowest = symbol(&distinct("LOWEST".to_owned(), &mut names.cloned().collect()));
        for alternative in spec.definitions.iter_mut().flat_map(|each| &mut each.alternatives) {
            if tokenless_rules.contains(&alternative.span) {
                alternative.prec = Some(lowest.clone());
            }
        }
        symbols.push(lowest);
    }
    let first =
        spec.declarations.iter().position(|each| matches!(each.kind, Kind::Precedence { .. }));
    if let Some(index) = first.filter(|_| !symbols.is_empty()) {
        let span = spec.declarations[index].span;
        let reason = "In CUP, these lost their conflicts by having no precedence.";
        spec.comments.push(line_comments(reason, span.start().saturating_sub(1)));
        let kind = Kind::Precedence { associativity: Associativity::Unspecified, symbols };
        spec.declarations.insert(index, Declaration { kind, span });
    }
}

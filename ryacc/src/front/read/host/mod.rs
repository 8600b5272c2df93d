//! Judging whether the code in a grammar is Rust.
//!
//! Parsing it would not tell: `$$ = f($1);` is both C and Rust, and Rust with a mistake in it must
//! still be reported as Rust. So each fragment votes, by words and signs that only one side uses.
//! A tie goes to Rust. A preprocessor line or an `import` decides alone.

mod fragment;

use ryacc_common::code::Language;
use ryacc_common::{Source, Span};

pub use self::fragment::is_primitive;
use self::fragment::{Fragment, Role};
use crate::front::syntax::{
    Alternative, DeclarationKind as Kind, Dialect, ElementKind, Host, Spec,
};

/// The language of the code in `spec`.
pub fn judge(source: &Source, spec: &Spec) -> Host {
    let mut rust_votes = native_forms(source, spec);
    let mut clues = Vec::new();
    let mut assignment = None;
    let fragments = fragments(spec);
    for &(role, span) in &fragments {
        let fragment = Fragment::new(source, spec, span, role);
        if let Some(clue) = fragment.find(Fragment::is_decisive) {
            return foreign(source, spec, clue);
        }
        rust_votes +=
            usize::from(fragment.is_expression() || fragment.find(Fragment::is_rust).is_some());
        clues.extend(fragment.find(Fragment::is_foreign));
        assignment = assignment.or_else(|| fragment.find(Fragment::is_assignment));
    }
    // Where no type is declared, yacc's values are C's `int`.
    let has_types = fragments.iter().any(|&(role, _)| role == Role::Type);
    clues.extend(assignment.filter(|_| !has_types && rust_votes == 0));
    match clues.first() {
        Some(&clue) if clues.len() > rust_votes => foreign(source, spec, clue),
        _ if rust_votes == 0 => Host::Unknown,
        _ => Host::Rust,
    }
}

/// The other language that `spec` would be in, given that `clue` is not Rust.
pub fn foreign(source: &Source, spec: &Spec, clue: Span) -> Host {
    let has_line = |is_it: fn(&str) -> bool| source.text().lines().map(str::trim).any(is_it);
    let is_go = |line: &str| line.starts_with("package ") && !line.contains(';');
    let is_java = |line: &str| {
        line.starts_with("import java")
            || (line.starts_with("%language") && line.to_lowercase().contains("java"))
    };
    let language = match spec.dialect {
        Dialect::Cup => Language::Java,
        Dialect::MlYacc => Language::Sml,
        _ if has_line(is_go) => Language::Go,
        _ if has_line(is_java) => Language::Java,
        _ => Language::C,
    };
    Host::Foreign { language, clue }
}

/// How many declarations and alternatives use a form that only the native notation has.
fn native_forms(source: &Source, spec: &Spec) -> usize {
    let declarations = spec.declarations.iter().filter(|each| match each.kind {
        Kind::Generics(_) | Kind::Lexer(_) => true,
        Kind::Param { .. } => spec.dialect != Dialect::MlYacc,
        _ => false,
    });
    let has_colon_label = |alternative: &&Alternative| {
        matches!(spec.dialect, Dialect::Native | Dialect::Bison)
            && alternative.labels().any(|label| source.text()[..label.span.start()].ends_with(':'))
    };
    declarations.count() + spec.alternatives().into_iter().filter(has_colon_label).count()
}

/// All the code of `spec`, and whatever could not be read as Rust.
fn fragments(spec: &Spec) -> Vec<(Role, Span)> {
    let mut all = Vec::new();
    for declaration in &spec.declarations {
        match &declaration.kind {
            Kind::Items(code) => all.push((Role::Items, code.span)),
            Kind::Tokens { ty, .. } | Kind::Types { ty, .. } => {
                all.extend(ty.iter().map(|ty| (Role::Type, ty.span)));
            }
            Kind::Param { ty, .. } => all.push((Role::Type, ty.span)),
            // An ML-Yacc file keeps its `%pos int` and its `%header`, whatever the actions are in.
            Kind::PassedOver(_) if spec.dialect == Dialect::MlYacc => {}
            Kind::PassedOver(_) => all.push((Role::Items, declaration.span)),
            _ => {}
        }
    }
    for alternative in spec.alternatives() {
        all.extend(alternative.actions().map(|(_, action)| (Role::Action, action.span)));
        for element in &alternative.elements {
            if let ElementKind::MidRule { ty: Some(ty), .. } = &element.kind {
                all.push((Role::Type, ty.span));
            }
        }
    }
    all.extend(spec.epilogue.iter().map(|code| (Role::Items, code.span)));
    let runs_to_end = |span: &&Span| {
        spec.separator.start() <= span.end() && span.start() <= spec.separator.start()
    };
    all.extend(spec.skipped.iter().filter(runs_to_end).map(|&span| (Role::Items, span)));
    all
}

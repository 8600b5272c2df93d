//! Code in another language: it is kept in comments, with Rust that compiles in its place.

use rustc_hash::FxHashMap;
use ryacc_common::{Source, Span, distinct};

use super::aliases::Aliases;
use super::plain::Plain;
use super::{dedent, line_comments};
use crate::front::read::union_members;
use crate::front::syntax::{
    Alternative, AnnotationKind, Code, Comment, Declaration, DeclarationKind as Kind, Definition,
    Dialect, ElementKind, Scope, Spec, Spelling, Symbol,
};

/// What an action that is left to translate ends in.
pub const TODO: &str = "todo!()";

/// An action that keeps `code` as a comment.
pub fn todo(code: &str) -> String {
    commented(code, TODO)
}

/// `rust`, after `code` in a comment.
fn commented(code: &str, rust: &str) -> String {
    match &dedent(code)[..] {
        [] => rust.to_owned(),
        [line] if !line.contains("/*") && !line.contains("*/") => format!("/* {line} */ {rust}"),
        lines => {
            let comments =
                lines.iter().map(|line| format!("\n        // {line}").trim_end().to_owned());
            let rust = format!("\n        {rust}");
            comments.collect::<String>() + rust.trim_end() + "\n      "
        }
    }
}

pub fn set_aside(source: &Source, spec: &mut Spec) {
    let mut aliases = Aliases::new(union_members(source, spec));
    for declaration in &mut spec.declarations {
        match &mut declaration.kind {
            Kind::Tokens { ty: Some(ty), .. }
            | Kind::Types { ty: Some(ty), .. }
            | Kind::Param { ty, .. } => aliases.replace(ty),
            Kind::Value { code, .. } | Kind::InitialAction(code) => code.text = todo(&code.text),
            _ => {}
        }
    }
    untype_valueless(spec);
    let types = symbol_types(spec);
    let mut definitions = std::mem::take(&mut spec.definitions);
    for Definition { name, label, alternatives, .. } in &mut definitions {
        let ty = types.get(&Spelling::Name(name.text.clone()));
        for alternative in alternatives {
            let (visible, lhs) = (alternative.elements.len(), [Some(&*name), label.as_ref()]);
            let plain = translated(source, spec, Scope { alternative, visible, lhs }, ty, &types);
            set_actions_aside(alternative, ty, &types, &mut aliases);
            if let (Some(action), Some(rust)) = (&mut alternative.action, plain) {
                action.text = rust;
            }
        }
    }
    spec.definitions = definitions;

    let mut items = Vec::new();
    spec.declarations.retain(|declaration| match &declaration.kind {
        Kind::Items(code) => {
            items.push(code.clone());
            false
        }
        _ => true,
    });
    items.extend(spec.epilogue.take());
    items.retain(|code| !code.text.trim().is_empty());
    for code in items {
        let comment = line_comments(&code.text, code.span.start());
        spec.comments.push(Comment { stands_apart: true, ..comment });
    }
    aliases.declare(spec);
    declare_mergers(spec);
}

/// Gives each function that `%merge` names a definition to fill in.
fn declare_mergers(spec: &mut Spec) {
    let annotations = spec.alternatives().into_iter().flat_map(|each| &each.annotations);
    let names = distinct(annotations.filter_map(|annotation| match &annotation.kind {
        AnnotationKind::Merge(function) => Some(function.text.clone()),
        _ => None,
    }));
    let stub = |name: &String| {
        let allow =
            if name.contains(char::is_uppercase) { "#[allow(non_snake_case)]\n" } else { "" };
        format!("{allow}fn {name}<T>(_first: T, _second: T) -> T {{\n    {TODO}\n}}\n")
    };
    if !names.is_empty() {
        let code = Code { text: names.iter().map(stub).collect(), span: Span::default() };
        spec.declarations.push(Declaration { kind: Kind::Items(code), span: Span::default() });
    }
}

/// The last action in Rust, if it is plain and gives a value of the rule's type, `ty`.
fn translated(
    source: &Source,
    spec: &Spec,
    scope: Scope,
    ty: Option<&String>,
    types: &FxHashMap<Spelling, String>,
) -> Option<String> {
    let action = scope.alternative.action.as_ref()?;
    let plain = Plain::of(source, spec, scope, action)?;
    let passed_type = match plain.passed {
        Some(index) => types.get(&scope.alternative.elements[index].symbol()?.spelling),
        None => None,
    };
    let rust = plain.in_rust(ty.is_some());
    let has_comment = ["/*", "//", "(*"].iter().any(|opening| action.text.contains(opening));
    // Where nothing has a type yet, what was passed is worth remembering.
    let is_lost = ty.is_none() && plain.passed.is_some();
    (passed_type == ty)
        .then(|| if has_comment || is_lost { commented(&action.text, &rust) } else { rust })
}

fn set_actions_aside(
    alternative: &mut Alternative,
    ty: Option<&String>,
    types: &FxHashMap<Spelling, String>,
    aliases: &mut Aliases,
) {
    let stub = |action: &mut Code, has_value: bool| {
        if has_value || !action.text.trim().is_empty() {
            action.text = todo(&action.text);
        }
    };
    for element in &mut alternative.elements {
        if let ElementKind::MidRule { ty, action } = &mut element.kind {
            ty.iter_mut().for_each(|ty| aliases.replace(ty));
            stub(action, ty.is_some());
        }
    }
    let first_type =
        alternative.elements.first().and_then(|first| types.get(&first.symbol()?.spelling));
    // The other languages let a rule without an action have whatever value is lying there.
    if ty.is_some() && first_type != ty {
        alternative
            .action
            .get_or_insert(Code { text: String::new(), span: Span::at(alternative.span.end()) });
    }
    alternative.action.iter_mut().for_each(|action| stub(action, ty.is_some()));
}

/// Neither `error` nor the end of input has a value in Rust, so they leave any typed declaration.
fn untype_valueless(spec: &mut Spec) {
    let mut ends = Vec::new();
    for declaration in &mut spec.declarations {
        if let Kind::Tokens { ty: Some(_), entries } = &mut declaration.kind {
            ends.extend(entries.extract_if(.., |entry| entry.is_end));
        }
    }
    let has_error = spec.dialect != Dialect::MlYacc;
    let is_error = |symbol: &Symbol| has_error && symbol.name() == Some("error");
    for declaration in &mut spec.declarations {
        match &mut declaration.kind {
            Kind::Tokens { entries, .. } => entries.retain(|entry| !is_error(&entry.symbol)),
            Kind::Types { entries, .. } => entries.retain(|entry| !is_error(&entry.symbol)),
            _ => {}
        }
    }
    spec.declarations.push(Declaration {
        kind: Kind::Tokens { ty: None, entries: ends },
        span: Span::default(),
    });
}

/// The type of each symbol that has one, under its name and its alias.
fn symbol_types(spec: &Spec) -> FxHashMap<Spelling, String> {
    let mut types = FxHashMap::default();
    for (ty, symbols) in spec.declarations.iter().filter_map(|each| each.kind.typed_symbols()) {
        types.extend(symbols.into_iter().map(|symbol| (symbol.spelling.clone(), ty.text.clone())));
    }
    for entry in spec.token_entries() {
        let Some(alias) = &entry.alias else { continue };
        let pair = [&entry.symbol.spelling, &alias.spelling];
        if let Some(ty) = pair.iter().find_map(|&spelling| types.get(spelling)).cloned() {
            types.extend(pair.map(|spelling| (spelling.clone(), ty.clone())));
        }
    }
    types
}

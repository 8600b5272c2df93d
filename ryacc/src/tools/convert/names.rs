//! Respelling the few names that the native notation would refuse or take for something else.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::front::syntax::{
    Alternative, Declaration, DeclarationKind as Kind, Dialect, ElementKind, Host, Spec, Spelling,
    Symbol, TermKind,
};
use crate::grammar::lower::{distinct, identifier};

pub fn make_native(spec: &mut Spec) {
    declare_prec_tokens(spec);
    let mut params = FxHashSet::default();
    let has_tree = spec.has_tree();
    for declaration in &mut spec.declarations {
        if let Kind::Param { name, .. } = &mut declaration.kind {
            // ML-Yacc's `%arg` may be any pattern.
            let is_variable = identifier(&name.text) == name.text && !name.text.starts_with("yy");
            name.text = distinct(
                if is_variable { name.text.clone() } else { "arg".to_owned() },
                &mut params,
            );
        }
    }
    for alternative in spec.definitions.iter_mut().flat_map(|each| &mut each.alternatives) {
        // Where labels are fields, ML-Yacc has none; and without an action they need be no variables.
        if has_tree && spec.dialect == Dialect::MlYacc && spec.host != Host::Rust {
            alternative.elements.iter_mut().for_each(|element| element.label = None);
        } else if has_tree && !alternative.has_action() {
            continue;
        }
        respell_labels(alternative, spec.dialect, spec.host, &params);
    }
    if matches!(spec.dialect, Dialect::Cup | Dialect::MlYacc | Dialect::Blackboard) {
        respell_symbols(spec);
    }
}

/// Bison takes whatever `%prec` names for a token, declared or not.
fn declare_prec_tokens(spec: &mut Spec) {
    let mut declared: FxHashSet<_> = ["error", "YYerror", "YYEOF"].into_iter().collect();
    for declaration in &spec.declarations {
        match &declaration.kind {
            Kind::Tokens { entries, .. } => {
                declared.extend(entries.iter().filter_map(|e| e.symbol.name()))
            }
            Kind::Precedence { symbols, .. } => {
                declared.extend(symbols.iter().filter_map(Symbol::name))
            }
            _ => {}
        }
    }
    let plain = spec.definitions.iter().filter(|each| each.parameters.is_empty());
    let named = plain.flat_map(|each| &each.alternatives).filter_map(|each| each.prec.as_ref());
    let missing = named.filter(|symbol| symbol.name().is_some_and(|name| declared.insert(name)));
    let kind = Kind::Tokens { ty: None, entries: missing.cloned().map(Into::into).collect() };
    spec.declarations.push(Declaration { kind, span: Default::default() });
}

fn respell_labels(
    alternative: &mut Alternative,
    dialect: Dialect,
    host: Host,
    params: &FxHashSet<String>,
) {
    let mut taken = params.clone();
    for element in &mut alternative.elements {
        let Some(label) = &mut element.label else { continue };
        if host == Host::Rust {
            // The action now has `$1` where ML-Yacc's had `NUM`.
            if dialect == Dialect::MlYacc && label.text.contains(char::is_uppercase) {
                element.label = None;
            }
            continue;
        }
        let text =
            if dialect == Dialect::MlYacc { label.text.to_lowercase() } else { label.text.clone() };
        let prefix = if text.starts_with("yy") { "_" } else { "" };
        label.text = distinct(format!("{prefix}{}", text.replace(['$', '\''], "_")), &mut taken);
    }
}

fn respell_symbols(spec: &mut Spec) {
    let is_reserved =
        |name: &str, dialect| name == "YYerror" || (name == "error" && dialect == Dialect::MlYacc);
    let dialect = spec.dialect;
    let mut taken = FxHashSet::default();
    visit_names(spec, &mut |name| _ = taken.insert(name.clone()));
    let mut new_names = FxHashMap::default();
    visit_names(spec, &mut |name| {
        const SIGNS: [char; 5] = ['$', '\'', ' ', '<', '>'];
        if name.contains(SIGNS) || is_reserved(name, dialect) {
            let new_name = new_names.entry(name.clone());
            *name = new_name
                .or_insert_with(|| {
                    distinct(name.trim_matches(['<', '>']).replace(SIGNS, "_"), &mut taken)
                })
                .clone();
        }
    });
}

/// Visits each mention of a symbol in a notation that has no short forms.
fn visit_names(spec: &mut Spec, visit: &mut dyn FnMut(&mut String)) {
    let mut symbols: Vec<&mut Symbol> = Vec::new();
    for declaration in &mut spec.declarations {
        match &mut declaration.kind {
            Kind::Tokens { entries, .. } => {
                symbols.extend(entries.iter_mut().map(|e| &mut e.symbol))
            }
            Kind::Types { entries, .. } => {
                symbols.extend(entries.iter_mut().map(|e| &mut e.symbol))
            }
            Kind::Precedence { symbols: list, .. }
            | Kind::Hint { tokens: list, .. }
            | Kind::Trivia(list) => symbols.extend(list),
            Kind::Fallback { target, tokens } => symbols.extend(tokens.iter_mut().chain([target])),
            Kind::Change { removed, inserted } => {
                symbols.extend(removed.iter_mut().chain(inserted))
            }
            Kind::Value { token: symbol, .. } | Kind::Describe { symbol, .. } => {
                symbols.push(symbol)
            }
            Kind::Start(names) | Kind::Hide(names) => {
                names.iter_mut().for_each(|name| visit(&mut name.text))
            }
            _ => {}
        }
    }
    for definition in &mut spec.definitions {
        visit(&mut definition.name.text);
        for alternative in &mut definition.alternatives {
            symbols.extend(&mut alternative.prec);
            for element in &mut alternative.elements {
                if let ElementKind::Term(term) = &mut element.kind
                    && let TermKind::Symbol(symbol) = &mut term.kind
                {
                    symbols.push(symbol);
                }
            }
        }
    }
    for symbol in symbols {
        if let Spelling::Name(name) = &mut symbol.spelling {
            visit(name);
        }
    }
}

//! The declarations that concern neither symbols nor rules.

use rustc_hash::FxHashMap;
use ryacc_common::code::Fragment;
use ryacc_common::{Diagnostic, Span};

use super::findings::Findings;
use super::identifier::identifier;
use super::lexer;
use super::tokens::Tokens;
use crate::front::syntax::{DeclarationKind as Kind, Form, Hint, Name, Setting, Spec, Symbol};
use crate::grammar::{Change, Code, Expectation, Interface, Param, Repair, Settings, TokenId};

pub fn interface(spec: &Spec, tokens: &Tokens, findings: &mut Findings) -> Interface {
    let lexer = lexer::body(spec, tokens, findings);
    let lexer = lexer.map(|body| lexer::block(spec, body, tokens, findings));
    let mut interface = Interface { lexer, ..Interface::default() };
    // A lexer's actions run even where the grammar's do not, and may need the items.
    if !spec.only_tree || interface.lexer.as_ref().is_some_and(|lexer| !lexer.items.is_empty()) {
        interface.items.extend(spec.items().cloned());
    }
    if spec.only_tree {
        return interface;
    }
    let mut names = FxHashMap::default();
    for declaration in &spec.declarations {
        match &declaration.kind {
            Kind::Param { name, ty } => {
                check_param(name, names.insert(&name.text, name.span), findings);
                findings.check_rust(Fragment::Type, ty);
                interface.params.push(Param { name: name.text.clone(), ty: ty.clone() });
            }
            Kind::InitialAction(code) => findings.check_rust(Fragment::Statements, code),
            Kind::Generics(code) => {
                let span = Span::new(code.span.start() - 1, code.span.end());
                findings.check_rust(
                    Fragment::Generics,
                    &Code { text: format!("<{}>", code.text), span },
                );
                if let Some(first) = interface.generics.replace(code.clone()) {
                    let error = Diagnostic::error("`%generics` is declared twice").at(code.span);
                    findings.push(error.label(first.span, "the first"));
                }
            }
            _ => {}
        }
    }
    interface.items.iter().for_each(|code| findings.check_rust(Fragment::Items, code));
    interface
}

fn check_param(Name { text, span }: &Name, namesake: Option<Span>, findings: &mut Findings) {
    if let Some(first) = namesake {
        let error = Diagnostic::error(format!("two parameters are called `{text}`"));
        findings.rust_error(error.at(*span).label(first, "the first"));
    } else if identifier(text) != *text || text.starts_with("yy") {
        let error =
            Diagnostic::error(format!("`{text}` cannot be the name of a parameter")).at(*span);
        findings
            .rust_error(error.note("it must be a Rust identifier that does not begin with `yy`"));
    }
}

/// Where a setting is made twice, the last one holds.
pub fn settings(spec: &Spec) -> Settings {
    let mut settings =
        Settings { dialect: spec.dialect, only_tree: spec.only_tree, ..Settings::default() };
    for declaration in &spec.declarations {
        let Kind::Setting(setting) = declaration.kind else { continue };
        let expectation = |count| Some(Expectation { count, span: declaration.span });
        match setting {
            Setting::Expect(count) => settings.expect_shift_reduce = expectation(count),
            Setting::ExpectRr(count) => settings.expect_reduce_reduce = expectation(count),
            Setting::LrType(lr_type) => settings.lr_type = lr_type,
            Setting::KeepUnreachableStates(keep) => settings.keep_unreachable_states = keep,
            Setting::DefaultReduction(states) => settings.default_reduction = Some(states),
            Setting::MaxDepth(depth) => settings.max_depth = Some(depth),
            Setting::Unclosed(says) => settings.unclosed = Some(says),
            Setting::Glr => settings.glr = true,
            Setting::MaxForest(size) => settings.max_forest = Some(size),
            Setting::Form(form) => {
                settings.packed = form == Form::Packed;
                settings.descent = (form == Form::Descent).then_some(declaration.span);
            }
            Setting::Verbose => settings.verbose = true,
            Setting::Repair | Setting::Tree | Setting::DefaultPrecedence(_) => {}
        }
    }
    settings
}

pub fn repair(spec: &Spec, tokens: &Tokens, findings: &mut Findings) -> Repair {
    let mut repair = Repair::default();
    let mut first_hint = None;
    let mut valued_at = FxHashMap::default();
    for declaration in &spec.declarations {
        let mut resolve = |symbols: &[Symbol]| -> Vec<TokenId> {
            first_hint.get_or_insert(declaration.span);
            symbols.iter().filter_map(|symbol| tokens.resolve(symbol, findings)).collect()
        };
        match &declaration.kind {
            Kind::Setting(Setting::Repair) => repair.enabled = true,
            Kind::Hint { hint: Hint::Keyword, tokens } => repair.keywords.extend(resolve(tokens)),
            Kind::Hint { hint: Hint::NoShift, tokens } => repair.no_shift.extend(resolve(tokens)),
            Kind::Change { removed, inserted } => {
                repair
                    .changes
                    .push(Change { removed: resolve(removed), inserted: resolve(inserted) });
            }
            Kind::Value { token: symbol, code } if !spec.only_tree => {
                let Some(token) = tokens.resolve(symbol, findings) else { continue };
                if !tokens.list.iter().any(|each| each.fallback == Some(token)) {
                    first_hint.get_or_insert(declaration.span);
                }
                findings.check_rust(Fragment::Statements, code);
                if let Some(first) = valued_at.insert(token, code) {
                    let error =
                        Diagnostic::error(format!("`{}` is given two values", symbol.spelling));
                    findings.push(error.at(symbol.span).label(first.span, "the first"));
                }
                repair.values.push((token, code.clone()));
            }
            _ => {}
        }
    }
    // A tree's parser always repairs.
    if let Some(span) = first_hint.filter(|_| !repair.enabled && !spec.has_tree()) {
        findings.push(Diagnostic::warning("this has no effect without `%recover repair`").at(span));
    }
    repair
}

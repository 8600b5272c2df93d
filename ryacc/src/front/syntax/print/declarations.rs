//! Printing declarations.

use std::mem::discriminant;

use super::Page;
use super::rules::with_parameters;
use crate::front::syntax::{Associativity, DefaultReduction, LrType};
use crate::front::syntax::{
    Code, DeclarationKind as Kind, Hint, Name, Setting, Spec, Spelling, Symbol,
};

const CONTINUATION: usize = 4;

pub fn print(page: &mut Page, spec: &Spec) {
    let mut previous = None;
    for declaration in &spec.declarations {
        // One that stood among the rules must not bring their comments along.
        let limit = spec.separator.start();
        let offset = declaration.span.start().min(limit);
        if previous.replace(discriminant(&declaration.kind))
            == Some(discriminant(&declaration.kind))
        {
            page.line(offset, 0);
        } else {
            page.paragraph(offset);
        }
        let (head, items) = parts(&declaration.kind);
        page.word(&head);
        page.indent = CONTINUATION;
        for (offset, item) in items {
            page.item(offset.min(limit), &item);
        }
    }
}

/// The words that begin a declaration, and its list, each item with its place.
fn parts(kind: &Kind) -> (String, Vec<(usize, String)>) {
    let item = |symbol: &Symbol| (symbol.span.start(), symbol.spelling.to_string());
    let list = |symbols: &[Symbol]| symbols.iter().map(item).collect::<Vec<_>>();
    let names = |names: &[Name]| names.iter().map(|n| (n.span.start(), n.text.clone())).collect();
    let alone = |text: String| (text, Vec::new());
    match kind {
        Kind::Items(code) => {
            let text =
                code.text.trim_start_matches([' ', '\t']).trim_start_matches('\n').trim_end();
            alone(format!("%{{\n{text}\n%}}"))
        }
        Kind::Tokens { ty, entries } => {
            let items = entries.iter().map(|entry| {
                let number = if entry.is_end { " 0" } else { "" };
                let alias = entry.alias.as_ref().map(|alias| format!(" {}", alias.spelling));
                // A string after a name would be read as its alias.
                let (offset, name) = item(&entry.symbol);
                let comma = if name.starts_with('"') && offset != entries[0].symbol.span.start() {
                    ", "
                } else {
                    ""
                };
                (offset, format!("{comma}{name}{number}{}", alias.unwrap_or_default()))
            });
            (tagged("%token", ty), items.collect())
        }
        Kind::Types { ty, entries, are_nonterminals } => {
            let items = entries.iter().map(|entry| {
                let (offset, name) = item(&entry.symbol);
                (offset, with_parameters(&name, &entry.parameters))
            });
            (tagged(if *are_nonterminals { "%nterm" } else { "%type" }, ty), items.collect())
        }
        Kind::Precedence { associativity, symbols } => {
            let directive = match associativity {
                Associativity::Left => "%left",
                Associativity::Right => "%right",
                Associativity::Nonassoc => "%nonassoc",
                Associativity::Unspecified => "%precedence",
            };
            (directive.to_owned(), list(symbols))
        }
        Kind::Start(rules) => ("%start".to_owned(), names(rules)),
        Kind::Lexer(code) => alone(format!("%lexer {{{}}}", code.text)),
        Kind::Hide(rules) => ("%hide".to_owned(), names(rules)),
        Kind::Trivia(tokens) => ("%trivia".to_owned(), list(tokens)),
        Kind::Fallback { target, tokens } => {
            (format!("%fallback {}", target.spelling), list(tokens))
        }
        Kind::Describe { symbol, text } => {
            alone(format!("%describe {} {}", symbol.spelling, Spelling::String(text.clone())))
        }
        Kind::Param { name, ty } => alone(format!("%param {}: {}", name.text, ty.text.trim())),
        Kind::Generics(code) => alone(format!("%generics <{}>", code.text)),
        Kind::InitialAction(code) => {
            alone(format!("%initial-action {}", super::rules::block(code)))
        }
        Kind::Value { token, code } => {
            alone(format!("%value {} {}", token.spelling, super::rules::block(code)))
        }
        Kind::Hint { hint: Hint::Keyword, tokens } => ("%keyword".to_owned(), list(tokens)),
        Kind::Hint { hint: Hint::NoShift, tokens } => ("%noshift".to_owned(), list(tokens)),
        Kind::Change { removed, inserted } => match (&removed[..], &inserted[..]) {
            ([], [_]) => ("%prefer".to_owned(), list(inserted)),
            ([old], [new]) => alone(format!("%subst {} for {}", new.spelling, old.spelling)),
            _ => (
                "%change".to_owned(),
                [list(removed), vec![(0, "->".to_owned())], list(inserted)].concat(),
            ),
        },
        Kind::Setting(setting) => alone(setting_text(*setting)),
        Kind::PassedOver(text) => alone(format!("// {}", text.replace('\n', "\n// "))),
    }
}

fn tagged(directive: &str, ty: &Option<Code>) -> String {
    ty.as_ref().map_or(directive.to_owned(), |ty| format!("{directive} <{}>", ty.text))
}

fn setting_text(setting: Setting) -> String {
    match setting {
        Setting::Expect(count) => format!("%expect {count}"),
        Setting::ExpectRr(count) => format!("%expect-rr {count}"),
        Setting::LrType(lr_type) => {
            let name = match lr_type {
                LrType::Lr0 => "lr0",
                LrType::Slr => "slr",
                LrType::Lalr => "lalr",
                LrType::Ielr => "ielr",
                LrType::Lr1 => "canonical-lr",
            };
            format!("%define lr.type {name}")
        }
        Setting::KeepUnreachableStates(keep) => format!("%define lr.keep-unreachable-state {keep}"),
        Setting::DefaultReduction(states) => {
            let name = match states {
                DefaultReduction::Most => "most",
                DefaultReduction::Consistent => "consistent",
                DefaultReduction::Accepting => "accepting",
            };
            format!("%define lr.default-reduction {name}")
        }
        Setting::Tree => "%tree".to_owned(),
        Setting::Unclosed(says) => format!("%define parse.unclosed {says}"),
        Setting::Form(form) => {
            format!("%define parse.form {}", form.name())
        }
        Setting::MaxDepth(depth) => format!("%define parse.max-depth {depth}"),
        Setting::Glr => "%glr-parser".to_owned(),
        Setting::MaxForest(size) => format!("%define parse.max-forest {size}"),
        Setting::Repair => "%recover repair".to_owned(),
        Setting::Verbose => "%verbose".to_owned(),
        Setting::DefaultPrecedence(true) => "%default-prec".to_owned(),
        Setting::DefaultPrecedence(false) => "%no-default-prec".to_owned(),
    }
}

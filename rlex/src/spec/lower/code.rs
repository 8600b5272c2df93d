//! The user's code. Where it is Rust it is checked, and mistakes are reported at their place.

use rustc_hash::FxHashMap;
use ryacc_common::code::{Fragment, Language, check_literal_encoding, check_rust, words};
use ryacc_common::{Diagnostic, Diagnostics, Source, Span};

use super::conditions::identifier;
use super::returns::as_native_action;
use crate::front::syntax::{File, Member, Name};
use crate::spec::{Action, Arg, Code, Field};

fn check(source: &Source, file: &File, fragment: Fragment, span: Span) -> Result<(), Diagnostic> {
    if file.language != Language::Rust {
        return Ok(());
    }
    check_rust(fragment, source.slice(span), span.start())?;
    check_literal_encoding(source, span, Language::Rust)
}

fn verbatim(source: &Source, span: Span) -> Code {
    Code { text: source.slice(span).to_owned(), span }
}

fn checked(
    source: &Source,
    file: &File,
    fragment: Fragment,
    span: Span,
    diagnostics: &mut Diagnostics,
) -> Code {
    diagnostics.record(check(source, file, fragment, span));
    verbatim(source, span)
}

pub fn user_code(source: &Source, file: &File, diagnostics: &mut Diagnostics) -> Vec<Code> {
    // flex's indented comments are code, and C's `/** */` would be a doc comment on nothing.
    let has_words = |span: &&Span| {
        !file.actions_return() || words(source, **span, file.language).next().is_some()
    };
    file.user_code
        .iter()
        .filter(has_words)
        .map(|&span| checked(source, file, Fragment::Items, span, diagnostics))
        .collect()
}

pub fn action(source: &Source, file: &File, span: Span, diagnostics: &mut Diagnostics) -> Action {
    let is_valid = diagnostics.record(check(source, file, Fragment::Statements, span)).is_some();
    if is_valid && file.language == Language::Rust && file.actions_return() {
        let (text, may_be_unit) = as_native_action(source.slice(span));
        return Action { body: Code { text, span }, may_be_unit };
    }
    Action { body: verbatim(source, span), may_be_unit: false }
}

/// `%type`, or else ML-Lex's `lexresult` or a `Token`, if the user's code has one.
pub fn token_type(source: &Source, file: &File, diagnostics: &mut Diagnostics) -> Option<Code> {
    if let Some(span) = file.token_type {
        return Some(checked(source, file, Fragment::Type, span, diagnostics));
    }
    ["lexresult", "Token"].into_iter().find_map(|name| {
        let mut words = file.user_code.iter().flat_map(|&code| words(source, code, file.language));
        let span = words.find(|&word| source.slice(word) == name)?;
        let lifetime = if source.text()[span.end()..].starts_with("<'") { "<'input>" } else { "" };
        Some(Code { text: format!("{name}{lifetime}"), span })
    })
}

pub fn members(
    source: &Source,
    file: &File,
    diagnostics: &mut Diagnostics,
) -> (Vec<Arg>, Vec<Field>) {
    let (mut args, mut fields) = (Vec::new(), Vec::new());
    let mut declared = FxHashMap::default();
    for Member { name, ty, value } in &file.members {
        diagnostics.record(check_name(name, declared.insert(&name.text, name.span)));
        let name = verbatim(source, name.span);
        let ty = checked(source, file, Fragment::Type, *ty, diagnostics);
        match value.map(|value| checked(source, file, Fragment::Expression, value, diagnostics)) {
            Some(value) => fields.push(Field { name, ty, value }),
            None => args.push(Arg { name, ty }),
        }
    }
    (args, fields)
}

fn check_name(Name { text, span }: &Name, earlier: Option<Span>) -> Result<(), Diagnostic> {
    if let Some(earlier) = earlier {
        return Err(Diagnostic::error(format!("`{text}` is declared twice"))
            .at(*span)
            .label(earlier, "first here"));
    }
    if text.starts_with("yy") {
        return Err(Diagnostic::error("names that begin with `yy` are the lexer's own").at(*span));
    }
    if identifier(text) != *text {
        return Err(Diagnostic::error(format!("`{text}` cannot name a field in Rust")).at(*span));
    }
    Ok(())
}

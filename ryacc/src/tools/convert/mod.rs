//! From any notation to the native one, keeping names, order, labels and comments.
//!
//! The tree is edited until it means, as a native grammar, what it meant in its own notation, and is
//! then printed. The result has the same automaton, and generates Rust that compiles.

mod aliases;
mod conflicts;
mod foreign;
mod names;
mod plain;
mod rust;
#[cfg(test)]
mod tests;

use ryacc_common::{Diagnostic, Diagnostics, Source, Span};

use crate::analysis::{Analysis, Options};
use crate::front::syntax::{Alternative, Comment, DeclarationKind, Host, Spec, print};

/// The result of [`convert`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Converted {
    /// The grammar in the native notation, unless there is an error.
    pub text: Option<String>,
    /// How many of its actions end in `todo!()`, and so are left to translate.
    pub actions_left: usize,
    /// The errors and warnings.
    pub diagnostics: Diagnostics,
}

/// Rewrites the grammar in `source` in the native notation. Each action that is not Rust stays as a
/// comment beside a `todo!()`, unless it only passes a value up. [`Options::tree`] has no effect.
pub fn convert(source: &Source, options: &Options) -> Converted {
    let mut diagnostics = Diagnostics::new();
    let spec = native(source, &Options { tree: false, ..options.clone() }, &mut diagnostics);
    let actions_left = spec.as_ref().map_or(0, actions_left);
    Converted { text: spec.as_ref().map(print), actions_left, diagnostics }
}

fn actions_left(spec: &Spec) -> usize {
    let values = spec.declarations.iter().filter_map(|declaration| match &declaration.kind {
        DeclarationKind::Value { code, .. } => Some(code),
        _ => None,
    });
    let actions =
        spec.alternatives().into_iter().flat_map(Alternative::actions).map(|(_, code)| code);
    actions.chain(values).filter(|code| code.text.trim_end().ends_with(foreign::TODO)).count()
}

/// Code that is only calls, such as `f($1);`, is both C and Rust.
fn guessed_language(spec: &Spec) -> Option<Diagnostic> {
    let actions =
        spec.alternatives().into_iter().flat_map(Alternative::actions).map(|(_, code)| code);
    let code = actions.chain(spec.items()).find(|code| !code.text.trim().is_empty())?;
    spec.is_rust_by_default.then(|| {
        Diagnostic::warning("the code is taken for Rust, and kept as it is")
            .label(code.span, "nothing in the file shows its language")
            .help("if it is in another language, convert with `--dialect bison`")
    })
}

fn native(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Spec> {
    let analysis = Analysis::for_inspection(source.clone(), options);
    diagnostics.extend(analysis.mistakes().clone());
    let sound = analysis.sound()?;
    let tables = diagnostics.record(sound.tables())?;
    let mut spec = analysis.spec().clone();
    keep_annotations(source, &mut spec);
    conflicts::keep_resolutions(&mut spec, sound.grammar, tables, diagnostics);
    if spec.host == Host::Rust {
        diagnostics.extend(guessed_language(&spec));
        rust::translate(source, &mut spec);
    } else {
        foreign::set_aside(source, &mut spec);
    }
    names::make_native(&mut spec);
    spec.declarations.retain(|declaration| match &declaration.kind {
        DeclarationKind::Tokens { entries, .. } => !entries.is_empty(),
        DeclarationKind::Types { entries, .. } => !entries.is_empty(),
        DeclarationKind::Precedence { symbols, .. } => !symbols.is_empty(),
        _ => true,
    });
    spec.comments.sort_by_key(|comment| comment.span.start());
    Some(spec)
}

/// What the readers dropped from the rules as unsupported, such as `%?{ ok() }`, becomes a comment.
fn keep_annotations(source: &Source, spec: &mut Spec) {
    let spans = spec.unsupported.iter().filter_map(|warning| warning.span());
    let comments = spans.filter(|span| span.start() > spec.separator.start()).map(|span| Comment {
        text: format!(" {} ", source.slice(span)),
        span,
        is_line: false,
        is_trailing: true,
        stands_apart: false,
    });
    spec.comments.extend(comments);
}

/// `text` as `//` comments on lines of their own, before whatever stood after `offset`.
pub fn line_comments(text: &str, offset: usize) -> Comment {
    let lines: Vec<_> = dedent(text).iter().map(|line| format!(" {line}")).collect();
    let (text, span) = (lines.join("\n"), Span::at(offset));
    Comment { text, span, is_line: true, is_trailing: false, stands_apart: false }
}

/// The lines of `text`, without blank ones around them or the indentation that they share.
fn dedent(text: &str) -> Vec<String> {
    let text = text.trim_end().replace('\t', "    ");
    let (first, rest) = text.split_once('\n').unwrap_or((&text, ""));
    let indentation = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let shared = rest.lines().filter(|line| !line.trim().is_empty()).map(indentation).min();
    let rest = rest.lines().map(|line| line.get(shared.unwrap_or(0)..).unwrap_or_default());
    let lines = std::iter::once(first.trim()).chain(rest).map(|line| line.trim_end().to_owned());
    lines.skip_while(String::is_empty).collect()
}

//! From any notation to the native one, keeping names, order, labels and comments.
//!
//! The tree is edited until it means, as a native grammar, what it meant in its own notation, and is
//! then printed. The result has the same automaton, and generates Rust that compiles.

mod aliases;
mod conflicts;
mod foreign;
mod names;
mod rust;
#[cfg(test)]
mod tests;

use ryacc_common::{Diagnostics, Source, Span};

use crate::analysis::{Analysis, Options};
use crate::front::syntax::{Comment, DeclarationKind, Host, Spec, print};

/// The result of [`convert`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Converted {
    /// The grammar in the native notation, unless there is an error.
    pub text: Option<String>,
    /// The errors and warnings.
    pub diagnostics: Diagnostics,
}

/// Rewrites the grammar in `source` in the native notation. Each action that is not Rust stays as a
/// comment beside a `todo!()`.
pub fn convert(source: &Source, options: &Options) -> Converted {
    let mut diagnostics = Diagnostics::new();
    let text = native(source, options, &mut diagnostics).map(|spec| print(&spec));
    Converted { text, diagnostics }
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

/// What the readers dropped from the rules as unsupported, such as `%dprec 1`, becomes a comment.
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

//! Rewriting a grammar for top-down parsing: left recursion is removed, then common prefixes are
//! factored out. The result derives the same sentences, by other trees.
//!
//! A nonterminal that needs neither stays exactly as it was written. One that is rewritten cannot
//! keep its actions, whose symbols no longer stand together; they stay beside it as a comment.

mod bnf;
mod components;
mod left_factor;
mod left_recursion;
mod names;
mod splice;
#[cfg(test)]
mod tests;

use ryacc_common::{Diagnostic, Diagnostics, Source, Span, plural};

use self::bnf::Bnf;
use crate::analysis::{Analysis, Options, Sound};
use crate::front::syntax::{Declaration, DeclarationKind, Setting, Spec, print};
use crate::grammar::{Dialect, Grammar};
use crate::ll;
use crate::tools::convert::convert;
use crate::wording::{abridged, conflict_counts};

/// How many nonterminals a warning names.
const MAX_NAMED: usize = 8;

/// The rewritten grammar, in the native notation.
pub fn transform(
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<String> {
    let converted = convert(source, options);
    diagnostics.extend(
        converted.diagnostics.into_iter().filter(|each| each.span().is_some() || each.is_error()),
    );
    let native = read_back(source.name(), &converted.text?);
    let grammar = diagnostics.record(sound(&native))?.grammar;
    let mut spec = native.spec().clone();
    // The places are in the converted text, which the user has not seen.
    let bnf =
        diagnostics.record(rewrite(grammar).map_err(|error| Diagnostic::error(error.message)))?;

    let losses = splice::splice(native.source(), &mut spec, &bnf);
    diagnostics.extend(actions_warning(&losses.actions));
    diagnostics.extend(shapes_warning(&losses.shapes));
    spec.declarations.retain(|each| {
        !matches!(each.kind, DeclarationKind::Setting(Setting::Expect(_) | Setting::ExpectRr(_)))
    });
    let result = read_back(source.name(), &print(&spec));
    let result = diagnostics.record(sound(&result))?;
    diagnostics.extend(ll1_warning(result));
    diagnostics.extend(expect_conflicts(&mut spec, result));
    Some(print(&spec))
}

fn rewrite(grammar: &Grammar) -> Result<Bnf<'_>, Diagnostic> {
    let mut bnf = Bnf::new(grammar);
    left_recursion::remove(&mut bnf)?;
    bnf.prune();
    left_factor::factor(&mut bnf)?;
    Ok(bnf)
}

fn read_back(name: &str, text: &str) -> Analysis {
    let options = Options { dialect: Some(Dialect::Native), ..Options::default() };
    Analysis::for_inspection(Source::new(name, text), &options)
}

/// A grammar that ryacc printed can fail only at a limit.
fn sound(printed: &Analysis) -> Result<Sound<'_>, Diagnostic> {
    printed.sound().ok_or_else(|| {
        let errors = printed.mistakes().iter().filter(|each| each.is_error());
        let reasons = errors.map(|error| &error.message).take(1);
        reasons
            .fold(Diagnostic::error("the rewritten grammar cannot be read back"), Diagnostic::note)
    })
}

fn listed(rules: &[String]) -> String {
    abridged(rules.iter().map(|name| format!("`{name}`")), MAX_NAMED, ", ")
}

fn shapes_warning(changed: &[String]) -> Option<Diagnostic> {
    let warning = Diagnostic::warning(format!("the trees of {} change", listed(changed)));
    let note = "a rewritten rule has no labels and no `->`; the old one is kept as a comment";
    (!changed.is_empty()).then(|| warning.note(note))
}

fn actions_warning(stripped: &[String]) -> Option<Diagnostic> {
    let names = listed(stripped);
    let warning =
        Diagnostic::warning(format!("the actions of {names} do not fit the rewritten rules"));
    let note = "they are kept as comments, and each rewritten rule with a type ends in `todo!()`";
    (!stripped.is_empty()).then(|| warning.note(note))
}

fn ll1_warning(result: Sound) -> Option<Diagnostic> {
    let cells = ll::conflicting_cells(result.grammar, result.sets());
    (cells > 0).then(|| {
        Diagnostic::warning(format!(
            "the result is not LL(1): it has conflicts in {}",
            plural(cells, "cell")
        ))
        .help("`ryacc show ll1` on the result explains them")
    })
}

/// Declares the result's LR conflicts, so that it still generates.
fn expect_conflicts(spec: &mut Spec, result: Sound) -> Option<Diagnostic> {
    let tables = result.tables().ok()?;
    if tables.conflicts.is_empty() {
        return None;
    }
    let counts =
        [Setting::Expect(tables.shift_reduce()), Setting::ExpectRr(tables.reduce_reduce())];
    let counts = counts
        .into_iter()
        .filter(|count| !matches!(count, Setting::Expect(0) | Setting::ExpectRr(0)));
    spec.declarations.extend(
        counts.map(|count| Declaration {
            kind: DeclarationKind::Setting(count),
            span: Span::default(),
        }),
    );
    let warning = Diagnostic::warning(format!(
        "for an LR parser the result has {}, declared as expected",
        conflict_counts(tables.shift_reduce(), tables.reduce_reduce())
    ));
    let has_precedence = result.grammar.tokens.iter().any(|token| token.precedence.is_some());
    let note = "precedence cannot group the operands of a rewritten rule: \
        give each level a nonterminal first";
    Some(if has_precedence { warning.note(note) } else { warning })
}

//! `%dprec`, `%merge`, `%expect` and `%expect-rr` on an alternative.

use rustc_hash::FxHashMap;
use ryacc_common::Diagnostic;
use ryacc_common::code::Fragment;

use super::findings::Findings;
use crate::front::syntax::{Alternative, AnnotationKind, Spec};
use crate::grammar::{Annotations, Expectation};

/// Those of the mid-rule action at `position`, or past the last element, the alternative's own.
pub fn of(alternative: &Alternative, position: usize) -> Annotations {
    let mut annotations = Annotations::default();
    for each in alternative.annotations.iter().filter(|each| alternative.owner(each) == position) {
        let expectation = |count| Some(Expectation { count, span: each.span });
        match each.kind {
            AnnotationKind::Dprec(rank) => annotations.dprec = Some(rank),
            AnnotationKind::Merge(ref function) => annotations.merge = Some(function.clone()),
            AnnotationKind::Expect(count) => annotations.expect_shift_reduce = expectation(count),
            AnnotationKind::ExpectRr(count) => {
                annotations.expect_reduce_reduce = expectation(count)
            }
        }
    }
    annotations
}

/// Reports the annotations that are repeated, or that can have no effect.
pub fn check(spec: &Spec, findings: &mut Findings) {
    let is_glr = spec.glr().is_some();
    for alternative in spec.alternatives() {
        let mut seen = FxHashMap::default();
        for annotation in &alternative.annotations {
            let (directive, span) = (annotation.kind.directive(), annotation.span);
            if let Some(first) = seen.insert((directive, alternative.owner(annotation)), span) {
                let message = format!("an alternative can have only one `{directive}`");
                findings.push(Diagnostic::error(message).at(span).label(first, "the first"));
            } else if !is_glr && !annotation.kind.is_expectation() {
                let message = format!("`{directive}` has no effect without `%glr-parser`");
                findings.push(Diagnostic::warning(message).at(span));
            }
            if let AnnotationKind::Merge(function) = &annotation.kind {
                // A path is written as a type is.
                findings.check_rust(Fragment::Type, function);
            }
        }
    }
    let inlined = spec.definitions.iter().filter(|definition| definition.is_inline);
    for alternative in inlined.flat_map(|definition| &definition.alternatives) {
        let is_own = |each: &&_| alternative.owner(each) == alternative.elements.len();
        for annotation in alternative.annotations.iter().filter(is_own) {
            let message =
                format!("an `%inline` rule cannot have `{}`", annotation.kind.directive());
            let help = "it is never reduced; annotate the rule that uses it";
            findings.push(Diagnostic::error(message).at(annotation.span).help(help));
        }
    }
}

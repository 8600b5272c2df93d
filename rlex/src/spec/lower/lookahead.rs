//! JFlex's choices as lookahead, of which `$` is one.
//!
//! Where each alternative has a fixed length, JFlex ends the token before the last alternative
//! that fits, and not as late as it can. Such a rule becomes several, in that order of priority.

use crate::front::dialect::Dialect;
use crate::front::regex::{Alphabet, Regex};
use crate::front::syntax::File;
use crate::spec::Pattern;

/// The patterns that together match as `pattern` does in the file's own tool.
pub fn split(pattern: Pattern, file: &File) -> Vec<Pattern> {
    let mut alternatives = Vec::new();
    let is_finite_choice = file.dialect == Dialect::JFlex
        && length(&pattern.head).is_none()
        && pattern.tail.as_ref().is_some_and(|tail| collect(tail, &mut alternatives));
    if !is_finite_choice {
        return vec![pattern];
    }
    // Within a run of growing lengths, the first that fits also leaves the longest token.
    let runs: Vec<_> = alternatives.chunk_by(|a, b| length(a) <= length(b)).collect();
    // The choice is open only if the head can take the beginning of a longer alternative.
    let alphabet = file.settings.alphabet;
    let head = pattern.head.units(alphabet);
    let overlaps = |alternative: &Regex| alternative.units(alphabet).meets(&head);
    match &runs[..] {
        [preferred @ .., _] if preferred.iter().any(|run| run.iter().any(overlaps)) => {
            let with_tail = |&run: &&[Regex]| Pattern {
                tail: Some(Regex::Choice(run.into())),
                ..pattern.clone()
            };
            runs.iter().map(with_tail).collect()
        }
        _ => vec![pattern],
    }
}

/// Adds the alternatives of `tail`, last first, and tells whether each has a fixed length.
fn collect(tail: &Regex, alternatives: &mut Vec<Regex>) -> bool {
    match tail {
        Regex::Choice(parts) => parts.iter().rev().all(|part| collect(part, alternatives)),
        Regex::Sequence(parts) if parts.len() == 1 => collect(&parts[0], alternatives),
        _ => {
            alternatives.push(tail.clone());
            length(tail).is_some()
        }
    }
}

/// In characters, as JFlex counts: each is one byte of this alphabet.
fn length(regex: &Regex) -> Option<usize> {
    regex.fixed_length(Alphabet::Bytes)
}

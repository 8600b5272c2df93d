//! Slow twins: a matcher that tries every way through a regex, and Moore's minimisation.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use ryacc_common::Source;

use super::{Cut, Dfa, StateId};
use crate::driver::{Analysis, analyse};
use crate::front::regex::{CharSet, Regex};
use crate::spec::ConditionId;

const LETTERS: [char; 5] = ['a', 'b', 'é', 'λ', '𝛌'];

fn random_pattern(rng: &mut Rng, depth: usize) -> String {
    const ATOMS: [&str; 10] = ["a", "b", "a", "b", "é", "\"\"", ".", "[^a]", "[b-λ]", "\\p{Greek}"];
    if depth == 0 {
        return ATOMS[rng.usize(..ATOMS.len())].to_owned();
    }
    let [x, y] = [rng.usize(..depth), depth - 1].map(|depth| random_pattern(rng, depth));
    match rng.usize(..12) {
        0..3 => format!("({x}|{y})"),
        3..7 => x + &y,
        7 => format!("(?not:{y})"),
        _ => format!("({y}){}", ["*", "+", "?", "{2}", "{0,2}", "{2,}"][rng.usize(..6)]),
    }
}

fn random_lexers() -> impl Iterator<Item = (Rng, String, Analysis)> {
    let effort = std::env::var("EFFORT").map_or(1, |effort| effort.parse().unwrap());
    (0..60 * effort).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let mut text = "%%\n%%\n".to_owned();
        for _ in 0..3 {
            let tail = if rng.bool() {
                format!("/{}", random_pattern(&mut rng, 2))
            } else {
                String::new()
            };
            text += &format!("{}{tail} => (continue);\n", random_pattern(&mut rng, 3));
        }
        let analysis = analyse(&Source::new("random", &text), None);
        (rng, text, analysis)
    })
}

/// Every `end` such that `regex` matches `text[start..end]`, for one of `starts`.
fn ends(regex: &Regex, text: &[char], starts: BTreeSet<usize>) -> BTreeSet<usize> {
    match regex {
        Regex::Set(set) => {
            let has = |at: &usize| {
                text.get(*at)
                    .is_some_and(|&next| set.ranges().any(|range| range.contains(&next.into())))
            };
            starts.into_iter().filter(has).map(|at| at + 1).collect()
        }
        Regex::Sequence(parts) => {
            parts.iter().fold(starts, |starts, part| ends(part, text, starts))
        }
        Regex::Choice(alternatives) => {
            alternatives.iter().flat_map(|each| ends(each, text, starts.clone())).collect()
        }
        Regex::Repeat { body, min, max } => {
            let rounds = std::iter::successors(Some(starts), |starts| {
                Some(ends(body, text, starts.clone()))
            });
            let last = max.map_or(*min as usize + text.len(), |max| max as usize);
            rounds.take(last + 1).skip(*min as usize).flatten().collect()
        }
        Regex::Not(operand) => {
            let missed =
                |start| &(start..=text.len()).collect() - &ends(operand, text, [start].into());
            starts.into_iter().flat_map(missed).collect()
        }
    }
}

fn matches(regex: &Regex, text: &[char]) -> bool {
    ends(regex, text, [0].into()).contains(&text.len())
}

fn state_after(dfa: &Dfa, bytes: impl Iterator<Item = u8>) -> StateId {
    bytes.fold(dfa.starts[ConditionId::INITIAL].within_line, |state, byte| dfa.on_byte(state, byte))
}

/// Whether `cut` allows the token `head` before the context `tail`.
fn allows(cut: &Cut, head: &str, tail: &str) -> bool {
    match cut {
        Cut::Whole => tail.is_empty(),
        Cut::Head(length) => head.len() == *length,
        Cut::Tail(length) => tail.len() == *length,
        Cut::Search { head: forward, reversed_tail } => {
            forward.accepts[state_after(forward, head.bytes())].is_some()
                && reversed_tail.accepts[state_after(reversed_tail, tail.bytes().rev())].is_some()
        }
    }
}

#[test]
fn the_automaton_accepts_and_cuts_as_the_patterns_say() {
    for (mut rng, spec_text, Analysis { spec, stages, .. }) in random_lexers() {
        let automaton = stages.unwrap().automaton;
        for length in (0..60).map(|round| round % 6) {
            let text: Vec<char> = (0..length).map(|_| LETTERS[rng.usize(..8) % 5]).collect();
            let cuts_of = |rule| {
                let pattern = spec.rules[rule].pattern.as_ref().unwrap();
                let tail = pattern.tail.clone().unwrap_or(Regex::empty());
                Vec::from_iter((1..=length).filter(|&at| {
                    matches(&pattern.head, &text[..at]) && matches(&tail, &text[at..])
                }))
            };
            let winner = spec.rules.ids().find(|&rule| !cuts_of(rule).is_empty());
            let state = state_after(&automaton.dfa, String::from_iter(&text).bytes());
            assert_eq!(automaton.dfa.accepts[state], winner, "{spec_text}{text:?}");
            let Some(rule) = winner else { continue };
            let is_allowed = |&at: &usize| {
                allows(
                    &automaton.cuts[rule],
                    &String::from_iter(&text[..at]),
                    &String::from_iter(&text[at..]),
                )
            };
            assert_eq!(
                Vec::from_iter((1..=length).filter(is_allowed)),
                cuts_of(rule),
                "{spec_text}{text:?}"
            );
        }
    }
}

/// How many states Moore's algorithm leaves: it refines by successors until nothing changes.
fn moore_count(dfa: &Dfa) -> usize {
    let mut blocks = dfa.accepts.map(|rule| rule.map_or(0, |rule| rule.index() + 1));
    let mut count = 0;
    loop {
        let mut signatures = BTreeMap::new();
        let refined = dfa.states().map(|state| {
            let signature: Vec<_> =
                dfa.row(state).iter().chain([&state]).map(|&each| blocks[each]).collect();
            let fresh = signatures.len();
            *signatures.entry(signature).or_insert(fresh)
        });
        blocks = refined.collect();
        if std::mem::replace(&mut count, signatures.len()) == signatures.len() {
            return count;
        }
    }
}

#[test]
fn hopcroft_leaves_as_few_states_as_moore() {
    for (_, text, analysis) in random_lexers() {
        let stages = analysis.stages.unwrap();
        assert_eq!(stages.automaton.dfa.accepts.len(), moore_count(&stages.subsets.dfa), "{text}");
    }
}

#[test]
fn a_large_class_reads_exactly_its_characters() {
    let analysis = analyse(&Source::new("class", "%%\n%%\n\\p{XID_Continue} => (continue);"), None);
    let dfa = analysis.stages.unwrap().automaton.dfa;
    let is_read = |next: &char| {
        dfa.accepts[state_after(&dfa, next.encode_utf8(&mut [0; 4]).bytes())].is_some()
    };
    let read: CharSet =
        ('\0'..=char::MAX).filter(is_read).map(|next| next.into()..=next.into()).collect();
    assert_eq!(Some(read), CharSet::of_property("XID_Continue"));
}

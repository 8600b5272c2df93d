//! The search for repairs and the completion of input, against trying everything on a plain parser.

use fastrand::Rng;

use super::Unpacked;
use super::hints::{HintTables, Outcome};
use crate::grammar::LrType;
use crate::lr::table;
use crate::runtime::repair::{Edit, ErrorSite, MAX_DETOUR_WORK, Search, completion};
use crate::runtime::stack::Stack;
use crate::runtime::tables::{Action, State, Tables, Terminal};
use crate::testing::random_grammar;

const START: State = State(0);

/// The index of the token that is rejected, if any. `input` ends with the end of input.
fn rejected_at(tables: &impl Tables, input: &[Terminal]) -> Option<usize> {
    let (mut stack, mut next) = (vec![START], 0);
    loop {
        match tables.action(stack[stack.len() - 1], *input.get(next).unwrap_or(&Terminal::END)) {
            Action::Shift(state) => {
                stack.push(state);
                next += 1;
            }
            Action::Reduce(rule) => {
                stack.truncate(stack.len() - tables.length(rule));
                stack.push(tables.goto(stack[stack.len() - 1], rule));
            }
            Action::Accept => return None,
            Action::Error => return Some(next),
        }
    }
}

fn edited(input: &[Terminal], edits: &[Edit]) -> Vec<Terminal> {
    let mut result = input.to_vec();
    for edit in edits.iter().rev() {
        result.splice(edit.at..edit.end(), edit.inserted.iter().copied());
    }
    result
}

/// Every insertion, deletion and replacement of one token.
fn single_edits(input: &[Terminal], alphabet: &[Terminal]) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (at, &terminal) in input.iter().enumerate() {
        edits.extend(alphabet.iter().map(|&new| Edit { at, removed: 0, inserted: vec![new] }));
        if terminal != Terminal::END {
            edits.push(Edit { at, removed: 1, inserted: Vec::new() });
            edits.extend(alphabet.iter().map(|&new| Edit { at, removed: 1, inserted: vec![new] }));
        }
    }
    edits
}

#[test]
fn a_repair_helps_and_is_one_edit_if_one_will_do() {
    let (mut simple, mut longer) = (0, 0);
    for seed in 0..300 {
        let grammar = random_grammar(seed, seed % 2 == 0);
        let built = table::build(&grammar, LrType::Lalr, &mut |_| {}).unwrap();
        let tables = Unpacked::new(&grammar, &built);
        let alphabet: Vec<_> = (Terminal::ERROR.0 + 1..tables.terminals()).map(Terminal).collect();
        let hints = HintTables::new(
            &grammar,
            &built,
            &Vec::from_iter(built.parser_rows().ids()),
            Outcome::Values,
        );
        let (hints, stack) = (hints.hints(), &Stack::new(START, usize::MAX));
        let mut random = Rng::with_seed(seed);

        for length in 0..8 {
            let tokens = (0..length).map(|_| alphabet[random.usize(..alphabet.len())]);
            let input: Vec<_> = tokens.chain([Terminal::END]).collect();
            let Some(failing) = rejected_at(&tables, &input) else { continue };
            let site = ErrorSite {
                stack,
                start: &stack.probe(),
                window: &input,
                failing,
                tokens_read: length,
            };
            let repair = Search::default().repair(&tables, &hints, site, 40);

            let mends = |edit: &Edit| {
                rejected_at(&tables, &edited(&input, std::slice::from_ref(edit))).is_none()
            };
            let singles = single_edits(&input, &alphabet);
            if singles.iter().any(mends) {
                let is_one_of_them = |edit| singles.contains(edit) && mends(edit);
                let found = repair.as_deref();
                assert!(matches!(found, Some([edit]) if is_one_of_them(edit)), "seed {seed}");
                simple += 1;
            } else if let Some(edits) = repair {
                let repaired = edited(&input, &edits);
                let unread = rejected_at(&tables, &repaired).map(|at| repaired.len() - at);
                assert!(unread.is_none_or(|left| left + 3 <= input.len() - failing), "seed {seed}");
                longer += 1;
            }
        }
    }
    assert!(simple > 200 && longer > 200, "{simple} and {longer} cases are too few");
}

/// The length of the shortest ending of `prefix`, if one has at most `most` tokens.
fn shortest_by_trial(
    tables: &impl Tables,
    prefix: &[Terminal],
    alphabet: &[Terminal],
    most: usize,
) -> Option<usize> {
    let mut viable = vec![prefix.to_vec()];
    for length in 0..=most {
        if viable.iter().any(|input| rejected_at(tables, input).is_none()) {
            return Some(length);
        }
        let longer =
            viable.iter().flat_map(|input| alphabet.iter().map(|&it| [input, &[it][..]].concat()));
        viable = longer
            .filter(|input| rejected_at(tables, input).is_none_or(|at| at >= input.len()))
            .collect();
    }
    None
}

#[test]
fn a_completion_is_accepted_and_none_is_shorter() {
    const MOST: usize = 3;
    let mut completed = 0;
    for seed in 0..200 {
        let grammar = random_grammar(seed, seed % 2 == 0);
        let built = table::build(&grammar, LrType::Lalr, &mut |_| {}).unwrap();
        let tables = Unpacked::new(&grammar, &built);
        let hints = HintTables::new(
            &grammar,
            &built,
            &Vec::from_iter(built.parser_rows().ids()),
            Outcome::Tree,
        );
        let alphabet: Vec<_> = (Terminal::ERROR.0 + 1..tables.terminals()).map(Terminal).collect();
        let (mut random, stack) = (Rng::with_seed(seed), Stack::new(START, usize::MAX));
        let (mut probe, mut prefix) = (stack.probe(), Vec::new());
        for _ in 0..8 {
            let found = completion(&tables, &hints.hints(), &[], &probe, MAX_DETOUR_WORK);
            if let Some(ending) = &found {
                assert_eq!(
                    rejected_at(&tables, &[&prefix[..], ending].concat()),
                    None,
                    "seed {seed}"
                );
                completed += usize::from(ending.len() > 1);
            }
            let length = found.map(|ending| ending.len()).filter(|&length| length <= MOST);
            assert_eq!(length, shortest_by_trial(&tables, &prefix, &alphabet, MOST), "seed {seed}");

            let fitting =
                stack.expected(&tables, &probe).into_iter().filter(|&it| it != Terminal::END);
            let Some(next) = random.choice(Vec::from_iter(fitting)) else { break };
            probe.offer(&tables, &[], next);
            prefix.push(next);
        }
    }
    assert!(completed > 100, "{completed} cases are too few");
}

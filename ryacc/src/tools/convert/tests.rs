//! A converted grammar has the tables of its original.

use std::fs;
use std::path::Path;

use fastrand::Rng;
use ryacc_common::Source;

use super::convert;
use crate::analysis::Options;
use crate::grammar::{Dialect, LrType};
use crate::lr::table;
use crate::testing::{random_foreign_text, random_text, recognised, seeds};

/// Every entry of the tables, with symbols by name.
fn entries(text: &str) -> Vec<String> {
    let grammar = recognised(text);
    let tables = table::build(&grammar, LrType::Lalr, &mut |_| {}).unwrap();
    let mut lines = vec![format!("{} {}", tables.shift_reduce(), tables.reduce_reduce())];
    // A new precedence line may renumber the tokens, so states are named as a search finds them.
    let mut order = vec![tables.rows.ids().next().unwrap()];
    while let Some(&state) = order.get(lines.len() - 1) {
        let row = &tables.rows[state];
        let actions =
            row.exact_actions().into_iter().map(|(token, action)| (grammar.name(token), action));
        let gotos = row
            .gotos
            .iter()
            .map(|&(lhs, target)| (grammar.name(lhs), table::Action::Shift(target)));
        let mut cells: Vec<_> = actions.chain(gotos).collect();
        cells.retain(|&(_, action)| action != table::Action::Error);
        cells.sort_by_key(|&(name, _)| name);
        let cells = cells.into_iter().map(|(name, action)| match action {
            table::Action::Shift(target) => {
                order.extend((!order.contains(&target)).then_some(target));
                format!("{name} to {:?}", order.iter().position(|&known| known == target))
            }
            other => format!("{name} {other:?}"),
        });
        lines.push(cells.collect::<Vec<_>>().join(", "));
    }
    lines
}

fn converted(text: &str) -> String {
    convert(&Source::new("test", text), &Options::default()).text.unwrap()
}

/// `text` with a few stretches deleted, doubled, or replaced by signs of the notations.
fn mutated(text: &str, rng: &mut Rng) -> String {
    const SIGNS: [&str; 24] = [
        "%%", "%{", "{", "}", "{:", ":}", "(", ")", "(*", "/*", "//", "<", "'", "\"", "$", "@",
        ":", ";", "|", "*", "\n", "é", "%inline ", " error ",
    ];
    let mut text = text.to_owned();
    for _ in 0..rng.usize(1..=3) {
        let start = text.floor_char_boundary(rng.usize(..=text.len()));
        let end = text.floor_char_boundary(start + rng.usize(..12));
        let doubled = text[start..end].repeat(2);
        text.replace_range(
            start..end,
            ["", &doubled, SIGNS[rng.usize(..SIGNS.len())]][rng.usize(..3)],
        );
    }
    text
}

#[test]
fn whatever_converts_reads_back_as_the_same_rules() {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/tests/grammars");
    let folders = ["foreign", "running"].map(|folder| fs::read_dir(cases.join(folder)).unwrap());
    let mut paths: Vec<_> =
        folders.into_iter().flatten().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|kind| kind != "native" && kind != "stderr"));
    let mut converted_count = 0;
    for path in paths {
        let original = fs::read_to_string(path).unwrap();
        for seed in seeds(60) {
            let text = mutated(&original, &mut Rng::with_seed(seed));
            if let Some(native) = convert(&Source::new("test", &text), &Options::default()).text {
                let lengths = |text| recognised(text).rules.map(|rule| (rule.lhs, rule.rhs.len()));
                assert_eq!(lengths(&text), lengths(&native), "{text}\n{native}");
                converted_count += 1;
            }
        }
    }
    assert!(converted_count > 50);
}

#[test]
fn conversion_keeps_the_tables() {
    for seed in seeds(150) {
        let foreign =
            [Dialect::Cup, Dialect::MlYacc].map(|dialect| random_foreign_text(seed, dialect));
        for text in foreign.into_iter().chain([random_text(seed, true)]) {
            let native = converted(&text);
            assert_eq!(recognised(&native).settings.dialect, Dialect::Native);
            assert_eq!(entries(&text), entries(&native), "{text}\n{native}");
        }
    }
}

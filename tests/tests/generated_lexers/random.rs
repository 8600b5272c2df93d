//! Every form of generated lexer, and `rlex run`, splits random texts as the naive matcher does.
//!
//! rustc's time is the cost, so one spec holds many sets of rules, each in a start state of its own.

use std::fmt::Write;

use ryacc_tests::{Run, Scratch, Tool, case_count};
use serde_json::json;

use crate::naive::{self, Rule};
use crate::random_rules::{Random, SKIPPING_RULE, pattern};
use crate::with_options;

const RULE_SETS: usize = 14;
const TEXTS_PER_SET: usize = 40;
/// The modules of `programs/print_tokens.rs`, with their options.
const FORMS: [(&str, &str); 4] =
    [("direct", ""), ("safe", "safe"), ("tables", "tables"), ("stream", "stream")];

#[test]
fn characters_split_as_the_naive_matcher_says() {
    (0..case_count(1)).for_each(|seed| check(2 * seed, false));
}

#[test]
fn bytes_split_as_the_naive_matcher_says() {
    (0..case_count(1)).for_each(|seed| check(2 * seed + 1, true));
}

#[test]
fn run_splits_as_the_naive_matcher_says() {
    let scratch = Scratch::new();
    for seed in 0..case_count(24) {
        let (bytes, mut random) = (seed % 2 == 1, Random::new(seed, seed % 2 == 1));
        let rules = random.rules();
        let text = random.text(&rules);
        let written =
            String::from_iter(rules.iter().map(|rule| pattern(rule) + " => (continue);\n"));
        scratch.write(
            "spec.lex",
            with_options(&format!("\n%%\n%%\n{written}"), if bytes { "bytes" } else { "" }),
        );

        let input =
            |length| Vec::from_iter(text[..length].iter().flat_map(|&it| encode(it, bytes)));
        let expected = naive::tokens(&rules, &text)
            .into_iter()
            .map(|token| json!([token.rule.map(|rule| rule + 1), input(token.end).len()]));
        let rows = scratch
            .tool(Tool::Rlex)
            .args(["run", "spec.lex", "--format=json"])
            .run_on(input(text.len()))
            .json();
        let found = rows.as_array().unwrap().iter().map(|row| json!([row["rule"], row["end"]]));
        assert_eq!(
            Vec::from_iter(found),
            Vec::from_iter(expected),
            "seed {seed}, on {text:?} by\n{written}"
        );
    }
}

fn check(seed: u64, bytes: bool) {
    let mut random = Random::new(seed, bytes);
    let sets: Vec<_> = (0..RULE_SETS).map(|_| random.rules()).collect();
    let (mut input, mut cases) = (String::new(), Vec::new());
    for (set, rules) in sets.iter().enumerate() {
        for _ in 0..TEXTS_PER_SET {
            let text = random.text(rules);
            let encoded = text.iter().flat_map(|&letter| encode(letter, bytes));
            _ = writeln!(input, "{set}{}", String::from_iter(encoded.map(|it| format!(" {it}"))));
            cases.push((rules, text));
        }
    }

    let output = print_tokens(&spec(&sets), bytes, &input);
    assert_eq!(output.split_terminator("\n\n").count(), cases.len());
    for ((rules, text), results) in cases.iter().zip(output.split_terminator("\n\n")) {
        let expected = expected(rules, text, bytes);
        for (form, found) in results.lines().map(|line| line.split_once(':').unwrap()) {
            let patterns = || Vec::from_iter(rules.iter().map(pattern)).join("\n");
            let text = String::from_iter(text);
            assert_eq!(found, expected, "seed {seed}, {form}, on {text:?} by\n{}", patterns());
        }
    }
}

/// Of four rules, two have plain actions, one reads its text and place, and one skips.
fn spec(sets: &[Vec<Rule>]) -> String {
    let states = Vec::from_iter((0..sets.len()).map(|set| format!("S{set}")));
    let mut spec = format!(
        "pub const SETS: &[StartState] = &[StartState::{}];\n%%\n%type [usize; 3]\n%x {};\n%%\n",
        states.join(", StartState::"),
        states.join(" "),
    );
    for (state, rules) in states.iter().zip(sets) {
        for (index, rule) in rules.iter().enumerate() {
            let action = match index % 4 {
                1 => format!("[{index}, yy.line() * 1000 + yy.column(), yypos + yytext.len()]"),
                SKIPPING_RULE => "continue".to_owned(),
                _ => format!("[{index}, 0, 0]"),
            };
            _ = writeln!(spec, "<{state}>{} => ({action});", pattern(rule));
        }
    }
    spec
}

fn expected(rules: &[Rule], text: &[char], bytes: bool) -> String {
    let mut offsets = vec![0];
    for (index, &letter) in text.iter().enumerate() {
        offsets.push(offsets[index] + encode(letter, bytes).len());
    }
    let describe = |token: naive::Token| {
        let (start, end) = (offsets[token.start], offsets[token.end]);
        match token.rule {
            None => format!(" {start}..{end}"),
            Some(rule) if rule % 4 == SKIPPING_RULE => String::new(),
            Some(rule) if rule % 4 == 1 => {
                let lines = Vec::from_iter(text[..token.start].split(|&letter| letter == '\n'));
                let place = lines.len() * 1000 + lines[lines.len() - 1].len() + 1;
                format!(" {start}[{rule}, {place}, {end}]{end}")
            }
            Some(rule) => format!(" {start}[{rule}, 0, 0]{end}"),
        }
    };
    naive::tokens(rules, text).into_iter().map(describe).collect()
}

fn encode(letter: char, bytes: bool) -> Vec<u8> {
    if bytes { vec![u8::try_from(letter).unwrap()] } else { letter.to_string().into_bytes() }
}

fn print_tokens(spec: &str, bytes: bool, input: &str) -> String {
    let scratch = Scratch::new();
    let spec = with_options(spec, if bytes { "bytes" } else { "" });
    for (name, options) in FORMS {
        scratch.generate(&format!("{name}.lex"), with_options(&spec, options));
    }
    let direct = scratch.read("direct_lex.rs");
    assert!(
        direct.contains("fn direct_code")
            && !scratch.read("tables_lex.rs").contains("fn direct_code")
    );
    // As it compiles for any other processor.
    scratch.write("portable_lex.rs", direct.replace("\"x86_64\"", "\"m68k\""));
    let flags: &[&str] = if bytes { &["--cfg", "bytes"] } else { &[] };
    scratch.compile(include_str!("programs/print_tokens.rs"), flags).run_on(input).succeeds()
}

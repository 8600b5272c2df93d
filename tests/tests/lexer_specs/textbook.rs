//! `rlex show --textbook`, and `rlex show` of a bare pattern.

use std::collections::HashMap;

use fastrand::Rng;
use ryacc_tests::{Ran, Run, Tool, assert_golden, case_count};
use serde_json::Value;

fn show(arguments: &[&str]) -> Ran {
    Tool::Rlex.command().current_dir(crate::data("shown")).arg("show").args(arguments).run()
}

fn dump(arguments: &[&str]) -> Value {
    show(&[arguments, &["--format=json"]].concat()).exits(0).json()
}

fn count(arguments: &[&str]) -> usize {
    dump(arguments)["states"].as_array().unwrap().len()
}

#[test]
fn the_classic_examples_come_out_as_in_the_books() {
    assert_eq!(count(&["nfa", "(1|0)*1", "--textbook"]), 10);
    let merged = |stage| [stage, "(a|b)*abb", "--textbook", "--merge-states"];
    assert_eq!(["nfa", "subsets", "dfa"].map(|stage| count(&merged(stage))), [11, 5, 4]);
    assert_eq!(
        dump(&merged("subsets"))["states"][1]["nfa_states"],
        serde_json::json!([1, 2, 3, 4, 6, 7, 8])
    );
    let pages = ["nfa", "subsets", "dfa"].map(|stage| show(&merged(stage)).succeeds());
    assert_golden(crate::data("shown/textbook-pattern.txt"), &pages.join("\n"));
}

#[test]
fn a_whole_spec_has_its_rules_and_start_states() {
    let pages =
        ["subsets", "dfa"].map(|stage| show(&[stage, "tokens.lex", "--textbook"]).succeeds());
    assert_golden(crate::data("shown/textbook-spec.txt"), &pages.join("\n"));
}

#[test]
fn a_pattern_is_told_from_a_file() {
    assert_eq!(count(&["dfa", "a*"]), 1);
    assert_eq!(count(&["dfa", "(a|ε)b"]), 3);
    assert_eq!(count(&["nfa", "é", "--textbook"]), 2);
    assert_eq!(count(&["dfa", "a.b", "--pattern", "--textbook"]), 4);
    show(&["dfa", "missing.lex"]).exits(1).says("cannot read");
    show(&["dfa", "(a|b"]).exits(1).says("unclosed `(`").says("<pattern>:1:1");
    let piped = Tool::Rlex.command().args(["show", "dfa", "-"]).run_on("ab\n").succeeds();
    assert!(piped.starts_with("minimal DFA: 3 states"));
}

#[test]
fn what_no_textbook_shows_is_refused() {
    show(&["nfa", "(?not:a)", "--textbook"]).exits(1).says("no case for a complement");
    show(&["nfa", "a{9000}", "--textbook"]).exits(1).says("over 5000 states");
    show(&["dfa", "[ab]*a[ab]{10}", "--textbook"]).exits(1).says("over 500 states");
}

fn pattern(rng: &mut Rng, depth: usize) -> String {
    if depth == 0 {
        return ["a", "b", "c", "[ab]", "[b-d]", "ε"][rng.usize(..6)].to_owned();
    }
    let [x, y] = [(); 2].map(|()| pattern(rng, depth - 1));
    let repetition = ["", "", "*", "+", "?", "{2}", "{0,2}", "{2,}"][rng.usize(..8)];
    if rng.bool() { format!("({x}|{y}|a){repetition}") } else { format!("{x}({y}){repetition}") }
}

/// Each state as whether it accepts and where each label leads, renumbered in the order reached.
fn canonical(dfa: &Value) -> Vec<(bool, Vec<(String, usize)>)> {
    let states: HashMap<_, _> =
        dfa["states"].as_array().unwrap().iter().map(|state| (&state["id"], state)).collect();
    let (mut order, mut rows) = (vec![&dfa["starts"][0]["state"]], Vec::new());
    while let Some(state) = order.get(rows.len()).map(|id| states[id]) {
        let edges = state["edges"].as_array().unwrap().iter().map(|edge| {
            if !order.contains(&&edge["to"]) {
                order.push(&edge["to"]);
            }
            (edge["label"].to_string(), order.iter().position(|&id| *id == edge["to"]).unwrap())
        });
        rows.push((!state["accepts"].is_null(), edges.collect()));
    }
    assert_eq!(rows.len(), states.len());
    rows
}

#[test]
fn both_constructions_end_in_the_same_minimal_automaton() {
    for seed in 0..case_count(30) {
        let pattern = pattern(&mut Rng::with_seed(seed), 2);
        let usual = canonical(&dump(&["dfa", &pattern]));
        for flags in [&["--textbook"][..], &["--textbook", "--merge-states"]] {
            assert_eq!(canonical(&dump(&[&["dfa", &pattern], flags].concat())), usual, "{pattern}");
        }
    }
}

//! The code stays in proportion to the program, at each stage. Each `growth/NAME.tig` is a shape
//! that could make it quadratic, in which `<<TEXT>>` stands for many copies of `TEXT`, with `#` for
//! the number of the copy.

use std::fs;

use ryacc_tests::{Run, Scratch};

use crate::{programs_in, tiger_on_file, tiger_on_text};

const SMALL: usize = 100;
const FACTOR: usize = 3;

fn expand(shape: &str, copies: usize) -> String {
    let mut parts = shape.split("<<");
    let mut program = parts.next().unwrap().to_owned();
    for (repeated, rest) in parts.map(|part| part.split_once(">>").unwrap()) {
        program.extend((0..copies).map(|copy| repeated.replace('#', &copy.to_string())));
        program += rest;
    }
    program
}

fn assert_linear(stage: &str) {
    for file in programs_in("language/growth") {
        let shape = fs::read_to_string(&file).unwrap();
        let [small, large] = [SMALL, FACTOR * SMALL].map(|copies| {
            let listing = tiger_on_text(&format!("emit {stage}"), &expand(&shape, copies));
            listing.succeeds().split_whitespace().count()
        });
        // Quadratic growth would be nine times.
        assert!(large <= (FACTOR + 1) * small, "{file:?}: {small} words, then {large}");
    }
}

#[test]
fn ssa_form_grows_linearly() {
    assert_linear("branches");
}

#[test]
#[ignore = "slow in a debug build"]
fn assembly_grows_linearly() {
    assert_linear("asm");
}

#[test]
fn code_that_exceeds_a_budget_keeps_its_meaning() {
    for file in programs_in("language/growth") {
        let scratch = Scratch::new();
        scratch.write("shape.tig", expand(&fs::read_to_string(&file).unwrap(), SMALL));
        let input: String = ('!'..='~').cycle().take(300).collect();
        let run = |level| {
            let arguments = format!("run --interpret {level}");
            tiger_on_file(&arguments, &scratch.path("shape.tig")).run_on(&input)
        };
        let expected = run("-O0").exits(0);
        assert!(!expected.stdout.is_empty() && run("-O1") == expected, "{file:?}");
    }
}

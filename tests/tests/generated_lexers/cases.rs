//! Each spec in `cases/` has a function `check`, which runs under both back ends: in a debug build,
//! on a small stack, and free of warnings. So does each example in the manual.

use std::fs;

use ryacc_tests::{Run, Scratch, files_in, project};

use crate::with_options;

#[test]
fn every_case_holds_under_both_back_ends() {
    let scratch = Scratch::new();
    let (main, count) = program(&scratch);
    let passed = scratch.compile(&main, &["--edition=2021", "-Dwarnings"]).run().succeeds();
    assert_eq!(passed.lines().count(), count);
}

#[test]
#[ignore = "needs clippy"]
fn clippy_finds_nothing_in_either_edition() {
    let scratch = Scratch::new();
    scratch.write("main.rs", program(&scratch).0);
    for edition in ["--edition=2021", "--edition=2024"] {
        let flags = [edition, "-Dwarnings", "--emit=metadata", "main.rs"];
        scratch.command("clippy-driver").args(flags).run().succeeds();
    }
}

/// A program that runs every check, and their number.
fn program(scratch: &Scratch) -> (String, usize) {
    let (mut modules, mut checks) = (String::new(), Vec::new());
    let mut add = |name: String, spec: &str, function: &str| {
        scratch.generate(&format!("{name}.lex"), spec);
        modules += &format!("mod {name}_lex;\n");
        checks.push(format!("({name:?}, {name}_lex::{function})"));
    };
    for path in files_in(project("tests/tests/generated_lexers/cases"), &["lex", "l"]) {
        let (name, spec) = (path.file_stem().unwrap(), fs::read_to_string(&path).unwrap());
        for options in ["", "tables"] {
            add(format!("{}{options}", name.display()), &with_options(&spec, options), "check");
        }
    }
    let pages = [
        "reference/generated-lexers",
        "tutorial/recipes/indentation",
        "tutorial/recipes/interpolation",
    ]
    .map(|page| fs::read_to_string(project(format!("docs/{page}.md"))).unwrap());
    assert!(pages.iter().all(|page| page.contains("```lex\n")));
    let examples = pages.iter().flat_map(|page| page.split("```lex\n").skip(1));
    for (number, example) in examples.enumerate() {
        add(format!("example{number}"), example.split_once("```").unwrap().0, "example");
    }
    let list = format!("const CHECKS: &[(&str, fn())] = &[{}];", checks.join(", "));
    (format!("{}{modules}{list}", include_str!("programs/run_checks.rs")), checks.len())
}

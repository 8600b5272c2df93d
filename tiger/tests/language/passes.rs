//! What each pass of the optimiser does. `passes/PASS.txt` has the functions of `PASS.tig` that the
//! pass changes, before and after. `PASS.N.tig` is about the pass's run number N, and anything
//! after an underscore tells apart the cases of one pass.

use std::path::Path;

use ryacc_tests::{Run, assert_golden};
use tiger::Stage;

use crate::{programs_in, tiger_on_file, tiger_on_text};

/// The pass that a case is about, and its run.
fn subject(file: &Path) -> (&str, &str) {
    let name = file.file_stem().unwrap().to_str().unwrap().split('_').next().unwrap();
    name.split_once('.').unwrap_or((name, "1"))
}

/// The functions of `listing` that are not in `other`.
fn differing(listing: &str, other: &str) -> String {
    let others: Vec<&str> = other.split("\n\n").map(str::trim).collect();
    let functions = listing.split("\n\n").map(str::trim).filter(|text| !others.contains(text));
    functions.flat_map(|text| [text, "\n\n"]).collect()
}

#[test]
fn each_changes_its_cases_as_recorded() {
    for file in programs_in("language/passes") {
        let (pass, run) = subject(&file);
        let [before, after] = ["--before", ""].map(|when| {
            tiger_on_file(&format!("emit {pass} --run {run} {when}"), &file).run().succeeds()
        });
        assert_ne!(before, after, "`{pass}` does nothing to {file:?}");
        let [before, after] = [differing(&before, &after), differing(&after, &before)];
        let record = format!("BEFORE\n\n{before}AFTER\n\n{}\n", after.trim_end());
        assert_golden(file.with_extension("txt"), &record);
    }
}

#[test]
fn no_case_changes_its_meaning() {
    for file in programs_in("language/passes") {
        let run = |level| tiger_on_file(&format!("run --interpret {level}"), &file).run_on("\x05");
        let expected = run("-O0").exits(0);
        assert!(!expected.stdout.is_empty() && run("-O1") == expected, "{file:?}");
    }
}

#[test]
fn each_has_a_case() {
    let files = programs_in("language/passes");
    for pass in Stage::all().filter(|stage| stage.before().is_some()) {
        assert!(files.iter().any(|file| subject(file).0 == pass.name), "{}", pass.name);
    }
}

#[test]
fn a_disabled_pass_does_nothing_and_the_others_do_not_need_it() {
    for file in programs_in("language/passes") {
        let (pass, run) = subject(&file);
        let [before, after] = ["--before", ""].map(|when| {
            let arguments = format!("emit {pass} --run {run} {when} --disable {pass}");
            tiger_on_file(&arguments, &file).run().succeeds()
        });
        assert_eq!(before, after, "{file:?}");
        let run = |flags| tiger_on_file(&format!("run --interpret {flags}"), &file).run_on("\x05");
        assert_eq!(run(format!("-O1 --disable {pass}")), run("-O0".to_owned()), "{file:?}");
    }
}

#[test]
fn removing_one_instruction_changes_only_the_lines_that_mention_it() {
    let program = "let var n := size(getchar()) var total := n * 1
                   in for i := 1 to n do (total := total + i; printi(total)) end";
    let [before, after] = ["emit fold --before", "emit fold"]
        .map(|arguments| tiger_on_text(arguments, program).succeeds());
    let gone: Vec<&str> = before.lines().filter(|line| !after.contains(line)).collect();
    assert_eq!(gone.len(), 2, "{before}{after}");
    assert!(gone[0].contains("total.") && gone[0].ends_with("* 1"), "{gone:?}");
}

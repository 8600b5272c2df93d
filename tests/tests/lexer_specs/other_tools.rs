//! A file of a tool that is not read gets one error, and no other file is taken for one.

use std::fs;
use std::path::Path;

use ryacc_tests::{Run, Tool, project};

#[test]
fn each_sample_gets_one_error() {
    let samples = fs::read_to_string(project("common/src/other_tool/samples.txt")).unwrap();
    for sample in samples.split("\n=== ").skip(1) {
        let (tool, text) = sample.split_once('\n').unwrap();
        let said = Tool::Rlex.command().args(["check", "-"]).run_on(text).stderr;
        assert_eq!(said.contains("which rlex does not read"), tool != "none", "{text}\n{said}");
        if tool != "none" {
            assert!(said.contains("flex, ML-Lex, JLex and JFlex"), "{said}");
            assert_eq!(said.matches("-->").count(), 1, "{said}");
        }
    }
}

#[test]
fn a_grammar_is_sent_to_ryacc() {
    let grammars =
        ["%token A\n%%\ns : A ;", "terminal A;\ns ::= A;", "%%\n%term A\n%nonterm s\n%%\ns : A ()"];
    for grammar in grammars {
        Tool::Rlex
            .command()
            .args(["check", "-"])
            .run_on(grammar)
            .exits(1)
            .says("give it to `ryacc`");
    }
}

/// Checks each spec in and below `folder`, and counts them.
fn count_own_specs(folder: &Path) -> usize {
    let count = |path: &Path| match path.extension().and_then(|extension| extension.to_str()) {
        _ if path.is_dir() && !path.ends_with("target") => count_own_specs(path),
        _ if path.ends_with("faulty/lemon.y") => 0,
        Some("lex" | "l" | "flex" | "jlex" | "y" | "cup" | "grm") => {
            let said = Tool::Rlex.command().arg("check").arg(path).run().stderr;
            assert!(!said.contains("which rlex does not read"), "{said}");
            1
        }
        _ => 0,
    };
    fs::read_dir(folder).unwrap().map(|entry| count(&entry.unwrap().path())).sum()
}

#[test]
fn no_spec_of_the_project_is_taken_for_another_tools() {
    let folders =
        ["examples", "tiger", "tests/tests/grammars", "tests/tests/lexer_specs/converted"];
    assert!(folders.iter().map(|folder| count_own_specs(&project(folder))).sum::<usize>() > 50);
}

#[test]
#[ignore = "needs the real grammars in ../shared"]
fn no_real_grammar_is_taken_for_another_tools() {
    assert!(count_own_specs(&project("../shared/grammars")) >= 14);
}

//! The examples in the docs. A `yacc` or `lex` block begins with its file's name in a comment, a
//! `rust` block is the body of a test, and a `text` block is something that those tests print.

use std::fmt::Write;
use std::fs;

use ryacc_tests::{Run, Scratch, project};

fn examples_work(page: &str) {
    let (scratch, page) = (Scratch::new(), fs::read_to_string(project(page)).unwrap());
    let (mut main, mut printed) = (String::new(), Vec::new());
    for (number, block) in page.split("```").skip(1).step_by(2).enumerate() {
        match block.split_once('\n').unwrap() {
            ("rust", code) => writeln!(main, "#[test] fn example_{number}() {{ {code} }}").unwrap(),
            ("text", output) => printed.push(output),
            (_, spec) => {
                let name = spec.lines().next().unwrap().trim_start_matches("// ");
                scratch.generate(name, spec);
                writeln!(main, "mod {};", name.replace('.', "_")).unwrap();
            }
        }
    }
    let output = scratch.compile(&main, &["--test", "-Dwarnings"]).arg("--show-output").run();
    let output = output.succeeds();
    assert!(!output.contains("running 0 tests"));
    for text in printed {
        assert!(output.contains(text), "no\n{text}in\n{output}");
    }
}

#[test]
fn generated_parsers() {
    examples_work("docs/reference/generated-parsers.md");
}

#[test]
fn descent() {
    examples_work("docs/reference/descent.md");
}

#[test]
fn trees() {
    examples_work("docs/reference/trees.md");
}

#[test]
fn errors() {
    examples_work("docs/reference/errors.md");
}

#[test]
fn beyond_lr() {
    examples_work("docs/reference/beyond-lr.md");
}

//! `ryacc test`, and the server's running of the same samples.

use ryacc_tests::{Ran, Run, Scratch, Tool};
use serde_json::json;

use crate::SUM;
use crate::client::Editor;

const SAMPLES: [(&str, &str); 3] = [
    ("samples/three.txt", "1 + 2 + 3\n"),
    ("samples/wrong/open.txt", "1 +\n(2"),
    ("samples/.hidden", "?"),
];

fn test(scratch: &Scratch, more: &[&str]) -> Ran {
    scratch
        .tool(Tool::Ryacc)
        .args(["test", "sum.y", "--lexer", "sum.lex", "samples"])
        .args(more)
        .run()
}

fn folder() -> Scratch {
    let scratch = Scratch::new();
    SUM.iter().chain(&SAMPLES).for_each(|(name, text)| _ = scratch.write(name, text));
    scratch
}

#[test]
fn samples_are_recorded_and_then_held_to_their_records() {
    let scratch = folder();
    assert!(
        test(&scratch, &[])
            .exits(1)
            .stdout
            .contains("FAILED samples/three.txt: it has no record yet")
    );
    assert!(!scratch.path("samples/three.txt.tree").exists());
    let unused = "no sample uses 1 rule:\n  sum.y:8: sum: '(' sum ')'\n";
    let recorded =
        "recorded samples/three.txt.tree\nrecorded samples/wrong/open.txt.tree, with 1 error\n";
    assert_eq!(
        test(&scratch, &["--bless"]).succeeds(),
        format!("{recorded}{unused}0 passed, 0 failed, 2 recorded\n")
    );
    let run = ["run", "sum.y", "--lexer", "sum.lex", "samples/three.txt"];
    assert_eq!(
        scratch.read("samples/three.txt.tree"),
        scratch.tool(Tool::Ryacc).args(run).run().succeeds()
    );
    let error =
        "2:3: syntax error: unexpected end of input; expected '+' or ')'; 2:1: opened here\n";
    assert_eq!(scratch.read("samples/wrong/open.txt.tree"), error);

    scratch.write(
        "samples/three.txt.tree",
        scratch.read("samples/three.txt.tree").replace('\n', " \r\n"),
    );
    assert_eq!(
        test(&scratch, &["samples/three.txt.tree"]).succeeds(),
        format!("{unused}2 passed, 0 failed\n")
    );

    scratch.write("samples/three.txt", "1 + 2 + 4\n");
    let expected = "FAILED samples/three.txt: it differs from samples/three.txt.tree (- recorded, + now)\n\
        @@ line 7\n  │   └ NUM \"2\"\n  ├ '+'\n  └ sum\n-   └ NUM \"3\"\n+   └ NUM \"4\"\n\n";
    let output = test(&scratch, &[]).exits(1).stdout;
    assert!(output.starts_with(expected) && output.ends_with("1 passed, 1 failed\n"), "{output}");
}

#[test]
fn unused_rules_are_those_that_the_author_wrote() {
    let scratch = Scratch::new();
    let rules = "s : A? two(B) two(C) (A | B) { f(); } op\n  | A A ;\ntwo(X) : X X\n  | '!' ;\n%inline op : '+' | '-' ;";
    scratch.write("a.y", format!("%token A B C\n%%\n{rules}"));
    scratch.write("in/names", "B B C C A +");
    let output = scratch.tool(Tool::Ryacc).args(["test", "a.y", "in", "--bless"]).run().succeeds();
    let listed: Vec<_> = output.lines().filter_map(|line| line.strip_prefix("  a.y:")).collect();
    assert_eq!(
        listed,
        ["3: s: A? two(B) two(C) (A | B) '-'", "3: (A | B): B", "4: s: A A", "6: two(B): '!'"]
    );
}

#[test]
fn a_grammar_s_own_lexer_serves_and_a_recovered_parse_keeps_its_tree() {
    let scratch = Scratch::new();
    scratch.write("a.y", "%lexer {\n\" \" => (continue);\n}\n%%\ns : \"go\" ';' | error ';' ;");
    scratch.write("twice", "go go ;");
    assert!(
        scratch
            .tool(Tool::Ryacc)
            .args(["test", "a.y", ".", "--bless"])
            .run()
            .succeeds()
            .ends_with("1 recorded\n")
    );
    assert_eq!(
        scratch.read("twice.tree"),
        "1:4: syntax error: unexpected \"go\"; expected ';'\n\ns\n├ error\n└ ';'\n"
    );
}

#[test]
fn the_record_of_a_tree_grammar_is_its_syntax_tree() {
    let scratch = Scratch::new();
    let rules = "s : item* ;\nitem : \"go\" ';' -> Go\n  | \"stop\" ';' -> Stop\n  | \"wait\" ';' -> Wait ;";
    scratch.write("a.y", format!("%tree\n%lexer {{\n\" \" => (continue);\n}}\n%%\n{rules}"));
    scratch.write("in/right", "go ; go ;");
    scratch.write("in/wrong", "go ; stop");
    let output = scratch.tool(Tool::Ryacc).args(["test", "a.y", "in", "--bless"]).run().succeeds();
    assert!(output.contains("no sample uses 1 rule:\n  a.y:9: item: \"wait\" ';'\n"), "{output}");
    let run = |sample| scratch.tool(Tool::Ryacc).args(["run", "a.y", sample]).run().stdout;
    assert_eq!(scratch.read("in/right.tree"), run("in/right"));
    let wrong = scratch.read("in/wrong.tree");
    let (errors, tree) = wrong.split_once("\n\n").unwrap();
    assert!(errors.starts_with("1:10: syntax error") && tree.contains("Stop"), "{wrong}");
    assert_eq!(tree, run("in/wrong"));
}

#[test]
fn nothing_is_recorded_of_what_cannot_be_parsed() {
    let scratch = folder();
    let ryacc = |arguments: &[&str]| scratch.tool(Tool::Ryacc).arg("test").args(arguments).run();
    test(&scratch, &["missing", "--bless"]).exits(1).says("cannot read `missing`");
    test(&scratch, &["--start", "other", "--bless"]).exits(1).says("`other` is not a start symbol");
    test(&scratch, &["-"]).exits(2);
    ryacc(&["sum.y", "samples", "--bless"]).exits(1).says("with no `--lexer`");
    scratch.write("gone/old.txt.tree", "sum\n");
    ryacc(&["sum.y", "gone"])
        .exits(1)
        .says("is the record of no sample")
        .says("there are no samples");
    scratch.write("sum.lex", SUM[1].1.replace("::NUM", "::OTHER"));
    test(&scratch, &["--bless"]).exits(1).says("sum.lex:7");
    assert!(!scratch.path("samples/three.txt.tree").exists());
}

#[test]
fn the_server_runs_the_samples_as_the_grammar_and_its_lexer_change() {
    let mut editor = Editor::new(&[&SUM[..], &SAMPLES].concat());
    test(&editor.scratch, &["--bless"]).succeeds();
    editor.replace("sum.y", "%left", "%right");
    assert!(editor.diagnostics("sum.y").is_empty());
    let summary = editor.diagnostics("sum.y").remove(0);
    assert!(summary["message"].as_str().unwrap().starts_with("1 of 2 samples failed"), "{summary}");
    assert_eq!(
        summary["relatedInformation"][0]["location"]["uri"],
        editor.uri("samples/three.txt")
    );
    let failure = editor.diagnostics("samples/three.txt").remove(0);
    assert!(failure["message"].as_str().unwrap().contains("\n+ "), "{failure}");

    editor.replace("sum.y", "%right", "%left");
    assert!(editor.diagnostics("samples/three.txt").is_empty());

    editor.open("sum.lex");
    editor.replace("sum.lex", "[0-9]", "[0-2]");
    assert_eq!(editor.diagnostics("samples/three.txt")[0]["range"]["start"]["character"], 8);
    editor.scratch.write("sum.lex", editor.text("sum.lex"));
    test(&editor.scratch, &["--bless"]).succeeds();
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert!(editor.diagnostics("samples/three.txt").is_empty());
}

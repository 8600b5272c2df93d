//! Diagnostics and their quick fixes.

use std::fs;

use ryacc_tests::{files_in, project};
use serde_json::json;

use crate::SUM;
use crate::client::{Editor, each};

#[test]
fn a_conflict_shows_its_example_and_its_fix_mends_it() {
    let mut editor = Editor::new(&SUM);
    assert!(editor.diagnostics("sum.y").is_empty());
    editor.replace("sum.y", "%left '+'\n", "");
    let conflict = editor.diagnostics("sum.y").remove(0);
    assert!(
        conflict["message"]
            .as_str()
            .unwrap()
            .contains("`sum '+' sum • '+' sum` has two derivations")
    );
    let related = json!([conflict["relatedInformation"][0]["location"]]);
    assert_eq!(editor.places(&related), "sum.y:6:sum:a '+' sum:b");

    assert_eq!(editor.ask("codeAction", "sum.y", "‸%token"), json!([]));
    let fixes = editor.ask("codeAction", "sum.y", "‸sum:a");
    assert_eq!(each(&fixes, "title"), ["Declare `%left '+'`"]);
    editor.apply(&fixes[0]["edit"]);
    assert!(editor.diagnostics("sum.y").is_empty());

    editor
        .notify("textDocument/didClose", json!({ "textDocument": { "uri": editor.uri("sum.y") } }));
    let cleared = editor.receive(|it| it["params"]["version"].is_null());
    assert_eq!(cleared["params"]["diagnostics"], json!([]));
}

#[test]
fn a_misspelling_is_mended_in_every_notation() {
    let cases = [
        ("a.y", "%token NUMBER\n%%\ns : NUMBER ;", ": NUMBER"),
        ("a.y", "%token NUMBER\n%%\ns : NUMBER ;", "%token"),
        ("a.y", "%token A \"while\"\n%%\ns : A \"while\" ;", "A \"while\" ;"),
        ("a.y", "%define lr.type ielr\n%%\ns : 'a' ;", "lr.type"),
        (
            "a.y",
            "%token A\n%lexer {\ndigit = [0-9];\n%%\n{digit} => (Token::A);\n}\n%%\ns : A ;",
            "{digit",
        ),
        ("a.cup", "terminal NUMBER;\nnon terminal s;\ns ::= NUMBER;", "= NUMBER"),
        ("a.grm", "%%\n%term NUMBER\n%nonterm s\n%pos int\n%%\ns : NUMBER ()", ": NUMBER"),
        ("a.lex", "%%\n%type u8\ndigit = [0-9];\n%%\n{digit} => (1);", "{digit"),
        ("a.lex", "%%\n%type u8\n%option caseless\n%%\n[[:digit:]] => (1);", "caseless"),
        ("a.lex", "%%\n%type u8\n%%\n[[:digit:]] => (1);", ":digit"),
        ("a.l", "%option nodefault\n%x QUOTE\n%%\na BEGIN(QUOTE);\n<QUOTE>b return 1;\n", "<QUOTE"),
        ("a.l", "%option nodefault\nDIGIT [0-9]\n%%\n{DIGIT} return 1;\n", "{DIGIT"),
        ("a.flex", "%%\n%class A\nDigit = [0-9]\n%%\n{Digit} { return 1; }\n", "{Digit"),
    ];
    for (name, text, word) in cases {
        let at = text.find(word).unwrap() + word.trim_end_matches([' ', ';', '"']).len() - 2;
        let mut editor = Editor::new(&[(name, &format!("{}{}", &text[..at], &text[at + 1..]))]);
        editor.diagnostics(name);
        let fixes = editor.request("textDocument/codeAction", editor.at_offset(name, at));
        assert!(fixes[0].is_object(), "{text}");
        editor.apply(&fixes[0]["edit"]);
        assert_eq!(editor.text(name), text);
    }
}

#[test]
fn the_quick_fixes_do_what_the_advice_on_each_conflict_says() {
    let mut editor = Editor::new(&SUM);
    let mut mended = 0;
    for case in files_in(project("tests/tests/conflicts/cases"), &["y", "cup", "grm"]) {
        let (name, text) =
            (case.file_name().unwrap().to_str().unwrap(), fs::read_to_string(&case).unwrap());
        editor.scratch.write(name, &text);
        editor.open(name);
        let has_advice = |it: &serde_json::Value| {
            it["message"]
                .as_str()
                .unwrap()
                .lines()
                .any(|it| it.starts_with("help: ") && it.ends_with(':'))
        };
        let mut found = editor.diagnostics(name);
        if text.contains("%expect") || !found.iter().all(has_advice) {
            continue;
        }
        for _ in 0..found.len() {
            let Some(first) = found.first() else { break };
            let mut place = editor.at_offset(name, 0);
            place["range"] = first["range"].clone();
            let fixes = editor.request("textDocument/codeAction", place);
            assert!(fixes[0].is_object(), "{name} has advice, but no fix");
            editor.apply(&fixes[0]["edit"]);
            found = editor.diagnostics(name);
        }
        assert!(found.is_empty(), "{name} became\n{}\n{found:?}", editor.text(name));
        mended += 1;
    }
    assert!(mended >= 20, "only {mended} cases had advice");
}

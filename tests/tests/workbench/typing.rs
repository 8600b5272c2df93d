//! Half-typed specs: completion, and every request at any moment.

use std::fs;

use ryacc_tests::{case_count, files_in, project};

use crate::SUM;
use crate::client::{Editor, each};

/// What is offered at the `‸` of a file beside the grammar of sums, and the text that it would replace.
fn offered(editor: &mut Editor, name: &str, marked: &str) -> (String, String) {
    editor.scratch.write(name, marked.replace('‸', ""));
    editor.open(name);
    let items = editor
        .request("textDocument/completion", editor.at_offset(name, marked.find('‸').unwrap()));
    let replaced = items.get(0).map(|first| editor.slice(name, &first["textEdit"]["range"]));
    (each(&items, "label").join(" "), replaced.unwrap_or_default())
}

#[test]
fn completion_offers_what_can_stand_there() {
    let mut editor = Editor::new(&SUM);
    let lexer = "use super::sum_y::Token;\n%%\n%x NOTE\n%field depth: u8 = 0\ndigit = [0-9];\n%%\n";
    let cases = [
        ("a.y", "%token A \"a\"\n%%\ns : A t‸\ntwo(X) : X X ;".into(), "A \"a\" s two", "t"),
        ("a.y", "%token A\n%%\ns : two(A) ;\ntwo(X) : X ‸".into(), "A s two X", ""),
        ("a.y", "%token A \"and\"\n%%\ns : \"an‸\n;".into(), "A \"and\" s", "\"an"),
        ("a.y", "%param n: u8\n%%\ns : 'a':x | 'a':y 'b':z { f(‸) } ;".into(), "y z n", ""),
        ("a.y", "%%\ns : 'a':x { $‸ } 'b':z ;".into(), "x", ""),
        ("a.y", "%%\ns : 'a':left { f(le‸\n;\nt : 'b':other {} ;".into(), "left", "le"),
        ("a.y", "%%\ns : 'a':left { f(le‸".into(), "left", "le"),
        ("a.y", "%%\ns : 'a' ; // s‸\n".into(), "", ""),
        ("a.y", "%define lr.type ‸\n%%\ns : 'a' ;".into(), "lalr ielr canonical-lr slr lr0", ""),
        ("a.y", "%token A\n%lexer {\na => (Token::‸);\n}\n%%\ns : A ;".into(), "A", ""),
        ("a.cup", "terminal A;\nnon terminal s;\ns ::= A:a {: f(‸) :};".into(), "a", ""),
        ("a.lex", format!("{lexer}{{di‸"), "digit", "di"),
        ("a.lex", format!("{lexer}<‸"), "INITIAL NOTE", ""),
        ("a.lex", format!("{lexer}a => (yy.‸);"), "depth", ""),
        ("a.lex", format!("{lexer}a => (Token::N‸"), "NUM", "N"),
        ("a.lex", "%%\n%‸\n%%\na => (1);".into(), "%type %s %x %arg %field %option", "%"),
    ];
    for (name, marked, labels, replaced) in cases {
        let marked: String = marked;
        assert_eq!(
            offered(&mut editor, name, &marked),
            (labels.into(), replaced.into()),
            "{marked}"
        );
    }
}

/// These cannot stand among the declarations.
const WITHIN_RULES: [&str; 4] = ["%empty", "%prec", "%dprec", "%merge"];

#[test]
fn the_directives_on_offer_are_the_manual_s_and_the_readers_know_them() {
    let mut editor = Editor::new(&SUM);
    let notations = [
        ("a.y", "%‸\n%%\ns : 'a' ;", Some("grammars.md")),
        ("a.y", "%union { int a; }\n%‸\n%%\ns : 'a' ;", None),
        ("a.grm", "%%\n%‸\n%term A\n%nonterm s\n%%\ns : A ()", None),
        ("a.lex", "%%\n%‸\n%%\na => (1);", Some("lexers.md")),
        ("a.lex", "fun eof() = ()\n%%\n%‸\n%%\na => (lex());", None),
        ("a.l", "%option noyywrap\n%‸\n%%\na return 1;\n", None),
        ("a.flex", "%%\n%public\n%‸\n%%\na { return 1; }\n", None),
    ];
    for (name, marked, page) in notations {
        let (labels, _) = offered(&mut editor, name, marked);
        let manual =
            page.map(|page| fs::read_to_string(project("docs/reference").join(page)).unwrap());
        let rows = manual
            .iter()
            .flat_map(|manual| manual.lines())
            .filter_map(|it| it.strip_prefix("| `%"));
        for directive in rows
            .filter_map(|row| row.split([' ', '`']).next())
            .filter(|it| it.starts_with(char::is_alphabetic))
        {
            assert!(
                labels.split(' ').any(|label| label[1..] == *directive),
                "%{directive} is not offered"
            );
        }
        for directive in labels.split(' ').filter(|it| !WITHIN_RULES.contains(it)) {
            let operand = if directive == "%header" { " (a)" } else { "" };
            editor.set_text(name, &marked.replace("%‸", &[directive, operand].concat()));
            let messages = editor.diagnostics(name);
            let is_unknown =
                |it: &serde_json::Value| it["message"].as_str().unwrap().starts_with("unknown d");
            assert!(!messages.iter().any(is_unknown), "{name}: {messages:?}");
        }
        editor.unread.clear();
    }
}

#[test]
fn every_request_is_answered_on_a_spec_cut_anywhere() {
    let folders = [
        "tests/tests/grammars/foreign",
        "tests/tests/grammars/running",
        "tests/tests/lexer_specs/converted",
        "examples/calc/src",
    ];
    let specs = folders
        .map(|it| files_in(project(it), &["y", "yy", "cup", "grm", "lex", "l", "flex"]))
        .concat();
    let methods = [
        "hover",
        "completion",
        "definition",
        "references",
        "codeAction",
        "documentSymbol",
        "semanticTokens/full",
        "rename",
    ];
    let mut editor = Editor::new(&SUM);
    for seed in 0..case_count(80) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let spec = rng.choice(&specs).unwrap();
        let (name, text) =
            (spec.file_name().unwrap().to_str().unwrap(), fs::read_to_string(spec).unwrap());
        let cut = text.floor_char_boundary(rng.usize(..text.len()));
        let rest = text.ceil_char_boundary(cut + [1, 10, 100, text.len()][rng.usize(..4)]);
        let typed = *rng.choice(&["", "{", "\"", "é😀", "(", "/*", "%", "$"]).unwrap();
        let text = [&text[..cut], typed, &text[rest..]].concat();
        editor.scratch.write(name, &text);
        editor.open(name);
        for offset in [cut + typed.len(), text.floor_char_boundary(rng.usize(..=text.len()))] {
            for method in methods {
                let response = editor
                    .exchange(&format!("textDocument/{method}"), editor.at_offset(name, offset));
                let is_refused = method == "rename" && response["error"]["code"] == -32803;
                assert!(
                    response["error"].is_null() || is_refused,
                    "{method} at {offset} in\n{text}\n{response}"
                );
            }
        }
        let messages = editor.diagnostics(name);
        assert!(!format!("{messages:?}").contains("ryacc failed"), "{text}");
        editor.unread.clear();
    }
}

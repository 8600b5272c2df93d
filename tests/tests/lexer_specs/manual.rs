//! The examples in the manual's pages on notations.

use std::fs;

use ryacc_tests::{Run, Scratch, Tool, project};

/// The contents of a page's blocks in `language`.
fn blocks(page: &str, language: &str) -> Vec<String> {
    let text = fs::read_to_string(project(format!("docs/{page}.md"))).unwrap();
    let opening = format!("```{language}\n");
    let block = |rest: &str| rest.split_once("```").unwrap().0.to_owned();
    let blocks: Vec<_> = text.split(&opening).skip(1).map(block).collect();
    assert!(!blocks.is_empty(), "no {language} in {page}");
    blocks
}

#[test]
fn every_spec_generates_rust_that_compiles() {
    let scratch = Scratch::new();
    let mut main = "fn main() {}\n".to_owned();
    let specs =
        [("reference/lexers", "lex"), ("moving/from-lex", "lex"), ("moving/from-lex", "flex")];
    for (number, spec) in specs.iter().flat_map(|(page, kind)| blocks(page, kind)).enumerate() {
        let file = scratch.write(format!("m{number}.lex"), spec);
        assert_eq!(Tool::Rlex.command().arg(file).run().exits(0).stderr, "");
        main += &format!("pub mod m{number}_lex;\n");
    }
    scratch.compile(&main, &["-Dwarnings", "--emit=metadata"]);
}

/// A session is `$ echo 'TEXT' | rlex run SPEC` and its output, for the spec before it, or else
/// `$ rlex show …` of a pattern.
#[test]
fn every_run_prints_what_is_shown() {
    let page = fs::read_to_string(project("docs/reference/lexers.md")).unwrap();
    for session in blocks("reference/lexers", "console") {
        let before = page.split_once(&session).unwrap().0;
        let spec = before.rsplit_once("```lex\n").unwrap().1.split_once("```").unwrap().0;
        let (command, shown) = session.split_once('\n').unwrap();
        if let Some(arguments) = command.strip_prefix("$ rlex ") {
            let arguments = arguments.split(' ').map(|argument| argument.trim_matches('\''));
            assert_eq!(Tool::Rlex.command().args(arguments).run().succeeds(), shown);
            continue;
        }
        let (text, name) = command["$ echo '".len()..].split_once("' | rlex run ").unwrap();
        let scratch = Scratch::new();
        scratch.write(name, spec);
        let ran = scratch.tool(Tool::Rlex).args(["run", name]).run_on(format!("{text}\n"));
        assert_eq!(ran.succeeds(), shown);
    }
}

#[test]
fn the_conversion_is_as_shown() {
    let original = blocks("moving/from-lex", "c").remove(0);
    let converted = Tool::Rlex.command().args(["convert", "-"]).run_on(original).succeeds();
    assert_eq!(converted, blocks("moving/from-lex", "lex")[0]);
}

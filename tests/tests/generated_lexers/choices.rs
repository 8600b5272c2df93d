//! What the generator puts in a lexer for some specs only, and what it keeps out of all.

use ryacc_tests::{Run, Scratch, Tool};

fn generate(rules: impl IntoIterator<Item: AsRef<str>>) -> String {
    let rules = rules.into_iter().map(|rule| format!("{} => (());\n", rule.as_ref()));
    let spec = format!("%%\n%type ()\n%x OTHER;\n%%\n{}", String::from_iter(rules));
    Tool::Rlex.command().args(["-", "-o", "-"]).run_on(spec).succeeds()
}

/// Words with few prefixes in common.
fn words(count: usize) -> impl Iterator<Item = String> {
    let mut rng = fastrand::Rng::with_seed(0);
    (0..count).map(move |_| (0..9).map(|_| rng.lowercase()).collect())
}

fn direct_code(lexer: &str) -> Option<&str> {
    Some(lexer.split_once("fn direct_code(")?.1.split_once("\n}\n")?.0)
}

#[test]
fn only_rules_that_can_force_rescans_keep_a_memo() {
    let remembers = |rules: &[&str]| generate(rules).contains("struct Memo<");
    assert!(remembers(&["x", "x*y"]));
    assert!(remembers(&["x/x*y"]));
    assert!(!remembers(&["[a-z]+", "[0-9]+(e[+-]?[0-9]+)?", "\"...\"", "#.*"]));
    assert!(!remembers(&["x+/y", "x+"]));
}

#[test]
fn what_is_too_big_for_direct_code_runs_on_tables() {
    assert!(direct_code(&generate(words(20))).is_some());
    assert!(direct_code(&generate(words(300))).is_none());
    for small_rule in ["[0-9]+", "<OTHER>[0-9]+"] {
        let both = generate(words(300).chain([small_rule.to_owned()]));
        assert!(direct_code(&both).unwrap().lines().count() < 50);
    }
}

#[test]
fn keywords_add_no_code() {
    let lexer = |count| generate(words(count).chain(["[a-z]+".to_owned()]));
    assert_eq!(direct_code(&lexer(300)).unwrap(), direct_code(&lexer(3)).unwrap());
}

#[test]
fn a_lexer_holds_only_what_its_spec_uses() {
    let lexer = generate(["[0-9]+"]);
    for unused in ["Queue", "Memo<", "Search", "Keywords", "Stream", "fn more"] {
        assert!(!lexer.contains(unused), "{unused}");
    }
    assert!(generate([r"\p{XID_Start}\p{XID_Continue}*"]).len() < 100_000);
}

#[test]
fn a_spec_always_gives_the_same_bytes() {
    let lexer = || generate(words(100).chain([r"\p{L}+".to_owned()]));
    assert!(lexer() == lexer());
}

#[test]
#[ignore = "needs clippy"]
fn the_machinery_passes_the_strictest_lints() {
    let scratch = Scratch::new();
    let mut library = "//! Lexers.\n".to_owned();
    for options in ["caseless", "safe", "tables", "stream", "bytes"] {
        let spec = format!(
            "%%\n%option {options}\n%type usize\n%x TEXT;\n%arg base: usize\n%field seen: usize = 0\n%%\n\
             if => (1);\n\
             [a-z]+ => (yytext.len() + yypos);\n\
             [0-9] => (yy.seen += yy.base; yy.emit(2); yy.begin(TEXT); continue);\n\
             <TEXT>. => (return Err(\"text\".into()));\n"
        );
        scratch.generate(&format!("{options}.lex"), spec);
        library += &format!("/// A lexer.\npub mod {options}_lex;\n");
    }
    scratch.write("lib.rs", library);
    let lints = ["warnings", "missing_docs", "rust_2018_idioms", "clippy::pedantic"];
    let mut clippy = scratch.command("clippy-driver");
    clippy.args(["--edition=2024", "--crate-type=lib", "--emit=metadata", "lib.rs"]);
    clippy.args(lints.map(|lint| format!("-D{lint}"))).run().succeeds();
}

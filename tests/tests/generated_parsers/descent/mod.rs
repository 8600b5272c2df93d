//! Recursive-descent parsers. Each grammar in `cases/` has its own tests after its second `%%`.

mod twins;

use std::fs;

use ryacc_tests::{Run, Scratch, Tool, files_in, project};

const FORM: &str = "%define parse.form descent\n";

/// Generates every case, and returns the declarations of their modules.
fn generate(scratch: &Scratch) -> String {
    let cases = files_in(project("tests/tests/generated_parsers/descent/cases"), &["y"]);
    let modules = cases.iter().map(|case| {
        let name = case.file_stem().unwrap().to_str().unwrap();
        scratch.generate(&format!("{name}.y"), fs::read(case).unwrap());
        format!("pub mod {name}_y;\n")
    });
    // The cases of the LR forms that this form can take pass as they are.
    let shared = ["depth", "depth_in_collections", "context", "payloads"].map(|name| {
        let case =
            fs::read_to_string(project(format!("tests/tests/generated_parsers/cases/{name}.y")));
        scratch.generate(&format!("lr_{name}.y"), FORM.to_owned() + &case.unwrap());
        format!("pub mod lr_{name}_y;\n")
    });
    modules.chain(shared).collect()
}

#[test]
fn the_cases_pass_their_tests() {
    let scratch = Scratch::new();
    scratch.write("support.rs", include_str!("../programs/support.rs"));
    let main = generate(&scratch) + "extern crate alloc; mod support;";
    scratch.compile(&main, &["--test", "-Dwarnings", "--edition=2021"]).run().succeeds();
}

#[test]
#[ignore = "needs clippy"]
fn the_functions_trip_no_lint_and_need_no_std() {
    let scratch = Scratch::new();
    let strict = "#![no_std] #![forbid(unsafe_code)] #![deny(warnings, clippy::pedantic)]\n";
    scratch.write("lib.rs", format!("{strict}extern crate alloc;\n{}", generate(&scratch)));
    let flags = ["--crate-type=lib", "--emit=metadata", "--edition=2024", "lib.rs"];
    scratch.command("clippy-driver").args(flags).run().succeeds();
}

/// What `ryacc check` says of a grammar. Generating from it must fail too.
fn complaint(grammar: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("g.y", format!("{FORM}{grammar}"));
    let [checked, generated] = [&["check", "g.y"][..], &["g.y"]]
        .map(|arguments| scratch.tool(Tool::Ryacc).args(arguments).run());
    assert_eq!([checked.status, generated.status], [Some(1); 2], "{grammar}");
    checked.stderr
}

#[test]
fn a_conflict_has_an_example_and_points_to_transform() {
    for (grammar, example) in [
        ("%%\ns : 'x' t ; t : 'a' 'b' | 'a' 'c' ;", "'x' • 'a'"),
        ("%%\ns : 'i' s ('e' s)? | 'x' ;", "'i' 'i' s • 'e'"),
        ("%left '+'\n%%\ne : e '+' e | 'n' ;", "'n' '+' 'n' • '+'"),
        ("%%\na : b 'x' | 'y' ; b : a 'z' ;", "• 'y'"),
    ] {
        let said = complaint(grammar);
        assert!(said.contains(&format!("example: {example}\n")), "{said}");
        assert!(said.contains("LL(1) conflict") && said.contains("`ryacc transform`"), "{said}");
    }
}

#[test]
fn what_the_form_cannot_do_is_an_error() {
    for (grammar, what) in [
        ("%recover repair\n%%\ns : 'a' ;", "repair its input"),
        ("%glr-parser\n%%\ns : 'a' ;", "be a `%glr-parser`"),
        ("%%\ns : 'a' | error ';' ;", "use a rule with `error`"),
        ("%%\ns : 'a' { yyclearin(); } ;", "obey `yyclearin`"),
        ("%%\ns : 'a' { @$ = 0..0; } ;", "assign to a span"),
        ("%token <u8> N\n%%\ns : N t ; t : 'a' { let _ = $0; } ;", "reach before a rule"),
        ("%token END 0\n%%\ns : 'a' END* ;", "repeat the end of input"),
    ] {
        let said = complaint(grammar);
        assert!(said.contains(&format!("a recursive-descent parser cannot {what}")), "{said}");
    }
}

#[test]
fn rustc_says_why_there_is_no_push_parser() {
    let scratch = Scratch::new();
    scratch.generate("g.y", format!("{FORM}%%\ns : 'a' ;"));
    scratch.write("lib.rs", "mod g_y; pub fn start() { g_y::Parser::new(); }");
    let flags = ["--crate-type=lib", "--emit=metadata", "--edition=2024", "lib.rs"];
    scratch
        .command("rustc")
        .args(flags)
        .run()
        .exits(1)
        .says("a recursive-descent parser cannot be a push parser");
}

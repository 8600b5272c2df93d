//! `rlex convert`: the result has the same automaton, and compiles.

use std::path::Path;

use ryacc_tests::{Run, Scratch, Tool, assert_golden, files_in};
use serde_json::Value;

use crate::cases::cases;
use crate::notation::Notation;

/// The tables of a spec, without what depends on its spelling and its actions.
fn automaton(scratch: &Scratch, spec: &Path) -> Value {
    let mut tables = scratch.tool(Tool::Rlex).arg(spec).arg("--format=json").run().exits(0).json();
    for rule in tables["rules"].as_array_mut().unwrap() {
        *rule = rule["cut"].take();
    }
    tables
}

/// Converts each spec, and compiles all the results as one program.
fn convert_all(scratch: &Scratch, specs: impl Iterator<Item = std::path::PathBuf>) {
    let mut main = "fn main() {}\n".to_owned();
    for (number, spec) in specs.enumerate() {
        let converted = scratch.tool(Tool::Rlex).arg("convert").arg(&spec).run().succeeds();
        let name = format!("c{number}.lex");
        scratch.generate(&name, &converted);
        assert!(automaton(scratch, &spec) == automaton(scratch, name.as_ref()), "{converted}");
        main += &format!("mod c{number}_lex;\n");
    }
    scratch.compile(&main, &["--emit=metadata", "-Dwarnings"]);
}

#[test]
fn every_case_keeps_its_automaton_and_compiles() {
    let scratch = Scratch::new();
    let cases = Notation::FOREIGN
        .into_iter()
        .flat_map(|notation| cases(notation).into_iter().map(move |case| (notation, case)));
    let specs = cases.enumerate().map(|(number, (notation, case))| {
        let name = format!("{number}-{}", notation.write(&case, &scratch));
        scratch.write(name, notation.spec(&case, "Case"))
    });
    convert_all(&scratch, specs.chain(files_in(crate::data("converted"), &["l", "lex", "flex"])));
}

#[test]
fn names_order_and_comments_are_kept() {
    for spec in files_in(crate::data("converted"), &["l", "lex", "flex"]) {
        let converted = Tool::Rlex.command().arg("convert").arg(&spec).run().succeeds();
        assert_golden(spec.with_extension("out"), &converted);
    }
}

#[test]
fn a_native_spec_is_left_as_it_is() {
    let spec = "// Note.\n%%\n%type u8\n%%\n a | b   => (1);\n";
    assert_eq!(Tool::Rlex.command().args(["convert", "-"]).run_on(spec).succeeds(), spec);
}

#[test]
fn code_that_may_be_rust_is_said_to_be_taken_for_it() {
    let convert = |flags: &[&str], spec| {
        Tool::Rlex.command().args(["convert", "-"]).args(flags).run_on(spec).exits(0)
    };
    let calls = "%%\n%class Words\n%type Word\n%%\n[a-z]+ { note(1); return token(NAME); }\n";
    convert(&[], calls).says("taken for Rust").says("--foreign-actions");
    let foreign = convert(&["--foreign-actions"], calls).says("1 action left");
    assert!(foreign.stdout.contains("(todo!()); // note(1);"));
    let cpp = "%option nodefault\n%%\na return yy::parser::make_A(loc);\n";
    assert!(convert(&[], cpp).stdout.contains("a => (Token::A);"));
}

/// Each folder has a lexer and a grammar of one family of tools, for lists such as `if (a, b);`.
#[test]
fn a_converted_lexer_fits_its_converted_grammar() {
    let scratch = Scratch::new();
    let (mut modules, mut calls) = (String::new(), String::new());
    let families = [
        ("c", "scan.l", "parse.y", 1),
        ("java", "scan.flex", "parse.cup", 2),
        ("sml", "scan.lex", "parse.grm", 1),
    ];
    for (family, lexer, grammar, left) in families {
        let convert = |name: &str| {
            Tool::reading(name)
                .command()
                .arg("convert")
                .arg(crate::data("fitting").join(family).join(name))
                .run()
        };
        let lexer = convert(lexer).exits(0).says("`parse_y`").says(&format!("{left} action"));
        assert_eq!(lexer.stdout.matches("todo!()").count(), left);
        assert_golden(crate::data(&format!("fitting/{family}/scan.out")), &lexer.stdout);
        scratch.generate(&format!("{family}/scan.lex"), lexer.stdout);
        scratch.generate(&format!("{family}/parse.y"), convert(grammar).succeeds());
        modules += &format!("mod {family} {{ pub mod parse_y; pub mod scan_lex; }}\n");
        calls += &format!(
            "print!(\"{{}} \", {family}::parse_y::parse({family}::scan_lex::Lexer::new(text)).is_ok());"
        );

        let run = ["run", "parse.y", "--lexer", "scan.lex", "-"];
        let mut ryacc = scratch.tool(Tool::Ryacc);
        ryacc.current_dir(scratch.path(family)).args(run).run_on("if (a, 12);").exits(0);
    }
    let texts = r#"["if (a, /* é * */ b); if (a);", "if (a b);", "if (a?);"]"#;
    let main = format!("{modules} fn main() {{ for text in {texts} {{ {calls} }} }}");
    let printed = scratch.compile(&main, &[]).run().succeeds();
    assert_eq!(printed, "true ".repeat(3) + &"false ".repeat(6));
}

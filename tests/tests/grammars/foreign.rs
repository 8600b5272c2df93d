//! The grammars in `foreign/` have actions in other languages. Each stands beside its conversion.

use std::path::Path;

use ryacc_tests::{Ran, Run, Scratch, Tool, assert_golden, files_in, shared};

use crate::{cases, file_name};

fn ryacc(subcommand: &str, path: &Path, flags: &[&str]) -> Ran {
    let mut command = Tool::Ryacc.command();
    command
        .current_dir(path.parent().unwrap())
        .args([subcommand, file_name(path)])
        .args(flags)
        .run()
}

/// The numbers of rules, states, shift/reduce conflicts and reduce/reduce conflicts.
pub fn counts(path: &Path) -> [usize; 4] {
    let checked = ryacc("check", path, &["--format", "json"]);
    let count =
        |field| checked.json()[field].as_u64().unwrap_or_else(|| panic!("{}", checked.stderr));
    ["rules", "states", "shift_reduce", "reduce_reduce"].map(|field| count(field) as usize)
}

/// Converts each grammar, and holds the result to the same counts and to compiling without a warning.
fn assert_convertible(paths: &[impl AsRef<Path>]) {
    let scratch = Scratch::new();
    let mut main = "fn main() {}\n".to_owned();
    for (number, path) in paths.iter().map(AsRef::as_ref).enumerate() {
        let native = ryacc("convert", path, &[]).succeeds();
        scratch.generate(&format!("g{number}.y"), native);
        assert_eq!(counts(&scratch.path(format!("g{number}.y"))), counts(path), "{path:?}");
        main += &format!("pub mod g{number}_y;\n");
    }
    scratch.compile(&main, &["-Dwarnings", "--emit=metadata"]);
}

#[test]
fn conversions_are_exact() {
    for path in cases("foreign") {
        let converted = ryacc("convert", &path, &[]).exits(0);
        assert_golden(path.with_added_extension("native"), &converted.stdout);
        assert_golden(path.with_added_extension("stderr"), &converted.stderr);
    }
}

#[test]
fn conversions_keep_the_automaton_and_compile() {
    assert_convertible(&cases("foreign"));
}

#[test]
fn generating_points_to_convert() {
    let scratch = Scratch::new();
    for path in cases("foreign") {
        let ran = scratch.tool(Tool::Ryacc).arg(path).args(["-o", "parser.rs"]).run();
        ran.exits(1).says("not Rust").says("ryacc convert");
    }
}

#[test]
fn a_chosen_dialect_overrides_recognition() {
    let check = |dialect, text: &str| {
        Tool::Ryacc.command().args(["check", "-", "--dialect", dialect]).run_on(text)
    };
    // Bison has no labels of this form, so `t` begins a rule.
    let text = "%token A\n%%\ns : A t t:A";
    assert!(check("bison", text).succeeds().contains("2 rules"));
    check("native", text).exits(1).says("`t` is not defined");
    check("cup", text).exits(1);
    check("native", "%%\ns : 'a' { int x = 1; } ;").exits(1).says("invalid Rust");
}

/// The rules and states that the grammar's own tool finds, counted as we count them.
pub fn peer_counts(path: &Path) -> [usize; 2] {
    let scratch = Scratch::new();
    let copy = scratch.write(file_name(path), std::fs::read(path).unwrap());
    let number_before = |text: &str, word: &str| -> usize {
        text.split_once(word).unwrap().0.split_whitespace().next_back().unwrap().parse().unwrap()
    };
    match path.extension().unwrap().to_str().unwrap() {
        "cup" => {
            let summary =
                scratch.command("cup").args(["-expect", "99"]).arg(copy).run().exits(0).stderr;
            [
                number_before(&summary, "productions declared") - 1,
                number_before(&summary, "unique parse"),
            ]
        }
        "grm" => {
            scratch.command("ml-yacc").arg(copy).run().exits(0);
            let code = scratch.read(format!("{}.sml", file_name(path)));
            [number_before(&code, "val s = ref"), number_before(&code, "val numrules") + 1]
        }
        _ => {
            scratch.command("bison").args(["-Wnone", "--xml=out.xml"]).arg(copy).run();
            let xml = scratch.read("out.xml");
            [xml.matches("<rule number").count() - 1, xml.matches("<state number").count()]
        }
    }
}

#[test]
#[ignore = "needs bison, cup and ml-yacc"]
fn counts_are_those_of_the_original_tools() {
    // These have forms of other yaccs and other versions.
    let unreadable = ["yacc_go.y", "yacc_plain.y", "bison_java.y", "other_versions.cup"];
    let is_readable = |path: &&_| !unreadable.contains(&file_name(path));
    for path in cases("foreign").iter().map(|path| path.as_path()).filter(is_readable) {
        assert_eq!(counts(path)[..2], peer_counts(path), "{path:?}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn real_grammars_convert() {
    assert_convertible(&files_in(shared("grammars"), &["y"]));
}

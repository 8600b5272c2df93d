//! `ryacc-build`, under Cargo, in a crate of the user's.

use std::fs;
use std::sync::{Mutex, PoisonError};

use ryacc_tests::{Ran, Run, Scratch, project, user_target};

const ONE_LINE: &str = "fn main() { ryacc_build::build(); }";

struct UserCrate(Scratch);

impl UserCrate {
    fn new(name: &str, build_script: &str) -> Self {
        let scratch = Scratch::new();
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = \"2024\"\n\
             [build-dependencies]\nryacc-build = {{ path = {:?} }}\n[profile.dev]\ndebug = false\n",
            project("build-support")
        );
        scratch.write("Cargo.toml", manifest);
        scratch.write("Cargo.lock", fs::read(project("Cargo.lock")).unwrap());
        scratch.write("build.rs", build_script);
        Self(scratch)
    }

    fn write(&self, name: &str, text: impl AsRef<str>) {
        self.0.write(name, text.as_ref());
    }

    /// Has the program print what the lexer in `output` makes of `a`.
    fn use_lexer(&self, output: &str) {
        let module = format!("mod lex {{ include!(concat!(env!(\"OUT_DIR\"), \"/{output}\")); }}");
        let main =
            "fn main() { print!(\"{}\", lex::Lexer::new(\"a\").next().unwrap().unwrap().1) }";
        self.write("src/main.rs", format!("{module}\n{main}"));
    }

    fn run(&self, arguments: &[&str]) -> Ran {
        // The crates share a target folder.
        static TARGET: Mutex<()> = Mutex::new(());
        let _turn = TARGET.lock().unwrap_or_else(PoisonError::into_inner);
        let mut cargo = self.0.command(env!("CARGO"));
        cargo.args(["run", "--offline", "--verbose", "--color=never", "--"]).args(arguments);
        cargo.env("CARGO_TARGET_DIR", user_target()).run()
    }
}

fn lexer(value: u8) -> String {
    format!("%%\n%type u8\n%%\na => ({value});\n")
}

fn reran(ran: &Ran) -> bool {
    ran.stderr.contains("build-script-build`")
}

#[test]
fn cargo_reruns_for_the_right_changes() {
    let user = UserCrate::new("reruns", ONE_LINE);
    user.write("src/a.lex", lexer(1));
    user.use_lexer("a_lex.rs");
    let first = user.run(&[]).exits(0);
    assert!(reran(&first) && first.stdout == "1");

    user.write("README.md", "touched");
    assert!(!reran(&user.run(&[]).exits(0)));

    user.write("src/a.lex", lexer(2));
    assert_eq!(user.run(&[]).succeeds(), "2");

    user.write("src/deep/b.lex", lexer(3));
    user.use_lexer("deep/b_lex.rs");
    assert_eq!(user.run(&[]).succeeds(), "3");

    user.write("src/c.y", "%token UNUSED\n%%\ns : 'a' ;\n");
    user.run(&[]).exits(0).says("warning: reruns@").says("src/c.y:1:8");
    user.use_lexer("a_lex.rs");
    user.run(&[]).exits(0).says("src/c.y:1:8");

    user.write("src/c.y", "%%\ns : nothing ;\n");
    for _ in 0..2 {
        let failed = user.run(&[]).exits(101).says("src/c.y:2:5").says("s : nothing ;");
        assert!(!failed.stderr.contains("panicked"));
    }
}

#[test]
fn a_builder_takes_other_folders_and_options() {
    let script = |options| {
        format!(
            "fn main() {{ ryacc_build::Builder::new().folder(\"syntax\").file(\"g.y\"){options}.build(); }}"
        )
    };
    let user = UserCrate::new("options", &script(""));
    user.write("syntax/a.lex", lexer(4));
    user.write("src/not_asked_for.y", "not a grammar");
    user.write("g.y", "%%\ns: 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e';\nx: 'c';\ny: 'c';\n");
    user.use_lexer("a_lex.rs");
    user.run(&[]).exits(101).says("reduce/reduce");

    user.write("build.rs", script(".algorithm(ryacc_build::LrType::Ielr)"));
    assert_eq!(user.run(&[]).succeeds(), "4");

    user.write("syntax/a.l", lexer(5));
    user.run(&[]).exits(101).says("would both be generated as `a_lex.rs`");
}

#[test]
fn the_readme_example_runs() {
    let user = UserCrate::new("readme", "");
    let readme = fs::read_to_string(project("README.md")).unwrap();
    for name in ["build.rs", "src/calc.lex", "src/calc.y", "src/main.rs"] {
        let start = readme.find(&format!("\n// {name}\n")).unwrap();
        user.write(name, readme[start + 1..].split("```").next().unwrap());
    }
    assert_eq!(user.run(&["2 * (3 + 8)"]).succeeds(), "22\n");
    user.run(&["2 * * 3"]).says(":1:5");

    let block = |name| readme.split_once(name).unwrap().1.split("```").next().unwrap();
    user.write("src/lang.y", block("// src/lang.y"));
    user.write("src/main.rs", block("// src/bin/lang.rs"));
    let ran = user.run(&[]).says("expected an expression, then `)` `;`");
    assert_eq!(ran.stdout, "Some(\"a\")\nSome(\"b\")\n");
}

#[test]
fn an_output_goes_with_its_spec_and_comes_back_if_deleted() {
    let script = "fn main() { use ryacc_build::Builder; ryacc_build::build(); \
        for folder in [\"one\", \"two\"] { Builder::new().folder(folder).out_dir(\"gen\").build() } }";
    let user = UserCrate::new("stale", script);
    let names = ["src/a", "one/gone", "one/edited", "one/deep/kept", "two/other"];
    names.iter().for_each(|name| user.write(&format!("{name}.lex"), lexer(1)));
    user.write("gen/own_lex.rs", "// The user's.");
    user.use_lexer("a_lex.rs");
    user.run(&[]).exits(0);
    assert!(!reran(&user.run(&[]).exits(0)));

    let exists = |name: &str| user.0.path(format!("gen/{name}_lex.rs")).exists();
    user.write("gen/edited_lex.rs", "// Taken over.");
    fs::remove_file(user.0.path("one/edited.lex")).unwrap();
    fs::remove_file(user.0.path("one/gone.lex")).unwrap();
    fs::rename(user.0.path("src/a.lex"), user.0.path("src/b.lex")).unwrap();
    user.run(&[]).exits(101).says("a_lex.rs");
    assert!(!exists("gone") && ["edited", "own", "deep/kept", "other"].into_iter().all(exists));

    user.use_lexer("b_lex.rs");
    user.run(&[]).exits(0);
    fs::remove_dir_all(user.0.path("gen")).unwrap();
    user.run(&[]).exits(0);
    assert!(exists("deep/kept") && exists("other"));
}

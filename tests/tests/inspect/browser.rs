//! The report in headless Chromium. Each case runs a script from `page/` on a report.

use std::fs;
use std::path::Path;

use ryacc_tests::{Run, Scratch, Tool, case_count, project, shared};
use serde_json::{Value, json};

use crate::chromium::Chromium;
use crate::random::Sample;
use crate::{case, ryacc};

/// Someone with a browser, and a folder for the report.
struct Reader {
    chromium: Chromium,
    scratch: Scratch,
}

impl Reader {
    fn new() -> Self {
        Self { chromium: Chromium::launch(), scratch: Scratch::new() }
    }

    /// Makes the report that the next scripts run on.
    fn report(&mut self, grammar: impl AsRef<Path>, arguments: &[&str]) -> &mut Self {
        let mut report = self.scratch.tool(Tool::Ryacc);
        report.args(["report", "-oa.html"]).arg(grammar.as_ref()).args(arguments).run().succeeds();
        self
    }

    /// Runs a script, which sees `given`, on a fresh copy of the page.
    #[track_caller]
    fn check_given(&mut self, script: &str, given: Value) -> &mut Self {
        let [support, body] = ["support.js", script].map(|name| {
            fs::read_to_string(project("tests/tests/inspect/page").join(name)).unwrap()
        });
        let program = format!("const given = {given};\n{support}\ntest(async () => {{\n{body}}})");
        if let Err(error) = self.chromium.run(&self.scratch.path("a.html"), &program) {
            panic!("{script}: {error}");
        }
        self
    }

    #[track_caller]
    fn check(&mut self, script: &str) -> &mut Self {
        self.check_given(script, Value::Null)
    }

    /// What `ryacc run` makes of `input`, for `parses.js`.
    fn run(&self, arguments: &[&str], mode: &str, input: &str) -> Value {
        let mut run = self.scratch.tool(Tool::Ryacc);
        run.args(["run", "--trace", "--format=json"]).args(arguments);
        run.args((mode == "tokens").then_some("--tokens-from=-"));
        json!({ "mode": mode, "input": input, "run": run.run_on(input).json() })
    }
}

fn lexer(path: impl AsRef<Path>) -> String {
    format!("--lexer={}", path.as_ref().display())
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_works_as_a_reader_expects() {
    let mut reader = Reader::new();
    reader.report(case("operators.y"), &[]).check("keyboard.js").check("missing.js");
    assert!(!reader.scratch.read("a.html").contains("://"));

    let markup = reader.scratch.write("<img src=x>{{data}}.y", fs::read(case("markup.y")).unwrap());
    reader.report(markup, &[]).check_given("markup.js", "</script><img src=x>".into());

    reader.report(case("statements.y"), &[&lexer(case("statements.lex"))]);
    reader.check("typing.js").check("errors.js");

    reader.report(case("properties.y"), &[]).check("one_file.js");

    let tiger = project("tiger/src/syntax");
    reader.report(tiger.join("tiger.y"), &[&lexer(tiger.join("tiger.lex"))]);
    reader.check("links.js").check("phone.js").check("lexer_actions.js").check("print.js");
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_parses_as_run_does() {
    let mut reader = Reader::new();
    let (mut pages, mut with_recovery) = (0, 0);
    for seed in 0.. {
        if pages == case_count(12) {
            break;
        }
        let mut sample = Sample::new(seed, false);
        let roles = ["", "%fallback d e\n", "%fallback a b c\n%trivia z\n"][seed as usize % 3];
        reader.scratch.write("a.y", format!("{roles}{}", sample.text));
        let separator = if roles.contains("%trivia") { " z " } else { " " };
        let algorithm = ["lalr", "lr1", "slr", "ielr"][seed as usize % 4];
        let arguments = ["a.y", "--algorithm", algorithm];
        // Every other grammar has conflicts, and all have `error` rules.
        if !sample.text.contains("error") {
            continue;
        }
        let command = |words: &[&str]| ryacc(&reader.scratch, &[words, &arguments].concat());
        let table = command(&["show", "table", "--format=json"]).json();
        let states = table["states"].as_array().unwrap().iter();
        let conflicts: usize =
            states.map(|state| state["conflicts"].as_array().unwrap().len()).sum();
        // A report explains each conflict, which takes long unless they are few and plainly ambiguous.
        let is_hard = |line: &str| line.starts_with("error") && !line.contains("ambiguous");
        let wanted = if pages % 2 == 0 { 1..=3 } else { 0..=0 };
        if !wanted.contains(&conflicts) || command(&["check"]).stderr.lines().any(is_hard) {
            continue;
        }
        pages += 1;

        let runs: Value = (0..10)
            .map(|_| reader.run(&arguments, "tokens", &sample.input().join(separator)))
            .collect();
        with_recovery += u32::from(runs.to_string().contains("shift error"));
        reader.report("a.y", &arguments[1..]).check_given("parses.js", runs);
    }
    assert!(with_recovery >= 4, "{with_recovery}");

    let cyclic = case("cyclic.y");
    let runs = ["a", "", "b a", "a a", "b b a b"]
        .map(|input| reader.run(&[cyclic.to_str().unwrap()], "tokens", input));
    assert_eq!(runs[0]["run"]["accepted"], true);
    reader.report(cyclic, &[]).check_given("parses.js", runs.into());

    let (grammar, lexer) = (case("script.y"), lexer(case("script.lex")));
    let runs = [
        "größe = f(1..2);",
        "# note\nx = 1 /* a /* b */ */ + ;\ny = 2 # 3;",
        "x = \"a\\\"b\" § 12ab ;/*",
        "x = !2; y = \"open",
        "",
    ]
    .map(|input| reader.run(&[grammar.to_str().unwrap(), &lexer], "text", input));
    reader.report(grammar, &[&lexer]).check_given("parses.js", runs.into());
}

#[test]
#[ignore = "needs Chromium and ../shared"]
fn real_grammars_stay_light_and_can_be_searched() {
    let mut reader = Reader::new();
    reader.report(shared("grammars/postgresql.y"), &[]).check("large.js").check("definitions.js");
    reader.report(shared("grammars/bash.y"), &[]).check("large.js");
    reader.report(shared("grammars/awk.y"), &[]).check("conflicts.js");
}

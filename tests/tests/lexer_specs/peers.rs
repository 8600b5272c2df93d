//! flex, ML-Lex, JLex and JFlex themselves, on the cases in `splits/` and on seeded random rules.

use std::process::Command;

use ryacc_tests::{Run, Scratch, Tool, case_count};

use crate::cases::{Case, Token, cases};
use crate::notation::{Notation, split_by_rlex};
use crate::random::random_case;

/// Runs the real tool on each text of each case, and returns the splits in that order.
fn split_by_tool(notation: Notation, cases: &[Case], scratch: &Scratch) -> Vec<Vec<Token>> {
    let mut jobs = Vec::new();
    for (number, case) in cases.iter().enumerate() {
        let class = format!("Case{number}");
        scratch.write(&class, notation.spec(case, &class));
        let texts: Vec<_> =
            (0..case.splits.len()).map(|index| format!("{class}-{index}.txt")).collect();
        texts
            .iter()
            .zip(&case.splits)
            .for_each(|(name, (input, _))| _ = scratch.write(name, input));
        jobs.push((class, texts));
    }
    let output = match notation {
        Notation::Flex => jobs.iter().map(|job| run_flex(job, scratch)).collect(),
        Notation::MlLex => run_ml_lex(&jobs, scratch),
        _ => run_java(notation, &jobs, scratch),
    };
    let tokens = |line: &str| {
        let numbers: Vec<u64> =
            line.split_whitespace().map(|number| number.parse().unwrap()).collect();
        numbers.chunks(2).map(|pair| (pair[0], pair[1])).collect()
    };
    output.lines().filter_map(|line| line.strip_suffix('@')).map(tokens).collect()
}

/// The name of a spec, and those of its texts.
type Job = (String, Vec<String>);

fn run_flex((spec, texts): &Job, scratch: &Scratch) -> String {
    scratch.command("flex").args(["-o", "lexer.c", spec]).run().succeeds();
    scratch.command("cc").args(["-o", "lexer", "lexer.c"]).run().succeeds();
    scratch.command(scratch.path("lexer")).args(texts).run().succeeds()
}

fn run_ml_lex(jobs: &[Job], scratch: &Scratch) -> String {
    let mut script = String::new();
    for (spec, texts) in jobs {
        scratch.command("ml-lex").arg(spec).run().succeeds();
        script += &format!("use \"{spec}.sml\";\n");
        for text in texts {
            script += &format!(
                "let val file = TextIO.openIn \"{text}\" in print \"\\n\"; \
                 Mlex.makeLexer (fn _ => TextIO.inputAll file) (); print \"@\\n\" end;\n"
            );
        }
    }
    scratch.command("sml").run_on(script).succeeds()
}

/// These runs are too short to repay Java's optimising compiler.
fn java_tool(scratch: &Scratch, name: &str) -> Command {
    let mut command = scratch.command(name);
    command.env("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    command
}

fn run_java(notation: Notation, jobs: &[Job], scratch: &Scratch) -> String {
    let specs = jobs.iter().map(|(spec, _)| spec);
    if notation == Notation::JFlex {
        java_tool(scratch, "jflex")
            .args(["-q", "--encoding", "UTF-8"])
            .args(specs)
            .run()
            .succeeds();
    } else {
        // Its status is 0 whatever happens.
        for spec in specs {
            let said = java_tool(scratch, "jlex").arg(spec).run().succeeds();
            assert!(!said.contains("Error"), "{said}{}", scratch.read(spec));
        }
    }
    let calls = jobs.iter().flat_map(|(class, texts)| {
        texts
            .iter()
            .map(move |text| format!("{class}.split(\"{text}\"); System.out.println(\"@\");\n"))
    });
    let calls: String = calls.collect();
    scratch.write(
        "Main.java",
        format!(
            "class Main {{ public static void main(String[] none) throws Exception {{ {calls} }} }}"
        ),
    );
    java_tool(scratch, "javac").args(["-encoding", "UTF-8", "Main.java"]).run().succeeds();
    java_tool(scratch, "java").arg("Main").run().succeeds()
}

/// The rules after which, as rlex warns, `^` may differ from flex's.
fn warned_of_caret(scratch: &Scratch, spec: &str) -> Vec<u64> {
    let checked = scratch.tool(Tool::Rlex).args(["check", spec, "--format=json"]).run().json();
    let text = scratch.read(spec);
    let rule = |warning: &serde_json::Value| {
        warning["message"].as_str()?.contains("`^` may not hold").then_some(())?;
        let line = text.lines().nth(warning["line"].as_u64().unwrap() as usize - 1)?;
        line.split_once("printf(\"")?.1.split(' ').next()?.parse().ok()
    };
    checked["diagnostics"].as_array().unwrap().iter().filter_map(rule).collect()
}

fn agrees(notation: Notation) {
    let scratch = Scratch::new();
    let mut cases = cases(notation);
    let written = cases.len();
    cases.extend((0..case_count(2)).map(|seed| random_case(notation, seed)));
    let mut theirs = split_by_tool(notation, &cases, &scratch).into_iter();
    for (index, case) in cases.iter().enumerate() {
        let spec = notation.write(case, &scratch);
        let warned = warned_of_caret(&scratch, spec);
        for (input, tokens) in &case.splits {
            let ours = if index < written {
                tokens.clone()
            } else {
                split_by_rlex(&scratch, spec, case, input)
            };
            let theirs = theirs.next().unwrap();
            let alike = ours.iter().zip(&theirs).take_while(|(a, b)| a == b).count();
            // An empty token leaves `^` as it was.
            let last = ours[..alike].iter().rfind(|&&(_, length)| length > 0);
            let is_excused =
                index >= written && last.is_some_and(|(rule, _)| warned.contains(rule));
            assert!(
                ours == theirs || is_excused,
                "{}: {:?}\n{}after {alike} tokens\nours   {:?}\ntheirs {:?}",
                case.name,
                input.escape_ascii().to_string(),
                scratch.read(spec),
                &ours[alike.saturating_sub(3)..],
                &theirs[alike.saturating_sub(3)..],
            );
        }
    }
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn flex() {
    agrees(Notation::Flex);
}

#[test]
#[ignore = "needs ml-lex and sml"]
fn ml_lex() {
    agrees(Notation::MlLex);
}

#[test]
#[ignore = "needs jlex and a JDK"]
fn jlex() {
    agrees(Notation::JLex);
}

#[test]
#[ignore = "needs jflex and a JDK"]
fn jflex() {
    agrees(Notation::JFlex);
}

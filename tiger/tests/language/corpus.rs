//! Programs with known results, in every mode.
//!
//! Beside `NAME.tig`, `NAME.out` is its output and `NAME.in` its input, if it has any. `NAME.err` is
//! the report of its runtime error without the optimiser, if it meets one. A comment `/* status: N */` gives any other exit status.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use ryacc_tests::{Ran, Run, Scratch, files_in, project, shared};
use tiger::Collector;

use crate::reports::{Report, assert_agrees};
use crate::{programs_in, tiger_on_file};

const LEVELS: [&str; 2] = ["-O0", "-O1"];
const FEW_REGISTERS: &str = "-O0 --registers 3";

struct Case {
    file: PathBuf,
    input: Vec<u8>,
    expected: Ran,
}

impl Case {
    fn read(file: PathBuf) -> Option<Case> {
        let beside = |extension| fs::read(file.with_extension(extension)).ok();
        let text = |extension| Some(String::from_utf8_lossy(&beside(extension)?).into_owned());
        let (program, stdout, error) = (text("tig")?, text("out")?, text("err"));
        let status = match program.split_once("/* status: ") {
            Some((_, rest)) => rest.split(' ').next()?.parse().ok(),
            None => Some(if error.is_some() { 120 } else { 0 }),
        };
        let expected = Ran { status, stdout, stderr: error.unwrap_or_default() };
        Some(Case { input: beside("in").unwrap_or_default(), file, expected })
    }

    #[track_caller]
    fn holds(&self, mode: &str, command: &mut Command) {
        let report = if mode.contains("mips") { Report::FirstLine } else { Report::with(mode) };
        let context = format!("{:?}, {mode}", self.file);
        assert_agrees(&command.run_on(&self.input), &self.expected, report, &context);
    }

    fn build(&self, flags: &str, output: &Path) {
        tiger_on_file(&format!("build {flags}"), &self.file).arg("-o").arg(output).run().succeeds();
    }

    fn interpret(self) {
        for level in LEVELS {
            let arguments = format!("run --interpret {level}");
            self.holds(&arguments, &mut tiger_on_file(&arguments, &self.file));
        }
    }

    fn run_natively(self) {
        self.run_compiled(LEVELS.into_iter().chain([FEW_REGISTERS]));
    }

    fn run_under_other_collectors(self, level: &str) {
        let others = Collector::ALL[1..].iter().map(|each| format!("{level} --gc {}", each.name()));
        self.run_compiled(others.collect::<Vec<_>>().iter().map(String::as_str));
    }

    fn run_compiled<'a>(&self, levels: impl Iterator<Item = &'a str>) {
        let scratch = Scratch::new();
        let program = scratch.path("program");
        for level in levels {
            self.build(level, &program);
            self.holds(level, &mut Command::new(&program));
            self.holds(
                &format!("{level}, stressed"),
                Command::new(&program).env("TIGER_GC_STRESS", "1"),
            );
        }
    }

    fn is_quick_under_stress(&self) -> bool {
        let ran = tiger_on_file("run", &self.file).env("TIGER_GC_STATS", "1").run_on(&self.input);
        let allocated =
            ran.stderr.lines().find_map(|line| line.strip_prefix("gc: bytes allocated: "));
        allocated.is_none_or(|bytes| bytes.parse::<usize>().unwrap() < 20_000)
    }

    fn simulate(self) {
        // SPIM prints five lines of its own, and never ends after a bad jump.
        const SPIM: &str = "set -o pipefail; timeout 120 spim -stext 2000000 -ldata 50000000 \
                            -file program.s 50000000 | tail -n +6";
        let scratch = Scratch::new();
        for level in LEVELS.into_iter().chain([FEW_REGISTERS]) {
            let flags = format!("{level} --target mips");
            self.build(&flags, &scratch.path("program.s"));
            // SPIM is slow, so only small programs collect at every allocation.
            let stress = if level == "-O1" && self.is_quick_under_stress() { "1" } else { "0" };
            self.holds(
                &flags,
                scratch.command("bash").args(["-c", SPIM]).env("TIGER_GC_STRESS", stress),
            );
        }
    }
}

fn own() -> impl Iterator<Item = Case> {
    programs_in("programs").into_iter().map(|file| Case::read(file).expect("an .out file"))
}

fn public_in(folders: &[&str], count: usize) -> impl Iterator<Item = Case> + use<> {
    let files = folders.iter().flat_map(|name| files_in(shared("tiger").join(name), &["tig"]));
    let cases: Vec<Case> = files.filter_map(Case::read).collect();
    assert_eq!(cases.len(), count);
    cases.into_iter()
}

fn public() -> impl Iterator<Item = Case> {
    public_in(&["appel", "community"], 34)
}

#[test]
fn the_example_counts_its_solutions() {
    let printed = tiger_on_file("run", &project("tiger/examples/queens.tig")).run().succeeds();
    assert!(printed.starts_with(" Q . . .") && printed.ends_with("\n92 solutions\n"), "{printed}");
}

#[test]
fn own_programs_in_the_interpreter() {
    own().for_each(Case::interpret);
}

#[test]
#[cfg_attr(not(all(target_arch = "x86_64", target_os = "linux")), ignore = "needs x86-64 Linux")]
fn own_programs_on_x86() {
    own().for_each(Case::run_natively);
}

#[test]
#[cfg_attr(not(all(target_arch = "x86_64", target_os = "linux")), ignore = "needs x86-64 Linux")]
fn heap_mutation_under_every_collector() {
    for level in LEVELS {
        let case = own().find(|case| case.file.ends_with("heap_mutation.tig")).unwrap();
        case.run_under_other_collectors(level);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn all_programs_under_every_collector() {
    own().chain(public()).for_each(|case| case.run_under_other_collectors("-O1"));
}

#[test]
#[ignore = "needs spim"]
fn own_programs_under_spim() {
    own().for_each(Case::simulate);
}

#[test]
#[ignore = "needs ../shared"]
fn public_programs_in_the_interpreter() {
    public().for_each(Case::interpret);
}

#[test]
#[ignore = "needs ../shared"]
fn public_programs_on_x86() {
    public().for_each(Case::run_natively);
}

#[test]
#[ignore = "needs ../shared and spim"]
fn public_programs_under_spim() {
    public().for_each(Case::simulate);
}

#[test]
#[ignore = "needs ../shared"]
fn benchmarks_on_x86() {
    for case in public_in(&["bench"], 6) {
        for arguments in ["run -O0", "run"] {
            case.holds(arguments, &mut tiger_on_file(arguments, &case.file));
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn appels_programs_get_their_verdicts() {
    let table = fs::read_to_string(shared("tiger/appel/expected.tsv")).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert_eq!(rows.len(), 51);
    for row in rows {
        let [name, verdict, line, _, terminates] = row[..] else { panic!("{row:?}") };
        let file = shared("tiger/appel").join(name);
        let checked = tiger_on_file("check", &file).run().exits((verdict != "ok").into());
        let is_syntax_error = checked.stderr.starts_with("error: syntax error");
        assert_eq!(is_syntax_error, verdict == "syntax-error", "{name}");
        if verdict != "ok" {
            let place = checked.stderr.lines().nth(1).unwrap();
            assert!(place.contains(&format!("{name}:{line}:")), "{}", checked.stderr);
        } else if terminates == "yes" {
            for arguments in ["run", "run -O0", "run --interpret"] {
                tiger_on_file(arguments, &file).run().succeeds();
            }
        } else {
            tiger_on_file("run -O0", &file).env("TIGER_STACK", "1M").run().exits(120);
        }
    }
}

//! Random programs do the same compiled as interpreted: output, error and status.
//!
//! `EFFORT` multiplies the number of programs, and `SEED` is the first of them.

mod coverage;
mod general;
mod kernels;
mod loops;

use std::path::Path;

use ryacc_tests::{Ran, Run, case_count};
use tiger::Collector;

use crate::reports::{Report, assert_agrees};
use crate::subject::Subject;

const LEVELS: [&str; 3] = ["-O0", "-O1", "-O1 --registers 3 --tiling munch"];
const LIMITS: [(&str, &str); 2] = [("TIGER_STACK", "1M"), ("TIGER_HEAP", "64M")];
const SPIM: &str = "-stext 2000000 -ldata 20000000 -file program.s 20000000";

/// A program, and the inputs on which to run it.
struct Case {
    text: String,
    inputs: Vec<String>,
}

#[derive(Clone, Copy)]
enum Machine {
    X86,
    Mips,
}

impl Machine {
    fn name_and_bits(self) -> (&'static str, u32) {
        match self {
            Machine::X86 => ("x86-64", 64),
            Machine::Mips => ("mips", 32),
        }
    }

    /// The ways to compile one program. The other collectors take turns with the levels and with `-g`.
    fn flags(self, seed: u64) -> Vec<String> {
        let mut all = LEVELS.map(str::to_owned).to_vec();
        if let Machine::X86 = self {
            let variants =
                ["-O0", "-O1", "-O0 -g", "-O1 -g"].iter().cycle().skip(seed as usize % 4);
            let others = Collector::ALL[1..].iter().zip(variants);
            all.extend(
                others.map(|(collector, flags)| format!("{flags} --gc {}", collector.name())),
            );
        }
        all
    }

    /// Compiles the program, and holds its run on each input to what is expected of it.
    fn check(self, subject: &Subject, flags: &str, runs: &[(&String, Ran)]) {
        match self {
            Machine::X86 => {
                let mut program = subject.native(flags);
                for stress in ["0", "1"] {
                    program.envs(LIMITS).env("TIGER_GC_STRESS", stress);
                    for (input, expected) in runs {
                        let actual = program.run_on(input);
                        let context = format!("{flags}, stress {stress}, on {input:?}");
                        assert_agrees(&actual, expected, Report::with(flags), &context);
                    }
                }
            }
            Machine::Mips => {
                subject.build_mips(flags);
                for (index, (input, expected)) in runs.iter().enumerate() {
                    // SPIM is slow, and so is running out of memory under stress.
                    let is_stressed = index == 0 && flags == "-O1" && expected.status == Some(0);
                    let stress = if is_stressed { "1" } else { "0" };
                    let context = format!("{flags}, stress {stress}, on {input:?}");
                    assert_agrees(
                        &subject.spim_on(SPIM, input, stress),
                        expected,
                        Report::FirstLine,
                        &context,
                    );
                }
            }
        }
    }
}

/// Tries about so many programs, and gives all that the interpreter made of them.
fn compare(generate: fn(u64, u32) -> Case, machine: Machine, programs: u64) -> Vec<Ran> {
    compare_with(generate, machine, programs, |seed| machine.flags(seed))
}

fn compare_with(
    generate: fn(u64, u32) -> Case,
    machine: Machine,
    programs: u64,
    flags: impl Fn(u64) -> Vec<String>,
) -> Vec<Ran> {
    let first = std::env::var("SEED").map_or(0, |seed| seed.parse().expect("SEED is a number"));
    let (target, bits) = machine.name_and_bits();
    let mut outcomes = Vec::new();
    for seed in first..first + case_count(programs) {
        let Case { text, inputs } = generate(seed, bits);
        let subject = Subject::new(&text);
        let _keep = Keep { seed, text };
        let mut interpreter = subject.tiger(&format!("run --interpret -O0 --target {target}"));
        let interpret = |input| (input, interpreter.envs(LIMITS).run_on(input));
        let runs: Vec<(&String, Ran)> = inputs.iter().map(interpret).collect();
        flags(seed).iter().for_each(|flags| machine.check(&subject, flags, &runs));
        outcomes.extend(runs.into_iter().map(|(_, ran)| ran));
    }
    outcomes
}

/// Saves the program if its test fails.
struct Keep {
    seed: u64,
    text: String,
}

impl Drop for Keep {
    fn drop(&mut self) {
        let test = std::thread::current().name().unwrap_or_default().replace("::", "-");
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{test}-{}.tig", self.seed));
        if std::thread::panicking() && std::fs::write(&path, &self.text).is_ok() {
            eprintln!("the program is saved as {}", path.display());
        }
    }
}

/// A generator whose programs stop early would test little.
#[track_caller]
fn assert_most_finish(outcomes: &[Ran]) {
    assert!(2 * outcomes.iter().filter(|ran| ran.status == Some(0)).count() >= outcomes.len());
}

#[test]
fn general_programs_on_x86() {
    assert_most_finish(&compare(general::generate, Machine::X86, 6));
}

#[test]
#[ignore = "needs spim"]
fn general_programs_on_mips() {
    assert_most_finish(&compare(general::generate, Machine::Mips, 8));
}

#[test]
fn kernels_on_x86() {
    let outcomes = compare(kernels::generate, Machine::X86, 6);
    assert!(outcomes.iter().any(|ran| ran.status == Some(0)));
}

#[test]
#[ignore = "needs spim"]
fn kernels_on_mips() {
    let outcomes = compare(kernels::generate, Machine::Mips, 3);
    assert!(outcomes.iter().any(|ran| ran.status == Some(0)));
}

#[test]
fn vector_loops_on_x86() {
    let flags = |seed| vec![LEVELS[1 + seed as usize % 2].to_owned()];
    assert_most_finish(&compare_with(loops::generate, Machine::X86, 3, flags));
}

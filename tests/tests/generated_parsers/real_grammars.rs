//! The public grammars, compiled, beside Bison's parsers for them.

use std::fmt::Write;
use std::fs;

use fastrand::Rng;
use ryacc_tests::{Run, Scratch, Tool, case_count, files_in, shared};

use crate::against_bison::twin;
use crate::properties::Outcome;
use crate::skeleton::{Skeleton, variants};
use crate::{Form, expecting_its_conflicts};

#[test]
#[ignore = "needs Bison and the public grammars"]
fn real_grammars_reduce_and_recover_as_in_bison() {
    let files = files_in(shared("grammars"), &["y"]);
    let texts: Vec<_> = files.iter().map(|file| fs::read_to_string(file).unwrap()).collect();
    let (scratch, mut rng) = (Scratch::new(), Rng::with_seed(1));
    let (mut modules, mut parsers, mut input) = (String::new(), String::new(), String::new());
    let (mut grammars, mut forms) = (Vec::new(), Vec::new());
    for (number, skeleton) in texts.iter().map(|text| Skeleton::read(text)).enumerate() {
        let grammar = skeleton.instrumented(number % 2 == 1 && skeleton.rules.len() < 1000);
        let expecting = expecting_its_conflicts(&scratch, &grammar);
        scratch.generate(&format!("g{number}.y"), format!("%{{ use crate::note; %}} {expecting}"));
        let code = scratch.read(format!("g{number}_y.rs"));
        writeln!(modules, "mod g{number}_y;").unwrap();
        writeln!(parsers, "parse!(g{number}_y: {}),", variants(&code)).unwrap();
        input.extend(
            (0..case_count(400)).map(|_| format!("{number} {}\n", skeleton.sentence(&mut rng))),
        );
        grammars.push(grammar);
        forms.push(Form::of(&code));
    }
    assert!(Form::BOTH.iter().all(|form| forms.contains(form)));

    let main = include_str!("programs/reductions.rs");
    let main = format!("{main}{modules}const PARSERS: &[Parse] = &[{parsers}];");
    let [ours, theirs] = std::thread::scope(|threads| {
        let theirs = threads.spawn(|| twin(&scratch, &grammars).run_on(&input).succeeds());
        [scratch.compile(&main, &[]).run_on(&input).succeeds(), theirs.join().unwrap()]
    });
    assert_eq!([&ours, &theirs].map(|output| output.lines().count()), [input.lines().count(); 2]);
    let mut accepted = vec![0; files.len()];
    for ((line, ours), theirs) in input.lines().zip(ours.lines()).zip(theirs.lines()) {
        let number: usize = line.split(' ').next().unwrap().parse().unwrap();
        let ours = Outcome::read(ours);
        assert_eq!(ours, Outcome::read(theirs), "{line} in {:?}", files[number]);
        accepted[number] += usize::from(ours.errors.is_empty());
    }
    assert!(accepted.iter().all(|&count| count >= 50), "{accepted:?}");
}

#[test]
#[ignore = "needs Bison and the public grammars"]
fn real_grammars_give_the_trees_of_bisons_reductions() {
    let files = files_in(shared("grammars"), &["y"]);
    let texts: Vec<_> = files.iter().map(|file| fs::read_to_string(file).unwrap()).collect();
    let skeletons = Vec::from_iter(texts.iter().map(|text| Skeleton::read(text)));
    let (scratch, mut rng) = (Scratch::new(), Rng::with_seed(2));
    let (mut main, mut parsers, mut input) =
        (include_str!("programs/outlines.rs").to_owned(), String::new(), String::new());
    for (number, (file, skeleton)) in files.iter().zip(&skeletons).enumerate() {
        let output = format!("g{number}.rs");
        scratch.tool(Tool::Ryacc).arg("--tree").arg(file).args(["-o", &output]).run().succeeds();
        writeln!(main, "mod g{number};").unwrap();
        writeln!(parsers, "outline!(g{number}: {}),", variants(&scratch.read(output))).unwrap();
        input.extend(
            (0..case_count(100)).map(|_| format!("{number} {}\n", skeleton.sentence(&mut rng))),
        );
    }
    let main = format!("{main}const PARSERS: &[Outline] = &[{parsers}];");
    let grammars = Vec::from_iter(skeletons.iter().map(|skeleton| skeleton.instrumented(false)));
    let ours = scratch.compile(&main, &[]).run_on(&input).succeeds();
    let theirs = twin(&scratch, &grammars).run_on(&input).succeeds();

    let mut compared = vec![0; files.len()];
    for ((line, ours), theirs) in input.lines().zip(ours.lines()).zip(theirs.lines()) {
        let number: usize = line.split(' ').next().unwrap().parse().unwrap();
        let theirs = Outcome::read(theirs);
        let expected = if theirs.errors.is_empty() {
            skeletons[number].tree(&theirs.log)
        } else {
            "wrong".to_owned()
        };
        assert_eq!(ours, expected, "{line} in {:?}", files[number]);
        compared[number] += usize::from(theirs.errors.is_empty());
    }
    assert!(compared.iter().all(|&count| count >= 10), "{compared:?}");
}

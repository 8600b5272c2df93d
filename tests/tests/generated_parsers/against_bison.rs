//! Recovery beside that of Bison's own parsers, on random grammars.

use std::fmt::Write;

use ryacc_tests::{Run, Scratch, case_count};

use crate::Form;
use crate::properties::{Outcome, Trial, compiled};

/// Bison's parsers for `grammars`, in one program. `programs/twin.c` is its fixed part.
pub fn twin(scratch: &Scratch, grammars: &[String]) -> std::process::Command {
    let mut program = include_str!("programs/twin.c").to_owned();
    let mut files = vec!["twin.c".to_owned()];
    scratch.write("twin.h", include_str!("programs/twin.h"));
    for (number, grammar) in grammars.iter().enumerate() {
        let grammar = grammar.replace("yyerrok()", "yyerrok").replace("yyclearin()", "yyclearin");
        let head = format!(
            "%define api.prefix {{g{number}_}} %define api.pure full %define api.token.raw
             %define api.value.type union %locations %code requires {{ #include \"twin.h\"\n}}
             %code {{\n#define g{number}_lex(value, place) next_token((int *)(value))
             #define g{number}_error(place, message) report()\n}}\n"
        );
        scratch.write("twin.y", head + &without_literals(&grammar));
        files.push(format!("g{number}.c"));
        scratch
            .command("bison")
            .args(["-Wnone", "twin.y", "-o", &files[number + 1]])
            .run()
            .succeeds();
        writeln!(program, "int g{number}_parse(void);").unwrap();
    }
    let parsers: String = (0..grammars.len()).map(|number| format!("g{number}_parse,")).collect();
    scratch.write("twin.c", format!("{program}int (*parsers[])(void) = {{{parsers}}};"));
    scratch.command("cc").args(["-w", "-o", "twin"]).args(files).run().succeeds();
    scratch.command(scratch.path("twin"))
}

/// Bison has no character literals where tokens are raw.
fn without_literals(grammar: &str) -> String {
    let name = |word: &str| match word.starts_with('\'') {
        true => word.bytes().fold("CHARACTER".to_owned(), |name, byte| format!("{name}_{byte}")),
        false => word.to_owned(),
    };
    let line = |line: &str| Vec::from_iter(line.split(' ').map(name)).join(" ") + "\n";
    grammar.lines().map(line).collect()
}

#[test]
#[ignore = "needs Bison"]
fn recovery_is_bisons() {
    const SETTINGS: [&str; 5] = [
        "",
        "%define lr.type canonical-lr ",
        "",
        "%define lr.type canonical-lr %define lr.default-reduction most ",
        "%define lr.default-reduction consistent ",
    ];
    let trial = |seed: u64| {
        let trial = Trial::new(1000 + seed, (0..300).map(|index| index % 15));
        Trial {
            grammar: SETTINGS[seed as usize % SETTINGS.len()].to_owned() + &trial.grammar,
            ..trial
        }
    };
    let trials: Vec<_> = (0..case_count(20)).map(trial).collect();
    let ours = compiled(&trials, |number| vec![Form::BOTH[number % 2]]);

    let scratch = Scratch::new();
    let mut twin = twin(&scratch, &Vec::from_iter(trials.iter().map(|one| one.grammar.clone())));
    let (mut compared, mut recovered) = (0, 0);
    for (number, (Trial { grammar, inputs }, ours)) in trials.iter().zip(ours).enumerate() {
        let kinds = |text: &str| String::from_iter(text.bytes().map(|b| format!("{} ", b - b'a')));
        let lines =
            String::from_iter(inputs.iter().map(|text| format!("{number} {}\n", kinds(text))));
        let theirs = twin.run_on(lines).succeeds();
        for ((input, mut ours), theirs) in inputs.iter().zip(ours).zip(theirs.lines()) {
            if theirs.ends_with("loops") {
                continue;
            }
            // The twin has no lists of expected tokens, and does not take its result.
            ours.errors.iter_mut().for_each(|error| error.truncate(error.find(':').unwrap()));
            ours.log.truncate(ours.log.len() - usize::from(ours.reached_end));
            assert_eq!(ours, Outcome::read(theirs), "`{input}` in\n{grammar}");
            compared += 1;
            recovered += usize::from(ours.reached_end && !ours.errors.is_empty());
        }
    }
    assert!(compared > 3000 && recovered > 300, "{compared} compared, {recovered} recovered");
}

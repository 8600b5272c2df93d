//! Whole programs, and mistakes in them.

use std::process::Command;

use ryacc_tests::Run;

fn offside() -> Command {
    Command::new(env!("CARGO_BIN_EXE_offside"))
}

#[test]
fn blocks_follow_the_indentation_and_strings_nest() {
    let expected = "2 is prime\n3 is prime\n4 is a multiple of 2, so \"no\"\n5 is prime\n\
                    6 is a multiple of 2, so \"no\"\n7 is prime\n";
    let program = include_str!("primes.txt");
    for text in [program, program.trim_end(), &program.replace('\n', "\r\n")] {
        assert_eq!(offside().run_on(text).succeeds(), expected);
    }
    assert_eq!(offside().run_on("if 1:\n  if 2:\n    print 3\n      # end").succeeds(), "3\n");
}

#[test]
fn mistakes_are_named() {
    offside().run_on("if 1:\n    print 1\n  print 2\n").exits(1).says("like any open block");
    offside().run_on("print \"a\nprint 2\n").exits(1).says("1:9").says("this string does not end");
    offside().run_on("print \"{x}\"").exits(1).says("`x` has no value");
}

//! How a run ends early: backtraces, failed writes, being killed, and switches that cannot be honoured.

use std::fs::File;
use std::io::Read;
use std::process::Stdio;

use ryacc_tests::Run;

use crate::runtime::{ENDLESS_LIST, ENDLESS_RECURSION};
use crate::subject::Subject;

const MODES: [&str; 4] = ["run -O0", "run -O1", "run --interpret -O0", "run --interpret -O1"];

#[test]
fn inlined_calls_keep_their_frames() {
    let subject = Subject::new(
        "let function inner(n: int): int = 100 / n
             function middle(n: int): int = inner(n - 1) + 1
             function outer(n: int): int =
               middle(n) * middle(n - 1)
         in printi(outer(size(getchar()) + 2)) end",
    );
    let expected = "program.tig:1: runtime error: division by zero
  in inner at program.tig:1
  in middle at program.tig:2
  in outer at program.tig:4
  in main at program.tig:5\n";
    assert!(!subject.tiger("emit asm").run().succeeds().contains("call tiger.middle"));
    for mode in MODES {
        assert_eq!(subject.tiger(mode).run().exits(120).stderr, expected, "{mode}");
    }
}

#[test]
fn running_out_of_stack_or_memory_gives_a_backtrace() {
    for mode in MODES {
        let run = |text| {
            let limits = [("TIGER_STACK", "256K"), ("TIGER_HEAP", "256K")];
            Subject::new(text).tiger(mode).envs(limits).run().exits(120).stderr
        };
        assert_eq!(run(ENDLESS_LIST), "runtime error: out of memory\n  in main at program.tig:3\n");
        let overflow = run(ENDLESS_RECURSION);
        let lines: Vec<&str> = overflow.lines().collect();
        assert_eq!(lines.len(), 22, "{mode}: {overflow}");
        assert_eq!(lines[..2], ["runtime error: stack overflow", "  in deeper at program.tig:2"]);
        assert!(
            lines[11].ends_with(" more calls ...") && lines[21] == "  in main at program.tig:2"
        );
    }
}

#[test]
fn lost_output_is_an_error() {
    let endless = r#"while 1 do print("lost")"#;
    for text in [r#"print("lost")"#, r#"(print("lost"); exit(3))"#, endless] {
        for mode in ["run", "run --interpret"] {
            let full = File::options().write(true).open("/dev/full").unwrap();
            let ran = Subject::new(text).tiger(mode).stdout(full).run().exits(120);
            assert_eq!(ran.stderr, "runtime error: cannot write the output\n");
        }
    }
}

#[test]
fn killing_the_command_ends_the_program() {
    let subject = Subject::new(r#"(print("?"); getchar(); print("survived"))"#);
    let mut child =
        subject.tiger("run").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (input, mut output) = (child.stdin.take(), child.stdout.take().unwrap());
    output.read_exact(&mut [0]).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    // A program that had survived would now meet the end of its input, and go on.
    drop(input);
    assert_eq!(std::io::read_to_string(output).unwrap(), "");
}

#[test]
fn a_switch_that_cannot_be_honoured_says_so() {
    let subject = Subject::new("()");
    for (arguments, reason) in [
        ("run --interpret --gc copying", "the interpreter has its own collector"),
        ("run --interpret -g", "gdb cannot follow the interpreter"),
        ("build --target mips --gc mark-sweep -o out", "MIPS has only `copying`"),
        ("emit asm --target mips -g", "SPIM reads no debugging information"),
    ] {
        subject.tiger(arguments).run().exits(2).says(reason);
    }
    subject.tiger("build --target mips --gc copying -o out").run().succeeds();
    subject.tiger("run --interpret --registers 5").run().exits(0).says("--registers has no effect");
    for (arguments, switch) in [
        ("run --interpret", "TIGER_GC_STRESS"),
        ("run --interpret", "TIGER_GC_LOG"),
        ("run --gc copying", "TIGER_NURSERY"),
    ] {
        subject
            .tiger(arguments)
            .env(switch, "1")
            .run()
            .exits(0)
            .says(&format!("{switch} has no effect"));
    }
}

//! Linking, input and output, and running out of stack or memory, on x86-64.

use std::io::{Read, Write};
use std::process::Stdio;

use ryacc_tests::{Ran, Run};

use crate::subject::Subject;

pub const ENDLESS_RECURSION: &str = r#"
    let function deeper(n: int): int = n - deeper(n + 1) / 2 in print("before"); printi(deeper(0)) end"#;

pub const ENDLESS_LIST: &str = r#"
    let type list = {next: list} var l: list := nil
    in print("before"); while size(getchar()) = 0 do for i := 1 to 9999 do l := list{next = l}; printi(l = nil) end"#;

/// What is left of a program that printed "before" and then met this error.
pub fn exhausted(error: &str) -> Ran {
    Ran {
        status: Some(120),
        stdout: "before".to_owned(),
        stderr: format!("runtime error: {error}\n"),
    }
}

/// The run, with only the first line of its report.
pub fn without_backtrace(ran: Ran) -> Ran {
    Ran { stderr: ran.stderr.split_inclusive('\n').take(1).collect(), ..ran }
}

#[test]
fn running_out_of_stack_is_an_error() {
    let allocating = r#"
        let function deeper(s: string): string = concat(deeper(concat("a", "bc")), s)
        in print("before"); print(deeper("")) end"#;
    for (text, flags) in [(ENDLESS_RECURSION, "-O0"), (ENDLESS_RECURSION, ""), (allocating, "")] {
        assert_eq!(
            without_backtrace(Subject::new(text).native(flags).env("TIGER_STACK", "8M").run()),
            exhausted("stack overflow")
        );
    }
}

#[test]
fn running_out_of_memory_is_an_error() {
    let doubling =
        r#"let var s := "ab" in print("before"); while size(s) > 0 do s := concat(s, s) end"#;
    let array = |length| {
        format!(r#"let type t = array of int in print("before"); t[{length}] of 0; () end"#)
    };
    for text in [ENDLESS_LIST, doubling, &array(3_000_000), &array(1 << 61), &array(i64::MAX)] {
        assert_eq!(
            without_backtrace(Subject::new(text).native("").env("TIGER_HEAP", "16M").run()),
            exhausted("out of memory"),
            "{text}"
        );
    }
}

#[test]
fn the_limits_follow_the_address_space() {
    for (text, error) in [(ENDLESS_LIST, "out of memory"), (ENDLESS_RECURSION, "stack overflow")] {
        let subject = Subject::new(text);
        subject.native("");
        assert_eq!(
            without_backtrace(
                subject.0.command("sh").args(["-c", "ulimit -v 100000; ./program"]).run()
            ),
            exhausted(error)
        );
    }
}

#[test]
fn tail_calls_take_no_stack() {
    let subject = Subject::new(
        "let function even(n: int, a: int, b: int, c: int, d: int, e: int, f: int, g: int): int =
               if n = 0 then g else odd(n - 1, g, a, b, c, d, e, f + 1)
             function odd(n: int, a: int, b: int, c: int, d: int, e: int, f: int, g: int): int =
               if n = 0 then -g else even(n - 1, g, a, b, c, d, e, f + 1)
         in printi(even(7000000, 0, 0, 0, 0, 0, 0, 0)); printi(odd(7, 0, 0, 0, 0, 0, 0, 0)) end",
    );
    assert_eq!(subject.native("").env("TIGER_STACK", "64K").run().succeeds(), "10000001");
}

#[test]
fn a_bad_size_is_named() {
    Subject::new("()")
        .native("")
        .env("TIGER_HEAP", "lots")
        .run()
        .exits(120)
        .says("TIGER_HEAP must be a size");
}

#[test]
fn long_input_and_output_pass_through_the_buffers() {
    let subject = Subject::new(
        r#"let var c := getchar() var long := "ab"
           in while c <> "" do (print(c); c := getchar());
              for i := 1 to 16 do long := concat(long, long);
              print(long); print(getchar()); print(".") end"#,
    );
    let input = "line \0 é\n".repeat(20_000);
    assert!(subject.native("").run_on(&input).succeeds() == input + &"ab".repeat(1 << 16) + ".");
}

#[test]
fn a_prompt_is_shown_before_the_program_waits() {
    let subject = Subject::new(r#"(print("? "); print(getchar()))"#);
    let mut child =
        subject.native("").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut prompt = [0; 2];
    child.stdout.as_mut().unwrap().read_exact(&mut prompt).unwrap();
    child.stdin.as_mut().unwrap().write_all(b"x").unwrap();
    assert_eq!((&prompt, &child.wait_with_output().unwrap().stdout[..]), (b"? ", &b"x"[..]));
}

#[test]
fn a_missing_cc_is_named_and_the_earlier_file_stays() {
    let subject = Subject::new("()");
    subject.0.write("program", "earlier");
    subject
        .tiger("build -o program")
        .env("PATH", subject.0.path(""))
        .run()
        .exits(1)
        .says("cannot run `cc`");
    assert_eq!(subject.0.read("program"), "earlier");
}

#[test]
fn names_do_not_clash_with_the_assembler_or_the_runtime() {
    let names = ["main", "write", "rax", "tiger_print", "add", "j", "L0_1"];
    let functions: String =
        names.map(|name| format!("function {name}() = print(\"{name} \")\n")).concat();
    let subject = Subject::new(&format!(
        "let {functions} in {} end",
        names.map(|name| format!("{name}()")).join("; ")
    ));
    assert_eq!(subject.native("-O0").run().succeeds(), names.join(" ") + " ");
}

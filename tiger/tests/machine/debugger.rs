//! What gdb makes of compiled programs.

use ryacc_tests::Run;

use crate::subject::Subject;

const PROGRAM: &str = include_str!("debugger.tig");

/// All that gdb prints, from the commands in `script`.
fn gdb(text: &str, flags: &str, script: &str) -> String {
    let subject = Subject::new(text);
    subject.native(flags);
    subject.0.write("script", script);
    let options =
        ["-q", "-batch", "-nx", "-ex", "set print address off", "-x", "script", "program"];
    let ran = subject.0.command("gdb").args(options).run();
    assert_eq!(ran.status, Some(0), "{}", ran.stderr);
    ran.stdout
}

/// Runs each command, which must print the texts beside it, in their order.
#[track_caller]
fn assert_session(flags: &str, steps: &[(&str, &[&str])]) {
    let script: String =
        steps.iter().map(|(command, _)| format!("echo @@\\n\n{command}\n")).collect();
    let printed = gdb(PROGRAM, flags, &script);
    let answers: Vec<&str> = printed.split("@@\n").skip(1).collect();
    assert_eq!(answers.len(), steps.len());
    for ((command, texts), answer) in steps.iter().zip(answers) {
        let rest = texts.iter().try_fold(answer, |rest, text| Some(rest.split_once(text)?.1));
        assert!(rest.is_some(), "`{command}` should print {texts:?}, in:\n{printed}");
    }
}

#[test]
#[ignore = "needs gdb"]
fn lines_frames_and_variables_without_the_optimiser() {
    assert_session(
        "-g -O0",
        &[
            ("break inner", &["line 12"]),
            ("break program.tig:7", &["line 7"]),
            ("run", &["fact (n=1) at program.tig:7", "then 1"]),
            (
                "bt",
                &[
                    "fact (n=1) at program.tig:7",
                    "fact (n=2) at program.tig:8",
                    "fact (n=3)",
                    "main () at program.tig:22",
                ],
            ),
            ("print n", &["= 1"]),
            ("finish", &["Value returned is $2 = 1"]),
            ("continue", &["inner (y=5) at program.tig:12"]),
            ("print x + y + k", &["= 26"]),
            ("print a", &["= {7, 7, 7}"]),
            ("print a[1]", &["= 7"]),
            ("print s", &["= \"hello\""]),
            ("up", &["outer (k=10", "program.tig:13"]),
            ("print *r", &["value = 1", "name = ", "next = ", "data = "]),
            ("print r.next == 0", &["= 1"]),
            ("print *r.name", &["{length = 5, bytes = \"hello\"}"]),
            ("print r.data.elements[2]", &["= 7"]),
            ("down", &[]),
            ("next", &["\n14\t"]),
            ("print x", &["= 11"]),
            ("next", &["15\t"]),
            ("print x", &["= \"shadow\""]),
            ("next", &["17\t"]),
            ("next", &["18\t"]),
            ("info locals", &["i = 1\nx = 11"]),
            ("next", &["17\t"]),
            ("next", &["18\t"]),
            ("print i", &["= 2"]),
            ("next 3", &["20\t"]),
            ("set var x = 3", &[]),
            ("next 2", &["21\t"]),
            ("next", &["main () at program.tig:24"]),
        ],
    );
}

#[test]
#[ignore = "needs gdb"]
fn a_step_into_a_function_finds_its_parameters() {
    assert_session(
        "-g -O0",
        &[
            ("break main", &["line 3"]),
            ("run", &["main () at program.tig:3"]),
            ("step 2", &["22\t"]),
            ("step", &["fact (n=3) at program.tig:6"]),
            ("step", &["8\t"]),
            ("step", &["fact (n=2) at program.tig:6"]),
        ],
    );
}

#[test]
#[ignore = "needs gdb"]
fn lines_and_inlined_calls_with_the_optimiser() {
    assert_session(
        "-g",
        &[
            ("break program.tig:12", &["line 12"]),
            ("break program.tig:15", &["line 15"]),
            ("break tiger_runtime_error", &[]),
            ("run", &["inner () at program.tig:12"]),
            (
                "bt",
                &[
                    "inner () at program.tig:12",
                    "outer () at program.tig:13",
                    "main () at program.tig:23",
                ],
            ),
            ("continue", &["outer () at program.tig:15"]),
            ("delete 2", &[]),
            ("continue", &["tiger_runtime_error"]),
            ("bt", &["main () at program.tig:24"]),
        ],
    );
}

/// Steps through a function, whose prologue and slow paths move the stack pointer, and into the runtime.
#[test]
#[ignore = "needs gdb"]
fn the_stack_unwinds_at_every_instruction_without_g() {
    let text = "
        let type list = {value: int, next: list} var old := list{value = 0, next = nil}
            function grow(n: int, l: list): int =
              if n = 0 then l.value
              else let var r := grow(n - 1, list{value = n, next = l})
                   in old.next := list{value = r, next = l}; r * l.value - grow(0, l) end
        in printi(grow(size(getchar()) + 2, old) + old.next.value) end";
    // The collector's own code is long, so after its first instruction it is run at full speed.
    let script = r#"
        set environment TIGER_GC_STRESS 1
        break 'tiger.grow'
        run < /dev/null
        delete
        while !$_caller_matches("tiger.main", 0)
          echo @@\n
          bt
          if $_caller_matches("tiger_runtime", 0)
            finish
          else
            stepi
          end
        end
    "#;
    for flags in ["-O0", "-O1", "-O1 --gc counting"] {
        let printed = gdb(text, flags, script);
        assert!(printed.contains("tiger_collect") && printed.matches("@@").count() > 100);
        for backtrace in printed.split("@@\n").skip(1) {
            let is_whole = backtrace.contains("main")
                && backtrace.contains("run_on")
                && !backtrace.contains("??");
            assert!(is_whole, "{flags}: {backtrace}");
        }
    }
}

#[test]
#[ignore = "needs gdb"]
fn optimised_lines_without_calls_take_breakpoints() {
    let text = "let var n := size(getchar()) + 27 in
                  while n <> 1 do
                    n := if n > 50 then n / 7 else 3 * n + 1 - n / 9 * 27;
                  printi(n) end";
    let printed = gdb(text, "-g", "break program.tig:3\nrun < /dev/null\n");
    assert!(printed.contains("main () at program.tig:3"), "{printed}");
}

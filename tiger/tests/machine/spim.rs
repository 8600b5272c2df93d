//! MIPS programs at the limits of SPIM.

use ryacc_tests::Run;

use crate::runtime::{ENDLESS_LIST, ENDLESS_RECURSION, exhausted};
use crate::subject::Subject;

const USUAL: &str = "-file program.s";

#[test]
#[ignore = "needs spim"]
fn running_out_of_stack_or_memory_is_an_error() {
    let array = r#"let type t = array of int in print("before"); t[1073741824] of 0; () end"#;
    for (text, error) in [
        (ENDLESS_RECURSION, "stack overflow"),
        (ENDLESS_LIST, "out of memory"),
        (array, "out of memory"),
    ] {
        let subject = Subject::new(text);
        subject.build_mips("");
        assert_eq!(subject.spim(USUAL), exhausted(error));
    }
}

#[test]
#[ignore = "needs spim"]
fn arguments_raise_the_limits() {
    let subject = Subject::new(
        r#"let type t = array of int
               function deep(n: int): int = if n = 0 then 0 else deep(n - 1) / 2 + n
           in print("before"); printi(let var a := t[270000] of 1 in deep(40000) + a[269999] end) end"#,
    );
    subject.build_mips("-O0");
    assert_eq!(subject.spim(USUAL), exhausted("out of memory"));
    assert_eq!(subject.spim("-ldata 2000000 -file program.s 2000000"), exhausted("stack overflow"));
    assert_eq!(
        subject.spim("-ldata 2000000 -lstack 3000000 -file program.s 2000000 3000000").succeeds(),
        "before79999"
    );
}

#[test]
#[ignore = "needs spim"]
fn three_million_short_lived_records_fit_the_usual_heap() {
    let subject = Subject::new(
        "let type list = {value: int, next: list} var kept: list := nil var l: list := nil var sum := 0
         in for round := 1 to 3000 do (
              l := nil;
              for i := 1 to 1000 do l := list{value = i, next = l};
              kept := list{value = l.next.value, next = kept});
            while kept <> nil do (sum := sum + kept.value; kept := kept.next);
            printi(sum) end",
    );
    subject.build_mips("");
    assert_eq!(subject.spim(USUAL).succeeds(), "2997000");
}

#[test]
#[ignore = "needs spim"]
fn live_data_may_outgrow_one_space() {
    // The garbage decides which space the list is in when the array is made.
    for garbage in [0, 50_000] {
        let subject = Subject::new(&format!(
            "let type list = {{value: int, next: list}} type ints = array of int
                 var l := list{{value = 7, next = nil}}
             in for i := 1 to {garbage} do l.next := list{{value = 0, next = nil}};
                let var a := ints[230000] of 1 in printi(a[0] + a[229999] + l.value) end end"
        ));
        subject.build_mips("-O0");
        assert_eq!(subject.spim(USUAL).succeeds(), "9");
    }
}

#[test]
#[ignore = "needs spim"]
fn switches_are_honoured_or_named() {
    let subject = Subject::new(r#"let var s := concat("a", "b") in print(concat(s, s)) end"#);
    subject.build_mips("-O0");
    let switches = [
        ("TIGER_GC_STRESS", "1"),
        ("TIGER_GC_LOG", "1"),
        ("TIGER_HEAP", "1M"),
        ("TIGER_GC_STATS", "0"),
    ];
    let ran = subject.0.command("spim").args(USUAL.split(' ')).envs(switches).run().exits(0);
    assert!(ran.stdout.ends_with("abab"));
    let expected = "warning: TIGER_HEAP has no effect under SPIM
gc 1: major, kept 0 of 0 bytes
gc 2: major, kept 12 of 12 bytes\n";
    assert_eq!(ran.stderr, expected);
}

#[test]
#[ignore = "needs spim"]
fn the_longest_program_without_a_warning_fits() {
    let build = |statements| {
        let subject = Subject::new(&long_loop(statements));
        (subject.build_mips("-O0").stderr.is_empty(), subject)
    };
    let sizes = Vec::from_iter((4000..8200).step_by(8));
    let longest = sizes[sizes.partition_point(|&statements| build(statements).0) - 1];
    assert_eq!(build(longest).1.spim(USUAL).succeeds(), longest.to_string().repeat(2));
}

/// A loop round a body of so many statements, which prints their number twice.
fn long_loop(statements: usize) -> String {
    let body = "x := x * y + 1;\n".repeat(statements);
    format!(
        "let var y := size(getchar()) + 1 in for i := 1 to 2 do let var x := 0 in {body} printi(x) end end"
    )
}

#[test]
#[ignore = "needs spim"]
fn branches_cross_a_long_function() {
    let subject = Subject::new(&long_loop(5000));
    assert_eq!(subject.build_mips("-O0").stderr, "");
    assert_eq!(subject.spim(USUAL).succeeds(), "50005000");
}

#[test]
#[ignore = "needs spim"]
fn the_warning_for_a_large_program_says_how_to_run_it() {
    let long_string = format!("printi(size(concat(\"{}\", \"b\")))", "a".repeat(140_000));
    for (text, expected) in [(long_loop(8100), "81008100"), (long_string, "140001")] {
        let subject = Subject::new(&text);
        let warning = subject.build_mips("-O0").says("too large for SPIM").stderr;
        let command =
            warning.split('`').nth(1).and_then(|command| command.strip_prefix("spim ")).unwrap();
        assert_eq!(subject.spim(&command.replace("FILE", "program.s")).succeeds(), expected);
    }
}

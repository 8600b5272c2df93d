//! The two commands, as a user runs them.

use std::process::Command;

use ryacc_tests::{Ran, Run, Scratch};

const TIDY: &str = include_str!("tidy.lua");

fn lua(command: &str, text: impl AsRef<[u8]>) -> Ran {
    let scratch = Scratch::new();
    Command::new(env!("CARGO_BIN_EXE_lua")).arg(command).arg(scratch.write("a.lua", text)).run()
}

#[test]
fn functions_are_listed_with_the_names_that_they_are_given() {
    let expected = "5: Stack.new(...)\n9: on_empty()\n15: Stack:each(visit, ...)\n\
        36: show(prefix)\n45: run(stack)\n46: function(item)\n";
    assert_eq!(lua("functions", TIDY).succeeds(), expected);
}

#[test]
fn indentation_is_restored_but_within_tokens() {
    let is_within_token =
        |line: &str| ["and keeps", "So does", "]=]", "b\""].iter().any(|it| line.contains(it));
    for margin in ["", "\t   "] {
        let lines = TIDY.lines().map(|line| match line {
            _ if is_within_token(line) || line.is_empty() || line.starts_with('#') => {
                format!("{line}\n")
            }
            _ => format!("{margin}{}\n", line.trim_start()),
        });
        assert_eq!(lua("indent", lines.collect::<String>()).succeeds(), TIDY);
    }
}

#[test]
fn a_broken_file_has_functions_but_is_not_indented() {
    let text = "function a(x) return x + end\nfunction b() print(";
    assert_eq!(lua("functions", text).exits(1).says("a.lua:1:").stdout, "1: a(x)\n2: b()\n");
    assert_eq!(lua("indent", text).exits(1).stdout, "");
}

#[test]
fn bytes_that_are_not_utf8_are_kept() {
    let scratch = Scratch::new();
    let file = scratch.write("a.lua", b"do\r\nx = '\xe9'\r\nend");
    let output = Command::new(env!("CARGO_BIN_EXE_lua")).arg("indent").arg(file).output().unwrap();
    assert_eq!(output.stdout, b"do\r\n  x = '\xe9'\r\nend");
}

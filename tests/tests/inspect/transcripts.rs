//! Shell sessions, in `cases/*.console` and in the docs. A line that begins with `$ ` is a command,
//! and what follows is its output, with `[N]` for a status other than 0.

use std::{env, fs};

use ryacc_tests::{Run, Scratch, Tool, assert_golden, files_in, project};

use crate::case;

/// The session as it goes now.
fn replay(scratch: &Scratch, session: &str) -> String {
    let tools = Tool::Ryacc.path().parent().unwrap().to_owned();
    assert!(Tool::Rlex.path().starts_with(&tools));
    let inherited = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([tools].into_iter().chain(env::split_paths(&inherited))).unwrap();
    let step = |command: &str| {
        let mut shell = scratch.command("sh");
        let ran = shell
            .env("PATH", &path)
            .env("NO_COLOR", "1")
            .args(["-c", &format!("exec 2>&1; {command}")])
            .run();
        let status = ran.status.filter(|&status| status != 0).map(|status| format!("[{status}]\n"));
        format!("$ {command}\n{}{}", ran.stdout, status.unwrap_or_default())
    };
    session.lines().filter_map(|line| line.strip_prefix("$ ")).map(step).collect()
}

#[test]
fn each_session_goes_as_recorded() {
    for session in files_in(case(""), &["console"]) {
        let scratch = Scratch::new();
        for spec in files_in(case(""), &["y", "cup", "grm", "lex", "l"]) {
            scratch.write(spec.file_name().unwrap(), fs::read(&spec).unwrap());
        }
        assert_golden(&session, &replay(&scratch, &fs::read_to_string(&session).unwrap()));
    }
}

/// A block after "`NAME`:" is that file. In a `console` block, a line `…` stands for any lines.
#[test]
fn the_docs_show_what_the_tools_print() {
    let scratch = Scratch::new();
    let page = fs::read_to_string(project("docs/reference/inspecting.md")).unwrap();
    let pieces: Vec<_> = page.split("```").collect();
    let mut sessions = 0;
    for pair in pieces.chunks_exact(2) {
        let (language, block) = pair[1].split_once('\n').unwrap();
        if language == "console" {
            let printed = replay(&scratch, block);
            let mut rest = printed.as_str();
            for part in block.split("\n…\n") {
                rest =
                    rest.split_once(part).unwrap_or_else(|| panic!("no\n{part}\nin\n{printed}")).1;
            }
            sessions += 1;
        } else {
            scratch.write(pair[0].rsplit('`').nth(1).unwrap(), block);
        }
    }
    assert!(sessions >= 6);
}

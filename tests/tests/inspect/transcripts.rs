//! Shell sessions, in `cases/*.console` and in the docs.

use std::fs;

use ryacc_tests::{Scratch, assert_golden, files_in};

use crate::case;

#[test]
fn each_session_goes_as_recorded() {
    for session in files_in(case(""), &["console"]) {
        let scratch = Scratch::new();
        for spec in files_in(case(""), &["y", "cup", "grm", "lex", "l", "txt"]) {
            scratch.write(spec.file_name().unwrap(), fs::read(&spec).unwrap());
        }
        assert_golden(&session, &scratch.replay(&fs::read_to_string(&session).unwrap()));
    }
}

#[test]
fn the_docs_show_what_the_tools_print() {
    assert!(Scratch::new().follow("docs/reference/inspecting.md") >= 6);
}

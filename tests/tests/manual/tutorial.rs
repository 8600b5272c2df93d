//! The pages that a reader follows step by step. The tutorial's pages share one crate.

use std::fs;

use ryacc_tests::{Scratch, files_in, project};

#[test]
fn the_tutorial_works_as_written() {
    let scratch = Scratch::new();
    let manifest = format!(
        "[package]\nname = \"tally\"\nedition = \"2024\"\n\
         [build-dependencies]\nryacc-build = {{ path = {:?} }}\n[profile.dev]\ndebug = false\n",
        project("build-support")
    );
    scratch.write("Cargo.toml", manifest);
    scratch.write("Cargo.lock", fs::read(project("Cargo.lock")).unwrap());
    for page in files_in(project("docs/tutorial"), &["md"]) {
        assert!(scratch.follow(page) > 0);
    }
}

#[test]
fn the_page_for_teachers_works_as_written() {
    assert!(Scratch::new().follow("docs/teaching.md") >= 10);
}

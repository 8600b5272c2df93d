//! The docs say what the compiler does.
//!
//! A `tiger` block is the program that its first comment names. In a `console` block, each line that
//! starts with `$` is run, and the lines after it are what it prints; `…` stands for any lines.

use std::fs;

use ryacc_tests::{Run, Scratch, project};
use tiger::Stage;

use crate::tiger;

fn page(name: &str) -> String {
    fs::read_to_string(project("docs").join(name)).unwrap()
}

/// Runs the commands of a page, and counts them.
fn follow(page: &str) -> usize {
    let scratch = Scratch::new();
    let mut count = 0;
    for block in page.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("tiger", program) => _ = scratch.write(program.split(' ').nth(1).unwrap(), program),
            ("console", transcript) => {
                for step in transcript.split("$ tiger ").skip(1) {
                    let (arguments, shown) = step.split_once('\n').unwrap();
                    let ran = tiger(arguments).current_dir(scratch.path("")).run();
                    let printed = ran.stdout + &ran.stderr;
                    assert!(is_excerpt(shown, &printed), "`tiger {arguments}` prints:\n{printed}");
                    count += 1;
                }
            }
            _ => {}
        }
    }
    count
}

fn is_excerpt(shown: &str, printed: &str) -> bool {
    let pattern = format!("\0{}\0", shown.trim_matches('\n'));
    let whole = format!("\0{}\0", printed.trim_matches('\n'));
    let mut pieces = pattern.split('…').map(|piece| piece.trim_matches('\n'));
    pieces.try_fold(&*whole, |rest, piece| Some(rest.split_once(piece)?.1)).is_some()
}

#[test]
fn the_examples_print_what_is_shown() {
    assert!(follow(&page("tiger/language.md")) >= 3);
    assert!(follow(&page("tiger/debugging.md")) >= 1);
    assert!(follow(&page("tiger/tour.md")) >= 12);
}

#[test]
fn the_tour_names_every_stage() {
    let tour = page("tiger/tour.md");
    for Stage { name, .. } in Stage::all() {
        assert!(
            tour.contains(&format!("`{name}`")) || tour.contains(&format!("emit {name} ")),
            "{name}"
        );
    }
}

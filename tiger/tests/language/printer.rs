//! The printer's output parses back to the same tree, and the tree is the one that precedence asks for.

use std::fs;
use std::path::PathBuf;

use fastrand::Rng;
use ryacc_common::Source;
use ryacc_tests::{case_count, files_in, shared};
use tiger::{Options, Stage};

use crate::programs_in;

fn emit(stage: &str, text: &str) -> Option<String> {
    let options = Options::default();
    tiger::emit(&Source::new("text.tig", text), options, Stage::named(stage)?).ok()
}

/// Says whether the text parses.
fn round_trip(text: &str) -> bool {
    let Some(printed) = emit("ast", text) else { return false };
    assert_eq!(emit("outline", &printed), emit("outline", text), "{text}");
    assert_eq!(emit("ast", &printed).as_ref(), Some(&printed), "{text}");
    true
}

fn count_round_trips(files: &[PathBuf]) -> usize {
    files.iter().filter(|file| round_trip(&fs::read_to_string(file).unwrap())).count()
}

/// Text of every form, with no parentheses but those that are chosen, and of any type.
fn random_text(random: &mut Rng, depth: u32) -> String {
    const LEAVES: &[&str] = &["nil", "7", "a", "break", "()", r#""\^A\200\"\\\t é""#, "t{}", "a.b"];
    const FORMS: &[&str] = &[
        "-#",
        "# + #",
        "# - #",
        "# * #",
        "# / #",
        "# & #",
        "# | #",
        "(# <= #)",
        "(# <> #)",
        "(#; #)",
        "a := #",
        "a[#].b[#] := #",
        "a[#][#]",
        "f(#, #)",
        "t{x = #, y = #}",
        "t[#] of #",
        "if # then #",
        "if # then # else #",
        "while # do #",
        "for i := # to # do #",
        "let in end",
        "let type r = {x: r, y: s} type s = array of r type u = s var v: u := # in #; # end",
        "let var v := # function f(a: r, b: s): t = # function g() = # in # end",
    ];
    let form = random.choice(if depth == 0 { LEAVES } else { FORMS }).unwrap();
    let mut fill = |piece: &str| match piece.strip_suffix('#') {
        Some(text) => {
            let depth = random.u32(..depth);
            text.to_owned() + &random_text(random, depth)
        }
        None => piece.to_owned(),
    };
    form.split_inclusive('#').map(&mut fill).collect()
}

#[test]
fn own_programs_round_trip() {
    let files = programs_in("programs");
    assert_eq!(count_round_trips(&files), files.len());
}

#[test]
#[ignore = "needs ../shared"]
fn public_programs_round_trip() {
    for (folder, count) in [("appel", 50), ("community", 32), ("bench", 6)] {
        assert_eq!(count_round_trips(&files_in(shared("tiger").join(folder), &["tig"])), count);
    }
}

#[test]
fn random_programs_round_trip() {
    for seed in 0..case_count(200) {
        let text = random_text(&mut Rng::with_seed(seed), 5);
        assert!(round_trip(&text), "{text}");
    }
}

#[test]
fn operators_group_as_the_language_says() {
    // A node comes before its parts in an outline, so without its layout it is Polish notation.
    let cases = [
        ("1 - 2 - 3", "- - 1 2 3"),
        ("1 + 2 * 3 / 4", "+ 1 / * 2 3 4"),
        ("-1 * 2", "* negate 1 2"),
        ("1 | 2 & 3 = 4 + 5", "| 1 & 2 = 3 + 4 5"),
        ("1 + if 2 then 3 else 4 + 5", "+ 1 if 2 3 + 4 5"),
        ("t[1] of 2 | 3", "array t 1 | 2 3"),
        ("1 * a := 2 + 3", "* 1 assign variable a + 2 3"),
        ("while 1 do 2 & 3", "while 1 & 2 3"),
    ];
    for (text, polish) in cases {
        assert_eq!(
            emit("outline", text).unwrap().split_whitespace().collect::<Vec<_>>().join(" "),
            polish
        );
    }
    let nearest = "if\n  1\n  if\n    2\n    3\n    4\n";
    assert_eq!(emit("outline", "if 1 then if 2 then 3 else 4").unwrap(), nearest);
}

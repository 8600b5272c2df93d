//! Every command on every notation, and on real grammars.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::process::Command;

use ryacc_tests::{Run, Scratch, shared};

use crate::{case, ryacc};

const STAGES: [&str; 5] = ["sets", "states", "table", "ll1", "conflicts"];
const NOTATIONS: [&str; 4] = ["sum.y", "sum_in_c.y", "sum.cup", "sum.grm"];

#[test]
fn every_notation_shows_the_same_grammar() {
    let scratch = Scratch::new();
    let views = NOTATIONS.map(|name| {
        let path = case(name);
        let print = |command: &[&str]| {
            ryacc(&scratch, &[command, &[path.to_str().unwrap()]].concat()).succeeds()
        };
        assert!(print(&["report", "-o-"]).contains("<svg"), "{name}");
        scratch.write("top_down.y", print(&["transform"]));
        let parse = ["run", "--tokens", "NUM PLUS NUM", "--trace"];
        let top_down =
            ryacc(&scratch, &[&parse[..], &["--algorithm=ll1", "top_down.y"]].concat()).succeeds();
        let stages = ["sets", "states", "table", "conflicts"].map(|stage| print(&["show", stage]));
        let ll1 = print(&["show", "ll1"]).lines().take(8).collect::<Vec<_>>().join(" ");
        // ML-Yacc names the end of input.
        let all = [stages.concat(), ll1, print(&parse), top_down].concat().replace("EOF", "$end");
        all.split_whitespace().collect::<Vec<_>>().join(" ")
    });
    views.iter().for_each(|view| assert_eq!(view, &views[0]));
}

#[test]
fn the_report_draws_shorthand_as_it_was_written() {
    let grammar = case("shorthand.y");
    let page = ryacc(&Scratch::new(), &["report", "-o-", grammar.to_str().unwrap()]).succeeds();
    let cards = page.lines().filter(|line| line.starts_with("<article")).map(|card| {
        let texts = card.split('<').map(|element| element.split_once('>').map_or("", |it| it.1));
        texts.map(str::trim).filter(|text| !text.is_empty()).collect::<Vec<_>>().join(" ")
    });
    let expected = [
        "block '{' ID '=' exp ';' block '}' ','",
        "exp exp sign exp ID '(' exp ',' ')' pair(NUM+) '!'",
        "sign %inline '+' '-'",
        "pair(X) '&lt;' X ',' X '&gt;'",
    ];
    assert_eq!(cards.collect::<Vec<_>>(), expected);
}

/// What stands in backquotes in the section on the command's dump, and in those that it refers to.
fn documented_fields<'a>(manual: &'a str, command: &[&str]) -> BTreeSet<&'a str> {
    let title = match command {
        [] => "`ryacc GRAMMAR`".to_owned(),
        ["show", stage] => format!("`show {stage}`"),
        [name, ..] => format!("`{name}`"),
    };
    let part =
        |heading: &str| manual.split("\n## ").find(|part| part.starts_with(heading)).unwrap();
    let mut sections = part("ryacc").split("\n### ");
    let common = sections.next().unwrap();
    let own = sections.find(|section| section.lines().next().unwrap().contains(&title)).unwrap();
    let diagnostics = if title == "`check`" { part("Diagnostics") } else { "" };
    let quoted = [common, own, diagnostics].map(|text| text.split('`').skip(1).step_by(2));
    quoted.into_iter().flatten().chain(["version"]).collect()
}

#[test]
fn every_dump_reads_back_and_has_its_version_and_its_documented_fields() {
    fn undocumented(value: &serde_json::Value, docs: &BTreeSet<&str>, found: &mut Vec<String>) {
        value.as_array().into_iter().flatten().for_each(|item| undocumented(item, docs, found));
        for (field, value) in value.as_object().into_iter().flatten() {
            found.extend((!docs.contains(field.as_str())).then(|| field.clone()));
            // These are keyed by the grammar's own names.
            if !["actions", "gotos", "transitions", "table"].contains(&field.as_str()) {
                undocumented(value, docs, found);
            }
        }
    }
    let docs = std::fs::read_to_string(ryacc_tests::project("docs/reference/dumps.md")).unwrap();
    let (scratch, grammar) = (Scratch::new(), case("operators.y"));
    let others = [vec!["run", "--trace", "--tokens", "id + +"], vec!["check", "--classes"], vec![]];
    for command in STAGES.iter().map(|stage| vec!["show", stage]).chain(others) {
        let docs = documented_fields(&docs, &command);
        let dump = |format| {
            ryacc(&scratch, &[&command[..], &[grammar.to_str().unwrap(), format]].concat())
        };
        let (json, mut missing) = (dump("--format=json").json(), Vec::new());
        undocumented(&json, &docs, &mut missing);
        assert_eq!((&json["version"], missing), (&1.into(), vec![]), "{command:?}");
        let ron = dump("--format=ron").stdout;
        assert!(ron.contains("version: 1,") && ron::from_str::<ron::Value>(&ron).is_ok(), "{ron}");
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn names_stay_text_in_dot() {
    let (scratch, grammar) = (Scratch::new(), case("markup.y"));
    let run = ["run", "--tokens", r#"x "\" -> evil [" x"#];
    for command in STAGES.iter().map(|stage| vec!["show", stage]).chain([run.to_vec()]) {
        let dot =
            ryacc(&scratch, &[&command[..], &[grammar.to_str().unwrap(), "--format=dot"]].concat())
                .succeeds();
        let svg = Command::new("dot").arg("-Tsvg").run_on(dot).succeeds();
        assert!(
            svg.contains(r"&quot;\&quot; &#45;&gt; evil [&quot;") && !svg.contains("<title>evil"),
            "{svg}"
        );
    }
}

fn every_command_works_on(grammar: &Path) {
    let scratch = Scratch::new();
    let on_grammar =
        |command: &[&str]| ryacc(&scratch, &[command, &[grammar.to_str().unwrap()]].concat());
    let states = on_grammar(&["check", "--format=json"]).json()["states"].as_u64().unwrap();
    for stage in ["states", "table"] {
        let listing = on_grammar(&["show", stage]).succeeds();
        assert_eq!(listed_states(&listing), Vec::from_iter(0..states), "{stage} of {grammar:?}");
    }
    assert_eq!(on_grammar(&["show", "ll1", "--format=json"]).json()["ll1"], false);

    // Rewriting leaves no left recursion and no common prefix, and changes no FIRST set.
    on_grammar(&["transform", "-o", "top_down.y"]).succeeds();
    let conflicts =
        ryacc(&scratch, &["show", "ll1", "top_down.y", "--format=json"]).json()["conflicts"].take();
    assert!(
        conflicts
            .as_array()
            .unwrap()
            .iter()
            .all(|conflict| conflict["cause"].as_str().unwrap().starts_with("first/"))
    );
    let [before, after] = [
        on_grammar(&["show", "sets", "--format=json"]),
        ryacc(&scratch, &["show", "sets", "top_down.y", "--format=json"]),
    ]
    .map(|sets| first_sets(&sets.json()));
    let shared = after.iter().filter(|(name, _)| before.contains_key(*name));
    assert!(
        shared.inspect(|(name, first)| assert_eq!(&&before[*name], first, "{name}")).count() > 10
    );
    assert!(on_grammar(&["run", "--tokens", "", "--trace"]).stdout.starts_with("Stack"));
}

/// The numbers that head the states of a listing.
fn listed_states(listing: &str) -> Vec<u64> {
    let headings = listing.lines().filter_map(|line| line.strip_prefix("State "));
    headings.filter_map(|rest| rest.split([' ', ':']).next()?.parse().ok()).collect()
}

fn first_sets(sets: &serde_json::Value) -> BTreeMap<String, BTreeSet<String>> {
    let first = |entry: &serde_json::Value| {
        entry["first"].as_array().unwrap().iter().map(ToString::to_string).collect()
    };
    sets["nonterminals"]
        .as_array()
        .unwrap()
        .iter()
        .map(|entry| (entry["name"].to_string(), first(entry)))
        .filter(|(name, _)| !name.contains('@'))
        .collect()
}

#[test]
#[ignore = "needs ../shared"]
fn every_command_works_on_real_grammars() {
    // Unoptimised, the larger ones take long.
    for name in ["awk.y", "bash.y", "c11.y", "go.y", "jq.y", "pascal.y"] {
        every_command_works_on(&shared("grammars").join(name));
    }
}

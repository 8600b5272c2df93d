//! Our tables against Bison's, state for state and under the same numbers.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use super::*;
use crate::testing::{random_text, shared_grammar, shared_path};

/// What a state does on each symbol, by name, where that is not its `$default`.
type Entries = BTreeMap<String, String>;

#[derive(Debug, PartialEq)]
struct Summary {
    states: Vec<Entries>,
    conflicts: [usize; 2],
}

fn ours(grammar: &Grammar, lr_type: LrType) -> Summary {
    let describe = |action| match action {
        Action::Shift(state) => format!("go {state}"),
        Action::Reduce(rule) => format!("reduce {rule}"),
        Action::Accept => "reduce accept".into(),
        Action::Error => "error".into(),
    };
    let tables = tables(grammar, lr_type);
    let states = tables.rows.iter().map(|row| {
        let actions = row.actions.iter().map(|&(token, action)| (grammar.name(token), action));
        let gotos = row.gotos.iter().map(|&(on, state)| (grammar.name(on), Action::Shift(state)));
        let entries = actions.chain(gotos).chain([("$default", row.default)]);
        entries.map(|(name, action)| (plain(name), describe(action))).collect()
    });
    Summary { states: states.collect(), conflicts: [tables.shift_reduce(), tables.reduce_reduce()] }
}

/// Bison drops the `$` of a mid-rule action whose value is used, and has one name for the end.
fn plain(name: &str) -> String {
    if name == "YYEOF" { "$end".into() } else { name.replace("$@", "@") }
}

/// `None` if Bison fails an assertion of its own, as its IELR does on some grammars with cycles.
fn bisons(text: &str, lr_type: LrType) -> Option<Summary> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.y"), text).unwrap();
    // An empty skeleton spares Bison the writing of a parser.
    fs::write(folder.path().join("none.m4"), "").unwrap();
    let options: &[_] = match lr_type {
        LrType::Ielr => &["-Dlr.type=ielr"],
        LrType::Lr1 => &["-Dlr.type=canonical-lr"],
        _ => &[],
    };
    let mut bison = Command::new("bison");
    bison.env("LC_ALL", "C").args(["--skeleton=./none.m4", "--xml=a.xml", "a.y"]);
    let output = bison.args(options).current_dir(folder.path()).output().expect("bison runs");
    let warnings = String::from_utf8_lossy(&output.stderr);
    if warnings.contains("Assertion") {
        return None;
    }
    assert!(output.status.success(), "{warnings}");
    let count = |kind| {
        let (before, _) = warnings.split_once(kind)?;
        before.rsplit(' ').next()?.parse().ok()
    };
    let conflicts = [" shift/reduce", " reduce/reduce"].map(|kind| count(kind).unwrap_or(0));
    let xml = fs::read_to_string(folder.path().join("a.xml")).unwrap();
    Some(Summary { states: xml.split("<state ").skip(1).map(read_state).collect(), conflicts })
}

fn read_state(xml: &str) -> Entries {
    let mut entries = Entries::new();
    let (_, actions) = xml.split_once("<actions>").unwrap();
    for line in actions.lines().map(str::trim_start) {
        let action = match line.split_once(' ') {
            Some(("<transition", _)) => format!("go {}", attribute(line, " state=\"")),
            Some(("<error", _)) => "error".into(),
            Some(("<reduction", _)) if line.contains("enabled=\"true\"") => {
                format!("reduce {}", attribute(line, " rule=\""))
            }
            _ => continue,
        };
        entries.entry(plain(&attribute(line, " symbol=\""))).or_insert(action);
    }
    let default = entries.entry("$default".into()).or_insert("error".into()).clone();
    entries.retain(|symbol, action| symbol == "$default" || *action != default);
    entries
}

fn attribute(line: &str, opening: &str) -> String {
    let value = line.split_once(opening).unwrap().1.split_once('"').unwrap().0;
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&amp;", "&")];
    entities.iter().fold(value.into(), |text: String, (entity, plain)| text.replace(entity, plain))
}

/// Tells whether Bison had tables to compare with.
fn compare(grammar: &Grammar, text: &str, lr_type: LrType, name: &str) -> bool {
    let (ours, Some(bisons)) = (ours(grammar, lr_type), bisons(text, lr_type)) else {
        return false;
    };
    for (state, (ours, bisons)) in ours.states.iter().zip(&bisons.states).enumerate() {
        assert_eq!(ours, bisons, "state {state} under {lr_type:?} of {name}");
    }
    assert_eq!(ours.states.len(), bisons.states.len(), "{lr_type:?} of {name}");
    assert_eq!(ours.conflicts, bisons.conflicts, "{lr_type:?} of {name}");
    true
}

/// The rows of `expected.tsv`, by column.
fn real_grammars() -> Vec<BTreeMap<String, String>> {
    let text = fs::read_to_string(shared_path("expected.tsv")).unwrap();
    let mut rows = text.lines().map(|line| line.split('\t').map(String::from));
    let columns = rows.next().unwrap();
    let rows: Vec<_> = rows.map(|row| columns.clone().zip(row).collect()).collect();
    assert_eq!(rows.len(), 14);
    rows
}

#[test]
#[ignore = "needs ../shared"]
fn real_grammars_have_the_recorded_counts() {
    for row in real_grammars() {
        let (file, number) = (&row["file"], |column: &str| row[column].parse::<usize>());
        let mut grammar = shared_grammar(file);
        let lalr = ["lalr_states", "shift_reduce", "reduce_reduce"];
        let ielr = ["ielr_states", "ielr_shift_reduce", "ielr_reduce_reduce"];
        assert_eq!(counts(&grammar, LrType::Lalr).map(Ok), lalr.map(number), "{file}");
        assert_eq!(counts(&grammar, LrType::Ielr).map(Ok), ielr.map(number), "{file}");
        if let Ok(states) = number("canonical_states") {
            assert_eq!(counts(&grammar, LrType::Lr1)[0], states, "{file}");
        }
        grammar.settings.keep_unreachable_states = true;
        let kept = counts(&grammar, LrType::Lalr)[0];
        assert_eq!(Ok(kept), number("lalr_states_keep_unreachable"), "{file}");
    }
}

#[test]
#[ignore = "needs ../shared and Bison"]
fn real_grammars_have_bisons_tables() {
    for row in real_grammars() {
        let file = &row["file"];
        let (grammar, text) =
            (shared_grammar(file), fs::read_to_string(shared_path(file)).unwrap());
        assert!(compare(&grammar, &text, LrType::Lalr, file));
        assert!(compare(&grammar, &text, LrType::Ielr, file));
        // Bison takes seconds over each of the larger ones, which are left to a higher `EFFORT`.
        if row["canonical_states"].parse().is_ok_and(|states: u64| states < case_count(2500)) {
            assert!(compare(&grammar, &text, LrType::Lr1, file));
        }
    }
}

/// A random grammar without its useless nonterminals. Given one, Bison 3.8.2 can lose lookaheads as it
/// splits states, and reject sentences: `d a`, under canonical LR, for seed 6.
fn reduced(text: &str) -> String {
    let grammar = grammar(text);
    let is_useful = |line: &&str| {
        line.split_once(" : ")
            .is_none_or(|(lhs, _)| grammar.nonterminals.iter().any(|n| n.name == lhs))
    };
    text.lines().filter(is_useful).map(|line| format!("{line}\n")).collect()
}

#[test]
#[ignore = "needs Bison"]
fn random_grammars_have_bisons_tables() {
    let (seeds, mut uncompared) = (case_count(150), 0);
    for seed in 0..seeds {
        let text = random_text(seed, true);
        let reduced = reduced(&text);
        for (lr_type, text) in
            [(LrType::Lalr, &text), (LrType::Ielr, &reduced), (LrType::Lr1, &reduced)]
        {
            let name = format!("seed {seed}:\n{text}");
            uncompared += u64::from(!compare(&grammar(text), text, lr_type, &name));
        }
    }
    assert!(uncompared < seeds / 20, "Bison failed {uncompared} times");
}

mod checker;

use super::*;
use crate::grammar::LrType;
use crate::lr::table;
use crate::testing::{case_count, grammar, random_grammar, random_text, shared_grammar};

/// Explains and checks every conflict, and counts the ambiguous ones and the others.
fn check_all(grammar: &Grammar, lr_type: LrType, effort: Effort) -> [usize; 2] {
    let tables = table::build(grammar, lr_type, &mut |_| {}).unwrap();
    let groups = explain_some(grammar, &tables, &tables.conflicts, effort, &|| {});
    let cases: Vec<_> = groups.iter().flat_map(|group| &group.cases).collect();
    assert_eq!(cases.len(), tables.conflicts.len());
    cases.iter().for_each(|case| checker::check(grammar, &tables, case));
    groups.iter().for_each(|group| assert!(group.diagnostic(grammar, &tables).span().is_some()));
    let ambiguous = cases.iter().filter(|case| case.is(Verdict::Ambiguous)).count();
    [ambiguous, cases.len() - ambiguous]
}

#[test]
fn random_conflicts_have_true_examples() {
    let lr_types = [LrType::Lalr, LrType::Ielr, LrType::Lr1, LrType::Slr, LrType::Lr0];
    let effort = Effort { work: 30_000, ..Effort::THOROUGH };
    let mut totals = [0; 2];
    for (seed, lr_type) in (0..case_count(200)).zip(lr_types.into_iter().cycle()) {
        println!("seed {seed} under {lr_type:?}");
        let [ambiguous, others] = check_all(&random_grammar(seed, seed % 2 == 0), lr_type, effort);
        totals = [totals[0] + ambiguous, totals[1] + others];
    }
    assert!(totals[0] > 100 && totals[1] > 100, "{totals:?}");
}

/// A random grammar, with some symbols made optional or repeated, and some with an action before them.
fn with_short_forms(seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let text = random_text(seed, false);
    let (declarations, rules) = text.split_once("%%").unwrap();
    let forms = ["#?", "#*", "#+", "(a #)?", "separated(#, b)", "{} #"];
    let words = rules.split(' ').map(|word| match forms.get(rng.usize(..20)) {
        Some(form) if word.len() == 1 && word.chars().all(char::is_alphabetic) => {
            form.replace('#', word)
        }
        _ => word.into(),
    });
    format!("{declarations}%%{}", words.collect::<Vec<_>>().join(" "))
}

#[test]
fn messages_speak_of_what_was_written_and_draw_two_different_trees() {
    let effort = Effort { work: 20_000, ..Effort::QUICK };
    let mut drawn = 0;
    for text in (0..case_count(100)).map(with_short_forms) {
        let grammar = grammar(&text);
        let tables = table::build(&grammar, LrType::Lalr, &mut |_| {}).unwrap();
        for group in explain_some(&grammar, &tables, &tables.conflicts, effort, &|| {}) {
            let said = format!("{:?}", group.diagnostic(&grammar, &tables));
            let expansions = ["?: ", "*: ", "+: ", "): "];
            let mut quoted = said.split('`').skip(1).step_by(2);
            assert!(!said.contains("$@"), "{text}{said}");
            assert!(!quoted.any(|q| expansions.iter().any(|e| q.contains(e))), "{text}{said}");
            if let Some(example) = &group.cases[0].example
                && !matches!(group.cause, Cause::Duplicate(..))
            {
                checker::check(&grammar, &tables, &group.cases[0]);
                let [first, second] = example.drawings(&grammar);
                assert!(first != second || first.contains("{…}"), "{text}{first}");
                drawn += 1;
            }
        }
    }
    assert!(drawn > 100, "only {drawn} examples were drawn");
}

#[test]
#[ignore = "needs ../shared"]
fn real_conflicts_have_true_examples() {
    let effort = Effort { work: case_count(1_000_000) as usize, ..Effort::THOROUGH };
    for (file, at_least) in [("bc.y", 2), ("pic.y", 0), ("gawk.y", 7), ("awk.y", 3), ("mysql.y", 0)]
    {
        let counts = check_all(&shared_grammar(file), LrType::Lalr, effort);
        println!("{file}: {counts:?}");
        assert!(counts[0] >= at_least, "{file}: {counts:?}");
    }
}

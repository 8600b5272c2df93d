//! The views for teaching, on seeded grammars, beside what is found in other ways.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use ryacc_tests::{Scratch, case_count};
use serde_json::Value;

use crate::ryacc;

/// Each rule as a nonterminal and its symbols, all of one letter.
type Rules = Vec<(char, String)>;

/// Every nonterminal is reached and derives something. A rule's leading nonterminals come later in the
/// alphabet than its own, so there is no left recursion.
fn random_rules(rng: &mut Rng) -> Rules {
    let mut rules = vec![('A', "BC".to_owned()), ('B', "a".to_owned()), ('C', "b".to_owned())];
    for _ in 0..6 {
        let (lhs, mut rhs) = (rng.char('A'..='C'), String::new());
        for _ in 0..rng.usize(..4) {
            let is_guarded = rhs.contains(char::is_lowercase);
            let usable: Vec<_> = "abABC".chars().filter(|&next| is_guarded || next > lhs).collect();
            rhs.extend(rng.choice(usable));
        }
        if !rules.contains(&(lhs, rhs.clone())) {
            rules.insert(rng.usize(1..=rules.len()), (lhs, rhs));
        }
    }
    rules
}

fn spaced(letters: &str) -> String {
    letters.chars().flat_map(|letter| [letter, ' ']).collect()
}

fn write(scratch: &Scratch, rules: &Rules) {
    let lines = rules.iter().map(|(lhs, rhs)| format!("{lhs} -> {}\n", spaced(rhs)));
    scratch.write("a.txt", lines.collect::<String>());
}

fn strings(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().unwrap().iter().map(|name| name.as_str().unwrap())
}

/// The sentences of at most `length` letters, by closing the rules over sets of strings.
fn sentences(rules: &Rules, length: usize) -> BTreeSet<String> {
    let mut known: BTreeMap<char, BTreeSet<String>> =
        "ab".chars().map(|token| (token, [token.into()].into())).collect();
    loop {
        let before = known.clone();
        for (lhs, rhs) in rules {
            let derived = rhs.chars().fold(vec![String::new()], |heads, symbol| {
                let tails = before.get(&symbol).into_iter().flatten();
                let both = tails.flat_map(|tail| heads.iter().map(move |head| head.clone() + tail));
                both.filter(|text| text.len() <= length).collect()
            });
            known.entry(*lhs).or_default().extend(derived);
        }
        if known == before {
            return known.remove(&'A').unwrap();
        }
    }
}

/// Each step must replace the outermost nonterminal on the side of `order` by its rule's right side.
fn assert_derives(rules: &Rules, steps: &Value, order: &str, sentence: &str) {
    let mut form = "A".to_owned();
    for step in steps.as_array().unwrap() {
        let (lhs, rhs) = &rules[step["rule"].as_u64().unwrap() as usize - 1];
        let find = if order == "leftmost" { str::find } else { str::rfind };
        let at = find(&form, &['A', 'B', 'C']).unwrap();
        assert_eq!(form.remove(at), *lhs);
        form.insert_str(at, rhs);
        assert_eq!(strings(&step["form"]).collect::<String>(), form);
        assert_eq!([&step["handle"]["start"], &step["handle"]["end"]], [at, at + rhs.len()]);
    }
    assert_eq!(form, sentence);
}

#[test]
fn backtracking_finds_a_derivation_of_exactly_the_sentences() {
    let (scratch, mut verdicts) = (Scratch::new(), BTreeSet::new());
    for seed in 0..case_count(15) {
        let rng = &mut Rng::with_seed(seed);
        let rules = random_rules(rng);
        write(&scratch, &rules);
        let sentences = sentences(&rules, 5);
        for order in ["leftmost", "rightmost"].repeat(3) {
            let input: String = match rng.choice(&sentences).filter(|_| rng.bool()) {
                Some(sentence) => sentence.clone(),
                None => (0..rng.usize(..=5)).map(|_| rng.char('a'..='b')).collect(),
            };
            let options =
                ["--algorithm=ll1", "--backtrack", "--format=json", "--derivation", order];
            let tokens = spaced(&input);
            let run =
                ryacc(&scratch, &[&["run", "a.txt", "--tokens", &tokens], &options[..]].concat());
            let (run, is_sentence) = (run.json(), sentences.contains(&input));
            assert_eq!(run["accepted"], is_sentence, "{input} in {rules:?}");
            if is_sentence {
                assert_derives(&rules, &run["derivation"], order, &input);
            }
            verdicts.insert(is_sentence);
        }
    }
    assert_eq!(verdicts.len(), 2);
}

#[test]
fn the_rounds_end_in_the_sets_of_the_generator() {
    let scratch = Scratch::new();
    for seed in 0..case_count(30) {
        write(&scratch, &random_rules(&mut Rng::with_seed(seed)));
        let sets = ryacc(&scratch, &["show", "sets", "a.txt", "--steps", "--format=json"]).json();
        for nonterminal in sets["nonterminals"].as_array().unwrap() {
            let changes = |what: &str| {
                let rounds = sets["rounds"][what].as_array().unwrap();
                let changes = rounds.iter().flat_map(|round| round.as_array().unwrap());
                changes.filter(|change| change["nonterminal"] == nonterminal["name"])
            };
            assert_eq!(nonterminal["nullable"], changes("nullable").count() == 1);
            for what in ["first", "follow"] {
                let added = changes(what).flat_map(|change| strings(&change["added"]));
                assert_eq!(added.count(), strings(&nonterminal[what]).count());
                assert_eq!(changes(what).next_back().unwrap()["set"], nonterminal[what]);
            }
        }
    }
}

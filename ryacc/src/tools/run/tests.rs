use ryacc_common::Source;

use super::*;
use crate::grammar::LrType;
use crate::grammar::sets::Sets;
use crate::ll;
use crate::lr::table;
use crate::testing;

/// Every string of up to `length` of the words.
fn strings(words: &[&str], length: usize) -> Vec<String> {
    let shorter = if length == 0 { Vec::new() } else { strings(words, length - 1) };
    let longer =
        shorter.iter().flat_map(|front| words.iter().map(move |word| format!("{front} {word}")));
    [String::new()].into_iter().chain(longer).collect()
}

/// Canonical LR is exact and shares nothing with the predictive parser, so it is the oracle.
#[test]
fn on_ll1_grammars_top_down_and_bottom_up_agree() {
    let (mut accepted, mut rejected) = (0, 0);
    for seed in 0..400 {
        let grammar = testing::random_grammar(seed, false);
        let sets = Sets::new(&grammar);
        if ll::conflicting_cells(&grammar, &sets) > 0 {
            continue;
        }
        let predictions = ll::Table::new(&grammar, &sets).unwrap();
        let tables = table::build(&grammar, LrType::Lr1, &mut |_| {}).unwrap();
        let requests = grammar.rules.map(|_| Requests::default());
        let vocabulary = &crate::plan::vocabulary::Vocabulary::new(&grammar, &sets);
        let words: Vec<_> =
            grammar.tokens.iter().skip(2).map(|token| token.name.as_str()).collect();
        for text in strings(&words, 3) {
            let input = read_words(&grammar, &Source::new("", &text)).unwrap();
            let job =
                Job { grammar: &grammar, start: 0, input: &input, is_traced: false, vocabulary };
            let parses = [
                parse_top_down(&job, &sets, &predictions),
                parse_bottom_up(&job, &tables, &requests),
            ];
            let [top_down, bottom_up] =
                parses.map(Result::unwrap).map(|parse| match parse.errors.first() {
                    Some(error) => Err((error.position, error.expected.clone())),
                    None => Ok(parse.forest.reductions().collect::<Vec<_>>()),
                });
            assert_eq!(top_down, bottom_up, "seed {seed}: {text}");
            *if top_down.is_ok() { &mut accepted } else { &mut rejected } += 1;
        }
    }
    assert!(accepted > 100 && rejected > 100);
}

use std::collections::BTreeSet;

use ryacc_common::IdVec;

use super::*;
use crate::grammar::sets::Sets;
use crate::grammar::{NonterminalId, Symbol};
use crate::ll::Cause;
use crate::testing;

const MAX_LENGTH: usize = 4;

/// Every sentence of up to `MAX_LENGTH` tokens, by iterating the rules to a fixed point.
fn short_sentences(grammar: &Grammar) -> BTreeSet<String> {
    let mut known: IdVec<NonterminalId, BTreeSet<String>> =
        grammar.nonterminals.map(|_| BTreeSet::new());
    loop {
        let mut changed = false;
        for rule in grammar.rules.iter().rev().filter(|rule| !rule.is_accept()) {
            let mut fronts = BTreeSet::from([String::new()]);
            for &symbol in &rule.rhs {
                let token = BTreeSet::from([grammar.name(symbol).to_owned()]);
                let backs = if let Symbol::Nonterminal(id) = symbol { &known[id] } else { &token };
                let joined = fronts.iter().flat_map(|front| {
                    backs
                        .iter()
                        .filter(|back| front.len() + back.len() <= MAX_LENGTH)
                        .map(move |back| front.clone() + back)
                });
                fronts = joined.collect();
            }
            fronts.into_iter().for_each(|sentence| changed |= known[rule.lhs].insert(sentence));
        }
        if !changed {
            return known[grammar.starts[0].nonterminal].clone();
        }
    }
}

fn transformed(text: &str) -> Result<String, Diagnostics> {
    let mut diagnostics = Diagnostics::new();
    transform(&Source::new("test.y", text), &Options::default(), &mut diagnostics)
        .ok_or(diagnostics)
}

fn assert_faithful_and_top_down(text: &str) {
    let printed = transformed(text).unwrap_or_else(|errors| panic!("{text}\n{errors:?}"));
    let result = testing::grammar(&printed);
    assert_eq!(
        short_sentences(&testing::grammar(text)),
        short_sentences(&result),
        "{text}\n{printed}"
    );
    let sets = Sets::new(&result);
    for conflict in ll::conflicts(&result, &sets, &ll::Table::new(&result, &sets).unwrap()) {
        assert!(
            matches!(conflict.cause, Cause::FirstFirst | Cause::FirstFollow),
            "{text}\n{printed}"
        );
    }
}

#[test]
fn random_grammars_keep_their_sentences_and_lose_their_left_recursion() {
    let effort = std::env::var("EFFORT").map_or(1, |effort| effort.parse().unwrap());
    (0..200 * effort)
        .for_each(|seed| assert_faithful_and_top_down(&testing::random_text(seed, false)));
}

#[test]
fn hidden_recursion_cycles_and_shorthand() {
    for rules in [
        "S: A S a | b; A: c | %empty;",
        "S: S S | a | %empty;",
        "S: A | a; A: S | b;",
        "S: S A | b; A: A a | %empty;",
        "S: A B S | %empty; A: S a | %empty; B: %empty;",
        "S: a* b? | separated(A, c); A: (a | b c)+;",
        "S: S op S | p(a); %inline op: b | c; p(X): X | X X;",
        "S: A a | A b; A: p(c) op; %inline op: b; p(X): X;",
        "S: a {} b | a {} c | S {} a; U: S;",
    ] {
        assert_faithful_and_top_down(&format!("%token a b c\n%%\n{rules}"));
    }
}

#[test]
fn a_chain_that_doubles_at_each_link_stays_small() {
    let links: String =
        (1..40).map(|link| format!("N{link}: N{0} a | N{0} b;\n", link - 1)).collect();
    let printed = transformed(&format!("%token a b c\n%%\nN0: N39 a | c;\n{links}")).unwrap();
    assert!(printed.lines().count() < 1000);
}

#[test]
fn growth_ends_at_the_limit() {
    let text = format!("%token a b\n%%\nS: {} S a | b; N: a | %empty;", "N ".repeat(2100));
    let errors = transformed(&text).unwrap_err();
    assert!(
        errors
            .iter()
            .any(|error| error.message == "rewriting `S` passes the limit of 2000000 symbols")
    );
}

//! The automata against Knuth's construction, written as the textbooks have it.

use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::grammar::sets::no_tokens;
use crate::testing::{case_count, grammar, random_grammar};

/// LR(1) items. The items of `$accept` have no lookahead.
type Items = BTreeSet<(Item, Option<TokenId>)>;

fn close(grammar: &Grammar, sets: &Sets, mut items: Items) -> Items {
    let mut unvisited: Vec<_> = items.iter().copied().collect();
    while let Some((item, lookahead)) = unvisited.pop() {
        let [Symbol::Nonterminal(next), rest @ ..] = item.after(grammar) else { continue };
        let mut first = no_tokens(grammar);
        if sets.add_first(rest, &mut first) {
            first.extend(lookahead);
        }
        for &rule in grammar.rules_of(*next) {
            let predicted = first.iter().map(|token| (Item::start(rule), Some(token)));
            unvisited.extend(predicted.filter(|&predicted| items.insert(predicted)));
        }
    }
    items
}

fn knuth(grammar: &Grammar, sets: &Sets) -> BTreeSet<Items> {
    let initial = grammar.starts.iter().map(|start| Items::from([(Item::start(start.rule), None)]));
    let mut unvisited: Vec<_> = initial.collect();
    let mut states = BTreeSet::new();
    while let Some(kernel) = unvisited.pop() {
        let state = close(grammar, sets, kernel);
        let mut successors: BTreeMap<Symbol, Items> = BTreeMap::new();
        for &(item, lookahead) in &state {
            if let Some(next) = item.next(grammar) {
                successors.entry(next).or_default().insert((item.advanced(), lookahead));
            }
        }
        if states.insert(state) {
            unvisited.extend(successors.into_values());
        }
    }
    states
}

fn merged_by_core(states: &BTreeSet<Items>) -> BTreeSet<Items> {
    let mut by_core: BTreeMap<BTreeSet<Item>, Items> = BTreeMap::new();
    for state in states {
        by_core.entry(state.iter().map(|&(item, _)| item).collect()).or_default().extend(state);
    }
    by_core.into_values().collect()
}

/// Our states as sets of LR(1) items, sorted. The reductions must have their items' lookaheads.
fn ours(grammar: &Grammar, sets: &Sets, lr_type: LrType) -> Vec<Items> {
    let mut progress = |_| {};
    let mut budget = Budget::new(grammar, lr_type, &mut progress);
    let automaton = Automaton::new(grammar, sets, lr_type, &mut budget).unwrap();
    let lookaheads = ItemLookaheads::new(grammar, sets, &automaton);
    let states = automaton.states.entries().map(|(id, state)| {
        let items = closure(grammar, &state.kernel).into_iter();
        let items: BTreeMap<_, _> =
            items.map(|item| (item, lookaheads.of_item(id, item))).collect();
        for Reduction { rule, lookaheads } in &state.reductions {
            assert_eq!(lookaheads, items[&Item::end(grammar, *rule)]);
        }
        let pairs = items.iter().flat_map(|(&item, tokens)| {
            let none = tokens.is_empty().then_some(None);
            tokens.iter().map(Some).chain(none).map(move |token| (item, token))
        });
        pairs.collect()
    });
    let mut states: Vec<Items> = states.collect();
    states.sort();
    states
}

fn assert_matches_knuth(grammar: &Grammar, name: &str) {
    let sets = Sets::new(grammar);
    let canonical = knuth(grammar, &sets);
    assert!(ours(grammar, &sets, LrType::Lr1).iter().eq(&canonical), "{name}");
    assert!(ours(grammar, &sets, LrType::Lalr).iter().eq(&merged_by_core(&canonical)), "{name}");
}

#[test]
fn lr1_states_are_knuths_and_lalr_states_are_those_merged() {
    for seed in 0..case_count(400) {
        assert_matches_knuth(&random_grammar(seed, false), &format!("seed {seed}"));
    }
}

#[test]
fn start_symbols_share_their_states() {
    let text = "%start list item\n%%\nlist: list ',' item | item; item: x | '(' list ')' | %empty;";
    assert_matches_knuth(&grammar(text), text);
}

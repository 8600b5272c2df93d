//! The sets against their definitions, iterated to a fixed point.

use std::collections::BTreeSet;

use super::*;
use crate::testing::{case_count, random_grammar};

/// FIRST of a string, with `None` for the empty string.
type First = BTreeSet<Option<TokenId>>;

fn first_of(symbols: &[Symbol], first: &IdVec<NonterminalId, First>) -> First {
    let mut all = First::from([None]);
    for &symbol in symbols {
        if all.remove(&None) {
            match symbol {
                Symbol::Token(token) => _ = all.insert(Some(token)),
                Symbol::Nonterminal(nonterminal) => all.extend(&first[nonterminal]),
            }
        }
    }
    all
}

#[test]
fn sets_are_the_least_fixed_points() {
    for seed in 0..case_count(500) {
        let grammar = random_grammar(seed, false);
        let mut first = grammar.nonterminals.map(|_| First::new());
        let mut follow = first.clone();
        let mut before = None;
        while before.replace((first.clone(), follow.clone()))
            != Some((first.clone(), follow.clone()))
        {
            for rule in &grammar.rules {
                let begins = first_of(&rule.rhs, &first);
                first[rule.lhs].extend(begins);
                for (position, symbol) in rule.rhs.iter().enumerate() {
                    let mut after = first_of(&rule.rhs[position + 1..], &first);
                    if after.remove(&None) {
                        after.extend(&follow[rule.lhs]);
                    }
                    symbol.nonterminal().into_iter().for_each(|n| follow[n].extend(&after));
                }
            }
        }
        let sets = Sets::new(&grammar);
        for id in grammar.nonterminals.ids() {
            assert_eq!(sets.nullable(id), first[id].contains(&None), "seed {seed}");
            assert!(sets.first[id].iter().eq(first[id].iter().flatten().copied()), "seed {seed}");
            assert!(sets.follow[id].iter().eq(follow[id].iter().flatten().copied()), "seed {seed}");
        }
    }
}

#[test]
fn a_long_cycle_needs_no_call_stack() {
    let nodes = 200_000;
    let relation: Relation<RuleId> =
        (1..=nodes).map(|next| vec![RuleId::new(next % nodes)]).collect();
    let mut sets = relation.map(|_| TokenSet::new(2));
    sets[RuleId::new(nodes / 2)].insert(TokenId::ERROR);
    digraph(&relation, &mut sets);
    assert!(sets.iter().all(|set| set.contains(TokenId::ERROR)));
}

//! `%expect` and `%expect-rr` on a rule.
//!
//! As in Bison, a rule has one shift/reduce conflict in each cell where it meets a shift, and one
//! reduce/reduce conflict for each other rule that it meets there.

use rustc_hash::FxHashMap;
use ryacc_common::{Arrange, Diagnostic, plural};

use crate::grammar::{Expectation, Grammar, RuleId};
use crate::lr::table::{Conflict, Rival, Tables, forks};

/// An error for each count on a rule that is wrong. Declaring one count says that the other is 0.
pub fn check_rules(grammar: &Grammar, tables: &Tables) -> Vec<Diagnostic> {
    let mut counts = grammar.rules.map(|_| [0; 2]);
    for fork in forks(tables) {
        for &rule in &fork.rules {
            counts[rule][0] += usize::from(fork.shift.is_some());
            counts[rule][1] += fork.rules.len() - 1;
        }
    }
    let mut totals = FxHashMap::default();
    for (id, rule) in grammar.rules.entries() {
        let declared =
            [rule.annotations.expect_shift_reduce, rule.annotations.expect_reduce_reduce];
        let Some(Expectation { span, .. }) = declared[0].or(declared[1]) else { continue };
        for (kind, expectation) in declared.into_iter().enumerate() {
            let Expectation { count, span } = expectation.unwrap_or(Expectation { count: 0, span });
            *totals.entry((span, kind, count)).or_insert(0) += counts[id][kind];
        }
    }
    let mut wrong =
        Vec::from_iter(totals.into_iter().filter(|&((.., count), found)| count != found));
    wrong.arrange_by_key(|&(key, _)| key);
    let errors = wrong.into_iter().map(|((span, kind, count), found)| {
        let expected = plural(count, ["shift/reduce conflict", "reduce/reduce conflict"][kind]);
        Diagnostic::error(format!("expected {expected} in this rule, but found {found}")).at(span)
    });
    errors.collect()
}

/// Whether a rule of the conflict declares that it has some of that kind.
pub fn is_declared_on_rule(grammar: &Grammar, conflict: &Conflict) -> bool {
    let annotations = |rule: RuleId| &grammar.rules[rule].annotations;
    let has_some = |declared: Option<Expectation>| declared.is_some_and(|it| it.count > 0);
    match conflict.rival {
        Rival::Shift => has_some(annotations(conflict.rule).expect_shift_reduce),
        Rival::Reduce(other) => [conflict.rule, other]
            .into_iter()
            .any(|it| has_some(annotations(it).expect_reduce_reduce)),
    }
}

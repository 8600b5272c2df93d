//! The LL(1) table: which rule a top-down parser expands, given a nonterminal and the next token.
//!
//! A rule `A : α` is *predicted* by the tokens in FIRST(α) and, if α is nullable, by those in
//! FOLLOW(A). A grammar is LL(1) if no token predicts two rules of one nonterminal. Precedence plays
//! no part.

mod conflict;
mod loops;
#[cfg(test)]
mod tests;
mod witness;

use std::collections::BTreeMap;

use ryacc_common::{Diagnostic, IdVec};
#[cfg(feature = "inspect")]
use ryacc_common::{Diagnostics, Severity};

#[cfg(feature = "inspect")]
pub use self::conflict::{Cause, Conflict, conflicts};
pub use self::loops::{Looped, is_left_recursive};
use crate::grammar::sets::{Sets, TokenSet, no_tokens};
use crate::grammar::{Grammar, NonterminalId, RuleId, TokenId};

/// The most predictions that a table may hold.
const MAX_ENTRIES: usize = 2_000_000;

/// The rules that each token predicts for one nonterminal, the preferred one first.
///
/// A rule that can begin with the token is preferred to one that vanishes before it, which gives an
/// `else` to the nearest `if`, as yacc's shift does. Then the earlier rule is.
pub type Predictions = BTreeMap<TokenId, Vec<RuleId>>;

/// The predictive parsing table.
#[derive(Debug)]
pub struct Table {
    /// The row of `$accept` is empty: the caller chooses the start symbol.
    pub rows: IdVec<NonterminalId, Predictions>,
}

impl Table {
    pub fn new(grammar: &Grammar, sets: &Sets) -> Result<Self, Diagnostic> {
        let mut rows = grammar.nonterminals.map(|_| Predictions::new());
        let mut entries = 0;
        for lhs in grammar.nonterminals.ids().skip(1) {
            let mut vanishing = Vec::new();
            for &rule in grammar.rules_of(lhs) {
                let [first, follow] = predictors(grammar, sets, rule);
                entries += first.len() + follow.len();
                if entries > MAX_ENTRIES {
                    return Err(too_large(grammar, lhs));
                }
                first.iter().for_each(|token| rows[lhs].entry(token).or_default().push(rule));
                vanishing.extend(follow.iter().map(|token| (token, rule)));
            }
            for (token, rule) in vanishing {
                rows[lhs].entry(token).or_default().push(rule);
            }
        }
        Ok(Self { rows })
    }

    /// The rule to expand.
    #[cfg(feature = "inspect")]
    pub fn predict(&self, nonterminal: NonterminalId, lookahead: TokenId) -> Option<RuleId> {
        self.rows[nonterminal].get(&lookahead).map(|rules| rules[0])
    }
}

/// The tokens that can begin the rule, and the others before which it can vanish.
fn predictors(grammar: &Grammar, sets: &Sets, rule: RuleId) -> [TokenSet; 2] {
    let rule = &grammar.rules[rule];
    let (mut first, mut follow) = (no_tokens(grammar), no_tokens(grammar));
    if sets.add_first(&rule.rhs, &mut first) {
        follow.union_with(&sets.follow[rule.lhs]);
        follow.subtract(&first);
    }
    [first, follow]
}

fn too_large(grammar: &Grammar, lhs: NonterminalId) -> Diagnostic {
    let name = grammar.name(lhs);
    let message = format!("at `{name}`, the LL(1) table passes the limit of {MAX_ENTRIES} entries");
    Diagnostic::error(message).at(grammar.span_of(lhs))
}

/// The number of cells that would hold more than one rule. It needs no table, so it has no limit.
#[cfg(feature = "inspect")]
pub fn conflicting_cells(grammar: &Grammar, sets: &Sets) -> usize {
    let in_row = |lhs| {
        let (mut once, mut twice) = (no_tokens(grammar), no_tokens(grammar));
        for tokens in grammar.rules_of(lhs).iter().flat_map(|&id| predictors(grammar, sets, id)) {
            let mut again = tokens.clone();
            again.intersect_with(&once);
            twice.union_with(&again);
            once.union_with(&tokens);
        }
        twice.len()
    };
    grammar.nonterminals.ids().skip(1).map(in_row).sum()
}

/// Reports each conflict as an error, and returns the number of cells that have one.
#[cfg(feature = "inspect")]
pub fn diagnose(grammar: &Grammar, diagnostics: &mut Diagnostics) -> usize {
    let sets = Sets::new(grammar);
    if let Some(table) = diagnostics.record(Table::new(grammar, &sets)) {
        let conflicts = conflicts(grammar, &sets, &table);
        diagnostics.extend(conflicts.iter().map(|each| each.diagnostic(grammar, Severity::Error)));
    }
    conflicting_cells(grammar, &sets)
}

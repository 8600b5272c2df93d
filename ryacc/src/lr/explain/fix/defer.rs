//! Too little lookahead: doing without the reduction that comes too early.
//!
//! The choice then falls to the rules that held it, which may be too early in their turn, so the
//! rewriting is repeated a few times.

use rustc_hash::FxHashSet;
use ryacc_common::{Span, distinct};

use super::rewrite::Rewrite;
use super::{Fix, Trials};
use crate::grammar::{Grammar, TokenId};
use crate::lr::explain::Group;
use crate::lr::explain::cause::reduced_rules;
use crate::lr::explain::written::short_form;
use crate::lr::table::{Conflict, Tables};

const ROUNDS: usize = 3;

/// How to be rid of the reductions of a nonterminal that has a name.
#[derive(Clone, Copy)]
enum Method {
    Inline,
    WriteOut,
}

/// `%inline` is tried first, since it leaves the actions as they are.
pub fn defer(trials: &mut Trials, group: &Group) -> Option<Fix> {
    [Method::Inline, Method::WriteOut]
        .into_iter()
        .find_map(|method| defer_by(method, trials, group))
}

fn defer_by(method: Method, trials: &mut Trials, group: &Group) -> Option<Fix> {
    let mut rewrite = Rewrite::new(trials.grammar);
    let mut conflicts: Vec<_> = group.conflicts().copied().collect();
    for _ in 0..ROUNDS {
        remove_reductions(method, &mut rewrite, &conflicts)?;
        let tables = trials.build(&rewrite.grammar)?;
        conflicts = trials.remaining(&tables, group);
        if conflicts.is_empty() {
            // Were precedence to make the choice in its new place, one of the inputs would be lost.
            let known = decisions(trials.grammar, trials.tables);
            return (decisions(&rewrite.grammar, &tables).is_subset(&known)).then(|| {
                rewrite.complete(Fix::new("to let the parser decide later, write".into()))
            });
        }
    }
    None
}

fn remove_reductions(method: Method, rewrite: &mut Rewrite, conflicts: &[Conflict]) -> Option<()> {
    let rules = distinct(conflicts.iter().copied().flat_map(reduced_rules));
    let mut done = FxHashSet::default();
    for rule in rules {
        let lhs = rewrite.grammar.rules[rule].lhs;
        match (short_form(&rewrite.grammar, lhs), method) {
            (None, Method::WriteOut) => rewrite.unfold(rule)?,
            _ if !done.insert(lhs) => {}
            (None, Method::Inline) => rewrite.inline(lhs)?,
            (Some(_), _) => rewrite.spell_out(lhs, conflicts)?,
        }
    }
    Some(())
}

/// Each token and written rule between which precedence has chosen.
fn decisions(grammar: &Grammar, tables: &Tables) -> FxHashSet<(TokenId, Span)> {
    let decisions = tables.rows.iter().flat_map(|row| &row.decisions);
    decisions.map(|decision| (decision.token, grammar.rules[decision.rule].span)).collect()
}

//! Nonterminals that derive themselves, which gives some sentences endlessly many trees.

use ryacc_common::{Diagnostic, IdVec};

use super::sets::empty_rules;
use super::{Grammar, NonterminalId, RuleId, Symbol, TokenId};

/// How many rules of a cycle a message shows.
const MAX_SHOWN: usize = 10;

/// For each nonterminal, those that one of its rules derives with nothing beside them.
pub type UnitSteps = IdVec<NonterminalId, Vec<(RuleId, NonterminalId)>>;

/// The steps, where the `ignored` token counts as nothing too.
pub fn unit_steps(grammar: &Grammar, ignored: Option<TokenId>) -> UnitSteps {
    let vanishes_by = empty_rules(grammar, ignored);
    let vanishes = |symbol: Symbol| match symbol {
        Symbol::Token(token) => Some(token) == ignored,
        Symbol::Nonterminal(nonterminal) => vanishes_by[nonterminal].is_some(),
    };
    let mut steps = grammar.nonterminals.map(|_| Vec::new());
    for (id, rule) in grammar.rules.entries() {
        let solid = rule.rhs.iter().filter(|&&symbol| !vanishes(symbol)).count();
        let alone = rule.rhs.iter().filter(|&&symbol| solid == usize::from(!vanishes(symbol)));
        steps[rule.lhs].extend(alone.filter_map(|symbol| Some((id, symbol.nonterminal()?))));
    }
    steps
}

/// The error for the first cycle, if there is one.
pub fn refuse(grammar: &Grammar) -> Result<(), Diagnostic> {
    let Some(cycle) = find(&unit_steps(grammar, None)) else { return Ok(()) };
    let name = grammar.name(cycle[cycle.len() - 1].1);
    let shown = &cycle[..cycle.len().min(MAX_SHOWN)];
    let mut path =
        Vec::from_iter(shown.iter().map(|&(rule, _)| grammar.name(grammar.rules[rule].lhs)));
    path.extend((shown.len() < cycle.len()).then_some("…"));
    let error =
        Diagnostic::error(format!("the grammar has a cycle: {} → {name}", path.join(" → ")));
    let error = shown.iter().fold(error, |error, &(rule, next)| {
        let rule = &grammar.rules[rule];
        let (lhs, next) = (grammar.name(rule.lhs), grammar.name(next));
        let how = if rule.rhs.len() > 1 { ", since the rest can be empty" } else { "" };
        error.label(rule.span, format!("`{lhs}` can be just `{next}`{how}"))
    });
    Err(error
        .note(format!("a text of `{name}` has endlessly many trees, so not all can be followed")))
}

/// The steps of a cycle, by depth-first search.
fn find(steps: &UnitSteps) -> Option<Vec<(RuleId, NonterminalId)>> {
    let mut taken = steps.map(|_| 0);
    let mut is_on_path = steps.map(|_| false);
    for root in steps.ids() {
        let mut path = vec![root];
        while let Some(&last) = path.last() {
            let step = steps[last].get(taken[last]);
            is_on_path[last] = step.is_some();
            taken[last] += 1;
            match step {
                None => _ = path.pop(),
                Some(&(_, next)) if is_on_path[next] => {
                    let around = path.iter().skip_while(|&&each| each != next);
                    return Some(around.map(|&each| steps[each][taken[each] - 1]).collect());
                }
                Some(&(_, next)) => path.push(next),
            }
        }
    }
    None
}

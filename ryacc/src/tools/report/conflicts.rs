//! The conflicts, for `page/conflicts.js`. The words are those of `ryacc show conflicts`.

use serde::Serialize;

use super::symbol::PageSymbol;
use crate::grammar::Grammar;
use crate::lr::explain::{Case, Derivation, Group, Step};
use crate::lr::table::{Conflict, Rival};
use crate::tools::show::{Parser, names};

#[derive(Serialize)]
pub struct PageGroup {
    message: String,
    cases: Vec<PageCase>,
    advice: Option<String>,
    lines: Vec<String>,
}

#[derive(Serialize)]
struct PageCase {
    state: usize,
    token: PageSymbol,
    /// The rule whose reduction loses.
    loser: usize,
    /// The rule whose reduction wins, unless a shift does.
    winner: Option<usize>,
    claim: String,
    sides: Vec<Side>,
}

#[derive(Serialize)]
struct Side {
    caption: String,
    steps: Vec<PageStep>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum PageStep {
    Open(usize),
    Leaf(PageSymbol),
    Dot,
    Close,
}

pub fn page_group(parser: &Parser, group: &Group) -> PageGroup {
    PageGroup {
        message: group.diagnostic(parser.grammar, parser.tables).message,
        cases: group.cases.iter().map(|case| page_case(parser, case)).collect(),
        advice: group.fix.as_ref().map(|fix| fix.advice.clone()),
        lines: group.fix.iter().flat_map(|fix| fix.lines.clone()).collect(),
    }
}

fn page_case(Parser { grammar, tables, .. }: &Parser, case: &Case) -> PageCase {
    let (claim, sides) = match &case.example {
        Some(example) => {
            let sides = example.derivations.iter().zip(example.as_written(grammar));
            let sides = sides.map(|(whole, shown)| {
                side(grammar, whole.caption(grammar, example.verdict), shown)
            });
            (example.claim(grammar, tables.lr_type), sides.collect())
        }
        None => (
            format!("reached after `{}`", names(grammar, case.prefix.iter().copied()).join(" ")),
            Vec::new(),
        ),
    };
    let Conflict { state, token, rule, rival } = case.conflict;
    let winner = match rival {
        Rival::Shift => None,
        Rival::Reduce(rule) => Some(rule.index()),
    };
    let token = PageSymbol::new(grammar, token);
    PageCase { state: state.index(), token, loser: rule.index(), winner, claim, sides }
}

fn side(grammar: &Grammar, caption: String, shown: Derivation) -> Side {
    let steps = shown.steps.into_iter().map(|step| match step {
        Step::Open(rule) => PageStep::Open(rule.index()),
        Step::Leaf(symbol) => PageStep::Leaf(PageSymbol::new(grammar, symbol)),
        Step::Dot => PageStep::Dot,
        Step::Close => PageStep::Close,
    });
    Side { caption, steps: steps.collect() }
}

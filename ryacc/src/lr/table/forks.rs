//! The cells in which a GLR parser takes every action that precedence leaves.
//!
//! The parser's rows have an error there. So the driver and its fast paths stop at a fork as they do
//! at any error, and pay nothing for it elsewhere.

use ryacc_common::Arrange;

use super::{Action, Conflict, ParserRows, Rival, Tables};
use crate::grammar::{RuleId, TokenId};
use crate::lr::automaton::StateId;

/// All the actions of a cell that has conflicts.
#[derive(Clone, Debug)]
pub struct Fork {
    pub state: StateId,
    pub token: TokenId,
    pub shift: Option<StateId>,
    /// In order.
    pub rules: Vec<RuleId>,
}

/// The conflicts of the tables, gathered by cell.
pub fn forks(tables: &Tables) -> impl Iterator<Item = Fork> {
    let cells = tables.conflicts.chunk_by(|a, b| (a.state, a.token) == (b.state, b.token));
    cells.map(|conflicts| {
        let Conflict { state, token, rival, .. } = conflicts[0];
        let mut rules = Vec::from_iter(conflicts.iter().map(|conflict| conflict.rule));
        let mut shift = None;
        match rival {
            Rival::Shift => shift = tables.automaton.states[state].successor(token.into()),
            Rival::Reduce(earliest) => rules.push(earliest),
        }
        rules.arrange_by_key(|&rule| rule);
        Fork { state, token, shift, rules }
    })
}

/// Finds the forks, and puts errors in their place in the parser's rows.
pub fn open(tables: &mut Tables) {
    // Recovery only ever shifts `error`; and `%nonassoc` and accepting leave no choice.
    let is_choice = |Fork { state, token, .. }: &Fork| {
        let action = tables.rows[*state].action(*token);
        *token != TokenId::ERROR && !matches!(action, Action::Error | Action::Accept)
    };
    let forks = Vec::from_iter(forks(tables).filter(is_choice));
    let mut parser = ParserRows::of(tables);
    forks.iter().for_each(|fork| parser.rows[fork.state].refuse(fork.token));
    (tables.forks, tables.parser) = (forks, Some(parser));
}

//! One state's row of the table.

use crate::grammar::sets::TokenSet;
use crate::grammar::{NonterminalId, RuleId, TokenId};
use crate::lr::automaton::{Outcome, StateId, look_up};

/// What the parser does next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// The end of input is shifted too, into a state that accepts.
    Shift(StateId),
    Reduce(RuleId),
    /// Only ever a default, in a row with no other actions.
    Accept,
    Error,
}

/// A choice between a shift and a reduction that precedence made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decision {
    pub token: TokenId,
    pub rule: RuleId,
    pub outcome: Outcome,
}

/// The actions and gotos of a state.
#[derive(Clone, Debug)]
pub struct Row {
    /// Sorted, and all different from the default. An error here comes from `%nonassoc` or a loop.
    pub actions: Vec<(TokenId, Action)>,
    /// The action on any other token: the commonest reduction, or else an error.
    pub default: Action,
    /// The tokens for which a default reduction is right. On the rest it only delays an error.
    pub default_tokens: TokenSet,
    /// Sorted.
    pub gotos: Vec<(NonterminalId, StateId)>,
    /// By rule, then by token.
    pub decisions: Vec<Decision>,
}

impl Row {
    pub fn action(&self, token: TokenId) -> Action {
        look_up(&self.actions, token).unwrap_or(self.default)
    }

    pub fn goto(&self, nonterminal: NonterminalId) -> Option<StateId> {
        look_up(&self.gotos, nonterminal)
    }

    /// Whether the next token must be read to act. If not, the default is taken first.
    pub fn needs_lookahead(&self) -> bool {
        !self.actions.is_empty() || self.default == Action::Error
    }

    /// The row as a textbook has it, sorted, with the default reduction on its own lookaheads.
    #[cfg(any(test, feature = "inspect"))]
    pub fn exact_actions(&self) -> Vec<(TokenId, Action)> {
        let mut actions = self.actions.clone();
        actions.extend(self.default_tokens.iter().map(|token| (token, self.default)));
        actions.sort_by_key(|&(token, _)| token);
        actions
    }

    /// Makes the token an error.
    pub(super) fn refuse(&mut self, token: TokenId) {
        self.default_tokens.remove(token);
        self.actions.retain(|&(other, _)| other != token);
        if self.default != Action::Error {
            let place = self.actions.partition_point(|&(other, _)| other < token);
            self.actions.insert(place, (token, Action::Error));
        }
    }

    /// The states that the shifts lead to, then the gotos.
    pub(super) fn targets_mut(&mut self) -> impl Iterator<Item = &mut StateId> {
        let shifts = self.actions.iter_mut().filter_map(|(_, action)| match action {
            Action::Shift(target) => Some(target),
            _ => None,
        });
        shifts.chain(self.gotos.iter_mut().map(|(_, target)| target))
    }
}

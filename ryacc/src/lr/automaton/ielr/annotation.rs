//! What the lookaheads of one state's kernel contribute to an inadequacy further on.

use crate::grammar::{Grammar, RuleId, TokenId};
use crate::lr::automaton::{KernelId, Outcome, decide};

/// An inadequacy, as seen from a state that leads to it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Annotation {
    pub token: TokenId,
    /// Whether the token can be shifted. That never depends on the context.
    pub shifts: bool,
    /// The rules that LALR would reduce on the token, in order.
    pub reductions: Vec<(RuleId, Contribution)>,
}

/// When a reduction takes part in an inadequacy.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Contribution {
    Always,
    /// If the token is a lookahead of one of these kernel items, which are sorted. There may be none.
    Through(Vec<KernelId>),
}

/// The action that the table would take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dominant {
    Shift,
    Reduce(RuleId),
    Error,
}

impl Annotation {
    /// The kernel items that the annotation depends on, perhaps with repeats.
    pub fn items(&self) -> impl Iterator<Item = KernelId> {
        let through = self.reductions.iter().filter_map(|(_, contribution)| match contribution {
            Contribution::Always => None,
            Contribution::Through(items) => Some(items),
        });
        through.flatten().copied()
    }

    /// The action in a context where the token is a lookahead of just the items that `sees` it. `None`
    /// if there is no action, which makes that context compatible with any other.
    pub fn dominant(&self, grammar: &Grammar, sees: impl Fn(KernelId) -> bool) -> Option<Dominant> {
        self.dominant_among(grammar, |_, items| items.iter().copied().any(&sees))
    }

    /// Whether all contexts have one dominant contribution, so that splitting cannot help. If any set
    /// of contributions upsets the one that is always dominant, then one of them does so alone.
    pub fn is_split_stable(&self, grammar: &Grammar) -> bool {
        let bare = self.dominant_among(grammar, |_, _| false);
        self.reductions.iter().all(|&(added, _)| {
            self.dominant_among(grammar, |rule, items| rule == added && !items.is_empty()) == bare
        })
    }

    fn dominant_among(
        &self,
        grammar: &Grammar,
        present: impl Fn(RuleId, &[KernelId]) -> bool,
    ) -> Option<Dominant> {
        let made = self.reductions.iter().filter(|(rule, contribution)| match contribution {
            Contribution::Always => true,
            Contribution::Through(items) => present(*rule, items),
        });
        let mut rules = made.map(|&(rule, _)| rule);
        if !self.shifts {
            return rules.next().map(Dominant::Reduce);
        }
        let token_is_ranked = grammar.tokens[self.token].precedence.is_some();
        let mut earliest = None;
        for rule in rules {
            match decide(grammar, rule, self.token) {
                Some(Outcome::Shift) => {}
                Some(Outcome::Error) => return Some(Dominant::Error),
                None if !token_is_ranked || grammar.rules[rule].precedence.is_none() => {
                    earliest.get_or_insert(rule);
                }
                // A tie under `%precedence` counts as a win for the rule here, because it does in Bison.
                Some(Outcome::Reduce) | None => {
                    return Some(Dominant::Reduce(earliest.unwrap_or(rule)));
                }
            }
        }
        Some(Dominant::Shift)
    }
}

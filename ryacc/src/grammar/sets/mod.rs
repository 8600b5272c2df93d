//! Nullable, FIRST and FOLLOW.
//!
//! None is found by iterating to a fixed point. Nullability counts down the symbols of each rule, and
//! FIRST and FOLLOW are each one run of [`digraph`], so the time is linear in the size of the grammar.

mod components;
mod digraph;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;

use ryacc_common::{BitSet, IdVec};

use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};

pub use components::{components, postorder};
pub use digraph::{Relation, digraph};

/// A set of tokens.
pub type TokenSet = BitSet<TokenId>;

/// A set with room for all the tokens of the grammar, and none in it.
pub fn no_tokens(grammar: &Grammar) -> TokenSet {
    TokenSet::new(grammar.tokens.len())
}

/// What each nonterminal can begin with, and be followed by.
#[derive(Clone, Debug)]
pub struct Sets {
    /// For each nullable nonterminal, the first rule of a shallowest derivation of the empty string.
    pub empty_by: IdVec<NonterminalId, Option<RuleId>>,
    pub first: IdVec<NonterminalId, TokenSet>,
    pub follow: IdVec<NonterminalId, TokenSet>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        let mut sets = Self {
            empty_by: empty_rules(grammar, None),
            first: IdVec::new(),
            follow: IdVec::new(),
        };
        sets.first = sets.first_sets(grammar);
        sets.follow = sets.follow_sets(grammar);
        sets
    }

    /// Whether the symbol derives the empty string.
    pub fn nullable(&self, symbol: impl Into<Symbol>) -> bool {
        symbol.into().nonterminal().is_some_and(|nonterminal| self.empty_by[nonterminal].is_some())
    }

    /// Whether the symbols together derive the empty string.
    pub fn all_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.nullable(symbol))
    }

    /// Those that can come first: all up to the first that is not nullable, and that one.
    pub fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.nullable(symbol));
        solid.map_or(symbols, |position| &symbols[..=position])
    }

    /// Whether the token is in FIRST of the symbol.
    pub fn begins_with(&self, symbol: Symbol, token: TokenId) -> bool {
        match symbol {
            Symbol::Token(itself) => itself == token,
            Symbol::Nonterminal(nonterminal) => self.first[nonterminal].contains(token),
        }
    }

    /// Adds FIRST of the symbols to `tokens`, and tells whether they are all nullable.
    pub fn add_first(&self, symbols: &[Symbol], tokens: &mut TokenSet) -> bool {
        for &symbol in self.leading(symbols) {
            match symbol {
                Symbol::Token(token) => tokens.insert(token),
                Symbol::Nonterminal(nonterminal) => tokens.union_with(&self.first[nonterminal]),
            };
        }
        self.all_nullable(symbols)
    }

    fn first_sets(&self, grammar: &Grammar) -> IdVec<NonterminalId, TokenSet> {
        let (mut first, mut begins_with) = unsolved(grammar);
        for rule in grammar.rules.iter() {
            for &symbol in self.leading(&rule.rhs) {
                match symbol {
                    Symbol::Token(token) => _ = first[rule.lhs].insert(token),
                    Symbol::Nonterminal(corner) => begins_with[rule.lhs].push(corner),
                }
            }
        }
        digraph(&begins_with, &mut first);
        first
    }

    fn follow_sets(&self, grammar: &Grammar) -> IdVec<NonterminalId, TokenSet> {
        let (mut follow, mut ends) = unsolved(grammar);
        let mut after = no_tokens(grammar);
        for rule in grammar.rules.iter() {
            after.clear();
            let mut at_end = true;
            for &symbol in rule.rhs.iter().rev() {
                if let Symbol::Nonterminal(nonterminal) = symbol {
                    follow[nonterminal].union_with(&after);
                    ends[nonterminal].extend(at_end.then_some(rule.lhs));
                }
                if !self.nullable(symbol) {
                    after.clear();
                    at_end = false;
                }
                self.add_first(&[symbol], &mut after);
            }
        }
        digraph(&ends, &mut follow);
        follow
    }
}

/// An empty set and no edges for each nonterminal.
fn unsolved(grammar: &Grammar) -> (IdVec<NonterminalId, TokenSet>, Relation<NonterminalId>) {
    (grammar.nonterminals.map(|_| no_tokens(grammar)), grammar.nonterminals.map(|_| Vec::new()))
}

/// For each nonterminal that derives the empty string, or only the `ignored` token, a rule by which
/// it does. A rule does once its count of symbols not yet known to do so falls to zero.
pub fn empty_rules(
    grammar: &Grammar,
    ignored: Option<TokenId>,
) -> IdVec<NonterminalId, Option<RuleId>> {
    let mut uses = grammar.nonterminals.map(|_| Vec::new());
    for (id, rule) in grammar.rules.entries() {
        rule.rhs.iter().filter_map(|symbol| symbol.nonterminal()).for_each(|n| uses[n].push(id));
    }
    let counts = |symbol: &&Symbol| Some(**symbol) != ignored.map(Symbol::Token);
    let mut unknown = grammar.rules.map(|rule| rule.rhs.iter().filter(counts).count());
    let mut queue: VecDeque<_> = unknown.ids().filter(|&rule| unknown[rule] == 0).collect();
    let mut empty_by = uses.map(|_| None);
    while let Some(rule) = queue.pop_front() {
        let lhs = grammar.rules[rule].lhs;
        if empty_by[lhs].is_none() {
            empty_by[lhs] = Some(rule);
            for &user in &uses[lhs] {
                unknown[user] -= 1;
                queue.extend((unknown[user] == 0).then_some(user));
            }
        }
    }
    empty_by
}

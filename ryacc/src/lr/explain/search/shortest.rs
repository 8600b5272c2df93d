//! The shortest string of tokens that each nonterminal derives without `error`.

use ryacc_common::IdVec;

use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};

/// A longer string is no example, and a grammar's shortest can be exponentially long.
const MAX_LENGTH: usize = 100;

/// For each nonterminal, the length of its string and the rule that begins the derivation.
pub struct Shortest(IdVec<NonterminalId, Option<(usize, RuleId)>>);

impl Shortest {
    pub fn new(grammar: &Grammar) -> Self {
        let mut shortest = Self(grammar.nonterminals.map(|_| None));
        let mut users = grammar.nonterminals.map(|_| Vec::new());
        for (id, rule) in grammar.rules.entries() {
            rule.rhs
                .iter()
                .filter_map(|symbol| symbol.nonterminal())
                .for_each(|used| users[used].push(id));
        }
        let mut pending: Vec<_> = grammar.rules.ids().collect();
        pending.reverse();
        while let Some(id) = pending.pop() {
            let rule = &grammar.rules[id];
            if let Some(length) = shortest.length(&rule.rhs)
                && shortest.0[rule.lhs].is_none_or(|(known, _)| length < known)
            {
                shortest.0[rule.lhs] = Some((length, id));
                pending.extend(&users[rule.lhs]);
            }
        }
        shortest
    }

    fn length(&self, symbols: &[Symbol]) -> Option<usize> {
        let of_symbol = |symbol: &Symbol| match *symbol {
            Symbol::Token(token) => (token != TokenId::ERROR).then_some(1),
            Symbol::Nonterminal(nonterminal) => self.0[nonterminal].map(|(length, _)| length),
        };
        symbols.iter().map(of_symbol).sum::<Option<usize>>().filter(|&length| length <= MAX_LENGTH)
    }

    /// The shortest string that `symbols` derive.
    pub fn tokens(&self, grammar: &Grammar, symbols: &[Symbol]) -> Option<Vec<TokenId>> {
        let mut tokens = Vec::with_capacity(self.length(symbols)?);
        let mut pending: Vec<_> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Token(token) => tokens.push(token),
                Symbol::Nonterminal(nonterminal) => match self.0[nonterminal]? {
                    (0, _) => {}
                    (_, rule) => pending.extend(grammar.rules[rule].rhs.iter().rev()),
                },
            }
        }
        Some(tokens)
    }
}

//! What can lie on the parser's stack beneath a nonterminal.
//!
//! The stacks are the paths of the LR(0) automaton. Going back along them from an item `A: • α` is
//! going up through the rules that use `A`, so the search needs only the grammar, and what it finds
//! holds for every kind of table.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;
use ryacc_common::IdVec;

use super::{Grammar, NonterminalId, RuleId, Symbol, TypeId};

/// A way into a nonterminal, followed back for some number of symbols.
#[derive(Clone, Debug)]
pub struct Way {
    /// The rule in which the symbol stands, or the `$accept` rule if the stack ends first.
    pub rule: RuleId,
    /// What lies on the stack from the start of that rule on.
    pub stack: Vec<Symbol>,
    pub symbol: Option<Symbol>,
    /// How many of the symbols after it have the type that was asked about.
    pub alike: usize,
}

/// Where each nonterminal is used.
pub struct Contexts<'g> {
    grammar: &'g Grammar,
    uses: IdVec<NonterminalId, Vec<(RuleId, usize)>>,
}

impl<'g> Contexts<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let mut uses = grammar.nonterminals.map(|_| Vec::new());
        for (id, rule) in grammar.rules.entries() {
            for (position, symbol) in rule.rhs.iter().enumerate() {
                symbol.nonterminal().into_iter().for_each(|used| uses[used].push((id, position)));
            }
        }
        Self { grammar, uses }
    }

    /// A way to each symbol that can lie `depth` places beneath `nonterminal`, and for each number of
    /// values of type `counted` between the two. The nearest come first.
    pub fn ways(
        &self,
        nonterminal: NonterminalId,
        depth: usize,
        counted: Option<TypeId>,
    ) -> Vec<Way> {
        let grammar = self.grammar;
        let (mut ways, mut found, mut seen) =
            (Vec::new(), FxHashSet::default(), FxHashSet::default());
        let mut queue = VecDeque::from([(nonterminal, Vec::new())]);
        while let Some((inner, between)) = queue.pop_front() {
            for &(rule, position) in &self.uses[inner] {
                let stack = [&grammar.rules[rule].rhs[..position], &between].concat();
                let place = stack.len().checked_sub(depth);
                let after = &stack[place.map_or(0, |place| place + 1)..];
                let alike =
                    after.iter().filter(|&&it| Some(grammar.type_of(it)) == counted).count();
                let (symbol, outer) = (place.map(|place| stack[place]), grammar.rules[rule].lhs);
                if symbol.is_some() || outer == NonterminalId::ACCEPT {
                    let is_new = found.insert((symbol, alike));
                    ways.extend(is_new.then_some(Way { rule, stack, symbol, alike }));
                } else if seen.insert((outer, stack.len(), alike)) {
                    queue.push_back((outer, stack));
                }
            }
        }
        ways
    }

    /// A whole stack that ends as `way` does, by the fewest rules.
    pub fn prefix(&self, way: &Way) -> Vec<Symbol> {
        let rules = &self.grammar.rules;
        let mut seen = FxHashSet::default();
        let mut queue = VecDeque::from([(rules[way.rule].lhs, way.stack.clone())]);
        while let Some((inner, stack)) = queue.pop_front() {
            if inner == NonterminalId::ACCEPT {
                return stack;
            }
            for &(rule, at) in self.uses[inner].iter().filter(|it| seen.insert(rules[it.0].lhs)) {
                queue.push_back((rules[rule].lhs, [&rules[rule].rhs[..at], &stack].concat()));
            }
        }
        unreachable!("every nonterminal is reachable")
    }
}

//! What the parser keeps of each symbol on its stack: a value, a span, a height, or nothing.
//!
//! A symbol keeps its span only if an action asks for one that depends on it. The end of a rule is
//! always that of the last token shifted, so only the start needs symbols: those up to the first
//! that cannot be empty. The set of such symbols is closed over the rules by a work list.

use std::ops::Range;

use ryacc_common::IdVec;

use super::needs::Needs;
use super::pool::Pool;
use super::types::{Nesting, Types};
use crate::grammar::context::Contexts;
use crate::grammar::sets::Sets;
use crate::grammar::{
    ActionId, Argument, Grammar, NonterminalId, Origin, Rule, Symbol, TokenId, TypeId,
};

/// What is kept of a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slot {
    /// Its value is on the stack of this type, unless that is `()`.
    pub ty: TypeId,
    pub located: bool,
    /// It has a height, because the depth is limited and its value may be a tree.
    pub measured: bool,
}

/// The symbols that a reduction can see, and how many of them it leaves on the stack: those before
/// a mid-rule action.
#[derive(Clone, Copy, Debug)]
pub struct Frame<'a> {
    pub symbols: &'a [Symbol],
    pub borrowed: usize,
}

impl Frame<'_> {
    /// The positions of a range that is counted from the rule's own first symbol.
    pub fn positions(&self, range: &Range<isize>) -> Range<usize> {
        let position = |index| self.borrowed.saturating_add_signed(index);
        position(range.start)..position(range.end)
    }

    /// The positions of a range of the rule's own symbols.
    pub fn own(&self, range: &Range<usize>) -> Range<usize> {
        self.borrowed + range.start..self.borrowed + range.end
    }

    /// The positions of all its own symbols.
    pub fn whole(&self) -> Range<usize> {
        self.borrowed..self.symbols.len()
    }
}

/// Where the span of a range of symbols comes from, as positions in a frame.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Extent {
    /// It is this symbol's.
    Of(usize),
    /// It is empty, at the start of this symbol.
    Before(usize),
    /// It is empty, at the end of this symbol or else of the last token.
    After(Option<usize>),
    /// From the first of these that is not empty, to the end of that symbol or else of the last token.
    Between(Range<usize>, Option<usize>),
    /// It is that of the symbol this deep beneath the rule.
    Beneath(usize),
}

impl Extent {
    fn positions(self) -> impl Iterator<Item = usize> {
        let (range, other) = match self {
            Self::Of(position) | Self::Before(position) => (0..0, Some(position)),
            Self::After(position) => (0..0, position),
            Self::Between(starts, end) => (starts, end),
            Self::Beneath(_) => (0..0, None),
        };
        range.chain(other)
    }
}

pub struct Slots {
    tokens: IdVec<TokenId, Slot>,
    nonterminals: IdVec<NonterminalId, Slot>,
    nullable: IdVec<NonterminalId, bool>,
    /// The symbols before each mid-rule action.
    prefixes: IdVec<NonterminalId, Vec<Symbol>>,
    /// An action assigns to a span, so a rule may end elsewhere than its last token.
    has_assigned_spans: bool,
}

impl Slots {
    /// Errors point at `openers`, so those keep their spans in any case.
    pub fn new(
        grammar: &Grammar,
        sets: &Sets,
        types: &Types,
        needs: &IdVec<ActionId, Needs>,
        openers: Vec<Symbol>,
    ) -> Self {
        let slot = |ty, measured| Slot { ty, located: false, measured };
        let limited = grammar.settings.max_depth.is_some();
        let nests = |ty: TypeId| types.values[ty].nesting != Nesting::Bounded;
        let mut slots = Self {
            tokens: grammar.tokens.map(|token| slot(token.ty, false)),
            nonterminals: grammar.nonterminals.map(|n| slot(n.ty, limited && nests(n.ty))),
            nullable: grammar.nonterminals.ids().map(|id| sets.nullable(id)).collect(),
            prefixes: prefixes(grammar),
            has_assigned_spans: needs.iter().any(|needs| needs.is_assigned.contains(&true)),
        };
        slots.locate(grammar, needs, openers);
        slots
    }

    pub fn slot(&self, symbol: impl Into<Symbol>) -> Slot {
        match symbol.into() {
            Symbol::Token(token) => self.tokens[token],
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal],
        }
    }

    pub fn frame<'a>(&'a self, rule: &'a Rule) -> Frame<'a> {
        match self.prefixes[rule.lhs].as_slice() {
            [] => Frame { symbols: &rule.rhs, borrowed: 0 },
            symbols => Frame { symbols, borrowed: symbols.len() },
        }
    }

    pub fn extent(&self, frame: Frame, Range { start, end }: Range<usize>) -> Extent {
        let is_inner = end < frame.symbols.len();
        let last = end.checked_sub(1).filter(|_| is_inner || self.has_assigned_spans);
        let can_be_empty = |&position: &usize| {
            frame.symbols[position].nonterminal().is_some_and(|n| self.nullable[n])
        };
        match end - start {
            0 if end == 0 && is_inner => Extent::Before(0),
            0 => Extent::After(last),
            1 => Extent::Of(start),
            _ => {
                let first_solid = (start..end).find(|position| !can_be_empty(position));
                Extent::Between(start..first_solid.map_or(end, |solid| solid + 1), last)
            }
        }
    }

    fn locate(
        &mut self,
        grammar: &Grammar,
        needs: &IdVec<ActionId, Needs>,
        mut wanted: Vec<Symbol>,
    ) {
        let mut contexts = None;
        for rule in &grammar.rules {
            let frame = self.frame(rule);
            for call in &rule.semantics.calls {
                let asked = call.arguments.iter().filter_map(|argument| match argument {
                    Argument::Span(range) => Some(frame.positions(range)),
                    _ => None,
                });
                let needs = &needs[call.action];
                let blamed = (needs.fallible || needs.complains()).then(|| frame.own(&call.extent));
                wanted.extend(asked.chain(blamed).flat_map(|range| self.sources(frame, range)));
                // A span is found by its depth, so each symbol above it must have one too.
                for argument in &call.arguments {
                    let &Argument::InheritedSpan { depth } = argument else { continue };
                    let contexts = contexts.get_or_insert_with(|| Contexts::new(grammar));
                    let ways = (1..=depth).flat_map(|depth| contexts.ways(rule.lhs, depth, None));
                    wanted.extend(ways.filter_map(|way| way.symbol));
                }
            }
        }
        while let Some(symbol) = wanted.pop() {
            let slot = match symbol {
                Symbol::Token(token) => &mut self.tokens[token],
                Symbol::Nonterminal(nonterminal) => &mut self.nonterminals[nonterminal],
            };
            if std::mem::replace(&mut slot.located, true) {
                continue;
            }
            if let Symbol::Nonterminal(nonterminal) = symbol {
                for &rule in grammar.rules_of(nonterminal) {
                    let frame = self.frame(&grammar.rules[rule]);
                    wanted.extend(self.sources(frame, frame.whole()));
                }
            } else if symbol == TokenId::ERROR.into() {
                // It covers whatever recovery pops.
                wanted.extend(grammar.tokens.ids().map(Symbol::from));
                wanted.extend(grammar.nonterminals.ids().map(Symbol::from));
            }
        }
    }

    fn sources(&self, frame: Frame, range: Range<usize>) -> impl Iterator<Item = Symbol> {
        self.extent(frame, range).positions().map(move |position| frame.symbols[position])
    }
}

fn prefixes(grammar: &Grammar) -> IdVec<NonterminalId, Vec<Symbol>> {
    let mut prefixes = grammar.nonterminals.map(|_| Vec::new());
    let looks_back = |nonterminal: NonterminalId| {
        let calls = &grammar.rules[grammar.rules_of(nonterminal)[0]].semantics.calls;
        grammar.nonterminals[nonterminal].origin == Origin::MidRule
            && calls.iter().any(|call| !call.arguments.is_empty())
    };
    for rule in &grammar.rules {
        for (position, symbol) in rule.rhs.iter().enumerate() {
            if let Some(nonterminal) = symbol.nonterminal().filter(|&found| looks_back(found)) {
                prefixes[nonterminal] = rule.rhs[..position].to_vec();
            }
        }
    }
    prefixes
}

/// What is kept of the symbol that leads to each state, for recovery to drop it.
pub struct SlotsByState {
    /// For each state that has a row, an index into `slots`.
    pub numbers: Vec<u32>,
    /// `None` is for the start states.
    pub slots: Vec<Option<Slot>>,
}

impl SlotsByState {
    pub fn new(slots: &Slots, accessing: &[Option<Symbol>]) -> Self {
        let mut pool = Pool::default();
        let numbers = accessing.iter().map(|symbol| pool.intern(symbol.map(|it| slots.slot(it))));
        Self { numbers: numbers.collect(), slots: pool.items }
    }
}

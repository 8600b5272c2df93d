//! The tables that repair needs: what may be done with each token, and each state's shortest endings.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;
use ryacc_common::IdVec;

use super::vocabulary::prominences;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId, TypeId};
use crate::lr::automaton::{Item, StateId};
use crate::lr::table::Tables;
use crate::runtime::tables::{Hints, Prominence, Records, Role, Terminal};

/// The longest string that completes one rule. Shortest sentences can be exponentially long.
const MAX_LENGTH: usize = 1000;

/// What a repairing parse gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// A token can be inserted only if it has a value, and the parse may fail.
    Values,
    Tree,
}

/// The arrays of a [`Hints`].
pub struct HintTables {
    outcome: Outcome,
    has_error_rules: bool,
    roles: Vec<Role>,
    strings: Vec<Terminal>,
    changes: Vec<u32>,
    endings: Vec<u32>,
    first_endings: Vec<u32>,
}

impl HintTables {
    /// `states` are the rows of the parser, in the order of its tables.
    pub fn new(grammar: &Grammar, tables: &Tables, states: &[StateId], outcome: Outcome) -> Self {
        let prominences = prominences(grammar);
        let roles = Vec::from_iter(
            prominences.entries().map(|(token, &it)| role(grammar, token, it, outcome)),
        );
        let mut strings = Strings::default();
        let terminals = |tokens: &Vec<TokenId>| tokens.iter().map(|&token| token.into()).collect();
        let sides = grammar.repair.changes.iter().flat_map(|it| [&it.removed, &it.inserted]);
        let changes = sides.flat_map(|side| strings.place(terminals(side))).collect();

        let shortest = Shortest::new(grammar, tables, &roles);
        let (mut endings, mut first_endings) = (Vec::new(), vec![0]);
        for &state in states {
            for (item, rest) in
                shortest.endings(&tables.automaton.states[tables.original(state)].kernel)
            {
                let rule = if grammar.rules[item.rule].is_accept() { 0 } else { item.rule.index() };
                let [start, end] = strings.place(rest);
                endings.push([rule as u32, item.dot, start, end]);
            }
            first_endings.push(endings.len() as u32);
        }
        let (strings, endings) = (strings.all, endings.into_flattened());
        Self {
            outcome,
            has_error_rules: has_error_rules(grammar),
            roles,
            strings,
            changes,
            endings,
            first_endings,
        }
    }

    pub fn hints(&self) -> Hints<'_> {
        Hints {
            is_total: self.outcome == Outcome::Tree,
            has_error_rules: self.has_error_rules,
            roles: &self.roles,
            strings: &self.strings,
            change_count: self.changes.len() as u32 / 4,
            changes: Records::U32(&self.changes),
            endings: Records::U32(&self.endings),
            first_endings: Records::U32(&self.first_endings),
        }
    }
}

pub fn has_error_rules(grammar: &Grammar) -> bool {
    grammar.rules.iter().any(|rule| rule.rhs.contains(&TokenId::ERROR.into()))
}

fn role(grammar: &Grammar, token: TokenId, prominence: Prominence, outcome: Outcome) -> Role {
    let repair = &grammar.repair;
    let removable = token > TokenId::ERROR && !repair.no_shift.contains(&token);
    let valued = grammar.type_of(token) != TypeId::UNIT;
    let has_value = !valued
        || outcome == Outcome::Tree
        || repair.values.iter().any(|&(given, _)| given == token);
    let keyword = repair.keywords.contains(&token);
    Role {
        insertable: removable && has_value,
        removable,
        keyword,
        valued,
        closes: prominence == Prominence::Closes,
    }
}

/// Strings of terminals, end to end, with equal ones stored once.
#[derive(Default)]
struct Strings {
    all: Vec<Terminal>,
    places: FxHashMap<Vec<Terminal>, [u32; 2]>,
}

impl Strings {
    fn place(&mut self, string: Vec<Terminal>) -> [u32; 2] {
        *self.places.entry(string).or_insert_with_key(|string| {
            self.all.extend(string);
            [self.all.len() - string.len(), self.all.len()].map(|offset| offset as u32)
        })
    }
}

/// The shortest string of insertable tokens that each nonterminal derives (Knuth, 1977).
struct Shortest<'a> {
    grammar: &'a Grammar,
    roles: &'a [Role],
    /// The rules that the tables ever reduce.
    is_live: IdVec<RuleId, bool>,
    strings: IdVec<NonterminalId, Option<Vec<Terminal>>>,
}

impl<'a> Shortest<'a> {
    fn new(grammar: &'a Grammar, tables: &Tables, roles: &'a [Role]) -> Self {
        let dead = tables.never_reduced(grammar);
        let is_live = grammar.rules.ids().map(|rule| !dead.contains(rule)).collect();
        let mut shortest =
            Self { grammar, roles, is_live, strings: grammar.nonterminals.map(|_| None) };
        let mut users = grammar.nonterminals.map(|_| Vec::new());
        let mut unknown = grammar.rules.map(|_| 0_usize);
        for (id, rule) in grammar.rules.entries() {
            for nonterminal in rule.rhs.iter().filter_map(|symbol| symbol.nonterminal()) {
                users[nonterminal].push(id);
                unknown[id] += 1;
            }
        }
        let mut ready = Vec::from_iter(grammar.rules.ids().filter(|&rule| unknown[rule] == 0));
        let mut queue = BinaryHeap::new();
        loop {
            let known = ready
                .drain(..)
                .filter_map(|rule| Some((shortest.rest(rule, 0)?.len(), rule.index())));
            queue.extend(known.map(Reverse));
            let Some(Reverse((_, rule))) = queue.pop() else { return shortest };
            let lhs = grammar.rules[RuleId::new(rule)].lhs;
            if shortest.strings[lhs].is_none() {
                shortest.strings[lhs] = shortest.rest(RuleId::new(rule), 0);
                for &user in &users[lhs] {
                    unknown[user] -= 1;
                    ready.extend((unknown[user] == 0).then_some(user));
                }
            }
        }
    }

    /// That of a rule's symbols from `dot` on. The end of input needs no inserting.
    fn rest(&self, rule: RuleId, dot: usize) -> Option<Vec<Terminal>> {
        let mut string = self.is_live[rule].then(Vec::new)?;
        for &symbol in &self.grammar.rules[rule].rhs[dot..] {
            match symbol {
                Symbol::Token(TokenId::END) => {}
                Symbol::Token(token) => {
                    string.push(self.roles[token.index()].insertable.then(|| token.into())?)
                }
                Symbol::Nonterminal(nonterminal) => {
                    string.extend(self.strings[nonterminal].as_ref()?)
                }
            }
            if string.len() > MAX_LENGTH {
                return None;
            }
        }
        Some(string)
    }

    /// Of the items that lead to the same place, the cheapest. Left recursion leads nowhere new.
    fn endings(&self, kernel: &[Item]) -> Vec<(Item, Vec<Terminal>)> {
        let place = |item: Item| (self.grammar.rules[item.rule].lhs, item.dot);
        let mut endings: Vec<(Item, Vec<Terminal>)> = Vec::new();
        for &item in kernel {
            let rule = &self.grammar.rules[item.rule];
            let is_left_recursion = item.dot == 1 && rule.rhs[0] == rule.lhs.into();
            let rest = self.rest(item.rule, item.dot as usize).filter(|_| !is_left_recursion);
            match (rest, endings.iter_mut().find(|ending| place(ending.0) == place(item))) {
                (Some(rest), Some(best)) if rest.len() < best.1.len() => *best = (item, rest),
                (Some(rest), None) => endings.push((item, rest)),
                _ => {}
            }
        }
        endings
    }
}

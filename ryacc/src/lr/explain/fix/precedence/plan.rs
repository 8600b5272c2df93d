//! Which tokens to give which ranks.
//!
//! A rule gets its rank through its last token if that is free to carry it, and otherwise through
//! `%prec` and a *marker*: a new token that stands for nothing but the rank.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use ryacc_common::Arrange;

use super::levels::Levels;
use super::rank::Rank;
use crate::grammar::{Dialect, Grammar, Origin, Precedence, RuleId, Symbol, Token, TokenId};
use crate::lr::automaton::Item;
use crate::lr::explain::fix::{Change, Fix};
use crate::lr::explain::search::rival_items;
use crate::lr::explain::shape::Shape;
use crate::lr::table::{Conflict, Tables};

/// A grammar on its way to having the precedences that it lacks.
pub struct Plan<'a> {
    grammar: &'a mut Grammar,
    ranks: BTreeMap<TokenId, Rank>,
    /// Tokens that `%precedence` has left level with a rule.
    tied: Vec<TokenId>,
    /// Tokens that begin a dangling tail.
    tails: FxHashSet<TokenId>,
    markers: BTreeMap<Rank, TokenId>,
    marked: Vec<RuleId>,
}

/// The level, unless it is CUP's for what declares none.
fn declared(precedence: Option<Precedence>) -> Option<u32> {
    precedence.map(|precedence| precedence.level).filter(|&level| level > 0)
}

impl<'a> Plan<'a> {
    pub fn new(
        grammar: &'a mut Grammar,
        tables: &Tables,
        mut shaped: Vec<(Conflict, Shape)>,
    ) -> Self {
        let mut plan = Self {
            grammar,
            ranks: BTreeMap::new(),
            tied: Vec::new(),
            tails: FxHashSet::default(),
            markers: BTreeMap::new(),
            marked: Vec::new(),
        };
        // The first rank given stands, and a dangling tail leaves no choice.
        shaped.arrange_by_key(|&(conflict, shape)| (shape != Shape::Dangling, conflict.rule));
        shaped.iter().for_each(|&(conflict, shape)| plan.rank_token(tables, conflict, shape));
        let mut seen = FxHashSet::default();
        shaped.retain(|(conflict, _)| seen.insert(conflict.rule));
        shaped.iter().for_each(|&(conflict, shape)| plan.rank_rule(conflict, shape));
        plan
    }

    /// The rules that have gained a `%prec`, unless one of them is written nowhere.
    pub fn marked(&self) -> Option<Vec<RuleId>> {
        let origin =
            |&rule: &RuleId| self.grammar.nonterminals[self.grammar.rules[rule].lhs].origin;
        self.marked.iter().all(|rule| origin(rule) == Origin::Written).then(|| self.marked.clone())
    }

    /// Gives the grammar its new precedences, and adds to `fix` the declarations that do so.
    pub fn apply(self, mut fix: Fix) -> Fix {
        let mut levels = Levels::of(self.grammar);
        self.tied.iter().for_each(|&token| levels.give_associativity(token));
        self.ranks.iter().for_each(|(&token, &rank)| levels.add(token, rank));
        levels.apply(self.grammar);
        for name in self.markers.values().map(|&marker| self.grammar.name(marker)) {
            fix.lines.push(match self.grammar.settings.dialect {
                Dialect::Cup => format!("terminal {name};"),
                Dialect::MlYacc => format!("%term … | {name}"),
                Dialect::Native | Dialect::Bison | Dialect::Blackboard => continue,
            });
            fix.changes.push(Change::Marker(name.to_owned()));
        }
        levels.declare(self.grammar, &mut fix);
        fix
    }

    fn rank_token(&mut self, tables: &Tables, conflict: Conflict, shape: Shape) {
        let (grammar, token) = (&*self.grammar, conflict.token);
        let shifts = rival_items(grammar, tables, conflict);
        let takes_operand =
            |item: &Item| matches!(item.after(grammar).last(), Some(Symbol::Nonterminal(_)));
        let rank = match shape {
            Shape::Dangling if declared(grammar.rules[conflict.rule].precedence).is_some() => {
                Rank::Tail
            }
            Shape::Dangling => Rank::Open,
            Shape::Operators if shifts.iter().all(|item| item.dot == 0) => {
                match Rank::of(grammar, token) {
                    Rank::Unknown(_) => Rank::Adjacent,
                    known => known,
                }
            }
            Shape::Operators if shifts.iter().any(takes_operand) => Rank::of(grammar, token),
            Shape::Operators => Rank::Postfix,
        };
        self.tails.extend((shape == Shape::Dangling).then_some(token));
        match declared(grammar.tokens[token].precedence) {
            None => _ = self.ranks.entry(token).or_insert(rank),
            level if level == declared(grammar.rules[conflict.rule].precedence) => {
                self.tied.push(token)
            }
            Some(_) => {}
        }
    }

    fn rank_rule(&mut self, conflict: Conflict, shape: Shape) {
        let rule = &self.grammar.rules[conflict.rule];
        let held = rule.precedence_token.and_then(|token| self.ranks.get(&token)).copied();
        if declared(rule.precedence).is_some() || (rule.has_prec && held.is_some()) {
            return;
        }
        let rank =
            if shape == Shape::Dangling { Rank::Short } else { self.rank_by_form(&rule.rhs) };
        match (rule.precedence_token, held) {
            _ if held == Some(rank) => {}
            // The token was ranked for a dangling tail, and so gives way to operators as well.
            (_, Some(Rank::Short)) if rank == Rank::Open => {}
            // A bracket is a poor name for a dangling rule, and other rules are likely to end in it.
            (Some(token), None) if rank != Rank::Short || !self.is_literal(token) => {
                self.ranks.insert(token, rank);
            }
            _ => self.mark(conflict, rank),
        }
    }

    fn rank_by_form(&self, rhs: &[Symbol]) -> Rank {
        let by_spelling = |token| Rank::of(self.grammar, token);
        match *rhs {
            [Symbol::Token(token), _] if by_spelling(token) == Rank::Not => Rank::Not,
            [Symbol::Token(_), _] => Rank::Prefix,
            [Symbol::Nonterminal(_), Symbol::Token(token), ..] => {
                self.ranks.get(&token).copied().unwrap_or(by_spelling(token))
            }
            [Symbol::Nonterminal(_), ..] => Rank::Adjacent,
            [_, Symbol::Token(token), _] if by_spelling(token) == Rank::Assignment => {
                Rank::Assignment
            }
            _ => Rank::Open,
        }
    }

    fn is_literal(&self, token: TokenId) -> bool {
        self.grammar.name(token).starts_with(['\'', '"'])
    }

    /// Gives the conflict's rule a `%prec`.
    fn mark(&mut self, conflict: Conflict, rank: Rank) {
        let name = self.marker_name(conflict, rank);
        let tokens = &mut self.grammar.tokens;
        let token = Token { name, precedence: None, ..tokens[conflict.token].clone() };
        let marker = *self.markers.entry(rank).or_insert_with(|| tokens.push(token));
        self.ranks.insert(marker, rank);
        self.marked.push(conflict.rule);
        let rule = &mut self.grammar.rules[conflict.rule];
        (rule.precedence_token, rule.has_prec) = (Some(marker), true);
    }

    fn marker_name(&self, conflict: Conflict, rank: Rank) -> String {
        let (rival, lhs) = (conflict.token, self.grammar.rules[conflict.rule].lhs);
        let Grammar { tokens, nonterminals, .. } = &*self.grammar;
        let mut name = match rank {
            Rank::Short if self.tails.len() == 1 && !self.is_literal(rival) => {
                format!("NO_{}", tokens[rival].name)
            }
            Rank::Short => format!("END_OF_{}", nonterminals[lhs].name.to_uppercase()),
            Rank::Not | Rank::Prefix => "UNARY".into(),
            Rank::Adjacent => "ADJACENT".into(),
            _ => "LEVEL".into(),
        };
        let taken = tokens.iter().map(|t| &t.name).chain(nonterminals.iter().map(|n| &n.name));
        while taken.clone().any(|taken| *taken == name) {
            name.push('_');
        }
        name
    }
}

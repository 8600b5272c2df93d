//! Nullable, FIRST and FOLLOW as a textbook finds them: by going through the rules in order, again
//! and again, until a round adds nothing. What a rule adds is seen at once by the rules after it.
//!
//! The generator does not iterate, so this is also the slow twin of [`Sets::new`].

use ryacc_common::Diagnostic;
use serde::Serialize;

use super::names::{names, numbered};
use super::size::set_weight;
use super::{Grid, check_listing};
use crate::grammar::sets::{Sets, TokenSet, no_tokens};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol};

/// The rounds of each fixed point. The last round of each has no changes.
#[derive(Serialize)]
pub struct Rounds<'a> {
    nullable: Vec<Round<'a>>,
    first: Vec<Round<'a>>,
    follow: Vec<Round<'a>>,
}

type Round<'a> = Vec<Change<'a>>;

/// What one rule showed of a nonterminal. For nullability the sets are empty.
#[derive(Serialize)]
struct Change<'a> {
    nonterminal: &'a str,
    rule: usize,
    added: Vec<&'a str>,
    set: Vec<&'a str>,
}

struct Solver<'a> {
    grammar: &'a Grammar,
    sets: Sets,
    round: Round<'a>,
    /// The symbols looked at or listed so far.
    work: usize,
}

impl<'a> Rounds<'a> {
    pub fn new(grammar: &'a Grammar) -> Result<Self, Diagnostic> {
        let empty = grammar.nonterminals.map(|_| no_tokens(grammar));
        let sets = Sets { empty_by: empty.map(|_| None), first: empty.clone(), follow: empty };
        let mut solver = Solver { grammar, sets, round: Vec::new(), work: 0 };
        Ok(Self {
            nullable: solver.iterate(Solver::nullable)?,
            first: solver.iterate(Solver::first)?,
            follow: solver.iterate(Solver::follow)?,
        })
    }

    pub fn text(&self, grammar: &Grammar) -> String {
        let braced = |tokens: &[&str]| format!("{{{}}}", tokens.join(" "));
        let table = |title: &str, rounds: &[Round], sets: &[&str]| {
            let mut grid = Grid::with_headings([&["Round", title], sets, &["By rule"]].concat());
            for (number, round) in (1..).zip(rounds) {
                for Change { nonterminal, rule, added, set } in round {
                    let sets = [braced(added), braced(set)].into_iter().take(sets.len());
                    let cells = [format!("{number}"), (*nonterminal).to_owned()].into_iter();
                    grid.row(cells.chain(sets).chain([numbered(grammar, RuleId::new(*rule))]));
                }
            }
            format!("{}Round {} changes nothing.\n\n", grid.text(""), rounds.len())
        };
        table("Nullable", &self.nullable, &[])
            + &table("FIRST of", &self.first, &["Gains", "Is now"])
            + &table("FOLLOW of", &self.follow, &["Gains", "Is now"])
    }
}

impl<'a> Solver<'a> {
    fn iterate(&mut self, apply: fn(&mut Self, RuleId)) -> Result<Vec<Round<'a>>, Diagnostic> {
        let mut rounds: Vec<Round> = Vec::new();
        while rounds.last().is_none_or(|round| !round.is_empty()) {
            for (id, rule) in self.grammar.rules.entries() {
                apply(self, id);
                self.work += 1 + rule.rhs.len();
                check_listing("the rounds", [self.work].into_iter())?;
            }
            rounds.push(std::mem::take(&mut self.round));
        }
        Ok(rounds)
    }

    fn nullable(&mut self, id: RuleId) {
        let rule = &self.grammar.rules[id];
        if !self.sets.nullable(rule.lhs) && self.sets.all_nullable(&rule.rhs) {
            self.sets.empty_by[rule.lhs] = Some(id);
            let (nonterminal, rule) = (self.grammar.name(rule.lhs), id.index());
            self.round.push(Change { nonterminal, rule, added: Vec::new(), set: Vec::new() });
        }
    }

    fn first(&mut self, id: RuleId) {
        let (rule, mut tokens) = (&self.grammar.rules[id], no_tokens(self.grammar));
        if !rule.is_accept() {
            self.sets.add_first(&rule.rhs, &mut tokens);
            self.add(|sets| &mut sets.first[rule.lhs], rule.lhs, tokens, id);
        }
    }

    fn follow(&mut self, id: RuleId) {
        let rule = &self.grammar.rules[id];
        for (index, &symbol) in rule.rhs.iter().enumerate() {
            let Symbol::Nonterminal(nonterminal) = symbol else { continue };
            let (after, mut tokens) = (&rule.rhs[index + 1..], no_tokens(self.grammar));
            self.work += self.sets.leading(after).len();
            if self.sets.add_first(after, &mut tokens) {
                tokens.union_with(&self.sets.follow[rule.lhs]);
            }
            self.add(|sets| &mut sets.follow[nonterminal], nonterminal, tokens, id);
        }
    }

    fn add(
        &mut self,
        choose: impl FnOnce(&mut Sets) -> &mut TokenSet,
        nonterminal: NonterminalId,
        mut tokens: TokenSet,
        rule: RuleId,
    ) {
        let (grammar, set) = (self.grammar, choose(&mut self.sets));
        tokens.subtract(set);
        if set.union_with(&tokens) {
            self.work += set_weight(grammar, set);
            self.round.push(Change {
                nonterminal: grammar.name(nonterminal),
                rule: rule.index(),
                added: names(grammar, tokens.iter()),
                set: names(grammar, set.iter()),
            });
        }
    }
}

//! What the page's script is told. This is no dump: it changes along with `page/grammar.js`.
//!
//! A large grammar has a million actions but few distinct sets of tokens and of targets, so each set
//! is written once and named by its index.

use std::collections::BTreeMap;
use std::hash::Hash;

use rustc_hash::FxHashMap;
use ryacc_common::{Diagnostic, Source};
use serde::Serialize;

use super::conflicts::{self, PageGroup};
use super::rules::Cards;
use super::symbol::PageSymbol;
use crate::analysis::Sound;
use crate::grammar::sets::TokenSet;
use crate::grammar::{Grammar, RuleId, ShapeStep, TokenId};
use crate::lr::automaton::{Item, StateId};
use crate::lr::table::{Action, Row};
use crate::plan::vocabulary::Vocabulary;
use crate::tools::run::{Lexer, Requests, RuleRequests, continuation, describe, spellings};
use crate::tools::show::{Parser, check_sets};

/// An index into `Data::lists`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize)]
struct List(usize);

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Data<'a> {
    symbols: Vec<&'a str>,
    tokens: Vec<PageToken>,
    /// Each `%describe` of a nonterminal, with its FIRST set. The largest come first.
    descriptions: Vec<(String, List)>,
    /// The card of each nonterminal.
    homes: Vec<Option<usize>>,
    spellings: Vec<(String, PageSymbol)>,
    starts: Vec<PageSymbol>,
    rules: Vec<PageRule>,
    sets: Vec<PageSets>,
    states: Vec<PageState>,
    /// The rows that generated parsers have, which the page parses with: the state that each stands
    /// for, its index into `moves`, and whether it needs a lookahead. They are more than the states
    /// where a cycle of reductions has been broken.
    rows: Vec<(usize, usize, bool)>,
    /// Each state in which a GLR parser forks, with the tokens on which it does.
    forks: Vec<(usize, Vec<usize>)>,
    moves: Vec<Moves>,
    groups: Vec<PageGroup>,
    /// Each an ascending list, as its first member and then the differences.
    lists: Vec<Vec<usize>>,
    decisions: Vec<String>,
    repairs: bool,
    lexer: Option<serde_json::Value>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PageToken {
    /// What messages call it.
    description: String,
    is_trivia: bool,
    fallback: Option<PageSymbol>,
}

#[derive(Serialize)]
struct PageRule {
    lhs: PageSymbol,
    rhs: Vec<PageSymbol>,
    line: usize,
    /// Whether the first symbol holds the earlier items of a list such as `X*`.
    continues: bool,
    /// The kind of node that it makes in a syntax tree.
    #[serde(skip_serializing_if = "Option::is_none")]
    kind: Option<String>,
    #[serde(flatten)]
    requests: Requests,
}

#[derive(Serialize)]
struct PageSets {
    symbol: PageSymbol,
    nullable: bool,
    first: List,
    follow: List,
}

#[derive(Serialize)]
struct PageState {
    /// The symbol that leads here, which is why a shift or a goto needs only its target.
    symbol: Option<PageSymbol>,
    /// Rule, dot and lookaheads.
    kernel: Vec<(usize, u32, Option<List>)>,
    predicted: Vec<(PageSymbol, Option<List>)>,
    /// An index into `Data::moves`.
    moves: usize,
    /// Token, losing rule and group.
    conflicts: Vec<(PageSymbol, usize, usize)>,
    /// Token, and an index into `Data::decisions`.
    decisions: Vec<(PageSymbol, usize)>,
}

/// The actions and gotos of a state or a row.
#[derive(PartialEq, Eq, Hash, Serialize)]
struct Moves {
    targets: List,
    reductions: Vec<(usize, List)>,
    errors: List,
    /// The rule that is reduced by default.
    default: Option<usize>,
    accepts: bool,
}

/// Distinct values, numbered as they come.
struct Pool<T>(FxHashMap<T, usize>);

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

impl<T: Eq + Hash> Pool<T> {
    fn index(&mut self, value: T) -> usize {
        let next = self.0.len();
        *self.0.entry(value).or_insert(next)
    }

    fn into_values(self) -> Vec<T> {
        let by_index: BTreeMap<_, _> =
            self.0.into_iter().map(|(value, index)| (index, value)).collect();
        by_index.into_values().collect()
    }
}

struct Collector<'a> {
    parser: &'a Parser<'a>,
    lists: Pool<Vec<usize>>,
    moves: Pool<Moves>,
    decisions: Pool<String>,
    group_of: FxHashMap<(StateId, TokenId, RuleId), usize>,
}

pub fn collect<'a>(
    sound: Sound,
    parser: &'a Parser,
    cards: &Cards,
    requests: &RuleRequests,
    lexer: Option<&Lexer>,
) -> Result<Data<'a>, Diagnostic> {
    let Parser { grammar, tables, .. } = parser;
    check_sets(grammar, &tables.sets)?;
    let states = parser.states(None)?;
    let (source, groups) = (sound.analysis.source(), sound.conflicts()?);
    let cases = groups
        .iter()
        .enumerate()
        .flat_map(|(index, group)| group.cases.iter().map(move |case| (case.conflict, index)));
    let group_of = cases
        .map(|(conflict, index)| ((conflict.state, conflict.token, conflict.rule), index))
        .collect();
    let (lists, moves, decisions) = Default::default();
    let mut collector = Collector { parser, lists, moves, decisions, group_of };

    let tokens = grammar.tokens.iter().map(|token| token.name.as_str());
    let spellings =
        spellings(grammar).into_iter().map(|(word, token)| (word, PageSymbol::new(grammar, token)));
    Ok(Data {
        symbols: tokens
            .chain(grammar.nonterminals.iter().map(|nonterminal| nonterminal.name.as_str()))
            .collect(),
        tokens: page_tokens(grammar),
        descriptions: collector.descriptions(),
        homes: cards.homes(grammar),
        spellings: spellings.collect(),
        starts: grammar
            .starts
            .iter()
            .map(|start| PageSymbol::new(grammar, start.nonterminal))
            .collect(),
        rules: rules(source, grammar, requests),
        sets: collector.sets(),
        states: states.into_iter().map(|state| collector.state(state)).collect(),
        rows: collector.parser_rows(),
        forks: collector.forks(),
        moves: collector.moves.into_values(),
        groups: groups.iter().map(|group| conflicts::page_group(parser, group)).collect(),
        lists: collector.lists.into_values(),
        decisions: collector.decisions.into_values(),
        repairs: grammar.repair.enabled || grammar.tree.is_some(),
        lexer: lexer.map(Lexer::page_data),
    })
}

fn rules(source: &Source, grammar: &Grammar, requests: &RuleRequests) -> Vec<PageRule> {
    let rules = grammar.rules.entries().map(|(id, rule)| PageRule {
        lhs: PageSymbol::new(grammar, rule.lhs),
        rhs: rule.rhs.iter().map(|&symbol| PageSymbol::new(grammar, symbol)).collect(),
        line: source.line(rule.span.start()),
        continues: continuation(grammar, rule.lhs)
            .is_some_and(|list| rule.rhs.first() == Some(&list.into())),
        kind: node_kind(grammar, id),
        // A tree's parser runs no action.
        requests: if grammar.tree.is_some() { Requests::default() } else { requests[id] },
    });
    rules.collect()
}

fn node_kind(grammar: &Grammar, rule: RuleId) -> Option<String> {
    let (schema, rule) = (grammar.tree.as_ref()?, &grammar.rules[rule]);
    rule.shape.iter().rev().find_map(|step| match step {
        ShapeStep::Node { kind, extent } if extent.len() == rule.rhs.len() => {
            Some(schema.kinds[*kind].name.clone())
        }
        _ => None,
    })
}

fn page_tokens(grammar: &Grammar) -> Vec<PageToken> {
    let tokens = grammar.tokens.entries().map(|(id, token)| PageToken {
        description: describe(grammar, id),
        is_trivia: token.is_trivia,
        fallback: token.fallback.map(|other| PageSymbol::new(grammar, other)),
    });
    tokens.collect()
}

impl Collector<'_> {
    fn descriptions(&mut self) -> Vec<(String, List)> {
        let vocabulary = Vocabulary::new(self.parser.grammar, &self.parser.tables.sets);
        let descriptions = vocabulary.descriptions().into_iter().map(|description| {
            let first = description.first.iter().map(|&terminal| TokenId::from(terminal).index());
            (description.text.to_owned(), self.list(first))
        });
        descriptions.collect()
    }
    fn list(&mut self, ascending: impl IntoIterator<Item = usize>) -> List {
        let differences = ascending
            .into_iter()
            .scan(0, |last, member| Some(member - std::mem::replace(last, member)));
        List(self.lists.index(differences.collect()))
    }

    fn tokens(&mut self, tokens: &TokenSet) -> List {
        self.list(tokens.iter().map(TokenId::index))
    }

    fn lookaheads(&mut self, state: StateId, item: Item) -> Option<List> {
        self.parser.lookaheads(state, item).map(|tokens| self.tokens(tokens))
    }

    fn sets(&mut self) -> Vec<PageSets> {
        let Parser { grammar, tables, .. } = self.parser;
        let sets = grammar.nonterminals.ids().skip(1).map(|id| PageSets {
            symbol: PageSymbol::new(grammar, id),
            nullable: tables.sets.nullable(id),
            first: self.tokens(&tables.sets.first[id]),
            follow: self.tokens(&tables.sets.follow[id]),
        });
        sets.collect()
    }

    fn forks(&self) -> Vec<(usize, Vec<usize>)> {
        let states = self.parser.tables.forks.chunk_by(|a, b| a.state == b.state);
        states
            .map(|it| (it[0].state.index(), it.iter().map(|fork| fork.token.index()).collect()))
            .collect()
    }

    fn parser_rows(&mut self) -> Vec<(usize, usize, bool)> {
        let tables = self.parser.tables;
        let rows = tables.parser_rows().entries().map(|(id, row)| {
            let state = tables.original(id);
            (state.index(), self.moves(row), row.needs_lookahead())
        });
        rows.collect()
    }

    fn moves(&mut self, row: &Row) -> usize {
        let mut targets: Vec<_> = row.gotos.iter().map(|(_, target)| target.index()).collect();
        let mut reductions: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        let mut errors = Vec::new();
        for (token, action) in row.exact_actions() {
            match action {
                Action::Shift(target) => targets.push(target.index()),
                Action::Reduce(rule) => {
                    reductions.entry(rule.index()).or_default().push(token.index())
                }
                Action::Error => errors.push(token.index()),
                Action::Accept => {}
            }
        }
        targets.sort_unstable();
        let moves = Moves {
            targets: self.list(targets),
            reductions: reductions
                .into_iter()
                .map(|(rule, tokens)| (rule, self.list(tokens)))
                .collect(),
            errors: self.list(errors),
            default: if let Action::Reduce(rule) = row.default { Some(rule.index()) } else { None },
            accepts: row.default == Action::Accept,
        };
        self.moves.index(moves)
    }

    fn state(&mut self, state: StateId) -> PageState {
        let parser = self.parser;
        let (grammar, row) = (parser.grammar, &parser.tables.rows[state]);
        let token = |token: TokenId| PageSymbol::new(grammar, token);

        let kernel = parser.kernel(state);
        let predicted = row.gotos.iter().map(|&(lhs, _)| {
            let shared = parser.predicted_lookaheads(state, lhs).map(|tokens| self.tokens(tokens));
            (PageSymbol::new(grammar, lhs), shared)
        });
        let predicted = predicted.collect();
        let conflicts = parser.conflicts(state).iter().map(|conflict| {
            (
                token(conflict.token),
                conflict.rule.index(),
                self.group_of[&(state, conflict.token, conflict.rule)],
            )
        });
        let decisions = row.decisions.iter().map(|&decision| {
            (token(decision.token), self.decisions.index(parser.decision_text(decision)))
        });
        PageState {
            symbol: kernel[0]
                .before(grammar)
                .last()
                .map(|&symbol| PageSymbol::new(grammar, symbol)),
            conflicts: conflicts.collect(),
            decisions: decisions.collect(),
            kernel: kernel
                .iter()
                .map(|&item| (item.rule.index(), item.dot, self.lookaheads(state, item)))
                .collect(),
            predicted,
            moves: self.moves(row),
        }
    }
}

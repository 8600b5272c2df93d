//! ACTION and GOTO, as a textbook draws them: a reduction stands only under its own lookaheads.

use ryacc_common::Source;
use ryacc_common::dump::Version;
use serde::Serialize;

use super::grid::sparse_table;
use super::names::{ByName, DumpedRule, dumped_rules, names, rule_list};
use super::{Grid, Parser, View};
use crate::grammar::{Symbol, TokenId};
use crate::lr::automaton::{Outcome, StateId, title};
use crate::lr::table::{Action, Decision};

const KEY: &str = "sN shifts and goes to state N, rN reduces by rule N, and a bare N is a goto.\n\
    In a conflict, the action before the / is taken. A * marks what precedence decided.\n";

pub struct TableView<'a> {
    pub source: &'a Source,
    pub parser: &'a Parser<'a>,
    pub states: Vec<StateId>,
}

#[derive(Serialize)]
struct Dump<'a> {
    version: Version,
    algorithm: &'static str,
    tokens: Vec<&'a str>,
    nonterminals: Vec<&'a str>,
    rules: Vec<DumpedRule<'a>>,
    states: Vec<DumpedRow<'a>>,
}

#[derive(Serialize)]
struct DumpedRow<'a> {
    state: usize,
    actions: ByName<'a, DumpedAction>,
    default: DumpedAction,
    gotos: ByName<'a, usize>,
    conflicts: Vec<DumpedConflict<'a>>,
    precedence: Vec<DumpedDecision<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum DumpedAction {
    Shift(usize),
    Reduce(usize),
    Accept,
    Error,
}

#[derive(Serialize)]
struct DumpedConflict<'a> {
    token: &'a str,
    rule: usize,
}

#[derive(Serialize)]
struct DumpedDecision<'a> {
    token: &'a str,
    rule: usize,
    outcome: &'static str,
    reason: String,
}

impl From<Action> for DumpedAction {
    fn from(action: Action) -> Self {
        match action {
            Action::Shift(target) => Self::Shift(target.index()),
            Action::Reduce(rule) => Self::Reduce(rule.index()),
            Action::Accept => Self::Accept,
            Action::Error => Self::Error,
        }
    }
}

impl View for TableView<'_> {
    fn text(&self) -> String {
        let Parser { grammar, tables, .. } = self.parser;
        let rows = self.states.iter().map(|&state| (state.to_string(), self.cells(state)));
        let table = sparse_table(grammar, "State", rows.collect());
        let mut sections =
            vec![self.parser.summary() + "\n", table, KEY.to_owned(), rule_list(grammar)];
        let mut decisions = Grid::default();
        for &state in &self.states {
            for &decision in &tables.rows[state].decisions {
                let place = format!("state {state} on {}:", grammar.name(decision.token));
                decisions.row([place, self.parser.decision_text(decision)]);
            }
        }
        if !decisions.is_empty() {
            sections.push(format!("Decided by precedence\n\n{}", decisions.text("  ")));
        }
        sections.join("\n")
    }

    fn data(&self) -> impl Serialize {
        let Parser { grammar, tables, .. } = self.parser;
        Dump {
            version: Version,
            algorithm: title(tables.lr_type),
            tokens: names(grammar, grammar.tokens.ids()),
            nonterminals: names(grammar, grammar.nonterminals.ids()),
            rules: dumped_rules(self.source, grammar),
            states: self.states.iter().map(|&state| self.dumped(state)).collect(),
        }
    }
}

impl<'a> TableView<'a> {
    fn cells(&self, state: StateId) -> Vec<(Symbol, String)> {
        let row = &self.parser.tables.rows[state];
        let cell = |(token, action): (TokenId, Action)| {
            let mut text = match action {
                Action::Shift(target) => format!("s{target}"),
                Action::Reduce(rule) => format!("r{rule}"),
                Action::Accept => "acc".to_owned(),
                Action::Error => "err".to_owned(),
            };
            text.extend(self.parser.losers(state, token).map(|rule| format!("/r{rule}")));
            text.extend(
                row.decisions.iter().any(|decision| decision.token == token).then_some('*'),
            );
            (token.into(), text)
        };
        let gotos =
            row.gotos.iter().map(|&(nonterminal, target)| (nonterminal.into(), target.to_string()));
        self.parser.actions(state).into_iter().map(cell).chain(gotos).collect()
    }

    fn dumped(&self, state: StateId) -> DumpedRow<'a> {
        let Parser { grammar, tables, .. } = self.parser;
        let row = &tables.rows[state];
        let actions = self.parser.actions(state).into_iter();
        let gotos = row
            .gotos
            .iter()
            .map(|&(nonterminal, target)| (grammar.name(nonterminal), target.index()));
        let conflicts = self.parser.conflicts(state).iter();
        let conflicts = conflicts.map(|conflict| DumpedConflict {
            token: grammar.name(conflict.token),
            rule: conflict.rule.index(),
        });
        DumpedRow {
            state: state.index(),
            actions: ByName(
                actions.map(|(token, action)| (grammar.name(token), action.into())).collect(),
            ),
            default: row.default.into(),
            gotos: ByName(gotos.collect()),
            conflicts: conflicts.collect(),
            precedence: row
                .decisions
                .iter()
                .map(|&decision| self.dumped_decision(decision))
                .collect(),
        }
    }

    fn dumped_decision(&self, decision: Decision) -> DumpedDecision<'a> {
        DumpedDecision {
            token: self.parser.grammar.name(decision.token),
            rule: decision.rule.index(),
            outcome: match decision.outcome {
                Outcome::Shift => "shift",
                Outcome::Reduce => "reduce",
                Outcome::Error => "error",
            },
            reason: self.parser.decision_reason(decision),
        }
    }
}

//! The item sets with their lookaheads, and what each state does.

use ryacc_common::Source;
use ryacc_common::dump::Version;
use ryacc_common::output::dot_string;
use serde::Serialize;

use super::names::{ByName, DumpedRule, Tokens, dumped_rules, numbered, rule_list};
use super::{Grid, Parser, View};
use crate::grammar::TokenId;
use crate::grammar::sets::TokenSet;
use crate::lr::automaton::{StateId, title};
use crate::lr::table::Action;

/// A set with more tokens than this is not written out twice in a row.
const MAX_REPEATED: usize = 8;

pub struct StatesView<'a> {
    pub source: &'a Source,
    pub parser: &'a Parser<'a>,
    pub states: Vec<StateId>,
}

#[derive(Serialize)]
struct Dump<'a> {
    version: Version,
    algorithm: &'static str,
    rules: Vec<DumpedRule<'a>>,
    states: Vec<DumpedState<'a>>,
}

#[derive(Serialize)]
struct DumpedState<'a> {
    state: usize,
    kernel: Vec<DumpedItem<'a>>,
    predicted: Vec<Predicted<'a>>,
    transitions: ByName<'a, usize>,
}

#[derive(Serialize)]
struct DumpedItem<'a> {
    rule: usize,
    dot: u32,
    text: String,
    lookaheads: Option<Tokens<'a>>,
}

/// Stands for the items of all the nonterminal's rules, which share their lookaheads.
#[derive(Serialize)]
struct Predicted<'a> {
    nonterminal: &'a str,
    lookaheads: Option<Tokens<'a>>,
}

impl View for StatesView<'_> {
    fn text(&self) -> String {
        let mut sections = Vec::new();
        if self.states.len() > 1 {
            sections.extend([self.parser.summary() + "\n", rule_list(self.parser.grammar)]);
        }
        for &state in &self.states {
            sections.push(format!("State {state}\n"));
            let grids = [self.items(state), self.moves(state), self.decisions(state)];
            sections
                .extend(grids.iter().filter(|grid| !grid.is_empty()).map(|grid| grid.text("  ")));
        }
        sections.join("\n")
    }

    fn data(&self) -> impl Serialize {
        Dump {
            version: Version,
            algorithm: title(self.parser.tables.lr_type),
            rules: dumped_rules(self.source, self.parser.grammar),
            states: self.states.iter().map(|&state| self.dumped(state)).collect(),
        }
    }

    fn dot(&self) -> String {
        let mut dot = "digraph states {\n  rankdir=LR;\n".to_owned();
        dot += "  node [shape=box, fontname=monospace];\n  edge [fontname=monospace];\n";
        for &state in &self.states {
            let label = dot_string(&format!("State {state}\n{}", self.items(state).text("")));
            let style = match self.parser.tables.rows[state].default {
                _ if !self.parser.conflicts(state).is_empty() => ", color=red, penwidth=2",
                Action::Accept => ", peripheries=2",
                _ => "",
            };
            dot += &format!("  {state} [label={label}{style}];\n");
            for (symbol, target) in self.transitions(state).0 {
                dot += &format!("  {state} -> {target} [label={}];\n", dot_string(symbol));
            }
        }
        dot + "}\n"
    }
}

impl<'a> StatesView<'a> {
    fn items(&self, state: StateId) -> Grid {
        let grammar = self.parser.grammar;
        let mut grid = Grid::default();
        let mut above: Option<&TokenSet> = None;
        for item in self.parser.items(state) {
            let lookaheads = self.parser.lookaheads(state, item);
            let cell = match lookaheads {
                Some(tokens) if lookaheads == above && tokens.len() > MAX_REPEATED => {
                    "as above".into()
                }
                Some(tokens) => format!("{{{}}}", Tokens(grammar, tokens)),
                None => String::new(),
            };
            grid.row([item.text(grammar), cell]);
            above = lookaheads;
        }
        grid
    }

    /// The moves as the parser makes them, with its default.
    fn moves(&self, state: StateId) -> Grid {
        let Parser { grammar, tables, .. } = self.parser;
        let row = &tables.rows[state];
        let mut grid = Grid::default();
        for &(token, action) in &row.actions {
            grid.row([grammar.name(token), &self.action_text(action)]);
        }
        if row.default != Action::Error {
            grid.row([
                if row.actions.is_empty() { "always" } else { "otherwise" },
                &self.action_text(row.default),
            ]);
        }
        for &(nonterminal, target) in &row.gotos {
            grid.row([grammar.name(nonterminal), &format!("go to {target}")]);
        }
        grid
    }

    fn action_text(&self, action: Action) -> String {
        match action {
            Action::Shift(target) => format!("shift {target}"),
            Action::Reduce(rule) => format!("reduce {}", numbered(self.parser.grammar, rule)),
            Action::Accept => "accept".to_owned(),
            Action::Error => "error".to_owned(),
        }
    }

    /// The conflicts, then the choices that precedence made.
    fn decisions(&self, state: StateId) -> Grid {
        let Parser { grammar, tables, .. } = self.parser;
        let row = &tables.rows[state];
        let on = |what: &str, token: TokenId| format!("{what} on {}:", grammar.name(token));
        let mut grid = Grid::default();
        for conflict in self.parser.conflicts(state) {
            let [winner, loser] = [row.action(conflict.token), Action::Reduce(conflict.rule)]
                .map(|action| self.action_text(action));
            grid.row([on("conflict", conflict.token), format!("{winner}, not {loser}")]);
        }
        for &decision in &row.decisions {
            grid.row([on("precedence", decision.token), self.parser.decision_text(decision)]);
        }
        grid
    }

    /// Without the shifts that precedence took away.
    fn transitions(&self, state: StateId) -> ByName<'a, usize> {
        let Parser { grammar, tables, .. } = self.parser;
        let row = &tables.rows[state];
        let shifts = row.actions.iter().filter_map(|&(token, action)| match action {
            Action::Shift(target) => Some((grammar.name(token), target.index())),
            _ => None,
        });
        let gotos = row
            .gotos
            .iter()
            .map(|&(nonterminal, target)| (grammar.name(nonterminal), target.index()));
        ByName(shifts.chain(gotos).collect())
    }

    fn dumped(&self, state: StateId) -> DumpedState<'a> {
        let Parser { grammar, tables, .. } = self.parser;
        let lookaheads =
            |item| self.parser.lookaheads(state, item).map(|tokens| Tokens(grammar, tokens));
        let kernel = self.parser.kernel(state).iter().map(|&item| DumpedItem {
            rule: item.rule.index(),
            dot: item.dot,
            text: item.text(grammar),
            lookaheads: lookaheads(item),
        });
        let predicted = tables.rows[state].gotos.iter().map(|&(nonterminal, _)| Predicted {
            nonterminal: grammar.name(nonterminal),
            lookaheads: self
                .parser
                .predicted_lookaheads(state, nonterminal)
                .map(|tokens| Tokens(grammar, tokens)),
        });
        DumpedState {
            state: state.index(),
            kernel: kernel.collect(),
            predicted: predicted.collect(),
            transitions: self.transitions(state),
        }
    }
}

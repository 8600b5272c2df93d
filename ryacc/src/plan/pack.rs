//! Compressing the tables into the form that [`crate::runtime::tables`] describes and reads.

use std::iter::successors;

use ryacc_common::{Arrange, IdVec};

use super::displace::{Displaced, SparseRow};
use super::pool::Pool;
use crate::grammar::{Grammar, NonterminalId, Rule, RuleId, Symbol, TokenId};
use crate::lr::automaton::StateId;
use crate::lr::table::{Action, Row, Tables};
use crate::runtime::tables::{
    self, Packed, Records, RuleRecord, State, StateRecord, Stored, Terminal,
};

/// The arrays of a [`Packed`], and what the generator needs to know of its states.
#[derive(Debug)]
pub struct PackedTables {
    reading: u32,
    states: u32,
    rules: u32,
    rows: Vec<u32>,
    usual: Vec<u32>,
    sets: Vec<u32>,
    exceptions: Vec<u32>,
    reductions: Vec<u32>,
    gotos: Vec<u32>,
    /// The packed number of each state.
    pub numbers: IdVec<StateId, State>,
    /// The states that have rows, in their packed order.
    pub kept: Vec<StateId>,
    /// For each state that has a row: the symbol that leads to it, unless it is a start state.
    pub accessing: Vec<Option<Symbol>>,
    /// For each nonterminal: the states that have a goto on it.
    pub sources: IdVec<NonterminalId, Vec<State>>,
}

/// The packed numbers of states, and the codes of actions.
struct Numbering {
    /// The states that have rows, in their packed order.
    kept: Vec<StateId>,
    reading: usize,
    numbers: IdVec<StateId, State>,
    rules: u32,
}

impl Numbering {
    fn new(grammar: &Grammar, tables: &Tables) -> Self {
        let passing_rule = |row: &Row| match row.default {
            _ if row.needs_lookahead() => None,
            Action::Reduce(rule) => (!grammar.rules[rule].rhs.is_empty()).then(|| rule.index()),
            _ => Some(0),
        };
        let rows = tables.parser_rows();
        let mut kept: Vec<_> = rows.ids().filter(|&id| passing_rule(&rows[id]).is_none()).collect();
        kept.arrange_by_key(|&id| !rows[id].needs_lookahead());
        let mut numbers =
            rows.map(|row| State((kept.len() + passing_rule(row).unwrap_or(0)) as u32));
        for (number, &id) in (0..).zip(&kept) {
            numbers[id] = State(number);
        }
        let reading = kept.partition_point(|&id| rows[id].needs_lookahead());
        Self { kept, reading, numbers, rules: grammar.rules.len() as u32 }
    }

    fn code(&self, action: Action) -> u32 {
        let reductions = self.kept.len() as u32 + self.rules;
        match action {
            Action::Shift(state) => self.numbers[state].0,
            Action::Reduce(rule) => reductions + rule.index() as u32,
            Action::Error => reductions + self.rules,
            Action::Accept => unreachable!("the state that accepts has no row"),
        }
    }

    fn actions(&self, row: &Row) -> impl Iterator<Item = (u32, u32)> {
        row.actions.iter().map(|&(token, action)| (token.index() as u32, self.code(action)))
    }

    /// The gotos of a state, each taken on through the states that it only `passes`.
    fn gotos(&self, row: &Row, passes: &IdVec<StateId, Option<NonterminalId>>) -> SparseRow {
        let path = |state| successors(Some(state), |&at| row.goto(passes[at]?)).take(passes.len());
        let entry = |&(symbol, state): &(NonterminalId, _)| {
            (symbol.index() as u32, self.numbers[path(state).last().unwrap_or(state)].0)
        };
        row.gotos.iter().map(entry).collect()
    }
}

/// For each state that can only reduce a silent unit rule, the left side of that. GLR tells
/// derivations apart by their rules, so there none is skipped.
fn passes(
    grammar: &Grammar,
    tables: &Tables,
    is_silent: &dyn Fn(RuleId) -> bool,
) -> IdVec<StateId, Option<NonterminalId>> {
    tables.parser_rows().map(|row| match row.default {
        Action::Reduce(id) if !row.needs_lookahead() && !grammar.settings.glr => {
            let rule = &grammar.rules[id];
            (rule.rhs.len() == 1 && is_silent(id)).then_some(rule.lhs)
        }
        _ => None,
    })
}

pub fn pack(
    grammar: &Grammar,
    tables: &Tables,
    is_silent: &dyn Fn(RuleId) -> bool,
) -> PackedTables {
    let numbering = Numbering::new(grammar, tables);
    let rows: Vec<&Row> = numbering.kept.iter().map(|&id| &tables.parser_rows()[id]).collect();

    let all_actions = rows.iter().flat_map(|row| numbering.actions(row));
    let usual = majorities(grammar.tokens.len(), all_actions);
    let exceptions = rows.iter().map(|row| unusual(numbering.actions(row), &usual));
    let exceptions = Displaced::new(&Vec::from_iter(exceptions), usual.len() as u32);
    let mut sets = Pool::default();
    let terminals = |row: &Row| row.actions.iter().map(|&(token, _)| token).collect();
    let set_numbers: Vec<_> = rows.iter().map(|row| sets.intern(terminals(row))).collect();

    let passes = passes(grammar, tables, is_silent);
    let gotos: Vec<_> = rows.iter().map(|row| numbering.gotos(row, &passes)).collect();
    let usual_gotos = majorities(grammar.nonterminals.len(), gotos.iter().flatten().copied());
    let gotos = gotos.into_iter().map(|row| unusual(row.into_iter(), &usual_gotos));
    let gotos = Displaced::new(&Vec::from_iter(gotos), usual_gotos.len() as u32);

    let row = |(at, row): (usize, &&Row)| StateRecord {
        default: numbering.code(row.default),
        set: set_numbers[at],
        exceptions_base: exceptions.bases[at],
        gotos_base: gotos.bases[at],
    };
    let reduction = |(id, rule): (_, &Rule)| RuleRecord {
        length: rule.rhs.len() as u32,
        is_silent: is_silent(id),
        nonterminal: rule.lhs.index() as u32,
        usual_goto: State(usual_gotos[rule.lhs.index()]),
    };
    PackedTables {
        reading: numbering.reading as u32,
        states: rows.len() as u32,
        rules: numbering.rules,
        rows: rows.iter().enumerate().map(row).flat_map(StateRecord::fields).collect(),
        usual,
        sets: memberships(&sets.items, grammar.tokens.len()),
        exceptions: exceptions.cells.into_flattened(),
        reductions: grammar.rules.entries().map(reduction).flat_map(RuleRecord::fields).collect(),
        gotos: gotos.cells.into_flattened(),
        accessing: numbering.kept.iter().map(|&id| accessing(grammar, tables, id)).collect(),
        sources: sources(grammar, &rows),
        numbers: numbering.numbers,
        kept: numbering.kept,
    }
}

fn sources(grammar: &Grammar, rows: &[&Row]) -> IdVec<NonterminalId, Vec<State>> {
    let mut sources = grammar.nonterminals.map(|_| Vec::new());
    for (state, row) in (0..).zip(rows) {
        row.gotos.iter().for_each(|&(nonterminal, _)| sources[nonterminal].push(State(state)));
    }
    sources
}

fn accessing(grammar: &Grammar, tables: &Tables, state: StateId) -> Option<Symbol> {
    let item = tables.automaton.states[tables.original(state)].kernel[0];
    grammar.rules[item.rule].rhs[..item.dot as usize].last().copied()
}

/// For each column, the value that most of its entries have, if one does (Boyer and Moore's vote).
fn majorities(width: usize, entries: impl Iterator<Item = (u32, u32)>) -> Vec<u32> {
    let mut polls = vec![(0, 0u32); width];
    for (column, value) in entries {
        let (leader, lead) = &mut polls[column as usize];
        if *lead == 0 {
            *leader = value;
        }
        *lead = if *leader == value { *lead + 1 } else { *lead - 1 };
    }
    polls.into_iter().map(|(leader, _)| leader).collect()
}

/// The entries of a row that differ from the usual value of their column.
fn unusual(row: impl Iterator<Item = (u32, u32)>, usual: &[u32]) -> SparseRow {
    row.filter(|&(column, value)| usual[column as usize] != value).collect()
}

/// For each of so many terminals, the bits of the sets that hold it, eight to a byte.
fn memberships(sets: &[Vec<TokenId>], terminals: usize) -> Vec<u32> {
    let width = sets.len().div_ceil(8);
    let mut bytes = vec![0; terminals * width];
    for (number, set) in sets.iter().enumerate() {
        set.iter().for_each(|token| bytes[token.index() * width + number / 8] |= 1 << (number % 8));
    }
    bytes
}

impl Stored for PackedTables {
    fn packed(&self) -> Packed<'_> {
        Packed {
            terminals: self.usual.len() as u32,
            rules: self.rules,
            reading: self.reading,
            states: self.states,
            rows: Records::U32(&self.rows),
            usual: Records::U32(&self.usual),
            sets: Records::U32(&self.sets),
            set_bytes: (self.sets.len() / self.usual.len()) as u32,
            exceptions: Records::U32(&self.exceptions),
            reductions: Records::U32(&self.reductions),
            gotos: Records::U32(&self.gotos),
        }
    }
}

impl From<TokenId> for Terminal {
    fn from(token: TokenId) -> Self {
        Self(token.index() as u32)
    }
}

impl From<Terminal> for TokenId {
    fn from(Terminal(terminal): Terminal) -> Self {
        Self::new(terminal as usize)
    }
}

impl From<tables::Rule> for RuleId {
    fn from(tables::Rule(rule): tables::Rule) -> Self {
        Self::new(rule as usize)
    }
}

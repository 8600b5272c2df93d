//! The steps of threaded code: a move, with those that are sure to follow it.

use ryacc_common::IdVec;

use super::folding::Folded;
use super::moves::{Cell, Move, Moves};
use crate::grammar::{NonterminalId, RuleId, TokenId};
use crate::plan::pool::Pool;
use crate::runtime::tables::{Rule, State, Stored, Tables, Terminal};

/// The most reductions in one step, which bounds the code that is repeated.
const MAX_RUN: usize = 4;

/// The code for a move and for those that are sure to follow.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    pub opening: Opening,
    /// Those that have an effect, in order.
    pub reductions: Vec<Reduced>,
    /// How many states they remove from beneath the top.
    pub popped: usize,
    pub next: Destination,
    /// Whether that row is sure to need a token to be read.
    pub reads: bool,
}

/// A reduction within a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reduced {
    pub routine: RuleId,
    /// How many states the step has removed from beneath the top, once this is made.
    pub popped: usize,
}

/// What a step pushes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Opening {
    Nothing,
    Shift(Option<TokenId>),
    EmptyRule,
}

/// The row in which a step ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Destination {
    Row(u32),
    /// The entry for the uncovered state in this one of the tables of gotos.
    Goto(u32),
}

/// The folded rows, and where the gotos lead among them.
pub struct Rows<'a> {
    pub cells: Vec<Vec<Cell>>,
    /// Rows, by the uncovered state.
    pub gotos: Vec<Vec<u32>>,
    /// Where each nonterminal leads, and whether every such row needs a lookahead.
    destinations: IdVec<NonterminalId, (Destination, bool)>,
    moves: Moves<'a>,
}

impl<'a> Rows<'a> {
    pub fn new(moves: Moves<'a>, Folded { rows, targets }: Folded) -> Self {
        let (tables, states) = (moves.tables, moves.tables.packed().states);
        let mut gotos = Pool::default();
        let mut destinations = IdVec::new();
        for (sources, targets) in tables.sources.iter().zip(targets) {
            let reads = targets.iter().all(|&row| unprompted(&rows[row as usize]) == Move::Read);
            let destination = if targets.iter().all(|&row| row == targets[0]) {
                Destination::Row(targets.first().copied().unwrap_or(0))
            } else {
                let mut column = vec![0; states as usize];
                sources
                    .iter()
                    .zip(targets)
                    .for_each(|(source, row)| column[source.0 as usize] = row);
                Destination::Goto(gotos.intern(column))
            };
            destinations.push((destination, reads));
        }
        Self { cells: rows, gotos: gotos.items, destinations, moves }
    }
}

/// The move of a row without a lookahead.
fn unprompted(row: &[Cell]) -> Move {
    row[Terminal::NONE.0 as usize].1
}

impl Rows<'_> {
    /// Whether a shift to `state` ends there, in a row that reads.
    pub fn rests(&self, state: State) -> bool {
        self.moves.on(state, Terminal::NONE) == Move::Read
    }

    /// The number of states that have rows.
    fn states(&self) -> u32 {
        self.moves.tables.packed().states
    }

    /// The step that shifts from `top` to `state`, or `None` if the driver has to make the next move.
    pub fn shift(&self, top: State, routine: Option<TokenId>, state: State) -> Option<Step> {
        let opening = Opening::Shift(routine);
        if state.0 < self.states() {
            let (next, reads) = (Destination::Row(state.0), self.rests(state));
            return Some(Step { opening, reductions: Vec::new(), popped: 0, next, reads });
        }
        let Move::Reduce(rule) = self.moves.on(state, Terminal::NONE) else { return None };
        Some(self.best_run(opening, rule, top))
    }

    /// The step that reduces `rule` in the state `top`.
    pub fn reduce(&self, top: State, rule: Rule) -> Step {
        match self.moves.tables.length(rule) {
            0 => self.best_run(Opening::EmptyRule, rule, top),
            _ => self.run(Opening::Nothing, rule, None),
        }
    }

    /// A step of its own for the state that is pushed, if knowing that makes for a longer run.
    /// Otherwise one that all states share, which is less code and easier to predict.
    fn best_run(&self, opening: Opening, rule: Rule, pushed: State) -> Step {
        let [shared, own] = [None, Some(pushed)].map(|beneath| self.run(opening, rule, beneath));
        if own.reductions.len() > shared.reductions.len() { own } else { shared }
    }

    /// Reduces `rule`, and then each rule that is sure to be forced.
    fn run(&self, opening: Opening, mut rule: Rule, mut beneath: Option<State>) -> Step {
        let Moves { grammar, tables, calls } = self.moves;
        let (mut reductions, mut popped) = (Vec::new(), 0);
        let mut made = 0;
        loop {
            made += 1;
            popped += tables.length(rule).saturating_sub(1);
            let routine = calls.reductions[rule.into()];
            reductions.extend(routine.map(|routine| Reduced { routine, popped }));
            beneath = beneath.filter(|_| popped == 0);
            let (next, reads) = self.destinations[grammar.rules[rule.into()].lhs];
            let row = match (next, beneath) {
                (Destination::Row(row), _) => row,
                (Destination::Goto(index), Some(state)) => {
                    self.gotos[index as usize][state.0 as usize]
                }
                _ => return Step { opening, reductions, popped, next, reads },
            };
            match unprompted(&self.cells[row as usize]) {
                Move::Reduce(sure) if made < MAX_RUN && tables.length(sure) > 0 => rule = sure,
                forced => {
                    let (next, reads) = (Destination::Row(row), forced == Move::Read);
                    return Step { opening, reductions, popped, next, reads };
                }
            }
        }
    }
}

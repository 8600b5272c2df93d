//! Giving the driver the moves of the stack that survived, in the order of an LR parse.

use super::arena::Id;
use super::choice::{Reading, Verdict};
use super::faults::{Ambiguity, ForestTooLarge};
use super::forest::{Derivation, Edge, Forest, Part, Vertex};
use crate::runtime::alloc::boxed::Box;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::driver::{Driver, Failed, Lexeme, Semantics, Span};
use crate::runtime::tables::{Forks, Rule};

/// What a GLR parser asks of its semantics besides, which must also halt at errors.
pub trait Generalized: Semantics + Sized {
    /// Whether an ambiguity, or the limit on the forest, is an error after which the parse goes on
    /// with one reading.
    fn goes_on(&self) -> bool {
        false
    }

    /// Where the symbol that lies on `depth` others begins, unless no token has come since.
    fn start_of(&self, depth: usize) -> Option<usize>;

    /// Pushes the merged values of an edge's readings. `None` asks for just the first reading.
    fn merge_readings<T: Forks>(
        _playback: &mut Playback<'_, T, Self>,
        _edge: Id<Edge>,
    ) -> Option<Result<(), Stopped>> {
        None
    }
}

/// Why a playback ends early.
pub enum Stopped {
    Failed,
    /// An action has accepted, or has started recovery.
    Interrupted,
}

impl From<Failed> for Stopped {
    fn from(_: Failed) -> Self {
        Self::Failed
    }
}

/// Memory that serves one playback after another.
#[derive(Default)]
pub struct Workspace {
    /// The readings around the one being played, each with the parts that it has left.
    outer: Vec<Reading>,
    pub winners: Vec<Reading>,
    /// While readings are merged, a number for each of their edges.
    pub numbers: Vec<Option<u32>>,
}

pub struct Playback<'a, T, S: Semantics> {
    pub driver: &'a mut Driver<T, S>,
    pub forest: &'a mut Forest,
    /// The token of each level but the first.
    pub lexemes: &'a mut [Lexeme<S::Token>],
    pub workspace: &'a mut Workspace,
    /// How many symbols the driver had when the graph was opened.
    pub settled: usize,
    /// An ambiguity that ends by this level is not reported: an error already covers it.
    pub excused: Option<u32>,
}

impl<T: Forks, S: Generalized> Playback<'_, T, S> {
    /// Plays the symbols of a stack.
    #[inline]
    pub fn play(&mut self, stack: Option<Id<Part>>) -> Result<(), Stopped> {
        self.workspace.outer.clear();
        let mut now = Reading { rule: Derivation::TOKEN.rule, parts: stack };
        loop {
            let Some(Part { edge, rest, .. }) = now.parts.map(|id| self.forest.parts[id]) else {
                let Some(outer) = self.workspace.outer.pop() else { return Ok(()) };
                self.reduce(core::mem::replace(&mut now, outer).rule)?;
                continue;
            };
            now.parts = rest;
            let derivation @ Derivation { rule, parts, rival } = self.forest.edges[edge].derivation;
            let inner = if derivation.is_token() {
                self.shift(edge)?;
                continue;
            } else if rival.is_none() && self.forest.is_one_sequence(parts) {
                Reading { rule, parts }
            } else if let Some(reading) = self.settle(edge)? {
                reading
            } else {
                continue;
            };
            self.workspace.outer.push(core::mem::replace(&mut now, inner));
        }
    }

    #[inline(always)]
    pub fn shift(&mut self, edge: Id<Edge>) -> Result<(), Failed> {
        let Edge { state, level, .. } = self.forest.edges[edge];
        self.driver.shift(&mut self.lexemes[level as usize - 1], state)
    }

    #[inline(always)]
    pub fn reduce(&mut self, rule: Rule) -> Result<(), Stopped> {
        self.driver.reduce(rule)?;
        if S::INTERRUPTS && self.driver.cx.interruption.is_some() {
            Err(Stopped::Interrupted)
        } else {
            Ok(())
        }
    }

    /// The reading to play of an edge that has several, unless merging has played them all.
    #[inline(never)]
    fn settle(&mut self, edge: Id<Edge>) -> Result<Option<Reading>, Stopped> {
        match self.judge(edge)? {
            Verdict::Single => return Ok(Some(self.workspace.winners[0])),
            Verdict::Merged => {
                if let Some(merged) = S::merge_readings(self, edge) {
                    return merged.map(|()| None);
                }
            }
            Verdict::Ambiguous(_) => {}
        }
        Ok(Some(self.forest.first_reading(&self.workspace.winners)))
    }

    /// Finds the winners among an edge's derivations, and reports an ambiguity.
    pub fn judge(&mut self, edge: Id<Edge>) -> Result<Verdict, Failed> {
        let verdict = self.forest.judge(&self.driver.tables, edge, &mut self.workspace.winners);
        let level = Some(self.forest.edges[edge].level);
        if let (Verdict::Ambiguous(rules), true) = (verdict, level > self.excused) {
            let rules = rules.map(|rule| self.driver.tables.rule_text(rule));
            let failed = self.driver.cx.fail(self.span(edge), Box::new(Ambiguity { rules }));
            if !self.driver.semantics.goes_on() {
                return Err(failed);
            }
            self.excused = level;
        }
        Ok(verdict)
    }

    /// Reports that the readings of an edge pass the limit.
    #[cold]
    pub fn overgrown(&mut self, edge: Id<Edge>) -> Failed {
        let limit = self.driver.tables.max_forest();
        self.driver.cx.fail(self.span(edge), Box::new(ForestTooLarge { limit }))
    }

    /// The text of an edge.
    fn span(&self, edge: Id<Edge>) -> Span {
        let Edge { below, level, .. } = self.forest.edges[edge];
        let (first, start) = match below {
            Vertex::Open(below) => (self.forest.edges[below].level, None),
            Vertex::Settled(depth) if depth as usize == self.settled => (0, None),
            Vertex::Settled(depth) => (0, self.driver.semantics.start_of(depth as usize)),
        };
        let lexemes = &self.lexemes[..level as usize];
        let end = lexemes.last().map_or(self.driver.cx.end, |last| last.span.end);
        let start = start.or(lexemes.get(first as usize).map(|first| first.span.start));
        Span::new(start.unwrap_or(end).min(end), end)
    }
}

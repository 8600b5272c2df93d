//! Questions about all the stacks at once: what they would take, and where they can recover.

use super::arena::Id;
use super::forest::{Edge, Vertex};
use super::graph::{Base, Graph};
use crate::runtime::alloc::collections::{BTreeSet, BinaryHeap};
use crate::runtime::alloc::vec::Vec;
use crate::runtime::stack::read_as;
use crate::runtime::tables::{Action, Forks, Terminal};

/// How often the stacks may shift the end of input, which comes again to a rule that names it.
pub const MAX_ENDS: usize = 1000;

impl Graph {
    /// Whether some stack would shift `terminal`. One that passes the limit counts as not.
    pub fn takes(&mut self, tables: &impl Forks, base: Base<'_>, terminal: Terminal) -> bool {
        let checkpoint = self.checkpoint();
        let is_taken = self.reduce(tables, base, terminal).is_ok() && !self.shifts.is_empty();
        self.roll_back(checkpoint);
        is_taken
    }

    /// What `terminal` is read as: its fallback, if only that fits.
    #[inline(always)]
    pub fn read_as(&mut self, tables: &impl Forks, base: Base<'_>, terminal: Terminal) -> Terminal {
        read_as(tables, terminal, |it| self.takes(tables, base, it))
    }

    /// How many of `terminals` some stack would shift, one after another; all, if it then accepts.
    pub fn reach(&mut self, tables: &impl Forks, base: Base<'_>, terminals: &[Terminal]) -> usize {
        let checkpoint = self.checkpoint();
        let reach = terminals.iter().enumerate().find_map(|(index, &terminal)| {
            let terminal = self.read_as(tables, base, terminal);
            if self.reduce(tables, base, terminal).is_err() || self.shifts.is_empty() {
                return Some(index);
            }
            let accepts = self.accepts(tables);
            self.shift();
            accepts.then_some(terminals.len())
        });
        self.roll_back(checkpoint);
        reach.unwrap_or(terminals.len())
    }

    /// The terminals that could come next, with the end of input last.
    pub fn expected(&mut self, tables: &impl Forks, base: Base<'_>) -> Vec<Terminal> {
        let written = (Terminal::ERROR.0 + 1..tables.terminals()).map(Terminal);
        written.chain([Terminal::END]).filter(|&next| self.takes(tables, base, next)).collect()
    }

    /// Whether the input could end here.
    pub fn could_end(&mut self, tables: &impl Forks, base: Base<'_>) -> bool {
        let checkpoint = self.checkpoint();
        let accepts = (0..MAX_ENDS).find_map(|_| {
            if self.reduce(tables, base, Terminal::END).is_err() || self.shifts.is_empty() {
                return Some(false);
            }
            let accepts = self.accepts(tables);
            self.shift();
            accepts.then_some(true)
        });
        self.roll_back(checkpoint);
        accepts == Some(true)
    }

    /// After the reductions on `found` have left nothing to shift: pops each dead stack to where it
    /// can shift `error`, and makes those shifts ready that lose least of the input. Returns their
    /// level, or `None` if every stack would be popped down to the driver's.
    pub fn pop_to_error(&mut self, tables: &impl Forks, found: Terminal) -> Option<u32> {
        let edges = &self.forest.edges;
        let is_dead = |&index: &usize| {
            let Edge { state, is_first, .. } = edges.0[index];
            let is_error = tables.action(state, found) == Action::Error;
            is_first && is_error && tables.fork(state, found).is_empty()
        };
        let mut seen = BTreeSet::from_iter((self.level_start..edges.count()).filter(is_dead));
        let mut newest_first = BinaryHeap::from_iter(seen.iter().copied());
        let mut level = None;
        self.shifts.clear();
        while let Some(vertex) = newest_first.pop().map(Id::new) {
            if level > Some(edges[vertex].level) {
                break;
            }
            if let Action::Shift(next) = tables.action(edges[vertex].state, Terminal::ERROR) {
                self.shifts.push((Vertex::Open(vertex), next));
                level = Some(edges[vertex].level);
                continue;
            }
            for edge in self.forest.siblings(vertex) {
                let Vertex::Open(below) = edges[edge].below else { continue };
                newest_first.extend(seen.insert(below.index()).then_some(below.index()));
            }
        }
        level
    }
}

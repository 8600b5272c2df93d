//! What a derivation has yet to read after the dot, as interned lists.
//!
//! Lists share their tails, compare as one id, and know how they can begin and how short they can be.
//! The first lets a search drop a pair of derivations that cannot go on alike; the second guides it.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::{IdVec, define_id};

use super::Searcher;
use crate::grammar::Symbol;
use crate::grammar::sets::{TokenSet, no_tokens};
use crate::lr::automaton::Item;

define_id! {
    /// The first cell of a list.
    pub struct CellId;
}

/// A list of tasks. `None` is the empty one.
pub type List = Option<CellId>;

/// A stretch of input that is still to come.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Task {
    /// A whole symbol.
    Read(Symbol),
    /// The rest of a goal, of which a corner has been read. If the corner holds the conflict it is
    /// `anchored`: nothing may be put before it, not even an empty symbol, or the stack would change.
    Project { corner: Symbol, goal: Symbol, anchored: bool },
}

/// What is known of some input.
#[derive(Clone)]
pub struct Summary {
    pub first: Rc<TokenSet>,
    /// The least number of symbols in it.
    pub length: usize,
}

pub struct Cell {
    pub task: Task,
    pub rest: List,
    /// Of the whole list.
    pub summary: Summary,
}

#[derive(Default)]
pub struct Lists {
    pub cells: IdVec<CellId, Cell>,
    ids: FxHashMap<(Task, List), CellId>,
    summaries: FxHashMap<Task, Summary>,
}

impl Lists {
    pub fn summary(&self, list: List) -> Option<&Summary> {
        list.map(|cell| &self.cells[cell].summary)
    }

    pub fn length(&self, list: List) -> usize {
        self.summary(list).map_or(0, |summary| summary.length)
    }

    /// The first task and the others.
    pub fn split(&self, list: List) -> Option<(Task, List)> {
        list.map(|cell| (self.cells[cell].task, self.cells[cell].rest))
    }
}

impl Searcher<'_> {
    pub(super) fn cons(&mut self, task: Task, rest: List) -> List {
        self.work.spend(1);
        if let Some(&cell) = self.lists.ids.get(&(task, rest)) {
            return Some(cell);
        }
        let mut summary = self.summary(task);
        if let Some(later) = self.lists.summary(rest) {
            if summary.length == 0 && !later.first.is_subset(&summary.first) {
                Rc::make_mut(&mut summary.first).union_with(&later.first);
            }
            summary.length += later.length;
        }
        let cell = self.lists.cells.push(Cell { task, rest, summary });
        self.lists.ids.insert((task, rest), cell);
        Some(cell)
    }

    /// The symbols after the item's dot, and then `rest`.
    pub(super) fn prepend(&mut self, item: Item, rest: List) -> List {
        let symbols = item.after(self.grammar).iter();
        symbols.rfold(rest, |list, &symbol| self.cons(Task::Read(symbol), list))
    }

    pub(super) fn append(&mut self, front: List, back: List) -> List {
        let cells = std::iter::successors(front, |&cell| self.lists.cells[cell].rest);
        let tasks: Vec<_> = cells.map(|cell| self.lists.cells[cell].task).collect();
        tasks.into_iter().rfold(back, |list, task| self.cons(task, list))
    }

    fn summary(&mut self, task: Task) -> Summary {
        if let Some(summary) = self.lists.summaries.get(&task) {
            return summary.clone();
        }
        let mut first = no_tokens(self.grammar);
        let length = match task {
            Task::Read(symbol) => usize::from(!self.tables.sets.add_first(&[symbol], &mut first)),
            Task::Project { corner, goal, .. } => {
                self.add_first_above(corner, goal, &mut first);
                self.corners.of(goal, &mut self.work)[&corner].length
            }
        };
        let summary = Summary { first: Rc::new(first), length };
        self.lists.summaries.insert(task, summary.clone());
        summary
    }

    /// Adds the tokens that can come next as a corner is projected to its goal.
    fn add_first_above(&mut self, corner: Symbol, goal: Symbol, first: &mut TokenSet) {
        let mut seen = FxHashSet::from_iter([corner]);
        let mut unvisited = vec![corner];
        while let Some(corner) = unvisited.pop() {
            for item in self.corners.projections(corner, goal, &mut self.work) {
                self.work.spend(1);
                let parent = item.lhs(self.grammar).into();
                let can_end =
                    self.tables.sets.add_first(item.advanced().after(self.grammar), first);
                unvisited.extend((can_end && seen.insert(parent)).then_some(parent));
            }
        }
    }
}

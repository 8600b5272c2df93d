//! Chooses among the tiles, by maximal munch or by dynamic programming (Appel, 9.1).
//!
//! Munch takes the tile that covers the most nodes, whatever that leaves below it. Dynamic
//! programming first finds the least cost of every subtree, and so the least cost of the whole.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use ryacc_common::IdVec;

use super::tile::{Choices, Cost, Goal, Tile, Tiles};
use crate::backend::code::Place;
use crate::ir::canonical::Exp;
use crate::ir::{Kind, Temp};

/// A way to choose the instructions for a tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tiling {
    /// The largest tile that fits, from the root down.
    MaximalMunch,
    /// The tiles of the least total cost.
    #[default]
    DynamicProgramming,
}

/// What is known of a tree. A temp needs no code, and all of this is 0 for it.
#[derive(Clone, Copy, Default)]
pub struct Summary {
    /// Its nodes, other than temps.
    nodes: u32,
    /// How many registers its evaluation takes (Sethi and Ullman).
    pub need: u32,
    /// The tile at its root, and the cost of that with all the tiles below.
    choices: Choices,
    cost: Cost,
}

pub struct Cover<'e, M: Tiles> {
    tiling: Tiling,
    /// By the address of the tree.
    summaries: FxHashMap<*const Exp, Summary>,
    /// Where each candidate is built, to be measured.
    candidate: Tile<'e, M>,
    spare_temp: Temp,
}

impl<'e, M: Tiles> Cover<'e, M> {
    pub fn new(tiling: Tiling, temps: &'e IdVec<Temp, Kind>) -> Self {
        let (summaries, spare_temp) = (FxHashMap::default(), temps.next_id());
        Cover { tiling, summaries, candidate: Tile::new(temps), spare_temp }
    }

    /// Keeps the table small. No tree is shared by two statements.
    pub fn forget_trees(&mut self) {
        self.summaries.clear();
        self.summaries.shrink_to(32);
    }

    pub fn choices(&mut self, goal: Goal<'e>) -> Choices {
        match goal {
            Goal::Compute(_, exp) => self.summary(exp).choices,
            _ => self.summarise(goal).choices,
        }
    }

    pub fn summary(&mut self, exp: &'e Exp) -> Summary {
        if let Exp::Temp(_) = exp {
            return Summary::default();
        }
        if let Some(&known) = self.summaries.get(&std::ptr::from_ref(exp)) {
            return known;
        }
        let summary = self.summarise(Goal::Compute(Place::Temp(self.spare_temp), exp));
        self.summaries.insert(exp, summary);
        summary
    }

    fn summarise(&mut self, goal: Goal<'e>) -> Summary {
        let mut below: Vec<Summary> =
            goal.subtrees().into_iter().map(|e| self.summary(e)).collect();
        below.sort_unstable_by_key(|summary| Reverse(summary.need));
        // Each subtree is evaluated while the results of those that need more are held.
        let peaks = below.iter().zip(0..).filter(|(summary, _)| summary.need > 0);
        let need = peaks.map(|(summary, held)| summary.need + held).max();
        let (choices, cost) = self.best_tile(goal);
        Summary {
            nodes: 1 + below.iter().map(|summary| summary.nodes).sum::<u32>(),
            need: need.unwrap_or(u32::from(!below.is_empty())),
            choices,
            cost,
        }
    }

    /// The subtrees of the goal must have their summaries.
    fn best_tile(&mut self, goal: Goal<'e>) -> (Choices, Cost) {
        let mut next = Some(Choices::default());
        let candidates = std::iter::from_fn(|| {
            let choices = next?;
            self.candidate.build(goal, choices, self.spare_temp);
            next = self.candidate.next_choices();
            let (own_cost, mut cost_below, mut nodes_below) = (self.candidate.cost(), 0, 0);
            for &(_, operand) in &self.candidate.operands {
                let summary = self.summaries[&std::ptr::from_ref(operand)];
                cost_below += summary.cost;
                nodes_below += summary.nodes;
            }
            let rank = match self.tiling {
                Tiling::MaximalMunch => (nodes_below, own_cost),
                Tiling::DynamicProgramming => (own_cost + cost_below, nodes_below),
            };
            Some((rank, (choices, own_cost + cost_below)))
        });
        candidates.min_by_key(|&(rank, _)| rank).expect("every goal has a tile").1
    }
}

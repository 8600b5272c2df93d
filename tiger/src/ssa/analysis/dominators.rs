//! The dominator tree and dominance frontiers, after Cooper, Harvey and Kennedy.
//!
//! The graph is reducible and numbered in reverse postorder, so one sweep over its forward edges
//! finds every immediate dominator.

use ryacc_common::IdVec;

use crate::ir::Label;
use crate::ssa::code::{Body, Lists};

/// For each block, the source of each edge into it, in ascending order.
pub type Predecessors = Lists<Label, Label>;

pub fn predecessors(body: &Body) -> Predecessors {
    let mut edges = Vec::with_capacity(2 * body.blocks.len());
    for (label, block) in body.blocks.entries() {
        edges.extend(block.exit.successors().map(|successor| (successor, label)));
    }
    Lists::new(body.blocks.len(), &edges)
}

pub struct Dominators {
    /// The immediate dominator of each block. The entry has itself.
    pub parent: IdVec<Label, Label>,
    /// The tree in preorder. In it, too, only the edges that close loops lead backwards.
    pub preorder: Vec<Label>,
    /// Where each block's subtree starts in `preorder`, and its size.
    start: IdVec<Label, usize>,
    size: IdVec<Label, usize>,
}

impl Dominators {
    pub fn new(predecessors: &Predecessors) -> Dominators {
        let count = predecessors.count();
        let mut parent = IdVec::filled(Label::entry(), count);
        for (label, sources) in predecessors.entries().skip(1) {
            // From the deepest upwards, so that a long chain of tests is climbed only once.
            let forward = sources.iter().rev().copied().filter(|&source| source < label);
            let common = forward.reduce(|a, b| common_ancestor(&parent, a, b));
            parent[label] = common.expect("every block is reachable");
        }

        let mut size = IdVec::filled(1, count);
        parent.entries().skip(1).rev().for_each(|(label, &above)| size[above] += size[label]);
        let (mut start, mut next_child) = (IdVec::filled(0, count), IdVec::filled(1, count));
        let mut preorder = vec![Label::entry(); count];
        for (label, &above) in parent.entries().skip(1) {
            start[label] = next_child[above];
            next_child[above] += size[label];
            next_child[label] = start[label] + 1;
            preorder[start[label]] = label;
        }
        Dominators { parent, preorder, start, size }
    }

    /// Whether every path to `below` passes through `above`, which may be the same block.
    pub fn dominates(&self, above: Label, below: Label) -> bool {
        (self.start[above]..self.start[above] + self.size[above]).contains(&self.start[below])
    }

    /// The nearest block that dominates all of these, if there are any.
    pub fn nearest_above(&self, labels: &[Label]) -> Option<Label> {
        labels.iter().copied().reduce(|mut above, label| {
            while !self.dominates(above, label) {
                above = self.parent[above];
            }
            above
        })
    }

    /// For each block, the joins where its dominance ends.
    pub fn frontiers(&self, predecessors: &Predecessors) -> IdVec<Label, Vec<Label>> {
        let mut frontiers = IdVec::filled(Vec::new(), predecessors.count());
        for (join, sources) in predecessors.entries() {
            for mut runner in sources.iter().copied() {
                while runner != self.parent[join] && frontiers[runner].last() != Some(&join) {
                    frontiers[runner].push(join);
                    runner = self.parent[runner];
                }
            }
        }
        frontiers
    }
}

fn common_ancestor(parent: &IdVec<Label, Label>, mut a: Label, mut b: Label) -> Label {
    while a != b {
        if a > b { a = parent[a] } else { b = parent[b] }
    }
    a
}

/// The changes made during a walk of the tree in preorder, each of which holds only in the subtree
/// of the block that made it.
pub struct UndoLog<Change> {
    changes: Vec<Change>,
    /// The ancestors of the current block, each with the number of changes before it.
    path: Vec<(Label, usize)>,
}

impl<Change> UndoLog<Change> {
    pub fn new() -> Self {
        UndoLog { changes: Vec::new(), path: Vec::new() }
    }

    pub fn record(&mut self, change: Change) {
        self.changes.push(change);
    }

    /// Moves on to the next block, and gives the changes to undo, latest first.
    pub fn enter(&mut self, label: Label, tree: &Dominators) -> impl Iterator<Item = Change> {
        let mut kept = self.changes.len();
        while let Some((_, before)) = self.path.pop_if(|(top, _)| !tree.dominates(*top, label)) {
            kept = before;
        }
        self.path.push((label, kept));
        self.changes.drain(kept..).rev()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The definition: without `above`, the entry cannot reach `below`.
    fn dominates(predecessors: &Predecessors, above: Label, below: Label) -> bool {
        let (mut pending, mut seen) = (vec![below], vec![above]);
        while let Some(label) = pending.pop() {
            if !seen.contains(&label) {
                seen.push(label);
                pending.extend(&predecessors[label]);
            }
        }
        !seen[1..].contains(&Label::entry())
    }

    const BLOCKS: usize = 12;

    /// Random forward edges, then edges back to dominators.
    fn reducible_graph(random: &mut fastrand::Rng) -> Predecessors {
        let mut edges = Vec::new();
        for to in (1..BLOCKS).chain((1..BLOCKS).step_by(2)) {
            edges.push((Label::new(to), Label::new(random.usize(to.saturating_sub(4)..to))));
        }
        for _ in 0..20 {
            let [header, latch] = [(); 2].map(|()| Label::new(random.usize(1..BLOCKS)));
            if dominates(&Lists::new(BLOCKS, &edges), header, latch) {
                edges.push((header, latch));
            }
        }
        edges.sort();
        Lists::new(BLOCKS, &edges)
    }

    #[test]
    fn dominators_and_frontiers_meet_their_definitions() {
        for seed in 0..100 {
            let graph = reducible_graph(&mut fastrand::Rng::with_seed(seed));
            let tree = Dominators::new(&graph);
            for (a, frontier) in tree.frontiers(&graph).entries() {
                for (b, sources) in graph.entries() {
                    assert_eq!(tree.dominates(a, b), dominates(&graph, a, b));
                    let reaches = sources.iter().any(|&source| tree.dominates(a, source));
                    assert_eq!(frontier.contains(&b), reaches && (a == b || !tree.dominates(a, b)));
                }
            }
        }
    }
}

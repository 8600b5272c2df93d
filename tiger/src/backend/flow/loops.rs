//! The nesting of loops, and from it a guess at how often each block runs.
//!
//! An edge that goes back in reverse postorder closes a loop. Loops are found from the inside out,
//! each by walking back from those edges, with the inner loops collapsed by union-find (Havlak).

use ryacc_common::IdVec;

use crate::backend::code::{Function, Instr, Machine};
use crate::ir::Label;

/// How often a loop is taken to go round.
const ITERATIONS: f32 = 8.0;
/// Frequencies are kept within this factor of 1, so that their sums stay finite and above zero.
const FREQUENCY_RANGE: f32 = 1e15;

pub struct Loops {
    nesting: IdVec<Label, Nesting>,
    /// Runs for each run of the entry.
    pub frequency: IdVec<Label, f32>,
}

impl Loops {
    pub fn new<M: Machine>(function: &Function<M>) -> Self {
        let order = function.reverse_postorder();
        let mut rank = function.blocks.map(|_| 0);
        order.iter().enumerate().for_each(|(position, &label)| rank[label] = position);
        let nesting = nest(&function.predecessors(), &order, &rank);

        let mut depth = function.blocks.map(|_| 0);
        for &label in &order {
            let Nesting { is_header, parent } = nesting[label];
            depth[label] = parent.map_or(0, |header| depth[header]) + u32::from(is_header);
        }

        let mut frequency = function.blocks.map(|_| 0.0_f32);
        frequency[Label::entry()] = 1.0;
        for &label in &order {
            let rounds = if nesting[label].is_header { ITERATIONS } else { 1.0 };
            frequency[label] =
                (frequency[label] * rounds).clamp(FREQUENCY_RANGE.recip(), FREQUENCY_RANGE);
            let leaves = |next: Label| {
                let entering = nesting[next].is_header && rank[next] > rank[label];
                depth[next] - u32::from(entering) < depth[label]
            };
            let odds = |next| if leaves(next) { 1.0 } else { ITERATIONS - 1.0 };
            let successors = || function.blocks[label].exit.successors();
            let share = frequency[label] / successors().map(odds).sum::<f32>();
            for next in successors().filter(|&next| rank[next] > rank[label]) {
                frequency[next] += share * odds(next);
            }
        }
        Loops { nesting, frequency }
    }

    /// The header of the innermost loop that holds a block.
    pub fn innermost(&self, label: Label) -> Option<Label> {
        let Nesting { is_header, parent } = self.nesting[label];
        if is_header { Some(label) } else { parent }
    }

    /// The same, leaving out a loop of which the block is the header.
    pub fn outer(&self, label: Label) -> Option<Label> {
        self.nesting[label].parent
    }

    /// The blocks in reverse postorder, except that those of each loop are together.
    pub fn nested_order<M: Machine>(&self, function: &Function<M>) -> Vec<Label> {
        let (mut members, mut pending) = (self.nesting.map(|_| Vec::new()), Vec::new());
        for label in function.reverse_postorder().into_iter().rev() {
            self.nesting[label]
                .parent
                .map_or(&mut pending, |header| &mut members[header])
                .push(label);
        }
        let next = || pending.pop().inspect(|&label| pending.append(&mut members[label]));
        std::iter::from_fn(next).collect()
    }

    /// For the first block in the layout of each loop that holds no loop and no call, the loop's
    /// instructions and exits. Only such a loop is tight enough to gain from alignment.
    pub fn tight_sizes<M: Machine>(&self, function: &Function<M>) -> IdVec<Label, Option<usize>> {
        let mut sizes = self.nesting.map(|each| each.is_header.then_some(0));
        for (label, block) in function.blocks.entries() {
            let Some(header) = self.innermost(label) else { continue };
            let calls = block.instrs.iter().any(Instr::calls);
            sizes[header] =
                sizes[header].filter(|_| !calls).map(|size| size + block.instrs.len() + 1);
            self.nesting[header].parent.into_iter().for_each(|outer| sizes[outer] = None);
        }
        function.blocks.ids().map(|label| sizes[self.innermost(label)?].take()).collect()
    }
}

#[derive(Clone, Copy, Default)]
struct Nesting {
    is_header: bool,
    /// The header of the nearest loop around the block, other than the block's own.
    parent: Option<Label>,
}

fn nest(
    predecessors: &IdVec<Label, Vec<Label>>,
    order: &[Label],
    rank: &IdVec<Label, usize>,
) -> IdVec<Label, Nesting> {
    let mut nesting = rank.map(|_| Nesting::default());
    let mut collapsed: IdVec<Label, Label> = rank.ids().collect();
    for &header in order.iter().rev() {
        let inside = |label: &&Label| rank[**label] >= rank[header];
        let mut pending: Vec<Label> = predecessors[header].iter().filter(inside).copied().collect();
        nesting[header].is_header = !pending.is_empty();
        while let Some(mut label) = pending.pop() {
            while collapsed[label] != label {
                collapsed[label] = collapsed[collapsed[label]];
                label = collapsed[label];
            }
            if label != header {
                collapsed[label] = header;
                nesting[label].parent = Some(header);
                pending.extend(predecessors[label].iter().filter(inside));
            }
        }
    }
    nesting
}

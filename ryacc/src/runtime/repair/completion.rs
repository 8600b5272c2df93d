//! The shortest way from a stack to acceptance.
//!
//! Each kernel item of the top state can be finished by a known string of tokens. Its reduction then
//! leads to a state no higher up the stack, and so on down to the item that accepts. The cheapest
//! such path is found by Dijkstra's algorithm, over a graph that is linear in the depth.
//!
//! That is exact for a grammar without conflicts. Resolved conflicts can make the tables reject what
//! the items allow; then it serves as the estimate of a short A* search.

use core::cmp::Reverse;

use crate::runtime::alloc::collections::{BTreeSet, BinaryHeap};
use crate::runtime::alloc::vec;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::stack::{Offer, Probe};
use crate::runtime::tables::{Action, Ending, Hints, Rule, State, Tables, Terminal};

/// A point on a way down the stack.
#[derive(Clone, Copy)]
struct Point<'t> {
    depth: usize,
    /// `None` once the input is accepted.
    top: Option<State>,
    /// The point before, and the tokens that lead from there.
    from: usize,
    tokens: &'t [Terminal],
}

/// The fewest tokens that, by the items, accept or bring the stack below the depth `floor`.
pub fn shortest_ending(
    tables: &impl Tables,
    hints: &Hints<'_>,
    stack: &[State],
    probe: &Probe,
    floor: usize,
) -> Option<Vec<Terminal>> {
    let (depth, top) = (probe.height() - 1, Some(probe.top()));
    let mut points = vec![Point { depth, top, from: 0, tokens: &[] }];
    let (mut queue, mut settled) = (BinaryHeap::from([Reverse((0, 0))]), BTreeSet::new());
    while let Some(Reverse((cost, index))) = queue.pop() {
        let Point { depth, top, .. } = points[index];
        let Some(top) = top.filter(|_| depth >= floor) else {
            let way = core::iter::successors(Some(index), |&at| (at > 0).then(|| points[at].from));
            let way = Vec::from_iter(way);
            return Some(way.iter().rev().flat_map(|&at| points[at].tokens).copied().collect());
        };
        if !settled.insert((depth, top)) {
            continue;
        }
        let forced = match tables.forced(top) {
            Some(Action::Reduce(rule)) => {
                Some(Ending { rule, popped: tables.length(rule), rest: &[] })
            }
            _ => None,
        };
        let forced = forced.filter(|ending| ending.popped > 0);
        for ending in forced
            .into_iter()
            .chain(forced.is_none().then(|| hints.endings(top)).into_iter().flatten())
        {
            let (depth, top) = after(tables, stack, probe, depth, ending);
            queue.push(Reverse((cost + ending.rest.len(), points.len())));
            points.push(Point { depth, top, from: index, tokens: ending.rest });
        }
    }
    None
}

/// The depth and the top after an ending, and after the unit reductions that it forces, which
/// some forms of the tables leave out.
fn after(
    tables: &impl Tables,
    stack: &[State],
    probe: &Probe,
    mut depth: usize,
    Ending { mut rule, mut popped, .. }: Ending<'_>,
) -> (usize, Option<State>) {
    while rule != Rule(0) {
        let top = tables.goto(probe.state_at(stack, depth - popped), rule);
        depth = depth - popped + 1;
        match tables.forced(top) {
            Some(Action::Reduce(next)) if tables.length(next) == 1 => (rule, popped) = (next, 1),
            _ => return (depth, Some(top)),
        }
    }
    (0, None)
}

/// The fewest tokens after which the tables accept. The A* search may look at `max_work` states,
/// summed over the stacks that it estimates.
pub fn completion(
    tables: &impl Tables,
    hints: &Hints<'_>,
    stack: &[State],
    start: &Probe,
    max_work: usize,
) -> Option<Vec<Terminal>> {
    let ending = |probe: &Probe| shortest_ending(tables, hints, stack, probe, 0);
    // Each is the tokens taken, the stack after them, and the ending that the items give it.
    let mut candidates = vec![(Vec::new(), start.clone(), ending(start)?)];
    let (mut seen, mut work) = (BTreeSet::new(), 0);
    loop {
        let length = |&at: &usize| candidates[at].0.len() + candidates[at].2.len();
        let (taken, probe, rest) = candidates.remove((0..candidates.len()).min_by_key(length)?);
        let mut trial = probe.clone();
        if rest.iter().all(|&it| trial.offer_as_is(tables, stack, it) == Offer::Shifted)
            && trial.accepts(tables, stack)
        {
            return Some([taken, rest].concat());
        }
        for terminal in (0..tables.terminals()).map(Terminal) {
            let mut next = probe.clone();
            if work < max_work
                && hints.role(terminal).insertable
                && next.offer_as_is(tables, stack, terminal) == Offer::Shifted
                && seen.insert(next.clone())
            {
                work += next.height() + 16;
                let taken = [&taken[..], &[terminal]].concat();
                candidates.extend(ending(&next).map(|rest| (taken, next, rest)));
            }
        }
    }
}

//! Removal of the states that precedence has cut off.
//!
//! The rest keep their order and close ranks. The automaton is renumbered with them, but keeps the
//! others at its end: lookaheads that came from there still have to be explained.

use ryacc_common::{Arrange, BitSet, IdVec};

use super::Tables;
use crate::grammar::Grammar;
use crate::lr::automaton::StateId;

pub fn remove_unreachable(grammar: &Grammar, tables: &mut Tables) {
    let reachable = reachable(grammar, tables);
    if reachable.len() == tables.rows.len() {
        return;
    }
    let mut order: Vec<_> = tables.rows.ids().collect();
    order.arrange_by_key(|&state| !reachable.contains(state));
    let mut renamed: IdVec<StateId, _> = tables.rows.ids().collect();
    order.iter().zip(tables.rows.ids()).for_each(|(&old, new)| renamed[old] = new);

    tables.rows = reordered(std::mem::take(&mut tables.rows), &order[..reachable.len()]);
    tables.automaton.states = reordered(std::mem::take(&mut tables.automaton.states), &order);
    let in_rows = tables.rows.iter_mut().flat_map(|row| row.targets_mut());
    let in_states = tables.automaton.states.iter_mut().flat_map(|state| state.targets_mut());
    tables.conflicts.retain(|conflict| reachable.contains(conflict.state));
    let in_conflicts = tables.conflicts.iter_mut().map(|conflict| &mut conflict.state);
    in_rows.chain(in_states).chain(in_conflicts).for_each(|state| *state = renamed[*state]);
}

fn reachable(grammar: &Grammar, tables: &mut Tables) -> BitSet<StateId> {
    let mut pending: Vec<_> = tables.rows.ids().take(grammar.starts.len()).collect();
    let mut reached = BitSet::of(tables.rows.len(), pending.iter().copied());
    while let Some(state) = pending.pop() {
        let targets = tables.rows[state].targets_mut().map(|target| *target);
        pending.extend(targets.filter(|&target| reached.insert(target)));
    }
    reached
}

fn reordered<T>(values: IdVec<StateId, T>, order: &[StateId]) -> IdVec<StateId, T> {
    let mut values: IdVec<StateId, _> = values.into_iter().map(Some).collect();
    order.iter().filter_map(|&state| values[state].take()).collect()
}

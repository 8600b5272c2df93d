//! Minimisation by partition refinement, in Moore's rounds: each splits every group at once, by the
//! groups of the round before.

use ryacc_common::IdVec;

use super::subsets::{Dfa, SubsetId};

pub type Group = Vec<SubsetId>;

pub struct Round {
    /// In the order of their first states.
    pub groups: Vec<Group>,
    /// Each group of the round before that was split, with the symbols that tell its states apart.
    pub splits: Vec<(Group, Vec<usize>)>,
}

impl Round {
    /// For each state, the first state of its group.
    pub fn representatives(&self, dfa: &Dfa) -> IdVec<SubsetId, SubsetId> {
        let mut representatives: IdVec<_, _> = dfa.states.ids().collect();
        for group in &self.groups {
            group.iter().for_each(|&state| representatives[state] = group[0]);
        }
        representatives
    }
}

/// The first round groups the states by the rule that they accept. The last splits nothing.
pub fn rounds(dfa: &Dfa) -> Vec<Round> {
    let all: Group = dfa.states.ids().collect();
    let groups = grouped(&all, |state| dfa.states[state].accepts);
    let first = Round { groups, splits: Vec::new() };
    let second = refined(dfa, &first);
    let later = std::iter::successors(Some(second), |last| {
        (!last.splits.is_empty()).then(|| refined(dfa, last))
    });
    [first].into_iter().chain(later).collect()
}

fn refined(dfa: &Dfa, before: &Round) -> Round {
    let representatives = before.representatives(dfa);
    let rows = dfa.states.map(|state| {
        state.successors().map(|to| to.map(|to| representatives[to])).collect::<Vec<_>>()
    });
    let mut round = Round { groups: Vec::new(), splits: Vec::new() };
    for group in &before.groups {
        let differs = |&symbol: &usize| {
            group.iter().any(|&state| rows[state][symbol] != rows[group[0]][symbol])
        };
        let symbols: Vec<_> = (0..dfa.symbols.len()).filter(differs).collect();
        if !symbols.is_empty() {
            round.splits.push((group.clone(), symbols));
        }
        round.groups.extend(grouped(group, |state| &rows[state]));
    }
    round.groups.sort();
    round
}

fn grouped<K: PartialEq>(states: &[SubsetId], key: impl Fn(SubsetId) -> K) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    for &state in states {
        match groups.iter_mut().find(|group| key(group[0]) == key(state)) {
            Some(group) => group.push(state),
            None => groups.push(vec![state]),
        }
    }
    groups
}

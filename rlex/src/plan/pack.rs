//! Row displacement with default rows (Tarjan and Yao; Aho, Sethi and Ullman, section 3.9).
//!
//! A state keeps only the transitions in which it differs from its default. The default is the loop
//! that the state mostly falls into, as a keyword's prefix falls into the identifier's, and such a
//! loop has no default of its own. The sparse rows are then overlaid, the fullest first.
//!
//! A class such as `\p{L}` adds hundreds of states, most of which read a character's last byte and
//! lead to one state or fail. The row of such a state is kept as 64 bits.

use std::cmp::Reverse;

use ryacc_common::{Arrange, IdVec};

use super::actions::{Actions, Code};
use crate::automaton::{Dfa, StateId};

/// The tables that `runtime::Table` holds.
pub struct Packed {
    pub class: Vec<usize>,
    pub accept: IdVec<StateId, Code>,
    pub base: IdVec<StateId, usize>,
    pub default: IdVec<StateId, StateId>,
    pub next: Vec<StateId>,
    pub check: Vec<StateId>,
    /// Empty if too few states would gain.
    pub bit_rows: Vec<u64>,
}

/// Base 0 marks a state that has no transition.
const FIRST_BASE: usize = 1;
/// Bit rows cost every state a word, so at least one state in so many must have one.
const STATES_PER_BIT_ROW: usize = 8;
/// A row with fewer entries is small enough as it is.
const MIN_BIT_ROW: usize = 4;

pub fn pack(dfa: &Dfa, actions: &Actions) -> Packed {
    let width = dfa.classes.len();
    let mut packed = Packed {
        class: (0..=u8::MAX).map(|byte| dfa.classes.of(byte).index()).collect(),
        accept: dfa.accepts.map(|&rule| actions.code(rule)),
        bit_rows: Vec::new(),
        base: IdVec::filled(0, dfa.accepts.len()),
        default: defaults(dfa),
        next: vec![StateId::DEAD; FIRST_BASE + width],
        check: vec![StateId::DEAD; FIRST_BASE + width],
    };
    packed.place_bit_rows(dfa);
    let mut rows: Vec<(StateId, Vec<usize>)> = dfa
        .states()
        .filter(|&state| packed.base[state] == 0)
        .filter(|&state| differences(dfa, state, StateId::DEAD).next().is_some())
        .map(|state| (state, differences(dfa, state, packed.default[state]).collect()))
        .collect();
    rows.arrange_by_key(|(_, classes)| Reverse(classes.len()));

    // Rows of one size search on from each other, so each size sweeps the table about once.
    for same_size in rows.chunk_by(|a, b| a.1.len() == b.1.len()) {
        let mut base = FIRST_BASE;
        for (state, classes) in same_size {
            base = base.saturating_sub(width).max(FIRST_BASE);
            while classes.iter().any(|class| packed.is_taken(base + class)) {
                base += 1;
            }
            packed.place(*state, base, classes, dfa.row(*state));
        }
    }
    packed
}

impl Packed {
    fn place_bit_rows(&mut self, dfa: &Dfa) {
        let rows = Vec::from_iter(dfa.states().filter_map(|it| Some((it, bit_row(dfa, it)?))));
        if rows.len() * STATES_PER_BIT_ROW >= dfa.accepts.len() {
            self.bit_rows = vec![0; dfa.accepts.len()];
            for (state, (bits, target)) in rows {
                (self.base[state], self.default[state]) = (FIRST_BASE, target);
                self.bit_rows[state.index()] = bits;
            }
        }
    }

    fn is_taken(&self, place: usize) -> bool {
        self.check.get(place).is_some_and(|&owner| owner != StateId::DEAD)
    }

    fn place(&mut self, state: StateId, base: usize, classes: &[usize], row: &[StateId]) {
        let length = self.check.len().max(base + row.len());
        self.check.resize(length, StateId::DEAD);
        self.next.resize(length, StateId::DEAD);
        self.base[state] = base;
        for &class in classes {
            (self.check[base + class], self.next[base + class]) = (state, row[class]);
        }
    }
}

/// The bytes from 0x80 to 0xBF that lead on from `state`, if no others do and all lead to one other.
fn bit_row(dfa: &Dfa, state: StateId) -> Option<(u64, StateId)> {
    let targets = || dfa.row(state).iter().copied().filter(|&target| target != StateId::DEAD);
    let target = targets().nth(MIN_BIT_ROW - 1)?;
    if target == state || targets().any(|other| other != target) {
        return None;
    }
    let mut bytes = (0..=u8::MAX).filter(|&byte| dfa.on_byte(state, byte) == target);
    let bits = bytes.try_fold(0, |bits, byte| (byte >> 6 == 2).then(|| bits | 1 << (byte % 64)))?;
    Some((bits, target))
}

fn defaults(dfa: &Dfa) -> IdVec<StateId, StateId> {
    let mut votes = IdVec::filled(0, dfa.accepts.len());
    let commonest: IdVec<StateId, _> =
        dfa.states().map(|state| commonest_target(dfa.row(state), &mut votes)).collect();
    let default_of = |(state, &target): (StateId, &StateId)| {
        let size = |default| differences(dfa, state, default).count();
        let is_loop = target != state && commonest[target] == target;
        if is_loop && size(target) < size(StateId::DEAD) { target } else { StateId::DEAD }
    };
    commonest.entries().map(default_of).collect()
}

/// `votes` is all zero before and after.
fn commonest_target(row: &[StateId], votes: &mut IdVec<StateId, usize>) -> StateId {
    let mut commonest = StateId::DEAD;
    for &target in row.iter().filter(|&&target| target != StateId::DEAD) {
        votes[target] += 1;
        if votes[target] > votes[commonest] {
            commonest = target;
        }
    }
    for &target in row {
        votes[target] = 0;
    }
    commonest
}

/// The classes on which two states differ.
fn differences(dfa: &Dfa, state: StateId, other: StateId) -> impl Iterator<Item = usize> {
    let (row, other) = (dfa.row(state), dfa.row(other));
    (0..row.len()).filter(move |&class| row[class] != other[class])
}

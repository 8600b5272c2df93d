//! The part of the automaton that direct code runs from one entry.
//!
//! Its states lie between characters. A `&str` is valid UTF-8, so a loop such as `[^"]*` may take all
//! bytes from 0x80 up alike; where characters do differ, as in `\p{L}`, one step through the tables
//! stands for the hundreds of states inside them.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;
use ryacc_common::distinct;

use super::byte_set::ByteSet;
use crate::automaton::{Dfa, StateId};
use crate::front::regex::Alphabet;

/// What a byte does in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step {
    /// It is no part of the match.
    Stop,
    To(StateId),
    /// It begins a character that may lead to this state.
    Character(StateId),
    /// Not a byte's step: an identifier has ended, and is a word that leads to this state.
    Word(StateId),
    /// It leaves the token to the tables.
    Tables,
}

impl Step {
    pub fn target(self) -> Option<StateId> {
        match self {
            Step::To(target) | Step::Character(target) | Step::Word(target) => Some(target),
            Step::Stop | Step::Tables => None,
        }
    }
}

/// A state's step for each byte.
pub type Steps = [Step; 256];

pub struct Graph {
    pub entry: StateId,
    pub states: BTreeMap<StateId, Steps>,
    /// Each [`Step::Word`], as the identifier's state and the target.
    pub word_steps: Vec<(StateId, StateId)>,
}

impl Graph {
    /// The steps out of `state`, each once, in order.
    pub fn steps(&self, state: StateId) -> Vec<Step> {
        let words = self.word_steps.iter().filter(|it| it.0 == state).map(|it| Step::Word(it.1));
        distinct(self.states[&state].chunk_by(|a, b| a == b).map(|run| run[0]).chain(words))
    }

    pub fn successors(&self, state: StateId) -> impl Iterator<Item = StateId> + use<> {
        self.steps(state).into_iter().filter_map(Step::target)
    }

    pub fn bytes(&self, state: StateId, step: Step) -> ByteSet {
        let steps = &self.states[&state];
        ByteSet::of(|byte| steps[usize::from(byte)] == step)
    }

    /// Each edge, with its target first, in order.
    pub fn reversed_edges(&self) -> Vec<(StateId, StateId)> {
        let edges = |&state: &StateId| self.successors(state).map(move |target| (target, state));
        distinct(self.states.keys().flat_map(edges))
    }

    /// Keeps the states within `depth` steps of the entry, and leaves the others to the tables.
    pub fn trim(&mut self, depth: usize) {
        let mut kept = BTreeSet::from_iter([self.entry]);
        let mut frontier = vec![self.entry];
        for _ in 0..depth {
            let next = frontier.into_iter().flat_map(|state| self.successors(state));
            frontier = next.filter(|&state| kept.insert(state)).collect();
        }
        self.keep(&kept);
    }

    /// Keeps the states from which a token can still end.
    pub fn prune(&mut self, ends_token: impl Fn(StateId) -> bool) {
        let reversed = self.reversed_edges();
        let mut pending = Vec::from_iter(self.states.keys().copied().filter(|&it| ends_token(it)));
        let mut kept = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if kept.insert(state) {
                pending.extend(predecessors(&reversed, state));
            }
        }
        self.keep(&kept);
    }

    fn keep(&mut self, kept: &BTreeSet<StateId>) {
        self.states.retain(|state, _| kept.contains(state));
        self.word_steps.retain(|(state, target)| kept.contains(state) && kept.contains(target));
        for step in self.states.values_mut().flatten() {
            if step.target().is_some_and(|target| !kept.contains(&target)) {
                *step = Step::Tables;
            }
        }
    }
}

pub fn predecessors(
    reversed_edges: &[(StateId, StateId)],
    state: StateId,
) -> impl Iterator<Item = StateId> {
    let edges = reversed_edges[reversed_edges.partition_point(|edge| edge.0 < state)..].iter();
    edges.take_while(move |edge| edge.0 == state).map(|edge| edge.1)
}

/// Makes the graphs of one automaton, sharing what it learns of characters.
pub struct Builder<'dfa> {
    dfa: &'dfa Dfa,
    alphabet: Alphabet,
    /// Where the rest of a character can lead, by the state, the next byte's range and the length.
    ends: FxHashMap<(StateId, u8, u8, usize), BTreeSet<StateId>>,
    /// Where a whole character can lead, by the states after each first byte.
    character_ends: FxHashMap<Vec<StateId>, BTreeSet<StateId>>,
}

const LEAD_BYTES: std::ops::RangeInclusive<u8> = 0xC2..=0xF4;

impl<'dfa> Builder<'dfa> {
    pub fn new(dfa: &'dfa Dfa, alphabet: Alphabet) -> Self {
        Builder { dfa, alphabet, ends: FxHashMap::default(), character_ends: FxHashMap::default() }
    }

    /// The graph from `entry`, unless it needs more states than `allowance`, from which it draws.
    pub fn graph(&mut self, entry: StateId, allowance: &mut usize) -> Option<Graph> {
        let mut graph = Graph { entry, states: BTreeMap::new(), word_steps: Vec::new() };
        let mut pending = vec![entry];
        while let Some(state) = pending.pop() {
            if let Entry::Vacant(place) = graph.states.entry(state) {
                *allowance = allowance.checked_sub(1)?;
                place.insert(self.steps(state));
                pending.extend(graph.successors(state));
            }
        }
        Some(graph)
    }

    fn steps(&mut self, state: StateId) -> Steps {
        let mut steps = std::array::from_fn(|byte| match self.dfa.on_byte(state, byte as u8) {
            StateId::DEAD => Step::Stop,
            target => Step::To(target),
        });
        if self.alphabet == Alphabet::Chars {
            steps[0x80..].fill(self.step_beyond_ascii(state));
        }
        steps
    }

    fn step_beyond_ascii(&mut self, state: StateId) -> Step {
        let ends = self.character_ends(state);
        let is_loop = |&&end: &&StateId| end != StateId::DEAD && self.dfa.row(end).contains(&end);
        match ends[..] {
            [StateId::DEAD] => Step::Stop,
            // That state's own loop will take the character's other bytes.
            [end] if self.character_ends(end) == [end] => Step::To(end),
            [end] => Step::Character(end),
            _ if ends.contains(&state) => Step::Character(state),
            _ => ends.iter().find(is_loop).map_or(Step::Tables, |&end| Step::Character(end)),
        }
    }

    /// The states to which characters beyond ASCII lead.
    fn character_ends(&mut self, state: StateId) -> Vec<StateId> {
        let after_lead = after_lead_bytes(self.dfa, state);
        if !self.character_ends.contains_key(&after_lead) {
            let mut ends = BTreeSet::new();
            for (lead, &inside) in LEAD_BYTES.zip(&after_lead) {
                // The second byte rules out overlong forms, surrogates and what is past U+10FFFF.
                let (low, high) = match lead {
                    0xE0 => (0xA0, 0xBF),
                    0xED => (0x80, 0x9F),
                    0xF0 => (0x90, 0xBF),
                    0xF4 => (0x80, 0x8F),
                    _ => (0x80, 0xBF),
                };
                ends.extend(self.ends(inside, low, high, lead.leading_ones() as usize - 1));
            }
            self.character_ends.insert(after_lead.clone(), ends);
        }
        self.character_ends[&after_lead].iter().copied().collect()
    }

    fn ends(&mut self, state: StateId, low: u8, high: u8, length: usize) -> &BTreeSet<StateId> {
        let key = (state, low, high, length);
        if !self.ends.contains_key(&key) {
            let mut ends: BTreeSet<_> =
                (low..=high).map(|it| self.dfa.on_byte(state, it)).collect();
            if length > 1 {
                for inside in std::mem::take(&mut ends) {
                    ends.extend(self.ends(inside, 0x80, 0xBF, length - 1));
                }
            }
            self.ends.insert(key, ends);
        }
        &self.ends[&key]
    }
}

/// Two states of a minimal automaton treat all characters beyond ASCII alike if they agree in this.
pub fn after_lead_bytes(dfa: &Dfa, state: StateId) -> Vec<StateId> {
    LEAD_BYTES.map(|lead| dfa.on_byte(state, lead)).collect()
}

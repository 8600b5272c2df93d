//! Takes keywords out of the graph, to be looked up once their identifier has ended.
//!
//! Keywords show in an automaton as a trie beside the identifier's loop: each of its states
//! accepts, stays in the trie or falls into the loop on the loop's bytes, and does as the loop does
//! on all others. It differs from the loop only in the rule that it accepts. So the loop can run in
//! its place, and a table of the finitely many words that end in the trie can put the rule right.
//!
//! Some words are also the *prefix* of a longer token, as `b` is of `b"…"`. Their states differ from
//! the loop on bytes that end it. The table names such a state, and the scan goes on from there.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::Rules;
use super::graph::{Graph, Step, after_lead_bytes};
use super::perfect_hash::{Letter, PerfectHash, Word};
use crate::automaton::StateId;
use crate::front::regex::Alphabet;
use crate::plan::actions::Code;

/// A pattern such as `[a-z]{8}` also makes such a trie, with too many words to list.
const MAX_WORDS: usize = 8192;
const MAX_WORD_LENGTH: usize = 256;
const MAX_PREFIXES: usize = 32;

/// Returns the keywords of each loop that now stands for a trie.
pub fn extract(graph: &mut Graph, rules: &Rules) -> FxHashMap<StateId, PerfectHash> {
    let is_loop = |&state: &StateId| graph.states[&state].contains(&Step::To(state));
    let loops = graph.states.keys().copied().filter(is_loop);
    let loops: Vec<_> =
        loops.filter_map(|state| Some((state, rules.whole_token(state)?))).collect();
    let mut finite = finitely_reached(graph);
    let mut tables = FxHashMap::default();
    for (identifier, code) in loops {
        let mut attempts = [MAX_PREFIXES, 0].into_iter().filter_map(|most_prefixes| {
            let trie = Trie::new(graph, rules, &finite, identifier, most_prefixes);
            Some((PerfectHash::new(&trie.words(&finite)?, code)?, trie))
        });
        let Some((table, trie)) = attempts.next() else { continue };
        let differs_beyond_ascii = trie.differs_beyond_ascii();
        let Trie { states: in_trie, prefixes, .. } = trie;
        for (&state, steps) in &mut graph.states {
            for step in steps.iter_mut() {
                if step.target().is_some_and(|target| in_trie.contains(&target)) {
                    *step = Step::To(identifier);
                }
            }
            if state == identifier && differs_beyond_ascii {
                steps[0x80..].fill(Step::Tables);
            }
        }
        let in_loop = graph.states[&identifier];
        for prefix in prefixes {
            // The loop has stopped, so none of its bytes can come next.
            let steps = graph.states.entry(prefix).or_insert(in_loop).iter_mut();
            steps
                .zip(in_loop)
                .filter(|it| it.1 == Step::To(identifier))
                .for_each(|it| *it.0 = Step::Stop);
            graph.word_steps.push((identifier, prefix));
        }
        finite = finitely_reached(graph);
        tables.insert(identifier, table);
    }
    tables
}

/// The states that only finitely many strings of single bytes reach, in topological order.
fn finitely_reached(graph: &Graph) -> Vec<StateId> {
    let mut incoming = FxHashMap::from_iter([(graph.entry, 0)]);
    for target in graph.states.keys().flat_map(|&state| graph.successors(state)) {
        *incoming.entry(target).or_default() += 1;
    }
    let mut order = Vec::from_iter((incoming[&graph.entry] == 0).then_some(graph.entry));
    let mut done = 0;
    while let Some(&state) = order.get(done) {
        done += 1;
        for step in graph.steps(state) {
            let Step::To(target) = step else { continue };
            let count = incoming.entry(target).or_default();
            *count -= 1;
            order.extend((*count == 0).then_some(target));
        }
    }
    order
}

struct Trie<'a> {
    graph: &'a Graph,
    rules: &'a Rules<'a>,
    identifier: StateId,
    states: BTreeSet<StateId>,
    /// Those of them from which a longer token goes on.
    prefixes: BTreeSet<StateId>,
}

impl<'a> Trie<'a> {
    fn new(
        graph: &'a Graph,
        rules: &'a Rules,
        finite: &[StateId],
        identifier: StateId,
        most_prefixes: usize,
    ) -> Self {
        let (states, prefixes) = Default::default();
        let mut trie = Trie { graph, rules, identifier, states, prefixes };
        let (in_loop, loops) = (Step::To(identifier), trie.steps(identifier));
        let only_stops = loops.iter().all(|&step| step == in_loop || step == Step::Stop);
        for &state in finite.iter().rev().filter(|&&it| rules.whole_token(it).is_some()) {
            let differs = |&(&own, &loops): &(&Step, &Step)| match own {
                Step::To(target) if trie.states.contains(&target) => loops != in_loop,
                _ => own != loops,
            };
            let differences = Vec::from_iter(trie.steps(state).iter().zip(loops).filter(differs));
            let may_be_prefix = only_stops && trie.prefixes.len() < most_prefixes;
            if differences.is_empty() {
                trie.states.insert(state);
            } else if may_be_prefix && differences.iter().all(|(_, loops)| **loops == Step::Stop) {
                trie.states.insert(state);
                trie.prefixes.insert(state);
            }
        }
        trie
    }

    /// The steps by single bytes.
    fn steps(&self, state: StateId) -> &'a [Step] {
        let count = if self.rules.alphabet == Alphabet::Chars { 0x80 } else { 0x100 };
        &self.graph.states[&state][..count]
    }

    /// As where a caseless `k` also matches the Kelvin sign.
    fn differs_beyond_ascii(&self) -> bool {
        let of_loop = after_lead_bytes(self.rules.dfa, self.identifier);
        let differs = |&state| after_lead_bytes(self.rules.dfa, state) != of_loop;
        self.rules.alphabet == Alphabet::Chars && self.states.iter().any(differs)
    }

    fn is_keyword(&self, state: StateId) -> bool {
        let accepts = &self.rules.dfa.accepts;
        self.prefixes.contains(&state)
            || self.states.contains(&state) && accepts[state] != accepts[self.identifier]
    }

    /// Every word that ends in the trie with a rule of its own, unless there are none or too many.
    fn words(&self, finite: &[StateId]) -> Option<Vec<Word>> {
        self.states.iter().find(|&&state| self.is_keyword(state))?;
        let mut leads_to_keyword = BTreeSet::new();
        for &state in finite.iter().rev() {
            let mut successors = self.graph.successors(state);
            if self.is_keyword(state) || successors.any(|it| leads_to_keyword.contains(&it)) {
                leads_to_keyword.insert(state);
            }
        }
        let (mut words, mut pending) = (Vec::new(), vec![(self.graph.entry, Vec::new())]);
        while let Some((state, letters)) = pending.pop() {
            if words.len() > MAX_WORDS || letters.len() > MAX_WORD_LENGTH {
                return None;
            }
            for (letter, target) in self.letters(state) {
                if leads_to_keyword.contains(&target) {
                    pending.push((target, [&letters[..], &[letter]].concat()));
                }
            }
            if self.is_keyword(state) {
                let code = match self.prefixes.contains(&state) {
                    true => Code::of_prefix(state, self.rules.actions),
                    false => self.rules.whole_token(state)?,
                };
                words.push(Word { letters, code });
            }
        }
        Some(words)
    }

    /// The ways on from `state`. Two cases of a letter that lead to one state are one way.
    fn letters(&self, state: StateId) -> impl Iterator<Item = (Letter, StateId)> {
        let steps = &self.graph.states[&state];
        (0..=u8::MAX).filter_map(move |byte| {
            let step = steps[usize::from(byte)];
            let Step::To(target) = step else { return None };
            let caseless = byte.is_ascii_alphabetic() && steps[usize::from(byte ^ 0x20)] == step;
            (!caseless || byte.is_ascii_uppercase()).then_some((Letter { byte, caseless }, target))
        })
    }
}

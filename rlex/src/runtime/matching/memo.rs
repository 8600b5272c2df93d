//! Linear time by memoisation (Reps, "Maximal-munch tokenization in linear time", 1998).
//!
//! What a scan finds beyond some position depends only on its state there. So a scan that ran far
//! past the end of its token leaves that finding at checkpoints, and a later scan that reaches one
//! in the same state stops. Reps keeps failures; keeping matches too serves trailing context.

use crate::runtime::{Automaton, Box, CHECKPOINT_GAP, Match, Memory, NO_MATCH};
use crate::runtime::{Overrun, State, Vec, VecDeque};

/// It is empty until a scan has overrun far. `Extra` is what trailing context keeps, if anything.
#[derive(Default)]
pub struct Memo<Extra>(Option<Box<Notes<Extra>>>);

#[derive(Default)]
struct Notes<Extra> {
    /// The last match after each checkpoint, by the state there.
    findings: Checkpoints<(State, Match)>,
    /// The last checkpoint that has a finding.
    last: usize,
    extra: Extra,
}

impl<Extra: Default> Memo<Extra> {
    pub fn extra(&mut self) -> &mut Extra {
        &mut self.0.get_or_insert_default().extra
    }
}

impl<Extra: Default> Memory for Memo<Extra> {
    #[inline]
    fn covers(&self, at: usize) -> bool {
        let Some(notes) = &self.0 else { return false };
        core::hint::cold_path();
        at < notes.last
    }

    #[inline]
    fn recall(&self, at: usize, state: State) -> Option<Match> {
        let notes = self.0.as_ref().filter(|_| at.is_multiple_of(CHECKPOINT_GAP))?;
        notes.findings.at(at).iter().find(|known| known.0 == state).map(|known| known.1)
    }

    /// Runs again to learn the states at the checkpoints, which the usual scan need not keep.
    #[cold]
    fn remember(&mut self, automaton: impl Automaton, text: &[u8], overrun: Overrun) {
        let Overrun { from, entry: mut state, token_end, longest } = overrun;
        let notes = self.0.get_or_insert_default();
        notes.findings.forget_through(token_end);
        for at in from + 1..text.len() {
            state = automaton.step(state, text[at - 1]);
            if at > token_end && at.is_multiple_of(CHECKPOINT_GAP) {
                let code = if longest.end > at { longest.code } else { NO_MATCH };
                notes.findings.add(at, (state, Match { code, ..longest }));
                notes.last = notes.last.max(at);
            }
        }
    }
}

/// A few facts for each multiple of [`CHECKPOINT_GAP`] in a window that slides forward.
pub struct Checkpoints<T> {
    first: usize,
    facts: VecDeque<Vec<T>>,
}

impl<T> Default for Checkpoints<T> {
    fn default() -> Self {
        Checkpoints { first: 0, facts: VecDeque::new() }
    }
}

impl<T> Checkpoints<T> {
    pub fn at(&self, checkpoint: usize) -> &[T] {
        let index = (checkpoint / CHECKPOINT_GAP).checked_sub(self.first);
        index.and_then(|index| self.facts.get(index)).map_or(&[], Vec::as_slice)
    }

    pub fn add(&mut self, checkpoint: usize, fact: T) {
        // `yy.less` can take a lexer back to before the window.
        let Some(index) = (checkpoint / CHECKPOINT_GAP).checked_sub(self.first) else { return };
        self.facts.resize_with(self.facts.len().max(index + 1), Vec::new);
        self.facts[index].reserve_exact(1);
        self.facts[index].push(fact);
    }

    pub fn forget_through(&mut self, at: usize) {
        let passed = (at / CHECKPOINT_GAP + 1).saturating_sub(self.first);
        self.facts.drain(..passed.min(self.facts.len()));
        self.first += passed;
    }
}

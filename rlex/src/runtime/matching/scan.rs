//! The longest match, a byte at a time. Direct code leaves to it whatever is rare: errors, the end
//! of the input, and backtracking over more than a few bytes.

use crate::runtime::{Automaton, CHECKPOINT_GAP, DEAD, Match, Memory, NO_MATCH};
use crate::runtime::{Overrun, Rules, State};

/// The search for one token, which can be resumed when the text has grown.
pub struct Scan<R> {
    rules: R,
    from: usize,
    entry: State,
    at: usize,
    state: State,
    longest: Match,
}

impl<R: Rules> Scan<R> {
    #[inline]
    pub fn new(rules: R, text: &[u8], from: usize, start_state: R::StartState) -> Self {
        let (entry, longest) =
            (rules.entry(text, from, start_state), Match { code: NO_MATCH, end: from });
        Scan { rules, from, entry, at: from, state: entry, longest }
    }

    /// Reads on, and tells whether the match is settled however the text continues.
    #[inline]
    pub fn run(&mut self, text: &[u8], memo: &R::Memory) -> bool {
        let automaton = self.rules.automaton();
        while self.at < text.len() {
            let state = automaton.step(self.state, text[self.at]);
            if state == DEAD {
                return true;
            }
            self.at += 1;
            if state == self.state && !memo.covers(self.at - 1) {
                // While the state stays the same, no step has to wait for the one before.
                while self.at < text.len() && automaton.step(state, text[self.at]) == state {
                    self.at += 1;
                }
            }
            self.state = state;
            let code = automaton.accepts(self.state);
            if code != NO_MATCH {
                self.longest = Match { code, end: self.at };
            }
            if let Some(finding) = memo.recall(self.at, self.state) {
                if finding.code != NO_MATCH {
                    self.longest = finding;
                }
                return true;
            }
        }
        automaton.is_last(self.state)
    }

    /// The token: the longest match, without its trailing context.
    #[inline]
    pub fn finish(self, text: &[u8], memo: &mut R::Memory) -> Match {
        let Scan { rules, from, entry, at, longest, .. } = self;
        let token_end = rules.token_end(text, from, longest, memo);
        if at > token_end + CHECKPOINT_GAP {
            let overrun = Overrun { from, entry, token_end, longest };
            memo.remember(rules.automaton(), &text[..at], overrun);
        }
        Match { code: longest.code, end: token_end }
    }
}

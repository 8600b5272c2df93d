//! Where the token ends when both it and its trailing context vary in length.
//!
//! It is the longest head that a tail follows. One automaton marks the tails, from the end of the
//! match backwards, and another then tries the heads.

use crate::runtime::{Automaton, CHECKPOINT_GAP, Checkpoints, Code, DEAD, Match, Memo};
use crate::runtime::{NO_MATCH, State, Vec};

/// The start of each automaton of a search.
const SEARCH_START: State = 1;

/// The longest match that is cut without allocating, and without remembering the work.
const SHORT_MATCH: usize = 128;

/// What is known of one long match. Many short tokens may share it as their context.
pub struct Search {
    code: Code,
    end: usize,
    /// Whether the match ends with a tail of each length.
    tails: Vec<bool>,
    /// The states in which the head's automaton finds no further cut.
    failures: Checkpoints<State>,
}

/// The end of the token that begins at `from`, within the text that its rule has matched.
pub fn search_for_cut<A: Automaton>(
    [head, reversed_tail]: [A; 2],
    text: &[u8],
    from: usize,
    found: Match,
    memo: &mut Memo<Vec<Search>>,
) -> usize {
    if found.end - from > SHORT_MATCH {
        return Search::of(reversed_tail, text, from, found, memo.extra()).cut(head, text, from);
    }
    let mut tails = [false; SHORT_MATCH];
    mark_tails(reversed_tail, &text[from..found.end], &mut tails);
    longest_head(head, &text[..found.end], from, &tails, |_, _| false)
}

impl Search {
    fn of<'memo>(
        reversed_tail: impl Automaton,
        text: &[u8],
        from: usize,
        Match { code, end }: Match,
        searches: &'memo mut Vec<Search>,
    ) -> &'memo mut Search {
        searches.retain(|search| search.end > from && search.tails.len() >= search.end - from);
        let known = searches.iter().position(|search| (search.code, search.end) == (code, end));
        let index = known.unwrap_or_else(|| {
            let mut tails = [false].repeat(end - from);
            mark_tails(reversed_tail, &text[from..end], &mut tails);
            searches.push(Search { code, end, tails, failures: Checkpoints::default() });
            searches.len() - 1
        });
        &mut searches[index]
    }

    fn cut(&mut self, head: impl Automaton, text: &[u8], from: usize) -> usize {
        self.failures.forget_through(from);
        let cut = longest_head(head, &text[..self.end], from, &self.tails, |checkpoint, state| {
            let known = self.failures.at(checkpoint).contains(&state);
            if !known {
                self.failures.add(checkpoint, state);
            }
            known
        });
        // Only the checkpoints after the last cut are known to fail.
        self.failures.forget_through(cut);
        cut
    }
}

fn mark_tails(reversed_tail: impl Automaton, matched: &[u8], tails: &mut [bool]) {
    let mut state = SEARCH_START;
    for (is_tail, &byte) in tails.iter_mut().zip(matched.iter().rev()) {
        *is_tail = reversed_tail.accepts(state) != NO_MATCH;
        state = reversed_tail.step(state, byte);
    }
}

fn longest_head(
    head: impl Automaton,
    text: &[u8],
    from: usize,
    tails: &[bool],
    mut has_failed: impl FnMut(usize, State) -> bool,
) -> usize {
    let (mut state, mut cut) = (SEARCH_START, from);
    for at in from + 1..=text.len() {
        state = head.step(state, text[at - 1]);
        if head.accepts(state) != NO_MATCH && tails[text.len() - at] {
            cut = at;
        }
        if state == DEAD || (at.is_multiple_of(CHECKPOINT_GAP) && has_failed(at, state)) {
            break;
        }
    }
    cut
}

//! All that the runtime knows of a spec.
//!
//! In a generated lexer the type that implements [`Rules`] is empty and every answer is a constant,
//! so that whatever a spec does not use is compiled away.

/// A rule, by a number that puts those with the simplest actions first.
pub type Code = u32;

pub const NO_MATCH: Code = 0;

/// A state of an [`Automaton`].
pub type State = usize;

/// The state that accepts nothing and is never left.
pub const DEAD: State = 0;

/// The distance between checkpoints, and so the longest rescan that is not worth remembering.
pub const CHECKPOINT_GAP: usize = 32;

#[derive(Clone, Copy)]
pub struct Match {
    pub code: Code,
    pub end: usize,
}

/// A token that direct code has found.
#[derive(Clone, Copy)]
pub struct Found {
    pub code: Code,
    pub end: usize,
    /// Mostly a constant where the token is found, which saves the test where it is used.
    pub is_plain: bool,
}

/// A deterministic automaton over bytes.
pub trait Automaton: Copy {
    fn step(self, state: State, byte: u8) -> State;
    fn accepts(self, state: State) -> Code;
    /// Whether every byte leads from `state` to `DEAD`.
    fn is_last(self, state: State) -> bool;
}

/// What scans have learnt of the text ahead. It is `()` where no scan can run far past its token.
pub trait Memory: Default {
    /// Whether anything is known beyond `at`.
    #[inline]
    fn covers(&self, _at: usize) -> bool {
        false
    }

    /// The last match beyond `at` of a scan that is in `state` there, if that is known.
    #[inline]
    fn recall(&self, _at: usize, _state: State) -> Option<Match> {
        None
    }

    /// Takes note of a scan that read `text` from `from` to its end, far past the token.
    #[inline]
    fn remember(&mut self, _: impl Automaton, _text: &[u8], _: Overrun) {}
}

impl Memory for () {}

pub struct Overrun {
    pub from: usize,
    pub entry: State,
    pub token_end: usize,
    pub longest: Match,
}

pub trait Rules: Copy {
    type StartState: Copy;
    type Automaton: Automaton;
    type Memory: Memory;

    const FIRST_STATE: Self::StartState;
    /// The codes up to this one have actions that are only a value.
    const LAST_PLAIN: Code;
    const USES_MORE: bool;
    /// Whether a token can be empty, by `yy.less` or by its rule.
    const MAY_STALL: bool;
    const HAS_DIRECT_CODE: bool;

    fn is_utf8(self) -> bool;
    fn automaton(self) -> Self::Automaton;
    /// Where a scan begins within a line, and at the start of one.
    fn entries(self, state: Self::StartState) -> [State; 2];
    fn ends_with_line_break(self, text: &[u8]) -> bool;
    /// The `<<EOF>>` rule of a start state.
    fn at_end(self, state: Self::StartState) -> Code;

    /// Where the token ends that begins at `from`: before any trailing context in `found`.
    #[inline]
    fn token_end(self, _text: &[u8], _from: usize, found: Match, _: &mut Self::Memory) -> usize {
        found.end
    }

    /// The token at `from`, or `None` to leave it to the automaton. Skipped text moves `from`.
    #[inline(always)]
    fn direct(
        _text: &[u8],
        _from: &mut usize,
        _: Self::StartState,
        _: &Self::Memory,
    ) -> Option<Found> {
        None
    }

    #[inline(always)]
    fn is_plain(code: Code) -> bool {
        code.wrapping_sub(1) < Self::LAST_PLAIN
    }

    /// The state in which a scan from `from` begins.
    #[inline]
    fn entry(self, text: &[u8], from: usize, state: Self::StartState) -> State {
        let [within_line, at_line_start] = self.entries(state);
        let begins_line = || {
            let (before, after) = text.split_at(from);
            let splits_crlf = before.ends_with(b"\r") && after.starts_with(b"\n");
            before.is_empty() || (self.ends_with_line_break(before) && !splits_crlf)
        };
        if within_line != at_line_start && begins_line() { at_line_start } else { within_line }
    }

    #[inline]
    fn continues_character(self, byte: u8) -> bool {
        self.is_utf8() && byte & 0xC0 == 0x80
    }
}

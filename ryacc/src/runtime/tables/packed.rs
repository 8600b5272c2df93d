//! Reading tables in the form that generated parsers store them.
//!
//! # States
//!
//! The states that need a lookahead come first, and then those that always reduce an empty rule.
//! Any other state always reduces some rule and never lies beneath another, so it needs no row: as in
//! Lemon, it is numbered `states + rule`. The state that accepts counts as reducing rule 0.
//!
//! # Actions
//!
//! An action is a *code*: a state to shift to; or, beyond the states, a rule to reduce; or, beyond
//! the rules, an error. Each state has a default, and a set of the terminals on which it does
//! something else. That is mostly the terminal's *usual* action, such as the shift of a keyword that
//! may stand for a name. The few exceptions are packed by row displacement.

use core::hint::{cold_path, select_unpredictable};

use super::lookup::{Action, Rule, State, Tables, Terminal};

/// Records of `N` numbers, in the narrowest type that holds them; in a constant table the choice
/// costs nothing. What is needed together lies together, since the cache decides the speed.
#[derive(Clone, Copy, Debug)]
pub enum Records<'t, const N: usize> {
    U8(&'t [u8]),
    U16(&'t [u16]),
    U32(&'t [u32]),
}

impl<const N: usize> Records<'_, N> {
    #[inline(always)]
    pub fn at(self, index: u32) -> [u32; N] {
        match self {
            Self::U8(numbers) => widen(numbers, index),
            Self::U16(numbers) => widen(numbers, index),
            Self::U32(numbers) => widen(numbers, index),
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn widen<T: Copy + Into<u32>, const N: usize>(numbers: &[T], index: u32) -> [u32; N] {
    let record: &[T; N] = &numbers.as_chunks().0[index as usize];
    let (mut wide, mut field) = ([0; N], 0);
    // A plain loop, which is quick in a debug build too.
    while field < N {
        wide[field] = record[field].into();
        field += 1;
    }
    wide
}

/// A state that has a row.
#[derive(Clone, Copy, Debug)]
pub struct StateRecord {
    /// The code of its default action.
    pub default: u32,
    /// The number of the set of terminals on which it does something else.
    pub set: u32,
    pub exceptions_base: u32,
    pub gotos_base: u32,
}

impl StateRecord {
    pub fn fields(self) -> [u32; 4] {
        [self.default, self.set, self.exceptions_base, self.gotos_base]
    }
}

/// A rule.
#[derive(Clone, Copy, Debug)]
pub struct RuleRecord {
    pub length: u32,
    /// Reducing it changes no stack but that of the states.
    pub is_silent: bool,
    pub nonterminal: u32,
    /// Where that nonterminal leads from most states.
    pub usual_goto: State,
}

impl RuleRecord {
    pub fn fields(self) -> [u32; 4] {
        [self.length, self.is_silent.into(), self.nonterminal, self.usual_goto.0]
    }
}

/// The tables of a parser.
///
/// `exceptions` and `gotos` are sparse matrices whose rows are laid over each other (Tarjan and Yao,
/// 1979). Different rows begin at different bases, so a cell belongs to a row exactly if it names
/// the column asked for.
#[derive(Clone, Copy, Debug)]
pub struct Packed<'t> {
    pub terminals: u32,
    pub rules: u32,
    /// The number of states that need a lookahead.
    pub reading: u32,
    /// The number of states that have rows.
    pub states: u32,
    /// The [`StateRecord`]s.
    pub rows: Records<'t, 4>,
    /// The code of each terminal's usual action.
    pub usual: Records<'t, 1>,
    /// For each terminal, a bit for each set: all the reductions on one token read the same few bytes.
    pub sets: Records<'t, 1>,
    /// How many bytes each terminal has there.
    pub set_bytes: u32,
    /// A terminal and its code.
    pub exceptions: Records<'t, 2>,
    /// The [`RuleRecord`]s.
    pub reductions: Records<'t, 4>,
    /// A nonterminal and where it leads, if not to the usual state.
    pub gotos: Records<'t, 2>,
}

impl Packed<'_> {
    #[inline(always)]
    fn state(&self, State(state): State) -> StateRecord {
        let [default, set, exceptions_base, gotos_base] = self.rows.at(state);
        StateRecord { default, set, exceptions_base, gotos_base }
    }

    #[inline(always)]
    pub fn rule(&self, Rule(rule): Rule) -> RuleRecord {
        let [length, silent, nonterminal, usual_goto] = self.reductions.at(rule);
        RuleRecord { length, is_silent: silent == 1, nonterminal, usual_goto: State(usual_goto) }
    }

    #[inline(always)]
    fn decode(&self, code: u32) -> Action {
        match code.checked_sub(self.states + self.rules) {
            None => Action::Shift(State(code)),
            Some(rule) if rule < self.rules => Action::Reduce(Rule(rule)),
            Some(_) => Action::Error,
        }
    }
}

/// Whatever holds packed tables. A generated parser's holder has no size, and its tables are constant.
pub trait Stored {
    /// [`Tables::has_forks`].
    const HAS_FORKS: bool = false;

    fn packed(&self) -> Packed<'_>;

    /// [`Tables::fallback`].
    #[inline(always)]
    fn stored_fallback(&self, _terminal: Terminal) -> Option<Terminal> {
        None
    }
}

impl<S: Stored> Tables for S {
    fn has_forks(&self) -> bool {
        S::HAS_FORKS
    }

    #[inline(always)]
    fn fallback(&self, terminal: Terminal) -> Option<Terminal> {
        self.stored_fallback(terminal)
    }

    #[inline]
    fn terminals(&self) -> u32 {
        self.packed().terminals
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn forced(&self, State(state): State) -> Option<Action> {
        let packed = self.packed();
        match state.checked_sub(packed.states) {
            None if state < packed.reading => None,
            None => Some(packed.decode(packed.state(State(state)).default)),
            Some(0) => Some(Action::Accept),
            Some(rule) => Some(Action::Reduce(Rule(rule))),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn action(&self, state: State, Terminal(terminal): Terminal) -> Action {
        if let Some(action) = self.forced(state) {
            return action;
        }
        let packed = self.packed();
        let StateRecord { default, set, exceptions_base, .. } = packed.state(state);
        let [members] = packed.sets.at(terminal * packed.set_bytes + set / 8);
        if members >> (set % 8) & 1 == 0 {
            return packed.decode(default);
        }
        let [usual] = packed.usual.at(terminal);
        let [column, exception] = packed.exceptions.at(exceptions_base + terminal);
        packed.decode(select_unpredictable(column == terminal, exception, usual))
    }

    #[inline]
    fn length(&self, rule: Rule) -> usize {
        self.packed().rule(rule).length as usize
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn goto(&self, uncovered: State, rule: Rule) -> State {
        let packed = self.packed();
        let RuleRecord { nonterminal, usual_goto, .. } = packed.rule(rule);
        let [column, exception] = packed.gotos.at(packed.state(uncovered).gotos_base + nonterminal);
        if column == nonterminal {
            // Keeps this a branch, so that the usual goto need not wait for the stack.
            cold_path();
            return State(exception);
        }
        usual_goto
    }
}

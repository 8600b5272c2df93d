//! What the rest of the run time needs to know of an LR automaton, however it is stored.

/// A state of the automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(pub u32);

/// The kind of a token, without its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Terminal(pub u32);

/// A rule, by the number that users see.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rule(pub u32);

impl Terminal {
    /// The end of input. It is shifted like any token, into a state that accepts.
    pub const END: Self = Self(0);
    /// The token `error`, which only recovery shifts.
    pub const ERROR: Self = Self(1);
    /// In a fast loop, having no lookahead. No lexer returns `error`, so its number is free.
    pub const NONE: Self = Self::ERROR;
}

/// What a parser does next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    Shift(State),
    Reduce(Rule),
    Accept,
    Error,
}

/// Parse tables, with default reductions as in Bison.
pub trait Tables {
    /// The number of terminals, the end of input and `error` among them.
    fn terminals(&self) -> u32;

    /// The reduction or acceptance of a state that needs no lookahead.
    fn forced(&self, state: State) -> Option<Action>;

    /// The action of any state on a lookahead.
    fn action(&self, state: State, lookahead: Terminal) -> Action;

    /// The number of symbols on a rule's right side.
    fn length(&self, rule: Rule) -> usize;

    /// Where the rule's left side leads from the state that its reduction uncovers.
    fn goto(&self, uncovered: State, rule: Rule) -> State;

    /// What `%fallback` makes of a terminal where the parser cannot take it.
    fn fallback(&self, terminal: Terminal) -> Option<Terminal>;

    /// Whether some errors stand for the conflicts of a GLR parser, which no probe can see past.
    fn has_forks(&self) -> bool {
        false
    }
}

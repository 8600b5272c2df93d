//! What each rule adds to a syntax tree.

/// A kind of node, by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Kind(pub u16);

/// A label, by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field(pub u16);

impl Kind {
    /// Text that fits nowhere.
    pub const ERROR: Self = Self(0);
}

impl Field {
    pub const NONE: Self = Self(u16::MAX);
}

/// What becomes of some of a rule's symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wrapping {
    Node(Kind),
    Field(Field),
}

/// One thing that a rule does. Inner steps come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ShapeStep {
    pub wrapping: Wrapping,
    /// The first of the symbols.
    pub from: u32,
    /// The symbol after the last, unless they run to the end of the rule.
    pub to: Option<u32>,
}

/// What can be the root of a start symbol's tree.
#[derive(Clone, Copy, Debug)]
pub struct Root<'t> {
    /// The kinds that its own alternatives make.
    pub own: &'t [Kind],
    /// The kind that is put around anything else.
    pub otherwise: Kind,
}

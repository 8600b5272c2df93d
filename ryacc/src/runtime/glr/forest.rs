//! The stacks that are open at once, and every derivation of the symbols on them.
//!
//! The two are one structure. An [`Edge`] of the graph-structured stack (Tomita, 1985) is a symbol
//! that lies on a [`Vertex`], and is also the node of the shared forest for that symbol. The parts of
//! a derivation are a list whose tails are shared, which binarises the forest (Scott, Johnstone and
//! Economopoulos, 2007): its size is at most cubic in the input, however long the rules.
//!
//! Beneath the graph lies the driver's own stack. Its symbols are *settled*: their actions have run.
//! A derivation does not list them, so one with fewer parts than its rule begins with settled symbols.

use core::iter::successors;

use super::arena::{Arena, Id};
use crate::runtime::tables::{Rule, State};

/// A place on a stack.
#[derive(Clone, Copy, PartialEq)]
pub enum Vertex {
    /// On the driver's stack, above so many symbols.
    Settled(u32),
    /// In the graph. It goes by the first of its edges.
    Open(Id<Edge>),
}

/// A symbol on a stack.
#[derive(Clone, Copy)]
pub struct Edge {
    /// The state that it leads to.
    pub state: State,
    pub below: Vertex,
    /// How many tokens the graph had shifted when the symbol ended.
    pub level: u32,
    /// The next edge of the same vertex.
    pub sibling: Option<Id<Edge>>,
    pub derivation: Derivation,
    /// Whether it is the one that its vertex goes by.
    pub is_first: bool,
    /// Whether several stacks are known to lie beneath it.
    pub is_branched: bool,
}

/// One way to derive a symbol, or several that differ only in where their parts meet.
#[derive(Clone, Copy)]
pub struct Derivation {
    pub rule: Rule,
    pub parts: Option<Id<Part>>,
    /// The next derivation of the same symbol.
    pub rival: Option<Id<Derivation>>,
}

impl Derivation {
    /// That of a token. The rule of this number accepts, and so is never reduced.
    pub const TOKEN: Self = Self { rule: Rule(0), parts: None, rival: None };

    #[inline(always)]
    pub fn is_token(self) -> bool {
        self.rule == Self::TOKEN.rule
    }
}

/// A symbol of a right side, with those after it.
#[derive(Clone, Copy)]
pub struct Part {
    pub edge: Id<Edge>,
    pub rest: Option<Id<Part>>,
    /// Another way to split the same text among the same symbols.
    pub other: Option<Id<Part>>,
}

/// The forest has passed its limit.
#[derive(Clone, Copy, Debug)]
pub struct Overgrown;

#[derive(Default)]
pub struct Forest {
    /// In the order of their levels.
    pub edges: Arena<Edge>,
    pub rivals: Arena<Derivation>,
    pub parts: Arena<Part>,
    /// Whether any part has an `other`.
    pub has_splits: bool,
}

impl Forest {
    /// The edges of a vertex.
    pub fn siblings(&self, first: Id<Edge>) -> impl Iterator<Item = Id<Edge>> + '_ {
        successors(Some(first), |&edge| self.edges[edge].sibling)
    }

    pub fn derivations(&self, edge: Id<Edge>) -> impl Iterator<Item = Derivation> + '_ {
        successors(Some(self.edges[edge].derivation), |last| Some(self.rivals[last.rival?]))
    }

    /// The parts from `first` on, by the first way to split them.
    pub fn sequence(&self, first: Option<Id<Part>>) -> impl Iterator<Item = Part> + '_ {
        successors(first.map(|id| self.parts[id]), |last| Some(self.parts[last.rest?]))
    }

    /// `first`, and what may stand in its place.
    pub fn splits(&self, first: Id<Part>) -> impl Iterator<Item = Part> + '_ {
        successors(Some(self.parts[first]), |last| Some(self.parts[last.other?]))
    }

    /// Whether `parts` can be split in only one way.
    #[inline]
    pub fn is_one_sequence(&self, parts: Option<Id<Part>>) -> bool {
        !self.has_splits || self.sequence(parts).all(|part| part.other.is_none())
    }

    /// `rest`, with `edge` before it.
    #[inline(always)]
    pub fn prepend(&mut self, edge: Id<Edge>, rest: Option<Id<Part>>) -> Id<Part> {
        self.parts.add(Part { edge, rest, other: None })
    }

    /// Fails if the forest and `more` bytes together pass a limit in MiB.
    #[inline]
    pub fn check_size(&self, more: usize, limit: usize) -> Result<(), Overgrown> {
        let bytes = self.edges.bytes() + self.rivals.bytes() + self.parts.bytes() + more;
        if bytes >> 20 < limit { Ok(()) } else { Err(Overgrown) }
    }
}

//! What the reductions on one token have done at each vertex, so that nothing is done twice.
//!
//! It is a sparse set (Briggs and Torczon, 1993): an entry of `newest` counts only if the note that it
//! names is of the same vertex, so forgetting takes no time.

use super::arena::{Arena, Id, entry};
use super::forest::{Edge, Part, Vertex};
use crate::runtime::alloc::vec::Vec;
use crate::runtime::tables::{Rule, State};

/// A reduction on its way down the stacks.
#[derive(Clone, Copy)]
pub struct Descent {
    pub rule: Rule,
    /// How many symbols it has still to pop.
    pub remaining: u32,
    /// Those that it has popped.
    pub parts: Option<Id<Part>>,
}

#[derive(Clone, Copy)]
pub enum Event {
    Reached(Descent),
    /// This edge, to this state, was laid on the vertex.
    Extended(State, Id<Edge>),
}

#[derive(Clone, Copy)]
pub struct Note {
    vertex: Vertex,
    pub event: Event,
    pub earlier: Option<Id<Note>>,
}

#[derive(Default)]
pub struct Memo {
    pub notes: Arena<Note>,
    /// Open vertices have the even entries. Settled ones have the odd, from the top down.
    newest: Vec<Option<Id<Note>>>,
    settled: u32,
}

impl Memo {
    /// Begins anew, over so many settled symbols.
    #[inline]
    pub fn forget(&mut self, settled: u32) {
        self.notes.0.clear();
        self.settled = settled;
    }

    fn index(&self, vertex: Vertex) -> usize {
        match vertex {
            Vertex::Open(edge) => 2 * edge.index(),
            Vertex::Settled(depth) => 2 * (self.settled - depth) as usize + 1,
        }
    }

    pub fn newest(&self, vertex: Vertex) -> Option<Id<Note>> {
        let id = (*self.newest.get(self.index(vertex))?)?;
        (self.notes.0.get(id.index())?.vertex == vertex).then_some(id)
    }

    pub fn find<R>(&self, vertex: Vertex, pick: impl Fn(Event) -> Option<R>) -> Option<R> {
        let ids = core::iter::successors(self.newest(vertex), |&id| self.notes[id].earlier);
        ids.map(|id| self.notes[id].event).find_map(pick)
    }

    pub fn note(&mut self, vertex: Vertex, event: Event) {
        let (earlier, index) = (self.newest(vertex), self.index(vertex));
        *entry(&mut self.newest, index) = Some(self.notes.add(Note { vertex, event, earlier }));
    }
}

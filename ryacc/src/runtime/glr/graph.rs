//! Moving all the stacks over one token: every reduction, and then every shift.
//!
//! The edges of the newest level are a work list. Each is taken once, and every reduction that pops
//! it starts then. A reduction that comes to a vertex of the newest level, which only an empty symbol
//! allows, also waits there for the edges that the vertex may yet get. So each path is followed
//! exactly once, in whatever order its edges arise, and empty rules and hidden recursion need no
//! special tables. Reductions that meet at a vertex go on as one, which makes the time cubic at worst.

use super::arena::{Id, entry};
use super::forest::{Derivation, Edge, Forest, Overgrown, Part, Vertex};
use super::memo::{Descent, Event, Memo};
use crate::runtime::alloc::vec::Vec;
use crate::runtime::tables::{Action, Forks, Rule, State, Terminal};

/// The driver's stack, on which the graph stands.
#[derive(Clone, Copy)]
pub struct Base<'s> {
    pub beneath: &'s [State],
    pub top: State,
}

/// How far a graph has grown.
#[derive(Clone, Copy, Default)]
pub struct Checkpoint {
    edges: usize,
    rivals: usize,
    parts: usize,
    level: u32,
    level_start: usize,
}

/// A graph-structured stack.
#[derive(Default)]
pub struct Graph {
    pub forest: Forest,
    /// How many tokens it has shifted.
    pub level: u32,
    /// The index of the first edge of that level.
    pub level_start: usize,
    /// The vertices that can shift the lookahead, and the states that it leads to.
    pub shifts: Vec<(Vertex, State)>,
    /// For each state, its vertex on the newest level. An entry that names anything else is stale.
    vertices: Vec<u32>,
    memo: Memo,
    /// Reductions that have come to a vertex, and have still to follow its edges.
    pending: Vec<(Id<Edge>, Descent)>,
}

impl Graph {
    /// Whether it holds any stack but the driver's.
    #[inline]
    pub fn is_open(&self) -> bool {
        self.level > 0
    }

    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        let Self { forest: Forest { edges, rivals, parts, .. }, level, level_start, .. } = self;
        let (edges, rivals, parts) = (edges.count(), rivals.count(), parts.count());
        Checkpoint { edges, rivals, parts, level: *level, level_start: *level_start }
    }

    /// Undoes all since a checkpoint taken after a shift. No reduction changes an older edge.
    #[inline]
    pub fn roll_back(&mut self, to: Checkpoint) {
        self.forest.edges.0.truncate(to.edges);
        self.forest.rivals.0.truncate(to.rivals);
        self.forest.parts.0.truncate(to.parts);
        (self.level, self.level_start) = (to.level, to.level_start);
    }

    #[inline]
    pub fn clear(&mut self) {
        self.roll_back(Checkpoint::default());
        self.forest.has_splits = false;
    }

    /// Makes every reduction that `terminal` allows, and finds the [`shifts`](Self::shifts).
    #[inline(never)]
    pub fn reduce(
        &mut self,
        tables: &impl Forks,
        base: Base<'_>,
        terminal: Terminal,
    ) -> Result<(), Overgrown> {
        let depth = base.beneath.len() as u32;
        self.shifts.clear();
        self.memo.forget(depth);
        let mut index = self.level_start;
        // The driver's top has no edge in the graph, and comes first.
        let mut turn = (!self.is_open()).then_some((Vertex::Settled(depth), base.top, true));
        let mut reducer = Reducer { graph: self, tables, base };
        loop {
            let (vertex, state, is_first) = match turn.take() {
                Some(turn) => turn,
                None => {
                    let Some(edge) = reducer.graph.forest.edges.0.get(index) else { break };
                    index += 1;
                    (Vertex::Open(Id::new(index - 1)), edge.state, edge.is_first)
                }
            };
            if let (Vertex::Open(edge), false) = (vertex, is_first) {
                reducer.resume_waiting(edge, state);
            }
            reducer.act(vertex, state, terminal, is_first);
            if !reducer.graph.pending.is_empty() {
                reducer.follow_pending(index)?;
            }
        }
        if terminal == Terminal::END {
            self.prefer_acceptance(tables);
        }
        Ok(())
    }

    /// As in the driver, the parse is over once the start symbol is followed by the end of input.
    #[cold]
    fn prefer_acceptance(&mut self, tables: &impl Forks) {
        if self.accepts(tables) {
            self.shifts.retain(|&(_, next)| tables.forced(next) == Some(Action::Accept));
        }
    }

    pub fn accepts(&self, tables: &impl Forks) -> bool {
        self.shifts.iter().any(|&(_, next)| tables.forced(next) == Some(Action::Accept))
    }

    /// Makes the shifts, which begin a new level. The other stacks are dead.
    #[inline(always)]
    pub fn shift(&mut self) {
        (self.level, self.level_start) = (self.level + 1, self.forest.edges.count());
        for index in 0..self.shifts.len() {
            let (below, state) = self.shifts[index];
            self.lay(self.vertex_of(state), state, below, Derivation::TOKEN);
        }
    }

    #[inline(always)]
    fn vertex_of(&self, state: State) -> Option<Id<Edge>> {
        let index = *self.vertices.get(state.0 as usize)? as usize;
        let edge = self.forest.edges.0.get(index)?;
        (index >= self.level_start && edge.state == state).then(|| Id::new(index))
    }

    /// Adds an edge to `vertex`, or to a new one.
    #[inline(always)]
    fn lay(
        &mut self,
        vertex: Option<Id<Edge>>,
        state: State,
        below: Vertex,
        derivation: Derivation,
    ) -> Id<Edge> {
        let id = Id::new(self.forest.edges.count());
        let sibling = match vertex {
            Some(first) => self.forest.edges[first].sibling.replace(id),
            None => {
                *entry(&mut self.vertices, state.0 as usize) = id.index() as u32;
                None
            }
        };
        let (level, is_first, is_branched) = (self.level, vertex.is_none(), false);
        let edge = Edge { state, below, level, sibling, derivation, is_first, is_branched };
        self.forest.edges.add(edge)
    }

    /// Whether just one stack ends in `top`. What is found to branch is marked, and not walked again.
    #[inline]
    pub fn is_one_stack(&mut self, top: Vertex) -> bool {
        let mut vertex = top;
        while let Vertex::Open(id) = vertex {
            let edge = &mut self.forest.edges[id];
            if edge.sibling.is_some() || edge.is_branched {
                return false;
            }
            // If no branch is found the graph is cleared, so the mark is never wrong.
            edge.is_branched = true;
            vertex = edge.below;
        }
        true
    }

    /// The vertices of the newest level.
    pub fn tops(&self) -> impl Iterator<Item = Vertex> + '_ {
        let newest = (self.level_start..self.forest.edges.count()).map(Id::new);
        newest.filter(|&edge| self.forest.edges[edge].is_first).map(Vertex::Open)
    }

    /// The symbols of the oldest stack that ends in `top`, above the settled ones.
    #[inline]
    pub fn stack(&mut self, top: Vertex) -> Option<Id<Part>> {
        let (mut vertex, mut parts) = (top, None);
        while let Vertex::Open(edge) = vertex {
            parts = Some(self.forest.prepend(edge, parts));
            vertex = self.forest.edges[edge].below;
        }
        parts
    }
}

/// The reductions on one token.
struct Reducer<'a, T> {
    graph: &'a mut Graph,
    tables: &'a T,
    base: Base<'a>,
}

impl<T: Forks> Reducer<'_, T> {
    /// Starts the reductions that pop an edge. The first edge of a vertex also makes the moves that
    /// pop nothing.
    #[inline(always)]
    fn act(&mut self, top: Vertex, state: State, terminal: Terminal, is_first: bool) {
        let tables = self.tables;
        let (mut action, mut others) = (tables.action(state, terminal), &[][..]);
        if action == Action::Error {
            let Some((&first, rest)) = tables.fork(state, terminal).split_first() else { return };
            (action, others) = (first, rest);
        }
        loop {
            match action {
                Action::Shift(next) if is_first => self.graph.shifts.push((top, next)),
                Action::Reduce(rule) => match tables.length(rule) as u32 {
                    0 if !is_first => {}
                    remaining => self.descend(top, Descent { rule, remaining, parts: None }),
                },
                _ => {}
            }
            let Some((&next, rest)) = others.split_first() else { return };
            (action, others) = (next, rest);
        }
    }

    /// Pops the edge `from`, and goes on down for as long as there is one way.
    #[inline(always)]
    fn descend(&mut self, mut from: Vertex, Descent { rule, mut remaining, mut parts }: Descent) {
        while remaining > 0 {
            let edge = match from {
                Vertex::Open(edge) => edge,
                Vertex::Settled(depth) => {
                    from = Vertex::Settled(depth - remaining);
                    break;
                }
            };
            let Graph { forest, level_start, .. } = self.graph;
            (from, remaining) = (forest.edges[edge].below, remaining - 1);
            parts = Some(forest.prepend(edge, parts));
            let (Vertex::Open(first), 1..) = (from, remaining) else { continue };
            if first.index() >= *level_start || forest.edges[first].sibling.is_some() {
                return self.arrive(first, Descent { rule, remaining, parts });
            }
        }
        self.complete(from, rule, parts);
    }

    /// Joins a reduction that has come to the same vertex, or else leaves this one pending there.
    #[inline(never)]
    fn arrive(&mut self, vertex: Id<Edge>, descent: Descent) {
        let Graph { forest, memo, pending, .. } = self.graph;
        let joined = memo.find(Vertex::Open(vertex), |event| match event {
            Event::Reached(it) if (it.rule, it.remaining) == (descent.rule, descent.remaining) => {
                it.parts
            }
            _ => None,
        });
        if let (Some(joined), Some(parts)) = (joined, descent.parts) {
            forest.parts[parts].other = forest.parts[joined].other.replace(parts);
            forest.has_splits = true;
        } else {
            memo.note(Vertex::Open(vertex), Event::Reached(descent));
            pending.push((vertex, descent));
        }
    }

    /// Follows the pending reductions along the edges that have had their turn: the first `taken`.
    #[inline(never)]
    fn follow_pending(&mut self, taken: usize) -> Result<(), Overgrown> {
        while let Some((first, descent)) = self.graph.pending.pop() {
            let mut next = Some(first);
            while let Some(edge) = next {
                next = self.graph.forest.edges[edge].sibling;
                if edge.index() < taken {
                    self.descend(Vertex::Open(edge), descent);
                }
            }
            // The first level grows only with the driver's stack, and has nothing to go back to.
            if self.graph.is_open() {
                let Graph { forest, pending, .. } = self.graph;
                forest.check_size(0, self.tables.max_forest()).inspect_err(|_| pending.clear())?;
            }
        }
        Ok(())
    }

    /// Takes the reductions that wait at a vertex along a later edge of it.
    #[inline(never)]
    fn resume_waiting(&mut self, edge: Id<Edge>, state: State) {
        let vertex = self.graph.vertex_of(state);
        let mut next = vertex.and_then(|first| self.graph.memo.newest(Vertex::Open(first)));
        while let Some(note) = next.map(|id| self.graph.memo.notes[id]) {
            next = note.earlier;
            if let Event::Reached(descent) = note.event {
                self.descend(Vertex::Open(edge), descent);
            }
        }
    }

    /// Lays the rule's left side on the vertex that its reduction uncovers.
    #[inline(always)]
    fn complete(&mut self, below: Vertex, rule: Rule, parts: Option<Id<Part>>) {
        let uncovered = match below {
            Vertex::Open(edge) => self.graph.forest.edges[edge].state,
            Vertex::Settled(at) => *self.base.beneath.get(at as usize).unwrap_or(&self.base.top),
        };
        let state = self.tables.goto(uncovered, rule);
        let derivation = Derivation { rule, parts, rival: None };
        match self.graph.vertex_of(state) {
            None => _ = self.graph.lay(None, state, below, derivation),
            Some(vertex) => self.graph.join(vertex, below, derivation),
        }
    }
}

impl Graph {
    /// Adds a derivation to the edge from `vertex` to `below`, which is laid if it is new.
    #[inline(never)]
    fn join(&mut self, vertex: Id<Edge>, below: Vertex, derivation: Derivation) {
        let first = self.forest.edges[vertex];
        let known = (first.below == below).then_some(vertex).or_else(|| {
            self.memo.find(below, |event| match event {
                Event::Extended(state, edge) if state == first.state => Some(edge),
                _ => None,
            })
        });
        if let Some(edge) = known {
            let Forest { edges, rivals, .. } = &mut self.forest;
            let rival = &mut edges[edge].derivation.rival;
            *rival = Some(rivals.add(Derivation { rival: *rival, ..derivation }));
        } else {
            let edge = self.lay(Some(vertex), first.state, below, derivation);
            self.memo.note(below, Event::Extended(first.state, edge));
        }
    }
}

//! `%merge`: computing the value of each reading of a symbol, and folding them into one.
//!
//! The readings share symbols, and each shared symbol is computed once. A first pass counts the uses
//! of each; the second plays the readings, and holds a value aside until its last use, which moves
//! it. Every other use gets a clone. The driver's stack always holds just what lies to the left in
//! the reading at hand, so mid-rule actions and `$0` see what they would in an LR parse.

use core::ops::Range;

use super::arena::{Arena, Id, entry};
use super::choice::{Reading, Verdict};
use super::forest::{Edge, Forest, Part, Vertex};
use super::playback::{Generalized, Playback, Stopped};
use crate::runtime::alloc::vec::Vec;
use crate::runtime::driver::{Driver, Failed, Span, pop, push};
use crate::runtime::tables::{Forks, Rule, State};

/// What the stacks of the context keep of a symbol.
#[derive(Clone, Copy)]
pub struct Kept {
    pub span: bool,
    pub height: bool,
}

/// Semantics whose values can be taken off their stacks. A symbol goes by the state that it leads to.
pub trait Merging: Generalized {
    /// A value of any type that can stand in a merged reading.
    type Value;

    fn pop_value(&mut self, state: State) -> (Self::Value, Kept);

    fn push_value(&mut self, value: Self::Value);

    fn clone_value(value: &Self::Value) -> Self::Value;

    /// Calls the function that `rule` names.
    fn merge(rule: Rule, first: Self::Value, second: Self::Value) -> Self::Value;
}

/// A symbol off the stack.
struct Held<V> {
    value: V,
    traces: Traces,
}

/// All that the driver knows of a symbol but its value.
#[derive(Clone, Copy)]
struct Traces {
    state: State,
    text: Span,
    /// Its entries on the stacks of the context.
    span: Option<Span>,
    height: Option<usize>,
}

/// A symbol of the merged readings.
struct Shared<V> {
    /// How often it has still to be pushed.
    uses: usize,
    /// Its own readings.
    readings: Range<usize>,
    held: Option<Held<V>>,
}

/// A symbol whose readings are being played.
struct Frame<V> {
    edge: Id<Edge>,
    /// The reading at hand, and the parts of it that are left.
    reading: usize,
    parts: Option<Id<Part>>,
    /// The value of the readings before.
    merged: Option<Held<V>>,
    /// Where the text before it ends.
    after: usize,
}

/// [`Generalized::merge_readings`].
pub fn merge_readings<T: Forks, S: Merging>(
    playback: &mut Playback<'_, T, S>,
    root: Id<Edge>,
) -> Result<(), Stopped> {
    let depth = playback.driver.stack.now.depth;
    let floor = match playback.forest.edges[root].below {
        Vertex::Settled(floor) => floor as usize,
        Vertex::Open(_) => depth,
    };
    let (symbols, edges, readings) = Default::default();
    let mut merger = Merger { playback, floor, symbols, edges, readings };
    // The settled symbols of the readings are the last on the driver's stack.
    for _ in floor..depth {
        let held = Some(merger.hold());
        merger.symbols.add(Shared { uses: 0, readings: 0..0, held });
    }
    merger.symbols.0.reverse();
    let played = merger.count_uses(root).map_err(Stopped::from).and_then(|()| merger.play(root));
    let Merger { playback, edges, .. } = merger;
    edges
        .into_iter()
        .for_each(|edge| playback.workspace.numbers[key(playback.forest, edge)] = None);
    played
}

/// A token has an edge for each stack that shifts it, but only one value, so it goes by its level.
#[inline]
fn key(forest: &Forest, edge: Id<Edge>) -> usize {
    let Edge { derivation, level, .. } = forest.edges[edge];
    if derivation.is_token() { 2 * level as usize + 1 } else { 2 * edge.index() }
}

struct Merger<'p, 'a, T, S: Merging> {
    playback: &'p mut Playback<'a, T, S>,
    /// How many symbols lie beneath the readings.
    floor: usize,
    /// The settled ones, in order, and then those of `edges`.
    symbols: Arena<Shared<S::Value>>,
    edges: Vec<Id<Edge>>,
    readings: Vec<Reading>,
}

impl<T: Forks, S: Merging> Merger<'_, '_, T, S> {
    /// The entry of an edge, which is made when it is first asked for.
    #[inline]
    fn symbol(&mut self, edge: Id<Edge>) -> Id<Shared<S::Value>> {
        let number = entry(&mut self.playback.workspace.numbers, key(self.playback.forest, edge));
        Id::new(*number.get_or_insert_with(|| {
            self.edges.push(edge);
            self.symbols.add(Shared { uses: 0, readings: 0..0, held: None }).index() as u32
        }) as usize)
    }

    /// The entries of the settled symbols that a reading of `edge` begins with.
    #[inline]
    fn settled(&self, edge: Id<Edge>, reading: Reading) -> Range<usize> {
        let Playback { forest, driver, .. } = &*self.playback;
        let Vertex::Settled(depth) = forest.edges[edge].below else { return 0..0 };
        let first = depth as usize - self.floor;
        first..first + driver.tables.length(reading.rule) - forest.sequence(reading.parts).count()
    }

    fn count_uses(&mut self, root: Id<Edge>) -> Result<(), Failed> {
        let id = self.symbol(root);
        self.symbols[id].uses = 1;
        let mut done = 0;
        while let Some(&edge) = self.edges.get(done) {
            done += 1;
            let (id, readings) = (self.symbol(edge), self.add_readings(edge)?);
            self.symbols[id].readings = readings.clone();
            for index in readings {
                let reading = self.readings[index];
                self.settled(edge, reading).for_each(|at| self.symbols.0[at].uses += 1);
                let mut next = reading.parts;
                while let Some(part) = next.map(|id| self.playback.forest.parts[id]) {
                    let id = self.symbol(part.edge);
                    self.symbols[id].uses += 1;
                    next = part.rest;
                }
            }
        }
        Ok(())
    }

    /// Adds the readings of an edge that are to be played. A token has none.
    fn add_readings(&mut self, edge: Id<Edge>) -> Result<Range<usize>, Failed> {
        let (start, playback) = (self.readings.len(), &mut *self.playback);
        if playback.forest.edges[edge].derivation.is_token() {
            return Ok(0..0);
        }
        if let Verdict::Ambiguous(_) = playback.judge(edge)? {
            self.readings.push(playback.forest.first_reading(&playback.workspace.winners));
        } else {
            let limit = playback.driver.tables.max_forest();
            let unpack = |&packed| playback.forest.unpack(packed, &mut self.readings, limit);
            let unpacked = playback.workspace.winners.iter().try_for_each(unpack);
            unpacked.map_err(|_| playback.overgrown(edge))?;
        }
        Ok(start..self.readings.len())
    }

    fn play(&mut self, root: Id<Edge>) -> Result<(), Stopped> {
        let mut frames = Vec::from_iter(self.enter(root)?);
        while let Some(frame) = frames.last_mut() {
            if let Some(part) = frame.parts.map(|id| self.playback.forest.parts[id]) {
                frame.parts = part.rest;
                frames.extend(self.enter(part.edge)?);
            } else if self.end_reading(frame)? {
                frames.pop();
            }
        }
        Ok(())
    }

    /// Pushes the symbol of an edge, unless it has first to be computed.
    #[inline]
    fn enter(&mut self, edge: Id<Edge>) -> Result<Option<Frame<S::Value>>, Failed> {
        let id = self.symbol(edge);
        let Shared { readings, held, .. } = &self.symbols[id];
        if held.is_some() {
            self.reuse(id)?;
            self.playback.driver.stack.now.top = self.playback.forest.edges[edge].state;
        } else if readings.is_empty() {
            self.playback.shift(edge)?;
            self.share(id)?;
        } else {
            let (reading, after) = (readings.start, self.playback.driver.cx.end);
            let parts = self.begin_reading(edge, reading)?;
            return Ok(Some(Frame { edge, reading, parts, merged: None, after }));
        }
        Ok(None)
    }

    /// Pushes the settled symbols of a reading, and returns the others.
    #[inline]
    fn begin_reading(&mut self, edge: Id<Edge>, index: usize) -> Result<Option<Id<Part>>, Failed> {
        let reading = self.readings[index];
        self.settled(edge, reading).try_for_each(|at| self.reuse(Id::new(at)))?;
        Ok(reading.parts)
    }

    /// Reduces the frame's reading and begins the next. True if that was the last.
    fn end_reading(&mut self, frame: &mut Frame<S::Value>) -> Result<bool, Stopped> {
        let (id, rule) = (self.symbol(frame.edge), self.readings[frame.reading].rule);
        self.playback.reduce(rule)?;
        frame.reading += 1;
        let Range { start, end } = self.symbols[id].readings;
        if end - start > 1 {
            let mut merged = self.hold();
            if let Some(earlier) = frame.merged.take() {
                merged = self.merge(rule, earlier, merged)?;
            }
            if frame.reading < end {
                (frame.merged, self.playback.driver.cx.end) = (Some(merged), frame.after);
                frame.parts = self.begin_reading(frame.edge, frame.reading)?;
                return Ok(false);
            }
            Self::restore(self.playback.driver, merged)?;
        } else if self.playback.driver.tables.length(rule) == 0 {
            // It may be a mid-rule action, which must see the symbols of each reading.
            return Ok(true);
        }
        self.share(id)?;
        Ok(true)
    }

    fn merge(
        &mut self,
        rule: Rule,
        first: Held<S::Value>,
        second: Held<S::Value>,
    ) -> Result<Held<S::Value>, Failed> {
        let height = first.traces.height.max(second.traces.height).map(|height| height + 1);
        if height.is_some_and(|height| height > S::MAX_DEPTH) {
            return Err(self.playback.driver.cx.too_deep(S::MAX_DEPTH));
        }
        let traces = Traces { height, ..first.traces };
        Ok(Held { value: S::merge(rule, first.value, second.value), traces })
    }

    /// Counts a use of the symbol that has just been computed, and keeps it if there will be more.
    fn share(&mut self, id: Id<Shared<S::Value>>) -> Result<(), Failed> {
        if self.symbols[id].uses == 1 {
            return Ok(());
        }
        self.symbols[id].held = Some(self.hold());
        self.reuse(id)
    }

    #[inline]
    fn reuse(&mut self, id: Id<Shared<S::Value>>) -> Result<(), Failed> {
        let Shared { uses, held, .. } = &mut self.symbols[id];
        *uses -= 1;
        let copy = |held: &Held<_>| Held { value: S::clone_value(&held.value), ..*held };
        let held = if *uses == 0 { held.take() } else { held.as_ref().map(copy) };
        Self::restore(self.playback.driver, held.expect("a symbol is held until its last use"))
    }

    /// Takes the top symbol off the driver's stacks.
    fn hold(&mut self) -> Held<S::Value> {
        let Driver { semantics, stack, cx, .. } = &mut *self.playback.driver;
        let state = stack.pop().expect("the symbol is on the stack");
        let (value, kept) = semantics.pop_value(state);
        let text = Span::new(semantics.start_of(stack.now.depth).unwrap_or(cx.end), cx.end);
        let span = kept.span.then(|| pop(&mut cx.spans));
        let height = kept.height.then(|| pop(&mut cx.heights));
        Held { value, traces: Traces { state, text, span, height } }
    }

    #[inline]
    fn restore(driver: &mut Driver<T, S>, held: Held<S::Value>) -> Result<(), Failed> {
        let Driver { semantics, stack, cx, .. } = driver;
        let Traces { state, text, span, height } = held.traces;
        semantics.begin_symbol(stack.now.depth, text, cx);
        stack.push(state).map_err(|_| cx.too_deep(S::MAX_DEPTH))?;
        semantics.push_value(held.value);
        span.into_iter().for_each(|span| push(&mut cx.spans, span));
        height.into_iter().for_each(|height| push(&mut cx.heights, height));
        cx.end = text.end;
        Ok(())
    }
}

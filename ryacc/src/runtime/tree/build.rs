//! From a lexer's items to a tree, whatever they are.
//!
//! A repair may change tokens that were parsed before the error was noticed. Actions cannot be taken
//! back, so they wait for a checker to pass each token; but a builder's work can. So the driver runs
//! straight from the lexer, and leaves a checkpoint now and then. At an error it goes back to one,
//! and parses the tokens around the error through [`Deferred`], as any repairing parser does.

use core::ops::Range;

use super::builder::{Builder, Shapes};
use super::parts::{Lexed, Reduced};
use super::storage::{Storage, StoredToken, StoredTrivia};
use super::whole::Building;
use crate::runtime::alloc::borrow::ToOwned;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::driver::{Driver, Fault, Feed, Lexeme, Span, Status};
use crate::runtime::repair::{Deferred, LOOK_BACK, Stepped};
use crate::runtime::stack::Stack;
use crate::runtime::tables::{Hints, Kind, Root, State, Tables, Terminal};

/// The tokens between checkpoints; or as many as the stack is deep, since it has to be copied.
const INTERVAL: usize = 256;
/// The size of text beyond which no more room is reserved for nodes.
const MAX_RESERVED: u32 = 5 << 20;

/// How many tokens are queued at a time, around an error.
const REFILL: usize = 20;

/// The tokens so far, and the lexer that has the rest.
pub struct Input<I> {
    items: I,
    pub tokens: Vec<StoredToken>,
    trivia: Vec<StoredTrivia>,
    /// How many tokens there may be before `next` pauses.
    limit: usize,
    /// Text that the lexer has just refused, which also makes it pause.
    refused: Option<Range<usize>>,
    pub has_ended: bool,
}

impl<I: Iterator<Item = Lexed>> Iterator for Input<I> {
    type Item = Lexeme<()>;

    #[inline(always)]
    fn next(&mut self) -> Option<Lexeme<()>> {
        let position = self.tokens.len();
        if position >= self.limit {
            return None;
        }
        loop {
            match self.items.next() {
                Some(Lexed::Token(terminal, span)) => {
                    self.tokens.push(StoredToken::new(terminal, span.start, span.end));
                    return Some(lexeme(terminal, position));
                }
                Some(Lexed::Trivia(terminal, span)) => {
                    let token = StoredToken::new(terminal, span.start, span.end);
                    self.trivia.push(StoredTrivia { token, before: position as u32 });
                    continue;
                }
                Some(Lexed::Refused(span)) => self.refused = Some(span),
                None => self.has_ended = true,
            }
            return None;
        }
    }
}

#[inline(always)]
pub fn lexeme(terminal: Terminal, position: usize) -> Lexeme<()> {
    Lexeme::bare(terminal, Span::new(position, position + 1))
}

impl<I: Iterator<Item = Lexed>> Input<I> {
    /// For a text of so many bytes.
    #[inline]
    pub fn new(items: I, bytes: usize) -> Self {
        let (tokens, trivia) = (Vec::with_capacity(bytes / 5), Vec::new());
        Self { items, tokens, trivia, limit: 0, refused: None, has_ended: false }
    }

    /// Reads a token, if there is one, and tells of any refused text before it. `pull` calls `next`.
    #[inline(never)]
    pub fn read(&mut self, pull: &mut dyn FnMut(&mut Self), note_gap: &mut dyn FnMut(usize)) {
        let first = self.tokens.len();
        while !self.has_ended {
            let (refused, position, trivia) =
                (self.refused.take(), self.tokens.len(), self.trivia.len());
            self.limit = usize::MAX;
            pull(self);
            let is_token = self.tokens.len() > position;
            if let Some(Range { start, end }) = refused {
                note_gap(first);
                // An action that complains and goes on has refused nothing: its token follows.
                let next =
                    self.trivia.get(trivia).map(|it| &it.token).or(self.tokens.get(position));
                let next =
                    next.map(|it| it.start as usize).or(self.refused.as_ref().map(|it| it.start));
                let end = end.min(next.unwrap_or(end));
                if start < end {
                    self.tokens.insert(position, StoredToken::new(Terminal::ERROR, start, end));
                    self.trivia[trivia..].iter_mut().for_each(|it| it.before += 1);
                }
            }
            if is_token {
                return;
            }
        }
    }

    /// The tokens at these positions, without refused text.
    pub fn lexemes(
        &self,
        positions: Range<usize>,
    ) -> impl DoubleEndedIterator<Item = Lexeme<()>> + '_ {
        let lexemes = positions.map(|position| lexeme(self.tokens[position].terminal(), position));
        lexemes.filter(|lexeme| lexeme.terminal != Terminal::ERROR)
    }
}

/// The state of a parse before the token at `position`.
#[derive(Default)]
struct Checkpoint {
    position: usize,
    beneath: Vec<State>,
    top: State,
    starts: Vec<u32>,
    end: usize,
    nodes: usize,
    labels: usize,
    fallbacks: usize,
}

struct Parse<'t, T, S, I> {
    driver: Driver<T, Builder<S>>,
    deferred: Deferred<'t, ()>,
    input: Input<I>,
    /// The first token that neither the driver nor `deferred` has had.
    position: usize,
    /// The last two, the earlier first.
    checkpoints: [Checkpoint; 2],
}

/// What a start symbol's tree is built by.
pub struct Recipe<'t, T, S> {
    pub tables: T,
    pub shapes: S,
    pub hints: &'t Hints<'t>,
    pub start: State,
    pub root: Root<'t>,
}

impl<T: Tables, S: Shapes> Building for Recipe<'_, T, S> {
    fn root_kind(&self) -> Kind {
        self.root.otherwise
    }

    #[inline]
    fn build(
        self,
        items: impl Iterator<Item = Lexed>,
        bytes: usize,
    ) -> Option<(Storage, Vec<Fault>)> {
        let Self { tables, shapes, hints, start, root } = self;
        let mut driver = Driver::over(tables, Builder::new(shapes), Stack::new(start, usize::MAX));
        // Room that is never written costs nothing, and growing costs a copy. As the largest block by far,
        // this one also keeps glibc from handing the others back to the system after each parse.
        driver.semantics.nodes.reserve(bytes.min(usize::try_from(MAX_RESERVED).unwrap_or(0)) / 2);
        driver.start();
        let input = Input::new(items, bytes);
        let (deferred, checkpoints) = (Deferred::new(hints), Default::default());
        let mut parse = Parse { driver, deferred, input, position: 0, checkpoints };
        while parse.driver.status == Status::Running {
            parse.run_until_error();
            if parse.driver.status == Status::Halted {
                parse.rewind();
                parse.run_deferred();
            }
        }
        assemble(parse.driver, parse.input, root)
    }
}

impl<T: Tables, S: Shapes> Recipe<'_, T, S> {
    /// The terminals that could follow `terminals`, once their errors are repaired.
    pub fn expected_after(self, terminals: &mut dyn Iterator<Item = Terminal>) -> Vec<Terminal> {
        let mut driver = Driver::new(self.tables, Builder::new(self.shapes), self.start);
        let mut deferred = Deferred::new(self.hints);
        deferred
            .run(&mut driver, &mut terminals.zip(0..).map(|(terminal, at)| lexeme(terminal, at)));
        deferred.settle(&mut driver);
        match driver.status {
            Status::Running => deferred.expected(&driver),
            _ => Vec::new(),
        }
    }
}

impl<T: Tables, S: Shapes, I: Iterator<Item = Lexed>> Parse<'_, T, S, I> {
    #[inline(never)]
    fn run_until_error(&mut self) {
        self.save();
        self.save();
        while self.driver.status == Status::Running {
            let due = self.checkpoints[1].position + INTERVAL.max(self.driver.stack.now.depth);
            if self.position >= due {
                self.save();
            } else if self.position < self.input.tokens.len() {
                self.replay(due.min(self.input.tokens.len()));
            } else if self.input.refused.is_some() {
                self.read();
            } else if self.input.has_ended {
                self.driver.finish();
            } else {
                self.input.limit = due;
                self.driver.run(&mut self.input);
                self.position = self.input.tokens.len();
            }
        }
    }

    fn read(&mut self) {
        let Self { driver, deferred, input, .. } = self;
        input.read(&mut |input| driver.read_past(input), &mut |at| deferred.note_gap_at(at));
    }

    /// Gives the driver the tokens that are stored, up to `end`.
    fn replay(&mut self, end: usize) {
        // The kind of iterator that `Deferred` hands over, so that the fast path is not compiled again.
        self.driver.run(&mut Vec::from_iter(self.input.lexemes(self.position..end)).drain(..));
        self.position = end;
    }

    fn save(&mut self) {
        self.checkpoints.swap(0, 1);
        let Driver { stack, semantics: builder, cx, .. } = &self.driver;
        let saved = &mut self.checkpoints[1];
        stack.beneath().clone_into(&mut saved.beneath);
        builder.starts[..stack.now.depth].clone_into(&mut saved.starts);
        (saved.position, saved.top, saved.end) = (self.position, stack.now.top, cx.end);
        (saved.nodes, saved.labels) = (builder.nodes.len(), builder.labels.len());
        saved.fallbacks = builder.fallbacks.len();
    }

    /// Goes back to as far before the error as a repair may reach.
    #[cold]
    fn rewind(&mut self) {
        let Driver { stack, semantics: builder, cx, status, .. } = &mut self.driver;
        let [earlier, later] = &self.checkpoints;
        let shifted = self.input.lexemes(earlier.position..cx.end);
        let target = shifted.rev().nth(LOOK_BACK).map_or(earlier.position, |it| it.span.end);
        let saved = if later.position <= target { later } else { earlier };
        stack.restore(&saved.beneath, saved.top);
        builder.starts[..saved.starts.len()].copy_from_slice(&saved.starts);
        builder.nodes.truncate(saved.nodes);
        builder.labels.truncate(saved.labels);
        builder.fallbacks.truncate(saved.fallbacks);
        (self.position, cx.end, *status) = (saved.position, saved.end, Status::Running);
        self.replay(target);
        self.deferred.take_over(target, self.driver.cx.end);
    }

    /// Gets past the error, and far enough on to pay for the next checkpoint.
    #[cold]
    fn run_deferred(&mut self) {
        let (first, mut has_mended) = (self.position, false);
        while self.driver.status == Status::Running {
            match self.deferred.step(&mut self.driver) {
                Stepped::Checked => {}
                Stepped::Mended => has_mended = true,
                Stepped::Starved if self.refill() => {}
                Stepped::Starved => return self.deferred.finish(&mut self.driver),
            }
            let is_cheap = self.driver.stack.now.depth <= INTERVAL.max(self.position - first);
            if has_mended && is_cheap && self.deferred.is_calm(&self.driver) {
                self.position = self.deferred.release().map_or(self.position, |span| span.start);
                return;
            }
        }
    }

    /// Queues some more tokens, unless there are none.
    fn refill(&mut self) -> bool {
        while self.input.tokens.len() < self.position + REFILL && !self.input.has_ended {
            self.read();
        }
        let positions = self.position..self.input.tokens.len().min(self.position + REFILL);
        self.deferred.enqueue(self.input.lexemes(positions.clone()));
        self.position = positions.end;
        !positions.is_empty()
    }
}

/// Puts a root around all that a parse has built.
pub fn assemble<T, S: Shapes, I>(
    driver: Driver<T, Builder<S>>,
    input: Input<I>,
    root: Root<'_>,
) -> Option<(Storage, Vec<Fault>)> {
    let Driver { semantics: mut builder, cx, status, .. } = driver;
    let Input { mut tokens, trivia, .. } = input;
    let end_token = u32::try_from(tokens.len()).ok()?;
    u32::try_from(builder.nodes.len() + 2).ok()?;

    let is_own =
        |node: &Reduced| root.own.contains(&node.kind) && node.first_token == builder.starts[0];
    let last = builder.nodes.iter().rposition(|node| node.kind != Kind::ERROR);
    let own = last.filter(|&at| status == Status::Accepted && is_own(&builder.nodes[at]));
    builder.wrap_error(cx.end, tokens.len());
    match own {
        Some(at) => builder.nodes[at] = Reduced { first_token: 0, end_token, ..builder.nodes[at] },
        None => builder.nodes.push(Reduced { kind: root.otherwise, first_token: 0, end_token }),
    }
    for (position, Terminal(terminal)) in builder.fallbacks {
        tokens[position as usize].terminal = terminal as u16;
    }
    Some((Storage::new(&builder.nodes, &builder.labels, tokens, trivia), cx.faults))
}

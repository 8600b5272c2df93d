//! Automatic repair in a GLR parser, for `%recover repair` and for trees.
//!
//! A repair is tried on all the open stacks at once, and begins at the wrong token: what lies before
//! that may have been given to the driver. One token is inserted, deleted or replaced, whichever lets
//! the parse go furthest. Failing that, constructs are closed and tokens skipped (Röhrich, 1980).

use super::forest::Vertex;
use super::forking::{Forking, base, unexpected};
use super::graph::{Base, Graph};
use super::playback::Generalized;
use crate::runtime::alloc::collections::VecDeque;
use crate::runtime::alloc::vec;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::driver::{Correction, Driver, Fault, Feed, Lexeme, Span, Status};
use crate::runtime::repair::{Edit, TOKENS_TO_CONFIRM, shortest_ending};
use crate::runtime::stack::Probe;
use crate::runtime::tables::{Forks, Hints, Terminal};

/// How many tokens, from the wrong one on, are parsed to compare repairs.
const WINDOW: usize = 12;
/// How many tokens may be inserted before the end of the input, and how far down the stack they may
/// close constructs.
const MAX_INSERTED: usize = 8;
const MAX_CLOSED_LEVELS: usize = 64;

/// A [`Feed`] that forks, and repairs.
pub struct Mending<'t, Token> {
    forking: Forking<Token>,
    hints: &'t Hints<'t>,
    /// The tokens that the parser has not had. Between calls, the first is wrong.
    queue: VecDeque<Lexeme<Token>>,
    /// Where the last repair ended, if it only dropped a token: the next goes on with it.
    skipped_to: Option<usize>,
}

impl<T: Forks, S: Generalized> Feed<T, S> for Mending<'_, S::Token> {
    fn run(
        &mut self,
        driver: &mut Driver<T, S>,
        tokens: &mut impl Iterator<Item = Lexeme<S::Token>>,
    ) {
        while driver.status == Status::Running {
            if self.queue.is_empty() {
                self.forking.run(driver, tokens);
                if !self.take_rejected(driver) {
                    return;
                }
            }
            self.queue.extend(tokens.take(WINDOW.saturating_sub(self.queue.len())));
            if self.queue.len() < WINDOW {
                return;
            }
            self.mend(driver);
        }
    }

    fn settle(&mut self, _: &mut Driver<T, S>) {}

    fn note_gap(&mut self, driver: &mut Driver<T, S>) {
        if self.queue.is_empty() {
            self.forking.note_gap(driver);
        }
    }

    fn finish(&mut self, driver: &mut Driver<T, S>) {
        self.queue.push_back(Lexeme::bare(Terminal::END, Span::empty(self.end(driver))));
        if self.queue.len() == 1 {
            self.pass_on(driver);
        }
        while !self.queue.is_empty() && driver.status == Status::Running {
            self.mend(driver);
        }
        self.forking.halts = false;
        self.forking.finish(driver);
    }

    fn is_stuck(&self) -> bool {
        !self.queue.is_empty()
    }

    fn expected(&self, driver: &Driver<T, S>) -> Vec<Terminal> {
        self.forking.expected(driver)
    }

    fn could_end(&self, driver: &Driver<T, S>) -> bool {
        self.queue.is_empty() && self.forking.could_end(driver)
    }

    fn end(&self, driver: &Driver<T, S>) -> usize {
        let waiting = self.queue.back().map(|last| last.span.end);
        waiting.unwrap_or(self.forking.end(driver)).max(self.skipped_to.unwrap_or(0))
    }
}

impl<'t, Token> Mending<'t, Token> {
    pub fn new(hints: &'t Hints<'t>) -> Self {
        let mut forking = Forking::default();
        forking.halts = true;
        Self { forking, hints, queue: VecDeque::new(), skipped_to: None }
    }

    /// Puts the token at which the parser has halted back in the queue, if there is one.
    fn take_rejected<T, S>(&mut self, driver: &mut Driver<T, S>) -> bool {
        let Some(lexeme) = self.forking.rejected.take() else { return false };
        self.queue.push_front(lexeme);
        driver.status = Status::Running;
        true
    }

    /// Gives the parser the tokens of the queue, up to one that is wrong.
    fn pass_on<T: Forks, S: Generalized<Token = Token>>(&mut self, driver: &mut Driver<T, S>) {
        let tokens: &mut dyn Iterator<Item = _> =
            &mut core::iter::from_fn(|| self.queue.pop_front());
        self.forking.run(driver, &mut { tokens });
        self.take_rejected(driver);
    }

    /// Deals with the first token of the queue, and parses on.
    #[cold]
    fn mend<T: Forks, S: Generalized<Token = Token>>(&mut self, driver: &mut Driver<T, S>) {
        let Lexeme { terminal: found, span, .. } = self.queue[0];
        let window = Vec::from_iter(self.queue.iter().take(WINDOW).map(|lexeme| lexeme.terminal));
        let (graph, hints) = (self.forking.graph.get_mut(), self.hints);
        let mut site =
            Site { graph, tables: &driver.tables, base: base(&driver.stack), hints, window };
        let has_rules = hints.has_error_rules && !hints.is_total;
        let edit = site.single_edit().or_else(|| if has_rules { None } else { site.closing() });
        let may_drop =
            found != Terminal::END && !has_rules && (hints.is_total || hints.role(found).removable);
        let is_noise = edit.is_none();
        let dropping = || may_drop.then(|| Edit { at: 0, removed: 1, inserted: Vec::new() });
        let Some(Edit { removed, inserted, .. }) = edit.or_else(dropping) else {
            return self.leave_to_rules(driver);
        };

        let before = self.forking.end(driver).max(self.skipped_to.unwrap_or(0));
        let place = if removed == 0 { Span::empty(before) } else { span };
        let is_continued = self.skipped_to.take() == Some(before);
        let removed = self.queue.drain(..removed).map(|lexeme| lexeme.terminal).collect();
        for &terminal in inserted.iter().rev() {
            self.queue.push_front(driver.semantics.inserted(terminal, place));
        }
        let is_news = driver.is_news(found);
        let correction = Correction { span: place, removed, inserted };
        match driver.cx.faults.last_mut() {
            Some(Fault::Syntax(fault)) if is_continued && !fault.repair.is_empty() => {
                let last = fault.repair.len() - 1;
                fault.repair[last].extend(correction);
            }
            _ if !is_news && !is_noise => {}
            _ => {
                let mut fault = unexpected(found, span, self.forking.expected_instead(driver));
                fault.repair.push(correction);
                driver.cx.faults.push(Fault::Syntax(fault));
            }
        }
        self.skipped_to = is_noise.then_some(span.end);
        self.forking.has_recovered = true;
        self.pass_on(driver);
    }

    /// Has the parser recover as yacc does. If that ends a parse that must give a tree, it keeps what it can.
    fn leave_to_rules<T: Forks, S: Generalized<Token = Token>>(
        &mut self,
        driver: &mut Driver<T, S>,
    ) {
        if self.hints.is_total {
            let Lexeme { terminal, span, .. } = self.queue[0];
            let fault = unexpected(terminal, span, self.forking.expected_instead(driver));
            driver.cx.faults.push(Fault::Syntax(fault));
            _ = self.forking.keep_one_stack(driver);
            driver.status = Status::Aborted;
            return;
        }
        let rest = self.queue.split_off(1);
        self.forking.halts = false;
        self.pass_on(driver);
        (self.forking.halts, self.queue) = (true, rest);
        self.pass_on(driver);
    }
}

/// The stacks before a wrong token.
struct Site<'a, T> {
    graph: &'a mut Graph,
    tables: &'a T,
    base: Base<'a>,
    hints: &'a Hints<'a>,
    /// That token and those after it.
    window: Vec<Terminal>,
}

impl<T: Forks> Site<'_, T> {
    /// How far into the window the parse gets after an edit, if that is far enough to confirm it.
    fn reach(&mut self, edit: &Edit) -> Option<usize> {
        let tokens = [&edit.inserted, &self.window[edit.removed..]].concat();
        let reach = self.graph.reach(self.tables, self.base, &tokens);
        let parsed = reach.checked_sub(edit.inserted.len())?;
        (parsed >= TOKENS_TO_CONFIRM || reach == tokens.len()).then_some(edit.removed + parsed)
    }

    /// The first of the edits that get furthest.
    fn best(&mut self, edits: impl DoubleEndedIterator<Item = Edit>) -> Option<Edit> {
        let confirmed = edits.rev().filter_map(|edit| Some((self.reach(&edit)?, edit)));
        confirmed.max_by_key(|&(reach, _)| reach).map(|(_, edit)| edit)
    }

    fn single_edit(&mut self) -> Option<Edit> {
        let (hints, found) = (self.hints, self.window[0]);
        let mut insertable = Vec::from_iter((0..self.tables.terminals()).map(Terminal));
        insertable.retain(|&it| {
            hints.role(it).insertable && self.graph.takes(self.tables, self.base, it)
        });
        insertable.sort_by_key(|&it| (hints.role(it).valued, hints.role(it).keyword));
        let with =
            |removed| insertable.iter().map(move |&it| Edit { at: 0, removed, inserted: vec![it] });
        let deletion = Edit { at: 0, removed: 1, inserted: Vec::new() };
        let removals =
            [deletion].into_iter().chain(with(1)).filter(|_| hints.role(found).removable);
        self.best(with(0).chain(removals))
    }

    /// The start of some stack's shortest ending; at the end of the input, all of it.
    fn closing(&mut self) -> Option<Edit> {
        let settled = Vertex::Settled(self.base.beneath.len() as u32);
        let mut tops = Vec::from_iter(self.graph.tops());
        tops.extend(tops.is_empty().then_some(settled));
        let is_at_end = self.window[0] == Terminal::END;
        let mut edits = Vec::new();
        for top in tops {
            let probe = self.probe(top);
            let floor =
                if is_at_end { 0 } else { probe.height().saturating_sub(MAX_CLOSED_LEVELS) };
            let ending = shortest_ending(self.tables, self.hints, self.base.beneath, &probe, floor);
            let ending = ending.unwrap_or_default();
            let lengths = if is_at_end {
                ending.len().max(1)..=ending.len()
            } else {
                2..=ending.len().min(MAX_INSERTED)
            };
            edits.extend(lengths.map(|length| Edit {
                at: 0,
                removed: 0,
                inserted: ending[..length].to_vec(),
            }));
        }
        edits.sort_by_key(|edit| edit.inserted.len());
        self.best(edits.into_iter())
    }

    /// The oldest stack that ends in `top`.
    fn probe(&self, mut top: Vertex) -> Probe {
        let mut open = Vec::new();
        let depth = loop {
            match top {
                Vertex::Settled(depth) => break depth as usize,
                Vertex::Open(id) => {
                    open.push(self.graph.forest.edges[id].state);
                    top = self.graph.forest.edges[id].below;
                }
            }
        };
        let Base { beneath, top } = self.base;
        let mut probe = Probe::over(&beneath[..depth], *beneath.get(depth).unwrap_or(&top));
        open.into_iter().rev().for_each(|state| probe.push(beneath, state));
        probe
    }
}

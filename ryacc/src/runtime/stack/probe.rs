//! Trying tokens on a stack of states without changing it and without running actions.
//!
//! This is an LR loop of its own because it must leave the stack alone, which the driver cannot.

use super::pushed::Pushed;
use crate::runtime::tables::{Action, Rule, State, Tables, Terminal};

/// What came of offering a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Offer {
    Shifted,
    Accepted,
    Rejected,
}

/// A stack of states, held as its difference from a real one, which every call must be given.
/// Probes of one stack are equal exactly when they stand for the same states.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Probe {
    /// How many of the real states are still at the bottom.
    kept: usize,
    /// The states between those and the top.
    pushed: Pushed,
    top: State,
}

impl Probe {
    /// A probe that stands for `stack` with `top` above it.
    pub fn over(stack: &[State], top: State) -> Self {
        Self { kept: stack.len(), pushed: Pushed::default(), top }
    }

    /// The number of states.
    pub fn height(&self) -> usize {
        self.kept + self.pushed.len() + 1
    }

    pub fn top(&self) -> State {
        self.top
    }

    /// The state that lies on `depth` others.
    pub fn state_at(&self, stack: &[State], depth: usize) -> State {
        match depth.checked_sub(self.kept) {
            None => stack[depth],
            Some(index) => self.pushed.get(index).unwrap_or(self.top),
        }
    }

    /// How many real states it stands on, if it has only its top above them.
    pub fn real_depth(&self) -> Option<usize> {
        self.pushed.is_empty().then_some(self.kept)
    }

    /// Makes the moves that the parser would make on `terminal`, until it needs the next one.
    /// A probe that rejects is left where the parser would notice the error.
    #[inline]
    pub fn offer(&mut self, tables: &impl Tables, stack: &[State], terminal: Terminal) -> Offer {
        let fits = |terminal| self.clone().shifts(tables, stack, terminal, |_| None);
        let terminal = read_as(tables, terminal, fits);
        self.offer_as_is(tables, stack, terminal)
    }

    /// The same, without regard to `%fallback`.
    #[inline]
    pub fn offer_as_is(
        &mut self,
        tables: &impl Tables,
        stack: &[State],
        terminal: Terminal,
    ) -> Offer {
        let mut action = tables.action(self.top, terminal);
        while let Action::Reduce(rule) = action {
            self.reduce(tables, stack, rule);
            action = tables.action(self.top, terminal);
        }
        match action {
            Action::Shift(next) => self.push(stack, next),
            Action::Accept => return Offer::Accepted,
            _ => return Offer::Rejected,
        }
        loop {
            match tables.forced(self.top) {
                Some(Action::Reduce(rule)) => self.reduce(tables, stack, rule),
                Some(Action::Accept) => return Offer::Accepted,
                Some(_) => return Offer::Rejected,
                None => return Offer::Shifted,
            }
        }
    }

    /// Whether `terminal` itself would be shifted. After each reduction `known` may give the answer.
    #[inline]
    pub fn shifts(
        mut self,
        tables: &impl Tables,
        stack: &[State],
        terminal: Terminal,
        mut known: impl FnMut(&Self) -> Option<bool>,
    ) -> bool {
        loop {
            match tables.action(self.top, terminal) {
                Action::Reduce(rule) => self.reduce(tables, stack, rule),
                action => return action != Action::Error,
            }
            if let Some(answer) = known(&self) {
                return answer;
            }
        }
    }

    /// Whether the input could end here.
    pub fn accepts(mut self, tables: &impl Tables, stack: &[State]) -> bool {
        // A rule may name the end of input, which then comes again.
        loop {
            match self.offer(tables, stack, Terminal::END) {
                Offer::Shifted => {}
                offer => return offer == Offer::Accepted,
            }
        }
    }

    #[inline]
    pub fn push(&mut self, stack: &[State], next: State) {
        if self.pushed.is_empty() && stack.get(self.kept) == Some(&self.top) {
            self.kept += 1;
        } else {
            self.pushed.push(self.top);
        }
        self.top = next;
    }

    #[inline]
    fn reduce(&mut self, tables: &impl Tables, stack: &[State], rule: Rule) {
        let Some(beneath_top) = tables.length(rule).checked_sub(1) else {
            return self.push(stack, tables.goto(self.top, rule));
        };
        let own = beneath_top.min(self.pushed.len());
        self.pushed.truncate(self.pushed.len() - own);
        self.kept -= beneath_top - own;
        let last = self.pushed.get(self.pushed.len().wrapping_sub(1));
        self.top = tables.goto(last.unwrap_or_else(|| stack[self.kept - 1]), rule);
    }
}

/// What `terminal` is read as: its fallback, if only that `fits`.
#[inline(always)]
pub fn read_as(
    tables: &impl Tables,
    terminal: Terminal,
    mut fits: impl FnMut(Terminal) -> bool,
) -> Terminal {
    tables.fallback(terminal).filter(|&other| !fits(terminal) && fits(other)).unwrap_or(terminal)
}

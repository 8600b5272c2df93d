//! Which kind of repair an error gets.

use super::completion::completion;
use super::edit::{Edit, ErrorSite, LOOK_AHEAD, TOKENS_TO_CONFIRM};
use super::meter::Metered;
use super::search::Search;
use crate::runtime::alloc::vec;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::stack::{Offer, Probe, Stack, gap_explains};
use crate::runtime::tables::{Hints, Tables, Terminal};

/// The most edits in a repair.
const MAX_EDITS: usize = 40;
/// The same where skipping can take over; and where the grammar's own `error` rules can.
const MAX_EDITS_BEFORE_SKIPPING: usize = 4;
const MAX_EDITS_BEFORE_RULES: usize = 2;
/// How many tokens after an error compare the repairs of a tree, which an editor waits for.
const LOOK_AHEAD_IN_TREES: usize = 64;
/// The bound on the search for a completion that conflicts make the tables reject.
pub const MAX_DETOUR_WORK: usize = 10_000;
const MAX_MOVES_FOR_GAP: u32 = 10_000;

/// The repairs of one parse.
#[derive(Clone, Debug)]
pub struct Strategy<'t> {
    pub hints: &'t Hints<'t>,
    search: Search,
}

impl<'t> Strategy<'t> {
    pub fn new(hints: &'t Hints<'t>) -> Self {
        Self { hints, search: Search::default() }
    }

    /// How many tokens after an error it wants to see.
    pub fn look_ahead(&self) -> usize {
        if self.hints.is_total { LOOK_AHEAD_IN_TREES } else { LOOK_AHEAD }
    }

    /// Edits in ascending order. Unfinished input is completed, and any other error searched around.
    pub fn repair(&mut self, tables: &impl Tables, site: ErrorSite<'_>) -> Option<Vec<Edit>> {
        let is_at_end = site.window[site.failing] == Terminal::END;
        if let Some(edits) =
            is_at_end.then(|| self.complete_from(tables, site, site.failing)).flatten()
        {
            return Some(edits);
        }
        let max_edits = match *self.hints {
            Hints { is_total: false, .. } => MAX_EDITS,
            Hints { has_error_rules: false, .. } => MAX_EDITS_BEFORE_SKIPPING,
            Hints { has_error_rules: true, .. } => MAX_EDITS_BEFORE_RULES,
        };
        self.search.repair(tables, self.hints, site, max_edits).or_else(|| {
            // Too near the end for a repair to be confirmed, or in a state that leads nowhere.
            let is_near_end = site.window.len() <= site.failing + 1 + TOKENS_TO_CONFIRM
                && site.window.last() == Some(&Terminal::END);
            let mut places = (0..=site.failing).rev().filter(|_| is_near_end);
            places.find_map(|at| self.complete_from(tables, site, at))
        })
    }

    /// The stack after `tokens`, with each error repaired as well as can be told without more input.
    pub fn forecast(
        mut self,
        tables: &impl Tables,
        stack: &Stack,
        mut tokens: &[Terminal],
    ) -> Probe {
        let mut start = stack.probe();
        loop {
            let mut probe = start.clone();
            let is_rejected =
                |&it: &Terminal| probe.offer(tables, stack.beneath(), it) == Offer::Rejected;
            let Some(failing) = tokens.iter().position(is_rejected) else { return probe };
            let site = ErrorSite { stack, start: &start, window: tokens, failing, tokens_read: 0 };
            let deletion = || vec![Edit { at: failing, removed: 1, inserted: Vec::new() }];
            let mut done = 0;
            for edit in self.repair(tables, site).unwrap_or_else(deletion) {
                for &terminal in tokens[done..edit.at].iter().chain(&edit.inserted) {
                    start.offer(tables, stack.beneath(), terminal);
                }
                done = edit.end();
            }
            tokens = &tokens[done..];
        }
    }

    /// Replaces all from the token `at` to the end of the input by the shortest completion.
    fn complete_from(
        &self,
        tables: &impl Tables,
        site: ErrorSite<'_>,
        at: usize,
    ) -> Option<Vec<Edit>> {
        let removed = &site.window[at..site.window.len() - 1];
        removed.iter().all(|&terminal| self.hints.role(terminal).removable).then_some(())?;
        let inserted = completion(
            tables,
            self.hints,
            site.stack.beneath(),
            &site.before(tables, at),
            if at == site.failing { MAX_DETOUR_WORK } else { 0 },
        )?;
        Some(vec![Edit { at, removed: removed.len(), inserted }])
    }
}

/// Whether an error is explained by text that the lexer lost before the token `gap`.
pub fn follows_from_gap(tables: &impl Tables, site: ErrorSite<'_>, gap: usize) -> bool {
    let (before, metered) = (site.before(tables, gap), Metered::new(tables, MAX_MOVES_FOR_GAP));
    gap_explains(&metered, site.stack.beneath(), &before, &site.window[gap..=site.failing])
}

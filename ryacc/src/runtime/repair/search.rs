//! The search for a repair of a syntax error.
//!
//! It goes by rounds, each of which allows one more edit, as CPCT+ does (Diekmann and Tratt, 2020).
//! The first edit may lie before the token at which the error was noticed (Burke and Fisher, 1987).
//! A repair counts if the parse then gets three tokens past it and past the error. Of the repairs
//! with the fewest edits, the one that parses furthest wins, and of those the first in `Rank`.
//!
//! A tree has to be right around the error too, and a repair that soon meets another error is mostly
//! a wrong one. So there the rounds go on until a repair parses well past the error, if one does.
//!
//! Candidates are tried in the order of their rank. So the first that parses the whole window ends
//! the search, and one that comes to a stack that an earlier one had at the same token is dropped.

use super::edit::{Edit, ErrorSite, LOOK_BACK, TOKENS_TO_CONFIRM};
use super::meter::Metered;
use crate::runtime::alloc::collections::BTreeSet;
use crate::runtime::alloc::vec;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::stack::{Offer, Probe};
use crate::runtime::tables::{Change, Hints, Role, Tables, Terminal};

const TOKENS_TO_SATISFY: usize = 24;
/// The reach of a repair after which all that can be seen parses.
const WHOLE_WINDOW: usize = usize::MAX;
/// How many unfinished repairs go on to the second and third rounds, and to each later one.
const EARLY_WIDTH: usize = 200;
const LATE_WIDTH: usize = 8;
/// Moves: for one error, saved up at most, and earned by each token read.
const WORK_PER_ERROR: u32 = 2_000_000;
const WORK_IN_RESERVE: u32 = 20_000_000;
const WORK_PER_TOKEN: u32 = 100;

/// The searches of one parse. Together they do work at most linear in its input.
#[derive(Clone, Debug, Default)]
pub struct Search {
    debt: u32,
    tokens_read: usize,
}

impl Search {
    /// The best repair, as edits in ascending order; `None` if none is found within the bounds.
    pub fn repair(
        &mut self,
        tables: &impl Tables,
        hints: &Hints<'_>,
        site: ErrorSite<'_>,
        max_edits: usize,
    ) -> Option<Vec<Edit>> {
        let newly_read = site.tokens_read.saturating_sub(self.tokens_read);
        let newly_read = u32::try_from(newly_read).unwrap_or(u32::MAX);
        self.debt = self.debt.saturating_sub(newly_read.saturating_mul(WORK_PER_TOKEN));
        self.tokens_read = site.tokens_read;

        let allowance = WORK_PER_ERROR.min(WORK_IN_RESERVE - self.debt);
        let tables = Metered::new(tables, allowance);
        let mut trial = Trial {
            tables,
            hints,
            site,
            seen: BTreeSet::new(),
            unfinished: Vec::new(),
            best: None,
            is_first_round: true,
        };
        trial.run(max_edits);
        self.debt += allowance - trial.tables.left();
        trial.best.map(|(_, edits)| edits)
    }
}

/// A parse of the window with some edits, up to the token `next`.
#[derive(Clone)]
struct Path {
    stack: Probe,
    next: usize,
    edits: Vec<Edit>,
    rank: Rank,
}

impl Path {
    fn only_deletes(&self) -> bool {
        self.edits.iter().all(|edit| edit.inserted.is_empty())
    }
}

/// The order among repairs that are as short and parse as far: the least is best.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// How many of its edits the grammar does not prefer.
    unadvised: usize,
    keywords: usize,
    /// How far before the error it begins.
    distance: usize,
    /// The tokens that it touches; one with a payload counts twice, as it is lost or made up.
    weight: usize,
}

struct Trial<'a, T> {
    tables: Metered<'a, T>,
    hints: &'a Hints<'a>,
    site: ErrorSite<'a>,
    seen: BTreeSet<(usize, Probe)>,
    /// The paths of this round that are worth another edit.
    unfinished: Vec<Path>,
    /// The best repair, after the index of the first token that it does not parse.
    best: Option<(usize, Vec<Edit>)>,
    is_first_round: bool,
}

impl<T: Tables> Trial<'_, T> {
    fn run(&mut self, max_edits: usize) {
        if let Some(edit) = self.obvious_edit() {
            self.best = Some((WHOLE_WINDOW, vec![edit]));
            return;
        }
        self.first_round();
        self.is_first_round = false;
        for edits in 2..=max_edits {
            if self.is_satisfied() || self.is_over() {
                return;
            }
            let mut paths = core::mem::take(&mut self.unfinished);
            // A low stack has closed what was open, and a late token has got past what was wrong.
            let window = self.site.window.len();
            paths.sort_by_key(|path| (path.stack.height() + window - path.next, path.rank));
            // Deleting junk closes nothing, so one path that only deletes always goes on.
            if let Some(deleting) = paths.iter().position(Path::only_deletes) {
                paths[..=deleting].rotate_right(1);
            }
            paths.truncate(if edits <= 3 { EARLY_WIDTH } else { LATE_WIDTH });
            let mut candidates = Vec::new();
            for path in &paths {
                self.advised_edits(path, &mut candidates);
                self.plain_edits(path, &mut candidates);
            }
            self.try_all(candidates);
        }
    }

    /// The first in rank of the edits at the failing token, if one lets the whole window parse. That is
    /// what the rounds would find, but most errors end here without a path being built.
    fn obvious_edit(&self) -> Option<Edit> {
        let ErrorSite { stack, window, failing, .. } = self.site;
        let (below, found) = (stack.beneath(), self.hints.role(window[failing]));
        if self.hints.change_count > 0 || window[failing] == Terminal::END {
            return None;
        }
        let before = self.site.before(&self.tables, failing);
        let mends = |&(removed, inserted): &(usize, Option<Terminal>)| {
            let mut probe = before.clone();
            let is_shifted = inserted
                .is_none_or(|it| probe.offer_as_is(&self.tables, below, it) == Offer::Shifted);
            let mut rest = window[failing + removed..].iter();
            is_shifted
                && rest.all(|&it| match it {
                    Terminal::END => probe.clone().accepts(&self.tables, below),
                    _ => probe.offer(&self.tables, below, it) != Offer::Rejected,
                })
        };
        let weight = |role: Role| 1 + usize::from(role.valued);
        let may_remove = found.removable && !found.keyword;
        let (removed, inserted) = (1..=4).find_map(|wanted| {
            let deletion = (may_remove && weight(found) == wanted).then_some((1, None));
            let others = (0..self.tables.terminals()).map(Terminal).flat_map(|terminal| {
                let role = self.hints.role(terminal);
                let is_plain = role.insertable && !role.keyword;
                let replaces = may_remove && weight(role) + weight(found) == wanted;
                [(0, weight(role) == wanted), (1, replaces)]
                    .into_iter()
                    .filter(move |it| it.1 && is_plain)
                    .map(move |it| (it.0, Some(terminal)))
            });
            let (early, late) = if found.closes { (deletion, None) } else { (None, deletion) };
            early.into_iter().chain(others).chain(late).find(mends)
        })?;
        Some(Edit { at: failing, removed, inserted: Vec::from_iter(inserted) })
    }

    /// Works back from the error, and makes candidates only as they are needed: most errors are
    /// repaired where they are noticed.
    fn first_round(&mut self) {
        let starts = self.unedited_paths();
        let mut advised = Vec::new();
        starts.iter().for_each(|start| self.advised_edits(start, &mut advised));
        self.try_all(advised);

        let mut with_keywords = Vec::new();
        for start in starts.iter().rev() {
            if self.is_over() {
                return;
            }
            let mut candidates = Vec::new();
            self.plain_edits(start, &mut candidates);
            with_keywords.extend(candidates.extract_if(.., |path| path.rank.keywords > 0));
            self.try_all(candidates);
        }
        self.try_all(with_keywords);
    }

    /// The parse before each token up to the failing one.
    fn unedited_paths(&mut self) -> Vec<Path> {
        let ErrorSite { window, failing, .. } = self.site;
        let (below, mut stack) = (self.site.stack.beneath(), self.site.start.clone());
        let mut paths = Vec::new();
        for (next, &terminal) in window.iter().enumerate().take(failing + 1) {
            if failing - next <= LOOK_BACK {
                self.seen.insert((next, stack.clone()));
                let rank = Rank { distance: failing - next, ..Rank::default() };
                paths.push(Path { stack: stack.clone(), next, edits: Vec::new(), rank });
            }
            if stack.offer(&self.tables, below, terminal) != Offer::Shifted {
                break;
            }
        }
        paths
    }

    fn advised_edits(&self, path: &Path, candidates: &mut Vec<Path>) {
        for change in self.hints.changes() {
            if self.site.window[path.next..].starts_with(change.removed) {
                let Change { removed, inserted } = change.without_context();
                let stack = self.inserting(path, inserted);
                let edited =
                    stack.and_then(|stack| self.edited(path, stack, removed.len(), inserted));
                // The grammar's advice outweighs its own keywords.
                let rank = Rank { weight: path.rank.weight + 1, ..path.rank };
                candidates.extend(edited.map(|edited| Path { rank, ..edited }));
            }
        }
    }

    fn plain_edits(&self, path: &Path, candidates: &mut Vec<Path>) {
        // A stray closer is rather deleted than given an opener with nothing in between.
        let is_closer =
            self.site.window.get(path.next).is_some_and(|&it| self.hints.role(it).closes);
        let mut deletion = self.edited(path, path.stack.clone(), 1, &[]);
        candidates.extend(deletion.take_if(|_| is_closer));
        for terminal in (0..self.tables.terminals()).map(Terminal) {
            if let Some(stack) = self.inserting(path, &[terminal]) {
                candidates.extend(self.edited(path, stack.clone(), 0, &[terminal]));
                candidates.extend(self.edited(path, stack, 1, &[terminal]));
            }
        }
        candidates.extend(deletion);
    }

    /// The stack after `inserted`, if they may be inserted and can be shifted.
    fn inserting(&self, path: &Path, inserted: &[Terminal]) -> Option<Probe> {
        let mut stack = path.stack.clone();
        let mut shifts = |&terminal: &Terminal| {
            terminal > Terminal::ERROR
                && self.hints.role(terminal).insertable
                && stack.offer_as_is(&self.tables, self.site.stack.beneath(), terminal)
                    == Offer::Shifted
        };
        inserted.iter().all(&mut shifts).then_some(stack)
    }

    /// `path` with one more edit, which has led to `stack`, if the tokens may be removed.
    fn edited(
        &self,
        path: &Path,
        stack: Probe,
        removed: usize,
        inserted: &[Terminal],
    ) -> Option<Path> {
        let gone = self.site.window.get(path.next..path.next + removed)?;
        let is_fixed = |&terminal: &Terminal| {
            terminal == Terminal::END || !self.hints.role(terminal).removable
        };
        // Making a candidate takes about as long as this many moves.
        if gone.iter().any(is_fixed) || !self.tables.spend(16) {
            return None;
        }
        let mut rank = path.rank;
        rank.unadvised += 1;
        for role in gone.iter().chain(inserted).map(|&terminal| self.hints.role(terminal)) {
            rank.keywords += usize::from(role.keyword);
            rank.weight += 1 + usize::from(role.valued);
        }
        let mut edits = path.edits.clone();
        Edit { at: path.next, removed, inserted: inserted.to_vec() }.append_to(&mut edits);
        Some(Path { stack, next: path.next + removed, edits, rank })
    }

    fn try_all(&mut self, mut candidates: Vec<Path>) {
        candidates.sort_by_key(|path| path.rank);
        for mut path in candidates {
            if self.is_over() {
                return;
            }
            let confirmed_at = path.next.max(self.site.failing) + TOKENS_TO_CONFIRM;
            let Some(reach) = self.parse_on(&mut path, confirmed_at) else { continue };
            // An edit further on would take a second mistake for part of this one.
            let is_in_one_place = path.edits.iter().all(|edit| edit.at <= self.site.failing);
            let is_worth_its_edits =
                self.is_first_round || self.satisfies(reach) && is_in_one_place;
            if reach >= confirmed_at
                && self.best.as_ref().is_none_or(|(best, _)| reach > *best && is_worth_its_edits)
            {
                self.best = Some((reach, path.edits));
            }
        }
    }

    /// The index of the token that stops `path`; `None` if it joins a path that was tried before.
    fn parse_on(&mut self, path: &mut Path, confirmed_at: usize) -> Option<usize> {
        let ErrorSite { window, failing, .. } = self.site;
        let below = self.site.stack.beneath();
        while let Some(&terminal) = window.get(path.next) {
            // Paths that have joined stay joined, so far from the error a look now and then will do.
            let is_checkpoint = path.next < confirmed_at || path.next.is_multiple_of(8);
            if is_checkpoint && !self.seen.insert((path.next, path.stack.clone())) {
                return None;
            }
            let has_progressed = path.next > failing || path.rank.distance == 0;
            if !self.is_satisfied() && has_progressed && path.next < confirmed_at {
                self.unfinished.push(path.clone());
            }
            match path.stack.offer(&self.tables, below, terminal) {
                Offer::Rejected => return Some(path.next),
                Offer::Accepted => return Some(WHOLE_WINDOW),
                // A rule may name the end of input, which then comes again.
                Offer::Shifted if terminal == Terminal::END => {
                    let accepts = path.stack.clone().accepts(&self.tables, below);
                    return Some(if accepts { WHOLE_WINDOW } else { path.next });
                }
                Offer::Shifted => path.next += 1,
            }
        }
        Some(WHOLE_WINDOW)
    }

    /// Whether no more edits are worth trying beside a repair that gets to the token `reach`.
    fn satisfies(&self, reach: usize) -> bool {
        let ErrorSite { window, failing, .. } = self.site;
        !self.hints.is_total || reach >= (failing + TOKENS_TO_SATISFY).min(window.len() - 1)
    }

    fn is_satisfied(&self) -> bool {
        let ErrorSite { window, failing, .. } = self.site;
        // Supplying what a closer lacks ends that construct, so a later error is another mistake.
        let only_fills = |edits: &[Edit]| {
            matches!(edits, [Edit { at, removed: 0, .. }] if *at == failing)
                && self.hints.role(window[failing]).closes
        };
        self.best.as_ref().is_some_and(|(reach, edits)| self.satisfies(*reach) || only_fills(edits))
    }

    fn is_over(&self) -> bool {
        matches!(self.best, Some((WHOLE_WINDOW, _))) || self.tables.left() == 0
    }
}

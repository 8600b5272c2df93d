//! Changes that remove a group of conflicts. None is offered unchecked: each is made to a copy of the
//! grammar, whose tables are then built.

mod change;
mod defer;
mod mid_rule;
mod precedence;
mod rewrite;

use rustc_hash::FxHashMap;
use ryacc_common::{Arrange, Poll};

use super::cause::Cause;
use super::{Effort, Group, Verdict};
use crate::grammar::{Grammar, LrType};
use crate::lr::automaton::title;
use crate::lr::table::{self, Conflict, Tables};

pub use change::{Change, Place, Variant};

/// What to do about a group of conflicts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// A sentence, without its full stop.
    pub advice: String,
    /// Text for the spec, ready to copy.
    pub lines: Vec<String>,
    /// The same as data. Empty if it cannot be said so.
    pub changes: Vec<Change>,
}

impl Fix {
    /// Advice that asks for nothing yet.
    fn new(advice: String) -> Self {
        Self { advice, lines: Vec::new(), changes: Vec::new() }
    }

    /// The advice, with the lines under it.
    pub fn text(&self) -> String {
        let colon = if self.lines.is_empty() { "" } else { ":" };
        let lines: String = self.lines.iter().map(|line| format!("\n    {line}")).collect();
        format!("{}{colon}{lines}", self.advice)
    }
}

/// Tries changed grammars, for as long as the effort allows.
pub struct Trials<'a> {
    grammar: &'a Grammar,
    tables: &'a Tables,
    left: usize,
    poll: Poll<'a>,
}

impl<'a> Trials<'a> {
    /// The larger the automaton, the fewer the trials.
    pub(super) fn new(
        grammar: &'a Grammar,
        tables: &'a Tables,
        effort: Effort,
        poll: Poll<'a>,
    ) -> Self {
        let states = tables.automaton.states.iter();
        let size: usize = states.map(|state| 10 + state.shifts.len() + state.gotos.len()).sum();
        Self { grammar, tables, left: (effort.work / size).max(2), poll }
    }

    /// Conflicts of no known cause are the least likely to have a fix, so they get the trials that are left.
    pub fn add_fixes(&mut self, groups: &mut [Group]) {
        let mut groups: Vec<_> = groups.iter_mut().collect();
        groups.arrange_by_key(|group| group.cause == Cause::Other);
        groups.into_iter().for_each(|group| group.fix = self.fix(group));
    }

    fn fix(&mut self, group: &Group) -> Option<Fix> {
        self.usual_fix(group).or_else(|| match group.cause {
            Cause::Duplicate(..) | Cause::MidRule => None,
            _ if self.left == 0 || group.cases[0].is(Verdict::CommonPrefix) => None,
            _ if group.cases[0].is(Verdict::Ambiguous) => {
                precedence::for_any_ambiguity(self, group)
            }
            _ => defer::defer(self, group),
        })
    }

    /// The fix that is made for the group's cause.
    fn usual_fix(&mut self, group: &Group) -> Option<Fix> {
        match group.cause {
            Cause::Duplicate(..) => None,
            Cause::Algorithm(lr_type) => Some(change_algorithm(lr_type)),
            _ if self.left == 0 => None,
            Cause::MidRule => mid_rule::postpone(self, group),
            // Precedence silences any shift/reduce conflict, but it is meant for choosing a parse.
            _ if group.cases[0].is(Verdict::CommonPrefix) => defer::defer(self, group),
            Cause::Precedence if group.cases[0].is(Verdict::Ambiguous) => {
                precedence::for_operators(self, group)
            }
            Cause::ItemBoundary(boundary) => precedence::for_longest_items(self, group, boundary),
            Cause::Precedence | Cause::Other => None,
        }
    }

    /// Uses up one trial.
    fn build(&mut self, changed: &Grammar) -> Option<Tables> {
        self.left = self.left.checked_sub(1)?;
        (self.poll)();
        table::build(changed, self.tables.lr_type, &mut |_| (self.poll)()).ok()
    }

    /// The changed grammar's tables, if they are rid of the group's conflicts, with none in their place.
    fn attempt(&mut self, changed: &Grammar, group: &Group) -> Option<Tables> {
        self.build(changed).filter(|tables| self.remaining(tables, group).is_empty())
    }

    /// The conflicts of a changed grammar that the other groups do not account for.
    fn remaining(&self, changed: &Tables, group: &Group) -> Vec<Conflict> {
        // States are renumbered by a change, so conflicts are counted without regard to them.
        let key = |conflict: &Conflict| (conflict.token, conflict.rule, conflict.rival);
        let mut others: FxHashMap<_, isize> = FxHashMap::default();
        self.tables.conflicts.iter().for_each(|c| *others.entry(key(c)).or_default() += 1);
        let mut take = |conflict: &Conflict| {
            let left = others.entry(key(conflict)).or_default();
            *left -= 1;
            *left >= 0
        };
        group.conflicts().for_each(|conflict| _ = take(conflict));
        changed.conflicts.iter().copied().filter(|conflict| !take(conflict)).collect()
    }
}

/// The cause was found by building that algorithm's tables, so there is nothing more to try.
fn change_algorithm(lr_type: LrType) -> Fix {
    let (name, reason) = match lr_type {
        LrType::Ielr => ("ielr", "keeps apart the states that must not be merged"),
        _ => ("lalr", "gives each state its own lookaheads"),
    };
    let advice = format!("{} {reason}; use `--algorithm {name}`, or declare", title(lr_type));
    let lines = vec![format!("%define lr.type {name}")];
    Fix { advice, lines, changes: vec![Change::Algorithm(name)] }
}

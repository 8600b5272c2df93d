//! Conflicts, explained by example.
//!
//! [`cause`] sorts the conflicts into groups. [`search`] finds each a counterexample.
//! [`fix`] proposes a change for a group, and keeps it only if the changed grammar's tables bear it
//! out. [`message`] puts a group into words, about the grammar as [`written`], and
//! [`diagnose`] holds the tables to `%expect`.
//!
//! All of it is bounded by counts, never by the clock, so the output is the same everywhere.

mod cause;
mod choice;
mod derivation;
mod diagnose;
mod draw;
mod expectations;
mod fix;
mod item_boundary;
mod message;
mod search;
mod shape;
#[cfg(test)]
mod tests;
mod written;

use ryacc_common::{Arrange, Poll};

use self::cause::Cause;
use self::fix::Trials;
use self::item_boundary::ItemBoundary;
use self::search::{Routes, Searcher, Work};
use crate::grammar::{Grammar, Symbol};
use crate::lr::table::{Conflict, Tables};

pub use derivation::{Derivation, Step};
pub use diagnose::{Finding, diagnose};
pub use fix::Fix;
#[cfg(feature = "inspect")]
pub use fix::{Change, Place, Variant};
pub use search::{Counterexample, Verdict};

/// The searches for ambiguity come in rounds, with this much work for each conflict, so that one
/// that finds nothing cannot use up the work of the others.
const ROUNDS: [usize; 4] = [4_000, 40_000, 400_000, 4_000_000];

/// Conflicts that have one cause.
#[derive(Clone, Debug)]
pub struct Group {
    cause: Cause,
    /// At least one. The first is the best to show.
    pub cases: Vec<Case>,
    pub fix: Option<Fix>,
}

/// One conflict, with what was found out about it.
#[derive(Clone, Debug)]
pub struct Case {
    pub conflict: Conflict,
    /// A shortest string of symbols that brings the parser to the conflict.
    pub prefix: Vec<Symbol>,
    /// Missing if the allowance of work ran out first.
    pub example: Option<Counterexample>,
}

/// How much to explain, and how hard to try.
#[derive(Clone, Copy, Debug)]
struct Effort {
    groups: usize,
    examples_per_group: usize,
    /// The steps for all searches of one kind.
    work: usize,
}

impl Effort {
    /// Soon enough for an unoptimised build script.
    const QUICK: Self = Self { groups: 20, examples_per_group: 1, work: 500_000 };
    #[cfg(any(test, feature = "inspect"))]
    const THOROUGH: Self =
        Self { groups: usize::MAX, examples_per_group: usize::MAX, work: 20_000_000 };
}

/// Explains every conflict. The groups are in the order of their rules.
#[cfg(feature = "inspect")]
pub fn explain(grammar: &Grammar, tables: &Tables) -> Vec<Group> {
    explain_some(grammar, tables, &tables.conflicts, Effort::THOROUGH, ryacc_common::UNPOLLED)
}

/// `poll` is called between the long steps.
fn explain_some(
    grammar: &Grammar,
    tables: &Tables,
    conflicts: &[Conflict],
    effort: Effort,
    poll: Poll,
) -> Vec<Group> {
    if conflicts.is_empty() {
        return Vec::new();
    }
    let routes = Routes::new(grammar, tables);
    let causes = cause::group(grammar, tables, conflicts).into_iter().take(effort.groups);
    let groups = causes.map(|(cause, mut conflicts)| {
        conflicts.arrange_by_key(|c| (routes.distance(c.state), c.state, c.rule));
        let cases = conflicts.into_iter().map(|conflict| Case {
            conflict,
            prefix: routes.prefix(grammar, tables, conflict.state),
            example: None,
        });
        Group { cause, cases: cases.collect(), fix: None }
    });
    let mut groups: Vec<_> = groups.collect();
    add_examples(&mut Searcher::new(grammar, tables, &routes), &mut groups, effort, poll);
    groups.iter_mut().for_each(|group| group.cases.arrange_by_key(|c| !c.is(Verdict::Ambiguous)));
    let mut groups = joined_by_list(grammar, tables, groups);
    Trials::new(grammar, tables, effort, poll).add_fixes(&mut groups);
    groups
}

/// Merges the groups whose examples cut one list in two ways.
fn joined_by_list(grammar: &Grammar, tables: &Tables, groups: Vec<Group>) -> Vec<Group> {
    let mut joined: Vec<Group> = Vec::new();
    for mut group in groups {
        let boundary = group.cases[0]
            .example
            .as_ref()
            .and_then(|e| item_boundary::find(grammar, &tables.sets, e));
        let is_cause = |boundary: &ItemBoundary| match group.cause {
            Cause::Other => true,
            Cause::Precedence => tables.sets.nullable(boundary.item),
            _ => false,
        };
        if let Some(boundary) = boundary.filter(is_cause) {
            group.cause = Cause::ItemBoundary(boundary);
            if let Some(earlier) = joined.iter_mut().find(|earlier| earlier.cause == group.cause) {
                earlier.cases.append(&mut group.cases);
                continue;
            }
        }
        joined.push(group);
    }
    joined
}

fn add_examples(searcher: &mut Searcher, groups: &mut [Group], effort: Effort, poll: Poll) {
    let per_group = effort.examples_per_group;
    let ranked = groups.iter_mut().flat_map(|g| g.cases.iter_mut().take(per_group).enumerate());
    let mut cases: Vec<_> = ranked.collect();
    // Every group has its turn before any has a second.
    cases.arrange_by_key(|&(rank, _)| rank);

    let mut work = Work(effort.work);
    for (_, case) in &mut cases {
        poll();
        case.example = searcher.within(usize::MAX, &mut work, |s| s.nonunifying(case.conflict));
        if let Some(example) = case.example.as_ref().filter(|_| case.is(Verdict::CommonPrefix)) {
            case.prefix = example.derivations[0].prefix();
        }
    }
    let mut work = Work(effort.work);
    for limit in ROUNDS {
        for (_, case) in cases.iter_mut().filter(|(_, case)| case.is(Verdict::CommonPrefix)) {
            poll();
            if let Some(example) = searcher.within(limit, &mut work, |s| s.unifying(case.conflict))
            {
                case.example = Some(example);
            }
        }
    }
}

impl Group {
    fn conflicts(&self) -> impl Iterator<Item = &Conflict> + Clone {
        self.cases.iter().map(|case| &case.conflict)
    }
}

impl Case {
    /// Whether there is an example, with this verdict.
    pub fn is(&self, verdict: Verdict) -> bool {
        self.example.as_ref().is_some_and(|example| example.verdict == verdict)
    }
}

//! The scopes of one function that have code, and where that code lies. Blocks have been moved, so a
//! scope may lie in several pieces.

use std::iter::successors;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Lines;
use crate::ir::{ScopeId, SourceMap};

#[derive(Default)]
pub struct ScopeTree {
    /// Those under `None` are the outermost.
    children: FxHashMap<Option<ScopeId>, Vec<ScopeId>>,
    /// The labels at the start and the end of each piece.
    ranges: FxHashMap<ScopeId, Vec<[String; 2]>>,
}

/// A scope and those around it, innermost first.
fn outwards(scope: Option<ScopeId>, source: &SourceMap) -> impl Iterator<Item = ScopeId> {
    successors(scope, |&scope| source.scopes[scope].outer())
}

impl ScopeTree {
    pub fn new(lines: &Lines, source: &SourceMap) -> ScopeTree {
        let mut tree = ScopeTree::default();
        // The scopes around the current run, outermost first, each with the run at which it was entered.
        let mut open: Vec<(ScopeId, usize)> = Vec::new();
        let mut is_open: FxHashSet<ScopeId> = FxHashSet::default();
        for (run, &scope) in lines.runs.iter().chain([&None]).enumerate() {
            let entered = Vec::from_iter(
                outwards(scope, source).take_while(|scope| !is_open.contains(scope)),
            );
            let common =
                entered.last().map_or(scope, |&outermost| source.scopes[outermost].outer());
            while let Some((left, first_run)) = open.pop_if(|(scope, _)| Some(*scope) != common) {
                is_open.remove(&left);
                let ranges = tree.ranges.entry(left).or_insert_with(|| {
                    tree.children.entry(source.scopes[left].outer()).or_default().push(left);
                    Vec::new()
                });
                ranges.push([first_run, run].map(|run| lines.run_label(run)));
            }
            is_open.extend(&entered);
            open.extend(entered.into_iter().rev().map(|scope| (scope, run)));
        }
        tree
    }

    pub fn children(&self, scope: Option<ScopeId>) -> &[ScopeId] {
        self.children.get(&scope).map_or(&[], Vec::as_slice)
    }

    pub fn ranges(&self, scope: ScopeId) -> &[[String; 2]] {
        &self.ranges[&scope]
    }

    /// The scope itself if it has code, or else the nearest one around it that has.
    pub fn nearest(&self, scope: Option<ScopeId>, source: &SourceMap) -> Option<ScopeId> {
        outwards(scope, source).find(|scope| self.ranges.contains_key(scope))
    }
}

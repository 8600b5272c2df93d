//! Making, in the table, the reductions of unit rules that compute nothing (Anderson, Eve and
//! Horning, 1973).
//!
//! Each goto leads to a row. Where its target would reduce such a rule, the row has instead the cell
//! of the goto on that rule's left side, from the same state. Equal rows are shared.
//!
//! Folded to its end, a chain such as `primary` … `expression` needs a row for each of its links in
//! each place where an expression may stand. Stopping short of what is peculiar to one place costs a
//! step, and lets the places share their rows.

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::{Arrange, IdVec};

use super::moves::{Cell, Move, Moves};
use crate::grammar::NonterminalId;
use crate::plan::pool::Pool;
use crate::runtime::tables::{Rule, State, Stored, Tables};

const FEW_TARGETS: usize = 6;

/// Which gotos are folded into the rows of others.
#[derive(Clone, Copy, Debug)]
pub enum Reach {
    Everywhere,
    /// The usual one of each nonterminal, and all of a nonterminal that leads to few states.
    FewTargets,
    UsualTarget,
}

pub struct Folded {
    /// First those of the states, under their numbers.
    pub rows: Vec<Vec<Cell>>,
    /// The row that each nonterminal leads to from each of its sources.
    pub targets: Vec<Vec<u32>>,
}

/// The rows, unless there would be more than `max_rows` once they are padded to a power of two.
pub fn fold(moves: Moves, reach: Reach, max_rows: usize) -> Option<Folded> {
    let Moves { grammar, tables, .. } = moves;
    let rule_of = |nonterminal| Rule(grammar.rules_of(nonterminal)[0].index() as u32);
    let spreads = tables.sources.entries().map(|(nonterminal, sources)| {
        let targets = sources.iter().map(|&source| tables.goto(source, rule_of(nonterminal)));
        FxHashSet::from_iter(targets).len()
    });
    let mut folder = Folder {
        moves,
        reach,
        max_rows,
        spreads: spreads.collect(),
        rows: Pool::default(),
        units: FxHashMap::default(),
        gotos: FxHashMap::default(),
        recipes: FxHashMap::default(),
    };
    for state in (0..tables.packed().states).map(State) {
        folder.intern(moves.row(state))?;
    }
    let targets = tables.sources.entries().map(|(nonterminal, sources)| {
        sources.iter().map(|&source| folder.row(source, rule_of(nonterminal))).collect()
    });
    Some(Folded { targets: targets.collect::<Option<_>>()?, rows: folder.rows.items })
}

/// A target state, and the rows to take cells from wherever it reduces each of these rules.
type Recipe = (State, Vec<(Rule, u32)>);

struct Folder<'a> {
    moves: Moves<'a>,
    reach: Reach,
    max_rows: usize,
    /// How many states each nonterminal leads to.
    spreads: IdVec<NonterminalId, usize>,
    rows: Pool<Vec<Cell>>,
    /// The silent unit rules that each state reduces.
    units: FxHashMap<State, Vec<Rule>>,
    /// The row of each goto; `None` while it is being made, which cuts a cycle of unit rules.
    gotos: FxHashMap<(State, NonterminalId), Option<u32>>,
    recipes: FxHashMap<Recipe, u32>,
}

impl Folder<'_> {
    /// The row after reducing `rule` onto `source`.
    fn row(&mut self, source: State, rule: Rule) -> Option<u32> {
        let goto = (source, self.lhs(rule));
        if let Some(row) = *self.gotos.entry(goto).or_default() {
            return Some(row);
        }
        let target = self.moves.tables.goto(source, rule);
        let mut parts = Vec::new();
        for unit in self.units(target) {
            let is_cyclic = self.gotos.get(&(source, self.lhs(unit))) == Some(&None);
            if !is_cyclic && self.reaches(source, unit) {
                parts.push((unit, self.row(source, unit)?));
            }
        }
        let row = self.combine((target, parts))?;
        self.gotos.insert(goto, Some(row));
        Some(row)
    }

    fn combine(&mut self, recipe: Recipe) -> Option<u32> {
        if let Some(&row) = self.recipes.get(&recipe) {
            return Some(row);
        }
        let mut cells = self.moves.row(recipe.0);
        for (column, cell) in cells.iter_mut().enumerate() {
            if let Some(&(_, row)) = recipe.1.iter().find(|part| cell.1 == Move::Reduce(part.0)) {
                *cell = self.rows.items[row as usize][column];
            }
        }
        let row = self.intern(cells)?;
        self.recipes.insert(recipe, row);
        Some(row)
    }

    fn intern(&mut self, cells: Vec<Cell>) -> Option<u32> {
        let row = self.rows.intern(cells);
        (self.rows.items.len().next_power_of_two() <= self.max_rows).then_some(row)
    }

    fn units(&mut self, state: State) -> Vec<Rule> {
        let moves @ Moves { tables, calls, .. } = self.moves;
        let find = || {
            let reduced = moves.row(state).into_iter().filter_map(|(_, next)| match next {
                Move::Reduce(rule) => Some(rule),
                _ => None,
            });
            let is_unit =
                |&rule: &Rule| tables.length(rule) == 1 && calls.reductions[rule.into()].is_none();
            let mut units: Vec<_> = reduced.filter(is_unit).collect();
            units.arrange_by_key(|rule| rule.0);
            units.dedup();
            units
        };
        self.units.entry(state).or_insert_with(find).clone()
    }

    fn reaches(&self, source: State, unit: Rule) -> bool {
        let (tables, lhs) = (self.moves.tables, self.lhs(unit));
        let usual = tables.packed().rule(unit).usual_goto;
        match self.reach {
            Reach::Everywhere => true,
            Reach::FewTargets if self.spreads[lhs] <= FEW_TARGETS => true,
            _ => tables.goto(source, unit) == usual,
        }
    }

    fn lhs(&self, rule: Rule) -> NonterminalId {
        self.moves.grammar.rules[rule.into()].lhs
    }
}

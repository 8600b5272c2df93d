//! The part of an analysis that generation does not need.

use std::sync::OnceLock;

use ryacc_common::{Diagnostic, Diagnostics, Source};

use super::index::Index;
use super::{Analysis, Options, salvage, symbols};
use crate::front::syntax::Spec;
use crate::grammar::Grammar;
use crate::grammar::lower::Purpose;
use crate::grammar::sets::Sets;
use crate::ll;
use crate::lr::explain::{Group, explain};
use crate::lr::table::Tables;

#[derive(Default)]
pub struct Inspected {
    reread: OnceLock<Option<Spec>>,
    salvaged: OnceLock<Option<Grammar>>,
    index: OnceLock<Index>,
    sets: OnceLock<Sets>,
    conflicts: OnceLock<Vec<Group>>,
    ll_table: OnceLock<Result<ll::Table, Diagnostic>>,
}

/// The analysis of a spec that has no error, other than conflicts.
#[derive(Clone, Copy)]
pub struct Sound<'a> {
    pub analysis: &'a Analysis,
    pub grammar: &'a Grammar,
}

impl Analysis {
    /// Analyses a spec whose actions may be in any language.
    pub fn for_inspection(source: Source, options: &Options) -> Self {
        Self::new(source, options, Purpose::Inspect)
    }

    /// What reading and lowering found. It takes no tables, and so has no conflicts.
    pub fn mistakes(&self) -> &Diagnostics {
        &self.mistakes
    }

    pub(crate) fn sound(&self) -> Option<Sound<'_>> {
        let grammar = self.grammar().filter(|_| !self.mistakes.has_errors())?;
        Some(Sound { analysis: self, grammar })
    }

    /// The spec as it is written, with what follows an action that is never closed.
    pub(crate) fn spec(&self) -> &Spec {
        let reread = || salvage::read_on(&self.source, &self.spec, &self.mistakes);
        self.inspected.reread.get_or_init(reread).as_ref().unwrap_or(&self.spec)
    }

    /// Every name, with the places where it stands.
    pub(crate) fn index(&self) -> &Index {
        self.inspected.index.get_or_init(|| symbols::index(&self.source, self.spec()))
    }

    /// The sets, with the grammar that they are of: in a broken spec, that of the rules that are whole.
    pub(crate) fn sets(&self) -> Option<(&Grammar, &Sets)> {
        let salvage = || salvage::grammar(&self.source, self.spec());
        let salvaged = || self.inspected.salvaged.get_or_init(salvage).as_ref();
        self.grammar().or_else(salvaged).map(|grammar| (grammar, self.sets_of(grammar)))
    }

    /// For a nonterminal that has no sets there, a grammar in which it does, and whether it is used.
    #[cfg(feature = "lsp")]
    pub(crate) fn grammar_with(&self, nonterminal: &str) -> Option<(Grammar, bool)> {
        salvage::grammar_with(&self.source, self.spec(), nonterminal)
    }

    /// The tables have sets too, but a caller should not have to wait for them.
    fn sets_of(&self, grammar: &Grammar) -> &Sets {
        match self.tables.get() {
            Some(Ok(tables)) => &tables.sets,
            _ => self.inspected.sets.get_or_init(|| Sets::new(grammar)),
        }
    }
}

impl<'a> Sound<'a> {
    pub fn sets(self) -> &'a Sets {
        self.analysis.sets_of(self.grammar)
    }

    pub fn tables(self) -> Result<&'a Tables, Diagnostic> {
        self.analysis.tables().expect("a sound spec has a grammar")
    }

    /// Every conflict, expected or not, explained as thoroughly as can be.
    pub fn conflicts(self) -> Result<&'a [Group], Diagnostic> {
        let tables = self.tables()?;
        Ok(self.analysis.inspected.conflicts.get_or_init(|| explain(self.grammar, tables)))
    }

    pub fn ll_table(self) -> Result<&'a ll::Table, Diagnostic> {
        let build = || ll::Table::new(self.grammar, self.sets());
        self.analysis.inspected.ll_table.get_or_init(build).as_ref().map_err(Diagnostic::clone)
    }
}

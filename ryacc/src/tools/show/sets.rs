//! Nullable, FIRST and FOLLOW of each nonterminal but `$accept`.

use ryacc_common::Diagnostic;
use ryacc_common::dump::Version;
use serde::Serialize;

use super::names::Tokens;
use super::rounds::Rounds;
use super::{Grid, View, check_sets};
use crate::grammar::Grammar;
use crate::grammar::sets::Sets;

#[derive(Serialize)]
pub struct SetsView<'a> {
    version: Version,
    nonterminals: Vec<Entry<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rounds: Option<Rounds<'a>>,
    #[serde(skip)]
    grammar: &'a Grammar,
}

#[derive(Serialize)]
struct Entry<'a> {
    name: &'a str,
    nullable: bool,
    first: Tokens<'a>,
    follow: Tokens<'a>,
}

impl<'a> SetsView<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets) -> Result<Self, Diagnostic> {
        check_sets(grammar, sets)?;
        let entries = grammar.nonterminals.ids().skip(1).map(|id| Entry {
            name: grammar.name(id),
            nullable: sets.nullable(id),
            first: Tokens(grammar, &sets.first[id]),
            follow: Tokens(grammar, &sets.follow[id]),
        });
        Ok(Self { version: Version, nonterminals: entries.collect(), rounds: None, grammar })
    }

    /// Also shows how a fixed point reaches the sets.
    pub fn with_rounds(self) -> Result<Self, Diagnostic> {
        Ok(Self { rounds: Some(Rounds::new(self.grammar)?), ..self })
    }
}

impl View for SetsView<'_> {
    fn text(&self) -> String {
        let mut grid = Grid::with_headings(["Nonterminal", "Nullable", "FIRST", "FOLLOW"]);
        for Entry { name, nullable, first, follow } in &self.nonterminals {
            let nullable = if *nullable { "yes" } else { "no" };
            grid.row([*name, nullable, &format!("{{{first}}}"), &format!("{{{follow}}}")]);
        }
        let rounds = self.rounds.as_ref().map(|rounds| rounds.text(self.grammar));
        rounds.unwrap_or_default() + &grid.text("")
    }

    fn data(&self) -> impl Serialize {
        self
    }
}

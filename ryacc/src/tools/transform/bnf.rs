//! The grammar while it is being rewritten: only names and alternatives.
//!
//! Tokens and the original nonterminals keep their ids. Each new nonterminal is made for an original
//! one, is named after it, and is printed below it.

use ryacc_common::{Diagnostic, IdVec};

use super::names::{Names, identifier};
use crate::grammar::sets::Sets;
use crate::grammar::{Grammar, NonterminalId, Origin, Symbol};

/// The most symbols that rewriting may write, counting those that it later replaces.
const MAX_SYMBOLS: usize = 2_000_000;

pub type Alternative = Vec<Symbol>;

#[derive(Debug)]
pub struct Definition {
    pub name: String,
    pub alternatives: Vec<Alternative>,
    pub nullable: bool,
    /// The original nonterminal that this is, or that it was made for.
    pub original: NonterminalId,
}

pub struct Bnf<'a> {
    pub grammar: &'a Grammar,
    pub definitions: IdVec<NonterminalId, Definition>,
    names: Names,
    symbols_written: usize,
}

impl<'a> Bnf<'a> {
    /// Mid-rule actions are left out: they add nothing to the language, and hide common prefixes.
    pub fn new(grammar: &'a Grammar) -> Self {
        let sets = Sets::new(grammar);
        let mut names = Names::taken_by(grammar);
        let definitions = grammar.nonterminals.entries().map(|(id, nonterminal)| Definition {
            name: match nonterminal.origin {
                Origin::Expansion => names.fresh(&identifier(&nonterminal.name)),
                _ => nonterminal.name.clone(),
            },
            alternatives: own_tail(grammar, id).unwrap_or_else(|| grammar.written_alternatives(id)),
            nullable: sets.nullable(id),
            original: id,
        });
        let definitions = definitions.collect();
        Self { grammar, definitions, names, symbols_written: 0 }
    }

    pub fn nullable(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|id| self.definitions[id].nullable)
    }

    /// The symbols with nothing before them that cannot vanish.
    pub fn left_corners<'s>(&self, symbols: &'s [Symbol]) -> &'s [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.nullable(symbol));
        &symbols[..solid.map_or(symbols.len(), |position| position + 1)]
    }

    /// A new nonterminal without alternatives, named `ORIGINAL_role`.
    pub fn add(&mut self, parent: NonterminalId, role: &str, nullable: bool) -> NonterminalId {
        let original = self.definitions[parent].original;
        let name = self.names.fresh(&format!("{}_{role}", self.definitions[original].name));
        self.definitions.push(Definition { name, alternatives: Vec::new(), nullable, original })
    }

    /// Takes the alternatives out, to be given back changed.
    pub fn take(&mut self, id: NonterminalId) -> Vec<Alternative> {
        std::mem::take(&mut self.definitions[id].alternatives)
    }

    /// The alternative `front back`, for a rewriting of `id`. All growth passes through here.
    pub fn join(
        &mut self,
        id: NonterminalId,
        front: &[Symbol],
        back: &[Symbol],
    ) -> Result<Alternative, Diagnostic> {
        self.symbols_written += front.len() + back.len() + 1;
        if self.symbols_written > MAX_SYMBOLS {
            let original = self.definitions[id].original;
            let name = self.grammar.name(original);
            let message = format!("rewriting `{name}` passes the limit of {MAX_SYMBOLS} symbols");
            return Err(Diagnostic::error(message).at(self.grammar.span_of(original)));
        }
        Ok([front, back].concat())
    }

    /// Whether the nonterminal is an original one with the alternatives that it had.
    pub fn is_unchanged(&self, id: NonterminalId) -> bool {
        let definition = &self.definitions[id];
        definition.original == id
            && definition.alternatives == self.grammar.written_alternatives(id)
    }

    /// Drops the alternatives that derive no sentence, then empties the nonterminals that no start
    /// symbol reaches.
    pub fn prune(&mut self) {
        let productive = self.productive();
        let derives = |symbol: &Symbol| symbol.nonterminal().is_none_or(|id| productive[id]);
        for definition in self.definitions.iter_mut() {
            definition.alternatives.retain(|alternative| alternative.iter().all(derives));
        }
        let mut reached = self.definitions.map(|_| false);
        let mut pending = vec![NonterminalId::ACCEPT];
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut reached[id], true) {
                let symbols = self.definitions[id].alternatives.iter().flatten();
                pending.extend(symbols.filter_map(|symbol| symbol.nonterminal()));
            }
        }
        for id in self.definitions.ids().filter(|&id| !reached[id]) {
            self.take(id);
        }
    }

    /// Counts down, for each alternative, the nonterminals not yet known to derive a sentence.
    fn productive(&self) -> IdVec<NonterminalId, bool> {
        let mut waiting = Vec::new();
        let mut uses = self.definitions.map(|_| Vec::new());
        for (id, definition) in self.definitions.entries() {
            for alternative in &definition.alternatives {
                let needed = alternative.iter().filter_map(|symbol| symbol.nonterminal());
                needed.clone().for_each(|needed| uses[needed].push(waiting.len()));
                waiting.push((id, needed.count()));
            }
        }
        let mut productive = self.definitions.map(|_| false);
        let mut pending: Vec<_> =
            waiting.iter().filter(|(_, count)| *count == 0).map(|&(id, _)| id).collect();
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut productive[id], true) {
                for &alternative in &uses[id] {
                    let (owner, count) = &mut waiting[alternative];
                    *count -= 1;
                    pending.extend((*count == 0).then_some(*owner));
                }
            }
        }
        productive
    }
}

/// For `X*`, the alternatives `X X* | ε`, which say directly what is lowered to `ε | X+`.
fn own_tail(grammar: &Grammar, id: NonterminalId) -> Option<Vec<Alternative>> {
    let list = grammar.non_empty_list(id)?;
    let (longer, items): (Vec<_>, Vec<_>) = (grammar.written_alternatives(list).into_iter())
        .partition(|symbols| symbols.first() == Some(&list.into()));
    let has_separators = longer.iter().map(|symbols| &symbols[1..]).ne(&items);
    let steps = items.iter().map(|item| [item, &[id.into()][..]].concat());
    (!has_separators).then(|| steps.chain([Vec::new()]).collect())
}

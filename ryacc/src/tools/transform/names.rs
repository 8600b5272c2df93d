//! Names for new nonterminals.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::Grammar;

/// Hands out names that no symbol has.
pub struct Names {
    taken: FxHashSet<String>,
    /// How often each stem has been tried, so that many names on one stem take linear time.
    tries: FxHashMap<String, usize>,
}

impl Names {
    pub fn taken_by(grammar: &Grammar) -> Self {
        let tokens =
            grammar.tokens.iter().flat_map(|token| token.variants.iter().chain([&token.name]));
        let nonterminals = grammar.nonterminals.iter().map(|nonterminal| &nonterminal.name);
        Self { taken: tokens.chain(nonterminals).cloned().collect(), tries: FxHashMap::default() }
    }

    /// The first of `stem`, `stem2`, `stem3`, … that is free.
    pub fn fresh(&mut self, stem: &str) -> String {
        let tries = self.tries.entry(stem.to_owned()).or_default();
        loop {
            *tries += 1;
            let name = if *tries == 1 { stem.to_owned() } else { format!("{stem}{tries}") };
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}

/// A plain name for shorthand: `exp_list` for `exp*`, `separated_exp` for `separated(exp, ',')`.
pub fn identifier(shorthand: &str) -> String {
    let unquoted = shorthand.split(['\'', '"']).step_by(2).collect::<Vec<_>>().join(" ");
    let spelt = unquoted.replace('?', " opt ").replace('*', " list ").replace('+', " list1 ");
    let words = spelt.split(|character: char| !character.is_alphanumeric() && character != '_');
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    match words[..] {
        [first, _, ..] if !first.starts_with(char::is_numeric) => words.join("_"),
        _ => [&["group"], &words[..]].concat().join("_"),
    }
}

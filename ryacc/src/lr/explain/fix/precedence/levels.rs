//! A grammar's lines of precedence, with new ones fitted in by rank. The old keep their order.

use std::collections::BTreeMap;

use super::rank::Rank;
use crate::grammar::{Associativity, Dialect, Grammar, Precedence, TokenId};
use crate::lr::explain::fix::{Change, Fix, Place};

/// Loosest first.
pub struct Levels(Vec<Level>);

/// One line.
struct Level {
    rank: Rank,
    associativity: Associativity,
    tokens: Vec<TokenId>,
    is_new: bool,
    is_changed: bool,
}

impl Level {
    fn new(rank: Rank, associativity: Associativity, is_new: bool) -> Self {
        Self { rank, associativity, tokens: Vec::new(), is_new, is_changed: is_new }
    }

    /// An old line of unknown tokens could belong anywhere, so it says nothing of where others do.
    fn is_looser_than(&self, rank: Rank) -> bool {
        let is_known = self.is_new || !matches!(self.rank, Rank::Unknown(_));
        (is_known && self.rank < rank) || (!self.is_new && rank >= Rank::Adjacent && !is_known)
    }
}

impl Levels {
    pub fn of(grammar: &Grammar) -> Self {
        let mut levels = BTreeMap::new();
        for (id, token) in grammar.tokens.entries() {
            if let Some(Precedence { level: level @ 1.., associativity, .. }) = token.precedence {
                let rank = Rank::of(grammar, id);
                let level = levels.entry(level).or_insert(Level::new(rank, associativity, false));
                level.tokens.push(id);
                level.rank = level.rank.min(rank);
            }
        }
        Self(levels.into_values().collect())
    }

    /// Changes the token's `%precedence` to `%left` or `%right`.
    pub fn give_associativity(&mut self, token: TokenId) {
        for level in self.0.iter_mut().filter(|level| level.tokens.contains(&token)) {
            (level.associativity, level.is_changed) = (level.rank.associativity(), true);
        }
    }

    /// Puts the token on the line of its rank, or on a new one after the last that is looser.
    pub fn add(&mut self, token: TokenId, rank: Rank) {
        let index = self.0.iter().position(|level| level.rank == rank).unwrap_or_else(|| {
            let looser = self.0.iter().rposition(|level| level.is_looser_than(rank));
            let index = looser.map_or(0, |looser| looser + 1);
            self.0.insert(index, Level::new(rank, rank.associativity(), true));
            index
        });
        self.0[index].tokens.push(token);
        self.0[index].is_changed = true;
    }

    pub fn apply(&self, grammar: &mut Grammar) {
        for (level, &Level { associativity, ref tokens, .. }) in (1..).zip(&self.0) {
            let precedence = Some(Precedence { level, associativity, span: None });
            tokens.iter().for_each(|&token| grammar.tokens[token].precedence = precedence);
        }
        for rule in grammar.rules.iter_mut() {
            let of_token = rule.precedence_token.and_then(|token| grammar.tokens[token].precedence);
            rule.precedence = of_token.or(rule.precedence);
        }
    }

    /// Adds the declarations that are new or changed. If there are others, a comment says where each goes.
    pub fn declare(&self, grammar: &Grammar, fix: &mut Fix) {
        for (index, level) in self.0.iter().enumerate().filter(|(_, level)| level.is_changed) {
            let declaration = declaration(grammar, level);
            let place = match self.0[index..].iter().find(|next| !next.is_new) {
                Some(old) if level.is_new => Place::Above(old.tokens[0]),
                Some(old) => Place::InPlaceOf(old.tokens[0]),
                None => Place::Last,
            };
            let comment = match place {
                Place::Above(token) => format!("above the line for {}", grammar.name(token)),
                Place::InPlaceOf(token) => {
                    format!("in place of the line for {}", grammar.name(token))
                }
                Place::Last => "below the others".into(),
            };
            fix.lines.push(match grammar.settings.dialect {
                _ if self.0.iter().all(|level| level.is_new) => declaration.clone(),
                Dialect::MlYacc => format!("{declaration}  (* {comment} *)"),
                _ => format!("{declaration}  /* {comment} */"),
            });
            fix.changes.push(Change::Level { declaration, place });
        }
    }
}

fn declaration(grammar: &Grammar, level: &Level) -> String {
    let keyword = match level.associativity {
        Associativity::Left => "left",
        Associativity::Right => "right",
        Associativity::Unspecified if grammar.settings.dialect.is_yacc() => "precedence",
        // The two differ only in a tie, and there is none on a level that needs no associativity.
        Associativity::Nonassoc | Associativity::Unspecified => "nonassoc",
    };
    let names: Vec<_> = level.tokens.iter().map(|&token| grammar.name(token)).collect();
    match grammar.settings.dialect {
        Dialect::Cup => format!("precedence {keyword} {};", names.join(", ")),
        _ => format!("%{keyword} {}", names.join(" ")),
    }
}

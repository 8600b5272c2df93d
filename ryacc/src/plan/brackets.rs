//! Which tokens open and close brackets or blocks, from the rules alone.
//!
//! A *closer* is a token that no rule has without another token before it, unlike a `;` that ends
//! `exp ';'`. It makes a pair with one of those earlier tokens if some rule has between them a list,
//! or something that can hold that rule again.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::IdVec;

use crate::grammar::sets::{Sets, components};
use crate::grammar::{Grammar, NonterminalId, Rule, RuleId, ShortForm, Symbol, TokenId};
use crate::lr::automaton::{Item, StateId};
use crate::lr::table::Tables;
use crate::runtime::tables::{BracketRecord, Terminal};

/// How far back in a rule an opener is looked for, so that long rules take linear time.
const MAX_REACH: usize = 32;

/// An opener and its closer, each with its position in a rule.
#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub opener: (usize, TokenId),
    pub closer: (usize, TokenId),
}

/// Whether errors say where an open bracket began.
/// This adds a field to the error, so it takes a declaration that older grammars do not have.
pub fn shows_unclosed(grammar: &Grammar) -> bool {
    let describes = grammar.tokens.iter().any(|token| token.description.is_some())
        || grammar.nonterminals.iter().any(|nonterminal| nonterminal.description.is_some());
    grammar.settings.unclosed.unwrap_or(describes || grammar.tree.is_some())
}

/// The pairs of each rule.
pub struct Pairs(IdVec<RuleId, Vec<Pair>>);

impl Pairs {
    pub fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let usage = Usage::new(grammar);
        let mut pairs = grammar.rules.map(|rule| usage.candidates(rule));
        let mut component = grammar.nonterminals.map(|_| 0);
        let mentions = |id| mentioned(grammar, id).collect();
        for (number, members) in
            components(&grammar.nonterminals.ids().map(mentions).collect()).iter().enumerate()
        {
            members.iter().for_each(|&member| component[member] = number);
        }
        let is_list = |id: NonterminalId| {
            matches!(
                grammar.nonterminals[id].short_form,
                Some(ShortForm::List | ShortForm::NonEmptyList)
            ) || sets.nullable(id) && mentioned(grammar, id).any(|inner| inner == id)
        };
        let mut proven = FxHashSet::default();
        for (rule, pairs) in grammar.rules.iter().zip(&pairs) {
            for Pair { opener, closer } in pairs {
                let mut between =
                    rule.rhs[opener.0..closer.0].iter().filter_map(|it| it.nonterminal());
                if between.any(|inner| component[inner] == component[rule.lhs] || is_list(inner)) {
                    proven.insert((opener.1, closer.1));
                }
            }
        }
        for pairs in pairs.iter_mut() {
            pairs.retain(|pair| proven.contains(&(pair.opener.1, pair.closer.1)));
        }
        Self(pairs)
    }

    pub fn of(&self, rule: RuleId) -> &[Pair] {
        &self.0[rule]
    }

    pub fn all(&self) -> impl Iterator<Item = &Pair> {
        self.0.iter().flatten()
    }

    /// The fields of a [`BracketRecord`] for each of `states`.
    pub fn records(
        &self,
        tables: &Tables,
        states: &[StateId],
        is_located: &dyn Fn(usize) -> bool,
    ) -> Vec<u32> {
        let record = |(number, &state): (usize, &StateId)| {
            let kernel = &tables.automaton.states[tables.original(state)].kernel;
            let open = kernel.iter().filter_map(|&item| Some((item.dot, self.innermost(item)?)));
            let open = open.min_by_key(|(dot, pair)| *dot as usize - pair.opener.0);
            let terminal =
                |pick: fn(Pair) -> TokenId| open.map_or(Terminal::END, |it| pick(it.1).into());
            BracketRecord {
                distance: open.map_or(0, |(dot, pair)| dot - pair.opener.0 as u32),
                opener: terminal(|pair| pair.opener.1),
                closer: terminal(|pair| pair.closer.1),
                covered: open
                    .map(|(dot, _)| dot)
                    .or(kernel.iter().map(|it| it.dot).min())
                    .unwrap_or(0),
                is_located: is_located(number),
            }
        };
        states.iter().enumerate().map(record).flat_map(BracketRecord::fields).collect()
    }

    fn innermost(&self, Item { rule, dot }: Item) -> Option<Pair> {
        let is_open = |pair: &&Pair| (pair.opener.0 + 1..=pair.closer.0).contains(&(dot as usize));
        self.0[rule].iter().filter(is_open).min_by_key(|pair| Reverse(pair.opener.0)).copied()
    }
}

fn mentioned(grammar: &Grammar, id: NonterminalId) -> impl Iterator<Item = NonterminalId> {
    let symbols = grammar.rules_of(id).iter().flat_map(|&rule| &grammar.rules[rule].rhs);
    symbols.filter_map(|symbol| symbol.nonterminal())
}

/// The tokens of a rule with their positions. A rule for recovery tells nothing, and has none.
fn tokens(rule: &Rule) -> Vec<(usize, TokenId)> {
    let is_telling = !rule.is_accept() && !rule.rhs.contains(&TokenId::ERROR.into());
    let symbols = rule.rhs.iter().enumerate().filter(|_| is_telling);
    symbols.filter_map(|(at, symbol)| Some((at, symbol.token()?))).collect()
}

/// How the rules use each token.
struct Usage {
    counts: IdVec<TokenId, usize>,
    is_closer: IdVec<TokenId, bool>,
    /// How often the first has the second after it in its rule.
    followed: FxHashMap<(TokenId, TokenId), usize>,
}

impl Usage {
    fn new(grammar: &Grammar) -> Self {
        let (counts, is_closer) = (grammar.tokens.map(|_| 0), grammar.tokens.map(|_| true));
        let mut usage = Self { counts, is_closer, followed: FxHashMap::default() };
        for rule in &grammar.rules {
            let tokens = Vec::from_iter(tokens(rule).into_iter().map(|(_, token)| token));
            for (index, &token) in tokens.iter().enumerate() {
                usage.counts[token] += 1;
                usage.is_closer[token] &= index > 0;
                let later = &tokens[index + 1..tokens.len().min(index + 1 + MAX_REACH)];
                for (at, &other) in later.iter().enumerate() {
                    let is_first = !later[..at].contains(&other);
                    *usage.followed.entry((token, other)).or_default() += usize::from(is_first);
                }
            }
        }
        usage
    }

    /// Each closer of a rule, with the earlier token that is likeliest to be its opener.
    fn candidates(&self, rule: &Rule) -> Vec<Pair> {
        let tokens = tokens(rule);
        let closers = tokens.iter().enumerate().filter(|(_, closer)| self.is_closer[closer.1]);
        let pair = |(index, &closer): (usize, &(usize, TokenId))| {
            let earlier = &tokens[index.saturating_sub(MAX_REACH)..index];
            let likelihood = |&&(at, token): &&(usize, TokenId)| {
                let is_always_closed =
                    self.followed.get(&(token, closer.1)) == Some(&self.counts[token]);
                let leads_in = matches!(rule.rhs[at + 1], Symbol::Nonterminal(_));
                (is_always_closed, !self.is_closer[token], leads_in, self.counts[token])
            };
            let &(_, token) = earlier.iter().rev().max_by_key(likelihood)?;
            let opener = *earlier.iter().rfind(|other| other.1 == token)?;
            Some(Pair { opener, closer })
        };
        closers.filter_map(pair).collect()
    }
}

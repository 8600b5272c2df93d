//! What messages call each token and each described nonterminal, and in what order.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;
use ryacc_common::{Arrange, IdVec};

use crate::grammar::sets::{Sets, TokenSet, digraph, no_tokens};
use crate::grammar::{Grammar, NonterminalId, Symbol, Token, TokenId};
use crate::runtime::tables::{Description, Prominence, Terminal};

/// The methods of `TokenKind`, whose paths a variant must not take.
const METHODS: [&str; 2] = ["name", "from_number"];

pub struct Vocabulary {
    pub tokens: IdVec<TokenId, TokenWords>,
    /// The largest first.
    described: Vec<Described>,
}

pub struct TokenWords {
    /// Its variant of `TokenKind`.
    pub variant: String,
    pub name: String,
    /// As a message has it.
    pub shown: String,
    pub prominence: Prominence,
}

struct Described {
    text: String,
    first: Vec<Terminal>,
    whole: Vec<Terminal>,
}

impl Vocabulary {
    pub fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let written = grammar.tokens.iter().filter_map(|token| token.variants.first());
        let mut taken = FxHashSet::from_iter(written.cloned());
        let prominences = prominences(grammar);
        let tokens = grammar.tokens.entries().map(|(id, token)| {
            let unnamed = if id == TokenId::END { "EndOfInput" } else { "Error" };
            let mut variant = token.variants.first().map_or(unnamed, String::as_str).to_owned();
            if token.variants.is_empty() || METHODS.contains(&variant.as_str()) {
                while !taken.insert(variant.clone()) {
                    variant.push('_');
                }
            }
            let unquoted =
                || if id == TokenId::END { "end of input" } else { &token.name }.to_owned();
            let name = token.alias.clone().or(token.quoted_text()).unwrap_or_else(unquoted);
            TokenWords {
                variant,
                shown: shown(id, token, &name),
                name,
                prominence: prominences[id],
            }
        });
        Self { tokens: tokens.collect(), described: described(grammar, sets) }
    }

    pub fn descriptions(&self) -> Vec<Description<'_>> {
        self.described
            .iter()
            .map(|Described { text, first, whole }| Description { text, first, whole })
            .collect()
    }
}

/// An alias is put in backquotes, unless it is a phrase such as "a name".
fn shown(id: TokenId, token: &Token, name: &str) -> String {
    let is_phrase = name.contains(' ') && name.chars().any(char::is_alphabetic);
    let is_quoted = token.quoted_text().is_some() && !is_phrase && id != TokenId::END;
    let quote = if is_quoted { "`" } else { "" };
    let visible = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    let named = || format!("{quote}{}{quote}", String::from_iter(name.chars().map(visible)));
    token.description.clone().unwrap_or_else(named)
}

/// A token closes if it ends a rule after a nonterminal. It separates if it follows one within a rule
/// that begins with a token, as `then` does. A comma cannot be told from an operator by its place.
pub fn prominences(grammar: &Grammar) -> IdVec<TokenId, Prominence> {
    let is_separator = |token: &Token| matches!(token.quoted_text().as_deref(), Some("," | ";"));
    let mut all = grammar
        .tokens
        .map(|it| if is_separator(it) { Prominence::Separates } else { Prominence::Other });
    for rule in &grammar.rules {
        let is_led_by_token = matches!(rule.rhs[..], [Symbol::Token(_), ..]);
        for (at, pair) in rule.rhs.windows(2).enumerate() {
            let [Symbol::Nonterminal(_), Symbol::Token(token)] = *pair else { continue };
            let is_last = at + 2 == rule.rhs.len();
            if is_last && (is_led_by_token || at > 0 || is_separator(&grammar.tokens[token])) {
                all[token] = Prominence::Closes;
            } else if is_led_by_token && all[token] == Prominence::Other {
                all[token] = Prominence::Separates;
            }
        }
    }
    all[TokenId::END] = Prominence::Separates;
    all
}

fn described(grammar: &Grammar, sets: &Sets) -> Vec<Described> {
    let mut described = Vec::new();
    let mut wholes = None;
    for (id, nonterminal) in grammar.nonterminals.entries() {
        let Some(text) = nonterminal.description.clone() else { continue };
        let terminals = |set: &TokenSet| {
            set.iter().filter(|&it| it != TokenId::ERROR).map(Terminal::from).collect()
        };
        let whole = terminals(&wholes.get_or_insert_with(|| single_tokens(grammar, sets))[id]);
        described.push(Described { text, first: terminals(&sets.first[id]), whole });
    }
    described.arrange_by_key(|it| Reverse(it.first.len()));
    described
}

/// The tokens that each nonterminal derives with nothing else.
fn single_tokens(grammar: &Grammar, sets: &Sets) -> IdVec<NonterminalId, TokenSet> {
    let mut tokens = grammar.nonterminals.map(|_| no_tokens(grammar));
    let mut derives = grammar.nonterminals.map(|_| Vec::new());
    for rule in &grammar.rules {
        let solid = rule.rhs.iter().filter(|&&symbol| !sets.nullable(symbol)).count();
        for &symbol in rule.rhs.iter().filter(|&&it| solid == usize::from(!sets.nullable(it))) {
            match symbol {
                Symbol::Token(token) => _ = tokens[rule.lhs].insert(token),
                Symbol::Nonterminal(inner) => derives[rule.lhs].push(inner),
            }
        }
    }
    digraph(&derives, &mut tokens);
    tokens
}

//! How the functions write tokens, sets of tokens, and what they take from the runtime.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter};

use ryacc_common::output::block;

use crate::grammar::sets::TokenSet;
use crate::grammar::{NonterminalId, Symbol, TokenId};
use crate::plan::descent::DescentPlan;
use crate::rust::names::values_impl;

/// What the functions take from the runtime by its bare name, unless the user's types have that name.
const IMPORTS: [&str; 6] = ["None", "Option", "Some", "TokenKind", "Vec", "NodeKind"];
/// How many tokens stand on one line.
const PER_LINE: usize = 4;

pub struct Spelling<'a> {
    plan: &'a DescentPlan<'a>,
    /// The type whose associated functions are the actions.
    pub actions: String,
    /// The nonterminals whose sets have been named.
    used: RefCell<BTreeSet<NonterminalId>>,
}

/// An expression for the tokens that can come next: a union of sets.
#[derive(Clone, Default)]
pub struct Follow(Vec<String>);

impl Follow {
    /// What the function was told by its caller.
    pub fn parameter() -> Self {
        Self(vec!["follow".to_owned()])
    }

    /// What can come next where `symbols` stand before these tokens.
    pub fn before(&self, spelling: &Spelling, symbols: &[Symbol]) -> Self {
        let sets = &spelling.plan.looped.sets;
        let mut terms =
            Vec::from_iter(sets.leading(symbols).iter().filter_map(|&it| spelling.first(it)));
        if sets.all_nullable(symbols) {
            terms.extend(self.0.iter().cloned());
        }
        Self(terms)
    }

    /// What comes after the loop that these tokens begin with, if they do.
    pub fn without(&self, spelling: &Spelling, tail: Option<NonterminalId>) -> Self {
        let own = tail.and_then(|tail| spelling.first(tail.into()));
        Self(self.0[usize::from(own.is_some())..].to_vec())
    }
}

impl Display for Follow {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.join(" | "))
    }
}

impl<'a> Spelling<'a> {
    pub fn new(plan: &'a DescentPlan) -> Self {
        let actions = match plan.types.parser.params.len() - plan.types.parser.lifetimes().count() {
            0 => "YyValues".to_owned(),
            _ => values_impl(&plan.types).1.replacen('<', "::<", 1),
        };
        Self { plan, actions, used: RefCell::default() }
    }

    /// The prelude's `Vec` and `Option` may be in the types too, but nothing tells them from the user's.
    fn is_imported(&self, name: &str) -> bool {
        !self.plan.names.in_types.contains(name)
            && (name != "NodeKind" || self.plan.grammar.tree.is_some())
    }

    pub fn path(&self, name: &str) -> String {
        if self.is_imported(name) { name.to_owned() } else { format!("yylr::{name}") }
    }

    pub fn some(&self, value: &str) -> String {
        format!("{}({value})", self.path("Some"))
    }

    pub fn kind(&self, token: TokenId) -> String {
        format!("{}::{}", self.path("TokenKind"), self.plan.vocabulary.tokens[token].variant)
    }

    pub fn pattern(&self, tokens: &TokenSet) -> String {
        let kinds = Vec::from_iter(tokens.iter().map(|token| self.kind(token)));
        Vec::from_iter(kinds.chunks(PER_LINE).map(|line| line.join(" | "))).join("\n| ")
    }

    /// The constant with the sets of a nonterminal.
    pub fn sets(&self, id: NonterminalId) -> &'a str {
        self.used.borrow_mut().insert(id);
        &self.plan.names.constants[id]
    }

    /// The tokens that can begin a symbol, unless there are none.
    fn first(&self, symbol: Symbol) -> Option<String> {
        match symbol {
            Symbol::Token(token) => Some(self.set([token].into_iter())),
            _ if self.plan.looped.is_marker(symbol) => None,
            Symbol::Nonterminal(id) => Some(format!("{}.first", self.sets(id))),
        }
    }

    fn set(&self, tokens: impl Iterator<Item = TokenId>) -> String {
        let names =
            Vec::from_iter(tokens.map(|token| &*self.plan.vocabulary.tokens[token].variant));
        let lines = Vec::from_iter(names.chunks(2 * PER_LINE).map(|line| line.join(", ")));
        format!("tokens![{}]", lines.join(",\n    "))
    }

    /// The imports, and the macro for a set of tokens.
    pub fn preamble(&self) -> String {
        let imports = Vec::from_iter(IMPORTS.into_iter().filter(|name| self.is_imported(name)));
        let rule =
            "($($kind:ident),*) => { const { yylr::Tokens::of(&[$(yylr::TokenKind::$kind),*]) } };";
        format!("use yylr::{{{}}};\n\n{}", imports.join(", "), block("macro_rules! tokens", rule))
    }

    /// The constants that have been named.
    pub fn constants(&self) -> String {
        let sets = &self.plan.looped.sets;
        let constant = |&id: &NonterminalId| {
            let [first, follow] = [&sets.first[id], &sets.follow[id]].map(|it| self.set(it.iter()));
            let head =
                format!("const {}: &yylr::Sets = &yylr::Sets", self.plan.names.constants[id]);
            block(&head, &format!("first: {first},\nfollow: {follow},")).trim_end().to_owned()
                + ";\n"
        };
        self.used.borrow().iter().map(constant).collect()
    }
}

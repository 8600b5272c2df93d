//! The grammar as every later stage sees it: plain BNF, whatever notation it was written in.
//!
//! # Vocabulary
//!
//! A *symbol* is a *token* (a terminal) or a *nonterminal*. A *rule* is one alternative, `lhs : rhs`.
//! An *action* is a block of the user's Rust; a rule's *semantics* say which actions it calls.
//!
//! # Numbering
//!
//! The order is Bison's, so that states and rules get the numbers that Bison gives them.
//!
//! - Token 0 is the end of input and token 1 is `error`. The rest follow as they are first declared
//!   or, for literals, first written. Unused tokens are kept.
//! - Nonterminal 0 is `$accept`. The rest follow as they are first defined.
//! - Tokens sort before nonterminals.
//! - Rule 0 is `$accept : start $end`. The user's rules follow in order, each mid-rule action's empty
//!   rule just before its host; then the rules of expansions such as `X*`; then one `$accept` rule for
//!   each further start symbol. A rule's id is the number that users see.
//!
//! # Invariant
//!
//! The grammar is reduced: every nonterminal derives a sentence and is reachable from a start symbol.

pub mod context;
pub mod cycle;
mod item;
pub mod lower;
mod nonterminal;
mod rule;
mod semantics;
pub mod sets;
mod settings;
mod symbol;
mod tree;

use ryacc_common::{IdVec, Span};

pub use crate::front::syntax::{Associativity, Code, DefaultReduction, Dialect, LrType};
pub use item::Item;
pub use nonterminal::{Nonterminal, Origin, ShortForm};
pub use rule::{Annotations, Rule, RuleId};
pub use semantics::{
    Action, ActionId, Argument, Call, Parameter, Piece, Semantics, Signature, Type, TypeId, Value,
};
pub use settings::{Change, Expectation, Interface, Param, Repair, Settings};
pub use symbol::{NonterminalId, Precedence, Symbol, Token, TokenId};
pub use tree::{
    Field, FieldId, Holds, Kind, KindField, KindId, ShapeStep, TreeSchema, Union, UnionId,
    WrittenAlternative,
};

/// A reduced, augmented context-free grammar with the Rust that goes with it.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub tokens: IdVec<TokenId, Token>,
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    pub rules: IdVec<RuleId, Rule>,
    /// At least one. Each has an initial state of its own.
    pub starts: Vec<Start>,
    /// The distinct types of values, [`TypeId::UNIT`] first.
    pub types: IdVec<TypeId, Type>,
    /// Empty if the actions are not Rust; such a grammar never reaches the code generator.
    pub actions: IdVec<ActionId, Action>,
    pub interface: Interface,
    pub settings: Settings,
    pub repair: Repair,
    /// Under `%tree` or `--tree`.
    pub tree: Option<TreeSchema>,
}

/// A start symbol, with its rule `$accept : nonterminal $end`.
#[derive(Clone, Debug)]
pub struct Start {
    pub nonterminal: NonterminalId,
    pub rule: RuleId,
    /// `parse` if this is the only start symbol, and otherwise `parse_NAME`.
    pub function: String,
    /// The kind of its trees' roots, if the grammar has trees.
    pub root: Option<KindId>,
}

impl Grammar {
    /// The symbol as the rules spell it: `NUM`, `'+'`, `exp`, `separated(exp, ',')`, `$@1`, `$end`.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Token(token) => &self.tokens[token].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal].name,
        }
    }

    /// The type of the symbol's value.
    pub fn type_of(&self, symbol: impl Into<Symbol>) -> TypeId {
        match symbol.into() {
            Symbol::Token(token) => self.tokens[token].ty,
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal].ty,
        }
    }

    /// Where the symbol is declared or defined.
    pub fn span_of(&self, symbol: impl Into<Symbol>) -> Span {
        match symbol.into() {
            Symbol::Token(token) => self.tokens[token].span,
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal].span,
        }
    }

    /// The rules of a nonterminal, in order.
    pub fn rules_of(&self, nonterminal: NonterminalId) -> &[RuleId] {
        &self.nonterminals[nonterminal].rules
    }

    /// The right sides of a nonterminal's rules, without the symbols that stand for mid-rule actions.
    #[cfg(feature = "inspect")]
    pub fn written_alternatives(&self, nonterminal: NonterminalId) -> Vec<Vec<Symbol>> {
        let is_written = |symbol: &Symbol| {
            symbol.nonterminal().is_none_or(|id| self.nonterminals[id].origin != Origin::MidRule)
        };
        let sides = self.rules_of(nonterminal).iter().map(|&rule| &self.rules[rule].rhs);
        sides.map(|rhs| rhs.iter().copied().filter(is_written).collect()).collect()
    }

    /// Whether the nonterminal stands for `X+` or `separated1(X, sep)`.
    #[cfg(feature = "inspect")]
    pub fn is_non_empty_list(&self, nonterminal: NonterminalId) -> bool {
        let last = self.rules_of(nonterminal).last().map(|&rule| &self.rules[rule]);
        self.nonterminals[nonterminal].origin == Origin::Expansion
            && last.is_some_and(|rule| {
                rule.rhs.first() == Some(&nonterminal.into())
                    && matches!(rule.semantics.value, Value::Push { .. })
            })
    }

    /// For `X*` or `separated(X, sep)`, the list of one item or more to which it is lowered.
    #[cfg(feature = "inspect")]
    pub fn non_empty_list(&self, nonterminal: NonterminalId) -> Option<NonterminalId> {
        let &[empty, other] = self.rules_of(nonterminal) else { return None };
        let is_list = self.nonterminals[nonterminal].origin == Origin::Expansion
            && self.rules[empty].semantics.value == Value::EmptyList;
        let &[Symbol::Nonterminal(list)] = &self.rules[other].rhs[..] else { return None };
        (is_list && self.is_non_empty_list(list)).then_some(list)
    }

    /// The tokens that `%trivia` names.
    #[cfg(feature = "inspect")]
    pub fn trivia(&self) -> sets::TokenSet {
        sets::TokenSet::of(
            self.tokens.len(),
            self.tokens.ids().filter(|&id| self.tokens[id].is_trivia),
        )
    }

    /// The number of rules, not counting those of `$accept`.
    #[cfg(feature = "inspect")]
    pub fn rule_count(&self) -> usize {
        self.rules.len() - self.starts.len()
    }

    /// The rule in yacc's notation, without its action: `exp: exp '+' exp`.
    pub fn rule_text(&self, rule: RuleId) -> String {
        let Rule { lhs, rhs, .. } = &self.rules[rule];
        let names: Vec<_> = rhs.iter().map(|&symbol| self.name(symbol)).collect();
        let body = if names.is_empty() { "%empty".to_owned() } else { names.join(" ") };
        format!("{}: {body}", self.name(*lhs))
    }
}

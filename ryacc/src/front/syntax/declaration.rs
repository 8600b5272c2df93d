//! What stands before the rules.

use ryacc_common::Span;

use super::{Code, Name, Symbol};
use crate::front::syntax::{Associativity, DefaultReduction, Form, LrType};

/// One declaration. A line with several types, `%token <A> a <B> b`, makes several.
#[derive(Clone, Debug)]
pub struct Declaration {
    pub kind: DeclarationKind,
    pub span: Span,
}

/// What is declared.
#[derive(Clone, Debug)]
pub enum DeclarationKind {
    /// `%{ … %}`.
    Items(Code),
    /// `%token`.
    Tokens {
        ty: Option<Code>,
        entries: Vec<TokenEntry>,
    },
    /// `%type`, or with `are_nonterminals`, `%nterm`.
    Types {
        ty: Option<Code>,
        entries: Vec<TypeEntry>,
        are_nonterminals: bool,
    },
    /// `%left` and its kin.
    Precedence {
        associativity: Associativity,
        symbols: Vec<Symbol>,
    },
    /// `%start`.
    Start(Vec<Name>),
    /// `%param name: T`.
    Param {
        name: Name,
        ty: Code,
    },
    /// `%generics <…>`, without the brackets.
    Generics(Code),
    /// `%initial-action { … }`, without the braces.
    InitialAction(Code),
    /// `%value NAME { … }`.
    Value {
        token: Symbol,
        code: Code,
    },
    /// `%keyword` or `%noshift`.
    Hint {
        hint: Hint,
        tokens: Vec<Symbol>,
    },
    /// One change of `%change`, `%subst` or `%prefer`.
    Change {
        removed: Vec<Symbol>,
        inserted: Vec<Symbol>,
    },
    /// `%lexer { … }`, without the braces.
    Lexer(Code),
    /// `%hide`.
    Hide(Vec<Name>),
    /// `%trivia`.
    Trivia(Vec<Symbol>),
    /// `%fallback NAME "a" "b"`.
    Fallback {
        target: Symbol,
        tokens: Vec<Symbol>,
    },
    /// One pair of `%describe exp "an expression"`.
    Describe {
        symbol: Symbol,
        text: String,
    },
    Setting(Setting),
    /// A directive that means nothing here, as written.
    PassedOver(String),
}

/// `NAME`, `NAME "alias"` or `NAME 0` in `%token`.
#[derive(Clone, Debug)]
pub struct TokenEntry {
    pub symbol: Symbol,
    pub alias: Option<Symbol>,
    /// Whether its number is 0, which makes it a name for the end of input.
    pub is_end: bool,
}

/// `name` or `name(X, Y)` in `%type`.
#[derive(Clone, Debug)]
pub struct TypeEntry {
    pub symbol: Symbol,
    pub parameters: Vec<Name>,
}

/// What ML-Yacc's repair may be told of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    Keyword,
    NoShift,
}

/// A declaration that names no symbol and holds no code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Expect(usize),
    ExpectRr(usize),
    LrType(LrType),
    KeepUnreachableStates(bool),
    DefaultReduction(DefaultReduction),
    MaxDepth(usize),
    Form(Form),
    /// `%define parse.unclosed`.
    Unclosed(bool),
    Repair,
    /// `%glr-parser`.
    Glr,
    /// `%define parse.max-forest`, in MiB.
    MaxForest(usize),
    Tree,
    Verbose,
    /// `%default-prec` or `%no-default-prec`: whether a rule without `%prec` has a precedence.
    DefaultPrecedence(bool),
}

impl DeclarationKind {
    /// The type that this declares, and the symbols that get it.
    pub fn typed_symbols(&self) -> Option<(&Code, Vec<&Symbol>)> {
        match self {
            Self::Tokens { ty: Some(ty), entries } => {
                Some((ty, entries.iter().map(|entry| &entry.symbol).collect()))
            }
            Self::Types { ty: Some(ty), entries, .. } => {
                Some((ty, entries.iter().map(|entry| &entry.symbol).collect()))
            }
            _ => None,
        }
    }

    /// Declares `symbols` as tokens, or else as nonterminals.
    pub fn symbols(ty: Option<Code>, symbols: Vec<Symbol>, are_tokens: bool) -> Self {
        let symbols = symbols.into_iter();
        if are_tokens {
            Self::Tokens { ty, entries: symbols.map(Into::into).collect() }
        } else {
            Self::Types { ty, entries: symbols.map(Into::into).collect(), are_nonterminals: true }
        }
    }
}

impl From<Symbol> for TokenEntry {
    fn from(symbol: Symbol) -> Self {
        Self { symbol, alias: None, is_end: false }
    }
}

impl From<Symbol> for TypeEntry {
    fn from(symbol: Symbol) -> Self {
        Self { symbol, parameters: Vec::new() }
    }
}

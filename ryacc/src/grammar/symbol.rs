//! Symbols, tokens and precedence.

use ryacc_common::{Span, define_id};

use super::{Associativity, TypeId};

define_id! {
    /// A terminal symbol.
    pub struct TokenId;
}

define_id! {
    /// A nonterminal symbol.
    pub struct NonterminalId;
}

impl TokenId {
    /// The end of input, `$end`. A rule may name it.
    pub const END: Self = Self::new(0);
    /// The token `error`, which recovery shifts.
    pub const ERROR: Self = Self::new(1);
}

impl NonterminalId {
    /// `$accept`, the left side of each start symbol's rule.
    pub const ACCEPT: Self = Self::new(0);
}

/// A token or a nonterminal. Tokens sort first, as in Bison.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Token(TokenId),
    Nonterminal(NonterminalId),
}

impl Symbol {
    pub fn token(self) -> Option<TokenId> {
        match self {
            Self::Token(token) => Some(token),
            Self::Nonterminal(_) => None,
        }
    }

    pub fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Self::Token(_) => None,
            Self::Nonterminal(nonterminal) => Some(nonterminal),
        }
    }
}

impl From<TokenId> for Symbol {
    fn from(token: TokenId) -> Self {
        Self::Token(token)
    }
}

impl From<NonterminalId> for Symbol {
    fn from(nonterminal: NonterminalId) -> Self {
        Self::Nonterminal(nonterminal)
    }
}

/// A terminal symbol.
#[derive(Clone, Debug)]
pub struct Token {
    /// `NUM`; or, for a token that has no name, its literal with the quotes: `'+'`, `"=>"`.
    pub name: String,
    /// The text of `"number"` in `%token NUM "number"`, or of a string that stands alone as a token.
    pub alias: Option<String>,
    /// The character of a token written `'+'`, for `Token::from_char`.
    pub character: Option<char>,
    /// Its variants in `enum Token`, each a distinct Rust identifier. There is exactly one, except that
    /// `error` has none, and the end of input has one for each name that it is given (`%token EOF 0`).
    pub variants: Vec<String>,
    pub ty: TypeId,
    pub precedence: Option<Precedence>,
    /// `%trivia`: the parser passes over it, and no rule has it.
    pub is_trivia: bool,
    /// `%fallback`: what it is where the parser cannot take it. That token has no fallback itself.
    /// If that token has a type and this one has not the same, its value is its `%value`, or else
    /// this token's quoted text; one of the two exists.
    pub fallback: Option<TokenId>,
    /// `%describe`: what a message calls it.
    pub description: Option<String>,
    pub span: Span,
}

impl Token {
    /// The text that it is written as in quotes.
    pub fn quoted_text(&self) -> Option<String> {
        self.character.map(String::from).or_else(|| self.alias.clone())
    }
}

/// How tightly a token or a rule binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// Higher binds tighter. Declared levels count from 1.
    pub level: u32,
    pub associativity: Associativity,
    /// The token's place in its declaration. `None` at level 0, which nobody declares: in CUP any
    /// precedence beats none, so there whatever has none is given level 0 and no associativity.
    pub span: Option<Span>,
}

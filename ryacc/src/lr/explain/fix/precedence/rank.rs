//! A guess at how tightly an operator should bind, from what most languages do with its spelling.

use crate::grammar::{Associativity, Grammar, TokenId};

/// Loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// A rule that gives way to a dangling tail: `IF exp THEN stmt`.
    Short,
    /// The tail, and any rule that takes in all that follows it: `WHILE exp DO exp`.
    Open,
    Sequence,
    Assignment,
    Conditional,
    Arrow,
    Or,
    And,
    Not,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Comparison,
    Shift,
    Sum,
    Product,
    /// An infix operator of which nothing is known. Each has its own level, as they were declared.
    Unknown(TokenId),
    /// Two operands with no token between them.
    Adjacent,
    Prefix,
    Power,
    Postfix,
    /// A dangling tail, when the rule that must give way to it has a precedence already.
    Tail,
}

/// Spellings in lower case, without underscores.
const SPELLINGS: [(Rank, &str); 16] = [
    (Rank::Sequence, ", ; comma semi semicolon"),
    (Rank::Assignment, "= := += -= *= /= <- assign"),
    (Rank::Conditional, "? question"),
    (Rank::Arrow, "-> => arrow implies"),
    (Rank::Or, "|| or oror orelse lor"),
    (Rank::And, "&& and andand andalso land"),
    (Rank::Not, "not"),
    (Rank::BitOr, "| bar pipe bitor"),
    (Rank::BitXor, "xor bitxor"),
    (Rank::BitAnd, "& amp ampersand bitand"),
    (Rank::Equality, "== != <> eq eqeq equal equals ne neq noteq"),
    (Rank::Comparison, "< <= > >= lt le leq gt ge geq less greater"),
    (Rank::Shift, "<< >> shl shr lshift rshift"),
    (Rank::Sum, "+ - plus minus add sub"),
    (Rank::Product, "* / % times star mul mult div divide slash mod percent"),
    (Rank::Power, "^ ** pow power caret"),
];

impl Rank {
    /// The rank of a token as an infix operator.
    pub fn of(grammar: &Grammar, id: TokenId) -> Self {
        if grammar.tokens[id].character != Some('=') {
            return Self::by_spelling(grammar, id);
        }
        // In a language that has no `==`, this compares, unless it is the only way to assign.
        let others = grammar.tokens.ids().filter(|&other| other != id);
        let ranks: Vec<_> = others.map(|other| Self::by_spelling(grammar, other)).collect();
        let has_double = grammar.tokens.iter().any(|token| {
            token.alias.as_deref() == Some("==") || token.name.to_lowercase().starts_with("eq")
        });
        if ranks.contains(&Self::Assignment) && !has_double {
            Self::Equality
        } else {
            Self::Assignment
        }
    }

    fn by_spelling(grammar: &Grammar, id: TokenId) -> Self {
        let token = &grammar.tokens[id];
        let name = token.name.to_lowercase();
        // `T_PLUS` and `PLUS_OP` are `plus`.
        let mut spellings: Vec<_> = token.character.map(String::from).into_iter().collect();
        spellings.extend(token.alias.clone());
        spellings.push(name.replace('_', ""));
        spellings.extend(name.split('_').rev().map(String::from));
        let known = |spelling: &String| {
            SPELLINGS.iter().find(|(_, words)| words.split(' ').any(|word| word == spelling))
        };
        spellings.iter().find_map(known).map_or(Self::Unknown(id), |&(rank, _)| rank)
    }

    /// Never `%nonassoc`, which would take sentences out of the language.
    pub fn associativity(self) -> Associativity {
        match self {
            Self::Short | Self::Open | Self::Prefix | Self::Tail => Associativity::Unspecified,
            Self::Assignment | Self::Conditional | Self::Arrow | Self::Not | Self::Power => {
                Associativity::Right
            }
            _ => Associativity::Left,
        }
    }
}

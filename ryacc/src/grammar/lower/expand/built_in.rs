//! The rules behind `X?`, `X*`, `X+` and `separated(X, sep)`.
//!
//! Lists are left-recursive, so that they take no room on the stack. One that may be empty is
//! "nothing, or one that may not": the parser then need not commit to the list before its first item.

use crate::front::syntax::Repetition::{self, OneOrMore, Optional, ZeroOrMore};
use crate::grammar::lower::bnf::Typing;
use crate::grammar::{ShortForm, Symbol, Value};

/// The built-in lists with separators: of any length, and of one item or more.
pub const SEPARATED: [&str; 2] = ["separated", "separated1"];

/// Rules of Menhir's library, and what stands for them here.
pub const MENHIR: [(&str, &str); 5] = [
    ("option", "X?"),
    ("list", "X*"),
    ("nonempty_list", "X+"),
    ("separated_list", "separated(X, sep)"),
    ("separated_nonempty_list", "separated1(X, sep)"),
];

/// A short form with its symbols.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum BuiltIn {
    Repeat(Symbol, Repetition),
    Separated { item: Symbol, separator: Symbol, may_be_empty: bool },
}

impl BuiltIn {
    pub fn name<'n>(self, name: impl Fn(Symbol) -> &'n str) -> String {
        match self {
            Self::Repeat(item, repetition) => format!("{}{}", name(item), repetition.operator()),
            Self::Separated { item, separator, may_be_empty } => {
                let rule = SEPARATED[usize::from(!may_be_empty)];
                format!("{rule}({}, {})", name(item), name(separator))
            }
        }
    }

    pub fn short_form(self) -> ShortForm {
        match self {
            Self::Repeat(_, Optional) => ShortForm::Optional,
            _ if self.non_empty().is_some() => ShortForm::List,
            _ => ShortForm::NonEmptyList,
        }
    }

    pub fn typing(self) -> Typing<'static> {
        match self {
            Self::Repeat(item, Optional) => Typing::OptionOf(item),
            Self::Repeat(item, _) | Self::Separated { item, .. } => Typing::ListOf(item),
        }
    }

    /// For a list that may be empty, the one that may not.
    pub fn non_empty(self) -> Option<Self> {
        match self {
            Self::Repeat(item, ZeroOrMore) => Some(Self::Repeat(item, OneOrMore)),
            Self::Separated { item, separator, may_be_empty: true } => {
                Some(Self::Separated { item, separator, may_be_empty: false })
            }
            _ => None,
        }
    }

    /// The right sides and their values, where `list` is the non-empty list of the same items.
    pub fn productions(self, list: Symbol) -> [(Vec<Symbol>, Value); 2] {
        let push =
            |list, item| Value::Push { list: Box::new(list), item: Box::new(Value::Symbol(item)) };
        match self {
            Self::Repeat(item, Optional) => {
                [(vec![], Value::None), (vec![item], Value::Some(Box::new(Value::Symbol(0))))]
            }
            Self::Repeat(_, ZeroOrMore) | Self::Separated { may_be_empty: true, .. } => {
                [(vec![], Value::EmptyList), (vec![list], Value::Symbol(0))]
            }
            Self::Repeat(item, OneOrMore) => [
                (vec![item], push(Value::EmptyList, 0)),
                (vec![list, item], push(Value::Symbol(0), 1)),
            ],
            Self::Separated { item, separator, .. } => [
                (vec![item], push(Value::EmptyList, 0)),
                (vec![list, separator, item], push(Value::Symbol(0), 2)),
            ],
        }
    }
}

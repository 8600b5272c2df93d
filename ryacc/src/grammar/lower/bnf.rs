//! The grammar halfway: plain BNF over resolved symbols, whose types and actions are still as written.
//!
//! Nonterminals are numbered as they are made, and `assemble` numbers them again.

use std::rc::Rc;

use ryacc_common::{IdVec, Span};

use crate::front::syntax::{Code, References, Scope};
use crate::grammar::{NonterminalId, Origin, ShortForm, Symbol, TokenId, Value};

/// Nonterminals and their productions, the latter in their final order.
#[derive(Default)]
pub struct Bnf<'a> {
    pub drafts: IdVec<NonterminalId, Draft<'a>>,
    pub productions: Vec<Production<'a>>,
}

/// A nonterminal in the making.
pub struct Draft<'a> {
    pub name: String,
    pub origin: Origin,
    pub short_form: Option<ShortForm>,
    pub is_inline: bool,
    pub typing: Typing<'a>,
    pub span: Span,
    /// Where it is first declared or defined, which decides its number.
    pub rank: usize,
}

/// Where a nonterminal's type comes from.
pub enum Typing<'a> {
    Unit,
    /// What the user wrote, in which each parameter stands for the type of its argument.
    Declared {
        ty: Code,
        arguments: Vec<(&'a str, Symbol)>,
    },
    OptionOf(Symbol),
    ListOf(Symbol),
    /// From its productions.
    Inferred,
    /// It stands for a name that is not defined, so nothing more is said of it.
    Undefined,
}

/// A rule in the making.
pub struct Production<'a> {
    pub lhs: NonterminalId,
    pub rhs: Rc<[Symbol]>,
    pub prec: Option<TokenId>,
    pub meaning: Meaning<'a>,
    pub span: Span,
}

/// Where a production's value comes from.
pub enum Meaning<'a> {
    Action(Box<Use<'a>>),
    /// No action: the first symbol's value.
    First,
    /// A group without an action: the values of the symbols that have one.
    Typed,
    /// One of the built-in forms.
    Fixed(Value),
}

/// An action in one production.
pub struct Use<'a> {
    pub code: &'a Code,
    pub scope: Scope<'a>,
    pub references: References,
    /// The symbols of the alternative that it is written in.
    pub symbols: Rc<[Symbol]>,
}

impl Typing<'_> {
    pub fn declared(&self) -> Option<&Code> {
        if let Self::Declared { ty, .. } = self { Some(ty) } else { None }
    }
}

impl<'a> Draft<'a> {
    pub fn new(name: String, origin: Origin, typing: Typing<'a>, span: Span) -> Self {
        let rank = if origin == Origin::Expansion { usize::MAX } else { span.start() };
        Self { name, origin, short_form: None, is_inline: false, typing, span, rank }
    }
}

impl<'a> Bnf<'a> {
    /// The indices of each nonterminal's productions.
    pub fn by_lhs(&self) -> IdVec<NonterminalId, Vec<usize>> {
        let mut lists = self.drafts.map(|_| Vec::new());
        for (index, production) in self.productions.iter().enumerate() {
            lists[production.lhs].push(index);
        }
        lists
    }

    pub fn is_inline(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|nonterminal| self.drafts[nonterminal].is_inline)
    }
}

/// Every nonterminal, after all that it `needs` except those on a cycle with it.
pub fn postorder(needs: &IdVec<NonterminalId, Vec<NonterminalId>>) -> Vec<NonterminalId> {
    let mut order = Vec::with_capacity(needs.len());
    let mut is_seen = needs.map(|_| false);
    let mut path = Vec::new();
    for root in needs.ids() {
        if !std::mem::replace(&mut is_seen[root], true) {
            path.push((root, needs[root].iter()));
        }
        while let Some((node, rest)) = path.last_mut() {
            match rest.find(|&&next| !std::mem::replace(&mut is_seen[next], true)) {
                Some(&next) => path.push((next, needs[next].iter())),
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
    }
    order
}

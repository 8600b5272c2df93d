//! The grammar halfway: plain BNF over resolved symbols, whose types and actions are still as written.
//!
//! Nonterminals are numbered as they are made, and `assemble` numbers them again. Likewise each
//! alternative that makes a node has a kind of its own here, and each label a field, until `tree`
//! merges those of one name.

use std::rc::Rc;

use ryacc_common::{IdVec, Span};

use crate::front::syntax::{Alternative, Code, Definition, Name, References, Scope};
use crate::grammar::{
    Annotations, FieldId, KindId, NonterminalId, Origin, ShapeStep, ShortForm, Symbol, TokenId,
    Value,
};

/// Nonterminals and their productions, the latter in their final order.
#[derive(Default)]
pub struct Bnf<'a> {
    pub drafts: IdVec<NonterminalId, Draft<'a>>,
    pub productions: Vec<Production<'a>>,
    pub nodes: IdVec<KindId, NodeDraft<'a>>,
    pub labels: IdVec<FieldId, LabelDraft<'a>>,
}

/// An alternative that may make a node.
pub struct NodeDraft<'a> {
    pub lhs: NonterminalId,
    /// `None` in a group.
    pub definition: Option<&'a Definition>,
    pub alternative: &'a Alternative,
}

/// A label that may make a field.
pub struct LabelDraft<'a> {
    pub name: &'a Name,
    pub symbol: Symbol,
    /// Whether its alternative has an action, which it may be meant for.
    pub has_action: bool,
}

/// A nonterminal in the making.
pub struct Draft<'a> {
    pub name: String,
    pub origin: Origin,
    pub short_form: Option<ShortForm>,
    /// The `sep` of `separated(X, sep)`.
    pub separator: Option<Symbol>,
    pub is_inline: bool,
    /// `%hide`.
    pub is_hidden: bool,
    pub description: Option<String>,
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
    pub annotations: Annotations,
    pub meaning: Meaning<'a>,
    pub shape: Vec<ShapeStep>,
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
        Self {
            name,
            origin,
            short_form: None,
            separator: None,
            is_inline: false,
            is_hidden: false,
            description: None,
            typing,
            span,
            rank,
        }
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

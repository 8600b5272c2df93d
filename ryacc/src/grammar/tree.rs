//! The shape of syntax trees: what each rule adds to one, and what the typed views may rely on.
//!
//! Each symbol *gives* a sequence of tokens and nodes. A token gives itself, `error` gives a node of
//! the kind `Error`, and a nonterminal gives what its symbols gave, after its rule's [`ShapeStep`]s.

use std::ops::Range;

use ryacc_common::{IdVec, define_id};

use super::TokenId;

define_id! {
    /// A kind of node.
    pub struct KindId;

    /// A label. Those that are spelt alike are one, whatever nodes they belong to.
    pub struct FieldId;

    /// An enum of the kinds that one rule can give.
    pub struct UnionId;
}

impl KindId {
    /// `Error`, the kind of text that fits nowhere.
    pub const ERROR: Self = Self::new(0);
}

/// One thing that a rule does to what the symbols `rhs[extent]` gave. No extent is empty, and of two
/// that overlap, the later one holds the earlier.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ShapeStep {
    /// Wraps it in a node, unless it holds no token.
    Node { kind: KindId, extent: Range<usize> },
    /// Puts each token and node of it in this field of the nearest node around it, and so takes it
    /// out of any other.
    Field { field: FieldId, extent: Range<usize> },
}

impl ShapeStep {
    pub fn extent(&self) -> &Range<usize> {
        let (Self::Node { extent, .. } | Self::Field { extent, .. }) = self;
        extent
    }

    /// The same step, on other symbols.
    pub fn over(&self, extent: Range<usize>) -> Self {
        match *self {
            Self::Node { kind, .. } => Self::Node { kind, extent },
            Self::Field { field, .. } => Self::Field { field, extent },
        }
    }
}

/// What the trees of a grammar can hold.
#[derive(Clone, Debug)]
pub struct TreeSchema {
    /// [`KindId::ERROR`], the roots, and the rest in the order of the rules. Each id fits a `u16`.
    pub kinds: IdVec<KindId, Kind>,
    /// There are fewer than `u16::MAX`.
    pub fields: IdVec<FieldId, Field>,
    pub unions: IdVec<UnionId, Union>,
}

/// A kind of node.
#[derive(Clone, Debug)]
pub struct Kind {
    /// A Rust identifier that no other kind or union has. It may be one of the prelude's.
    pub name: String,
    /// The comment above the rule that it is named after, or that makes nothing else.
    pub comment: Option<String>,
    pub alternatives: Vec<WrittenAlternative>,
    /// In the order in which the rules have them.
    pub fields: Vec<KindField>,
}

/// An alternative that makes a node, for the documentation of its kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WrittenAlternative {
    /// On one line, without its own actions: `exp : exp:left '+' exp:right`.
    pub text: String,
    /// The comment above it, or else at the end of its line.
    pub comment: Option<String>,
}

/// A label.
#[derive(Clone, Debug)]
pub struct Field {
    /// As written.
    pub label: String,
    /// A Rust identifier, perhaps a raw one, that no other field has. It is not `cast` or `node`.
    pub method: String,
}

/// A field as one kind has it.
#[derive(Clone, Debug)]
pub struct KindField {
    pub field: FieldId,
    /// Whether one node can have several children in it.
    pub repeats: bool,
    pub holds: Holds,
    /// The separators of a labelled `separated(X, sep)`. The steps put them in the field, but its
    /// method passes over them.
    pub separators: Vec<TokenId>,
}

/// What a field's method gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holds {
    Tokens,
    Kind(KindId),
    Union(UnionId),
    /// Nodes of several kinds, for which there is no union.
    Nodes,
    /// Both tokens and nodes.
    Mixed,
}

/// `AnyExp`, for a rule `exp` that can give several kinds.
#[derive(Clone, Debug)]
pub struct Union {
    /// A Rust identifier that no other kind or union has.
    pub name: String,
    /// The name of the rule.
    pub rule: String,
    /// The comment above the rule.
    pub comment: Option<String>,
    /// Two or more, in order.
    pub kinds: Vec<KindId>,
}

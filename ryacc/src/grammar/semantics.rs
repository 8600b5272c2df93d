//! What a reduction computes.
//!
//! The user's code is kept apart from the rules, because they do not correspond one to one: a rule
//! made by `%inline` runs several actions, and an action in an inlined or parameterised rule serves
//! several rules. Each [`Action`] becomes one function, on its line of the spec. A rule's [`Semantics`]
//! are a straight line of calls to those functions, and then a value put together from the results.
//!
//! Each value is moved at most once. Whatever is not mentioned is dropped.

use std::ops::Range;

use ryacc_common::{Span, define_id};

define_id! {
    /// A type of values.
    pub struct TypeId;
}

define_id! {
    /// A block of the user's code.
    pub struct ActionId;
}

impl TypeId {
    /// `()`, the type of a symbol that declares none.
    pub const UNIT: Self = Self::new(0);
}

/// A Rust type. Two that are spelt differently may still be the same to rustc.
#[derive(Clone, Debug)]
pub struct Type {
    /// On one line, without comments.
    pub text: String,
    /// Where it is first written, unless it was inferred.
    pub span: Option<Span>,
}

/// How a rule computes its value.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Semantics {
    /// To be made in this order, whether or not their results are used.
    pub calls: Vec<Call>,
    pub value: Value,
}

/// An expression over the values of a rule's symbols.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Value {
    /// `()`.
    #[default]
    Unit,
    /// The value of `rhs[i]`.
    Symbol(usize),
    /// The result of `calls[i]`.
    Result(usize),
    /// `None`.
    None,
    /// `Some(value)`.
    Some(Box<Value>),
    /// `Vec::new()`.
    EmptyList,
    /// The list, with the item pushed on its end.
    Push { list: Box<Value>, item: Box<Value> },
    /// A tuple of two values or more.
    Tuple(Vec<Value>),
}

/// One run of an action.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    pub action: ActionId,
    /// An index into the action's `signatures`.
    pub signature: usize,
    /// One for each of the action's `parameters`.
    pub arguments: Vec<Argument>,
    /// The symbols of `rhs` that the action's own rule covers: where a `?` in it fails.
    pub extent: Range<usize>,
}

/// What is passed for a [`Parameter`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Argument {
    /// For [`Parameter::Owned`].
    Owned(Value),
    /// For [`Parameter::Borrowed`]: the value this deep in the stack, where 1 is the top. Only the
    /// empty rule of a mid-rule action borrows.
    Borrowed { depth: usize },
    /// For [`Parameter::Borrowed`]: `$0` and the like. It lies this deep beneath the rule's own symbols,
    /// and among those between, `alike` always have its type.
    Inherited { depth: usize, alike: usize },
    /// For [`Parameter::Span`]: `@0` and the like.
    InheritedSpan { depth: usize },
    /// For [`Parameter::Span`]: the text that these symbols of `rhs` cover. The range may be empty.
    /// In a mid-rule action it may be negative, where -1 is the top of the stack.
    Span(Range<isize>),
}

/// A block of the user's Rust, with its references resolved.
#[derive(Clone, Debug)]
pub struct Action {
    /// The text between the delimiters, with all its line breaks.
    pub pieces: Vec<Piece>,
    /// Where that text stands.
    pub span: Span,
    /// What the code mentions or labels, besides the `%param`s.
    pub parameters: Vec<Parameter>,
    /// At least one. There are more only in a rule with parameters that is used at several types.
    pub signatures: Vec<Signature>,
}

impl Action {
    /// Whether the result is what the code assigns to `$$`, rather than the value of the block.
    pub fn assigns_result(&self) -> bool {
        self.pieces.contains(&Piece::Result)
    }
}

/// Something that an action is given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Parameter {
    /// A symbol's value, in a mutable variable: its label, or a name such as `yy1`.
    Owned { name: String },
    /// The same for a value that stays on the stack, and so cannot be moved: one before a mid-rule
    /// action, or before the rule.
    Borrowed { name: String },
    /// A `Range<usize>`, under a name such as `yyspan1`.
    Span { name: String },
}

/// The types of one use of an action.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    /// One for each parameter: the symbol's type, or unit for a span.
    pub parameters: Vec<TypeId>,
    pub result: TypeId,
}

/// A stretch of an action.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    /// The user's text, verbatim. Labels stay in here, as the variables that they are.
    Text(String),
    /// `$1`, `$a`, `@1`, `@a` or `@$`: an index into `parameters`. A span may be mentioned many times.
    Parameter(usize),
    /// CUP's `aleft`: the start of the span with this index in `parameters`.
    SpanStart(usize),
    /// CUP's `aright`.
    SpanEnd(usize),
    /// `$$`, or CUP's `RESULT`.
    Result,
}

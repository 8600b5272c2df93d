//! What reductions share besides the values: spans, heights, faults, and requests to the driver.
//!
//! Values live on one stack for each type, in the generated code. Spans and heights have a stack
//! each here. A symbol has an entry on a stack only if some rule will ask for it, and the generator
//! knows which do, so nothing is tagged and a grammar pays only for what it uses.

use core::cell::Cell;

use super::lexeme::Span;
use super::values::push;
use crate::runtime::alloc::boxed::Box;
use crate::runtime::alloc::vec::Vec;
use crate::runtime::tables::Terminal;

/// What `?` in an action converts to.
pub type ActionError = Box<dyn core::error::Error + Send + Sync>;

/// Tokens that a repair put in the place of others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Correction {
    pub span: Span,
    pub removed: Vec<Terminal>,
    pub inserted: Vec<Terminal>,
}

impl Correction {
    /// Joins the correction that comes straight after it.
    pub fn extend(&mut self, later: Self) {
        self.span.end = later.span.end;
        self.removed.extend(later.removed);
        self.inserted.extend(later.inserted);
    }
}

/// A bracket or a block that is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Opening {
    pub span: Span,
    pub opener: Terminal,
    pub closer: Terminal,
}

/// A token that does not fit, and what was done about it.
#[derive(Clone, Debug)]
pub struct SyntaxFault {
    pub span: Span,
    pub found: Terminal,
    pub expected: Vec<Terminal>,
    pub repair: Vec<Correction>,
    /// What the error left open, innermost first.
    pub unclosed: Vec<Opening>,
}

/// Something that the parser found wrong.
#[derive(Debug)]
pub enum Fault {
    Syntax(SyntaxFault),
    Action { span: Span, error: ActionError },
    TooDeep { span: Span, limit: usize },
}

/// What `yyerror(why)` in an action is a call on.
#[derive(Debug)]
pub struct Complaints<'a> {
    pub faults: &'a mut Vec<Fault>,
    pub span: Span,
}

impl Complaints<'_> {
    #[cold]
    pub fn record(&mut self, why: impl Into<ActionError>) {
        self.faults.push(Fault::Action { span: self.span, error: why.into() });
    }
}

/// The parse cannot go on, and its last [`Fault`] says why.
#[derive(Clone, Copy, Debug)]
pub struct Failed;

/// What an action has done in place of giving its rule a value.
#[derive(Clone, Copy, Debug)]
pub enum Interruption {
    /// The result of the parse is on its stack.
    Accept,
    /// Recovery is to begin with this text.
    Reject(Span),
}

/// The state of a parse that generated code works on.
#[derive(Debug, Default)]
pub struct Context {
    pub spans: Vec<Span>,
    /// How many levels of nodes each value may have, under a limit on depth.
    pub heights: Vec<usize>,
    /// The end of the last token consumed, and so of any rule being reduced.
    pub end: usize,
    /// An action called `yyerrok()`.
    pub errok: Cell<bool>,
    /// An action called `yyclearin()`.
    pub clearin: Cell<bool>,
    pub interruption: Option<Interruption>,
    /// How many more tokens must be shifted before errors are reported again.
    pub quiet: u8,
    pub faults: Vec<Fault>,
}

impl Context {
    /// Whether an action has asked something of the driver.
    #[inline]
    pub fn is_steered(&self) -> bool {
        self.errok.get() | self.clearin.get()
    }

    /// `yyrecovering()`.
    pub fn is_recovering(&self) -> bool {
        self.quiet > 0 && !self.errok.get()
    }

    /// Records the failure of an action.
    #[cold]
    pub fn fail(&mut self, span: Span, error: ActionError) -> Failed {
        self.faults.push(Fault::Action { span, error });
        Failed
    }

    /// Records that the input nests beyond `limit`.
    #[cold]
    pub fn too_deep(&mut self, limit: usize) -> Failed {
        self.faults.push(Fault::TooDeep { span: Span::empty(self.end), limit });
        Failed
    }

    /// Pushes the height of a value about to be built, if it is within `limit`.
    #[inline]
    pub fn rise(&mut self, height: usize, limit: usize) -> Result<(), Failed> {
        push(&mut self.heights, height);
        if height <= limit { Ok(()) } else { Err(self.too_deep(limit)) }
    }
}

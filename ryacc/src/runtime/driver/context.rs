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

/// Something that the parser found wrong.
#[derive(Debug)]
pub enum Fault {
    Syntax { span: Span, found: Terminal, expected: Vec<Terminal>, repair: Vec<Correction> },
    Action { span: Span, error: ActionError },
    TooDeep { span: Span, limit: usize },
}

/// The parse cannot go on, and its last [`Fault`] says why.
#[derive(Clone, Copy, Debug)]
pub struct Failed;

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
    pub faults: Vec<Fault>,
}

impl Context {
    /// Whether an action has asked something of the driver.
    #[inline]
    pub fn is_steered(&self) -> bool {
        self.errok.get() | self.clearin.get()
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

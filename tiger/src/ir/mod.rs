//! The intermediate representation: the vocabulary that every stage after the checker shares.
//!
//! | Form | Made by | Shape |
//! |---|---|---|
//! | [`tree`] | `translate` | one statement per function, with effects nested in expressions |
//! | [`canonical`] | `canon`, and again by `ssa` | basic blocks of statements over pure trees |
//!
//! The interpreter and the back ends read only the canonical form.
//!
//! Invariant: every value has a [`Kind`], and a pointer is nil or the *start* of an object. No
//! operator takes or gives a pointer into the middle of one. A derived address exists only inside
//! an [`Address`], for the length of one load or store, so a collection never meets one.

mod budget;
pub mod canonical;
mod collector;
mod graph;
mod memory;
mod names;
mod operators;
mod print;
mod program;
mod runtime;
pub mod source;
pub mod tree;
mod tree_text;
pub mod vector;

pub use budget::Budget;
pub use collector::{Allocation, Barrier, Collector};
pub use graph::reverse_postorder;
pub use memory::{Address, Class, Kind, TypeId, WordSize};
pub use names::{Name, TempNames, Variable, VariableId};
pub use operators::{BinOp, Condition, Relation};
pub use print::{Jumps, Printer};
pub use program::{Callee, Frame, Function, FunctionId, Label, Program, StringId, Temp};
pub use runtime::{Check, FAULT_STATUS, Fault, Routine};
pub use source::{Line, Scope, ScopeId, Site, SourceMap};

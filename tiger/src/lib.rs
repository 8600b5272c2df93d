//! A compiler for Appel's Tiger. This library is the inside of the `tiger` command, and only the
//! command is promised to stay as it is.
//!
//! The modules are the pipeline, and `driver` lists its stages:
//!
//! | Module | Turns | Into |
//! |---|---|---|
//! | `syntax` | text | a syntax tree |
//! | `semantic` | that | a typed program |
//! | `translate` | that | trees of the `ir` |
//! | `canon` | those | canonical trees in basic blocks |
//! | `ssa` | those | better ones, by way of SSA form |
//! | `dataflow` | those | facts about their temps and expressions |
//! | `three_address` | those | quadruples, triples and DAGs, to read |
//! | `backend` | those | assembly for x86-64 or MIPS |
//! | `interpret` | those | a run of the program |

mod backend;
mod canon;
mod dataflow;
mod dot;
mod driver;
mod interpret;
mod ir;
mod semantic;
mod ssa;
mod stage;
mod syntax;
mod text;
mod three_address;
mod translate;

pub use backend::{Assembly, CAN_LINK, FEWEST_REGISTERS, LinkError, Options, Target, Tiling, link};
pub use driver::{assemble, check, emit, interpret};
pub use interpret::{Limits, Outcome};
pub use ir::Collector;
pub use ssa::{Pass, PassSet};
pub use stage::Stage;

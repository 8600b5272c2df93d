//! Syntax trees: [`build`] drives a parse with the [`builder`] as its semantics, [`storage`] is what
//! that gives, and the rest is what users see of it.

mod build;
mod builder;
mod general;
mod node;
mod parts;
mod storage;
mod token;
mod walk;
mod whole;

pub use self::build::*;
pub use self::builder::*;
pub use self::general::*;
pub use self::node::*;
pub use self::parts::*;
pub use self::storage::*;
pub use self::token::*;
pub use self::walk::*;
pub use self::whole::*;

//! Changing the tokens around a syntax error so that the parse can go on.
//!
//! [`deferred`] keeps tokens from the driver while they may still change. At an error it asks the
//! [`strategy`], which turns to [`completion`], [`search`] or [`skip`].

mod completion;
mod deferred;
mod edit;
mod meter;
mod replay;
mod search;
mod skip;
mod strategy;

pub use self::completion::*;
pub use self::deferred::*;
pub use self::edit::*;
pub use self::meter::*;
pub use self::replay::*;
pub use self::search::*;
pub use self::skip::*;
pub use self::strategy::*;

//! Changing the tokens around a syntax error so that the parse can go on.

mod deferred;
mod edit;
mod meter;
mod replay;
mod search;

pub use self::deferred::*;
pub use self::edit::*;
pub use self::meter::*;
pub use self::replay::*;
pub use self::search::*;

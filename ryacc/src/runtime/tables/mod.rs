//! What is known of a grammar at run time, and how it is stored.

mod hints;
mod lookup;
mod packed;

pub use self::hints::*;
pub use self::lookup::*;
pub use self::packed::*;

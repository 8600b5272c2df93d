//! What is known of a grammar at run time, and how it is stored.

mod brackets;
mod forks;
mod hints;
mod lookup;
mod packed;
mod phrases;
mod shapes;

pub use self::brackets::*;
pub use self::forks::*;
pub use self::hints::*;
pub use self::lookup::*;
pub use self::packed::*;
pub use self::phrases::*;
pub use self::shapes::*;

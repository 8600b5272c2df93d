//! What the functions of a recursive-descent parser call.

mod cursor;
mod sets;
mod sketch;
mod valued;

pub use self::cursor::*;
pub use self::sets::*;
pub use self::sketch::*;
pub use self::valued::*;

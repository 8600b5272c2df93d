//! What direct code calls. A generated lexer has `sse2` or `swar`, whichever suits its target.

mod keywords;
#[cfg(feature = "inspect")]
mod runs;
#[cfg(all(feature = "inspect", target_arch = "x86_64"))]
#[expect(unsafe_code, reason = "vector intrinsics, on registers alone")]
mod sse2;
#[cfg(feature = "inspect")]
mod swar;

pub use self::keywords::*;
#[cfg(feature = "inspect")]
pub use self::{runs::*, swar::*};

#[cfg(all(test, feature = "inspect"))]
mod tests;

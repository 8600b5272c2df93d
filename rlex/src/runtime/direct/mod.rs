//! What direct code calls. A generated lexer has `sse2` or `swar`, whichever suits its target.

mod keywords;
mod runs;
#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code, reason = "vector intrinsics, on registers alone")]
mod sse2;
mod swar;

pub use self::{keywords::*, runs::*, swar::*};

#[cfg(test)]
mod tests;

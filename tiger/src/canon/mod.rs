//! From trees to canonical form (Appel, chapter 8), in three steps.
//!
//! | Step | Afterwards |
//! |---|---|
//! | [`linearize`] | expressions are pure, and statements form one list |
//! | [`blocks`] | control enters a block at its top and leaves at its bottom |
//! | [`traces`] | each conditional jump is followed by its false label |

mod blocks;
mod linearize;
mod traces;

pub use traces::{in_reverse_postorder, schedule};

use crate::ir::{canonical, tree};

/// The basic blocks of a function, in the order of the source.
pub fn basic_blocks(body: tree::Body) -> canonical::Body {
    let tree::Body { params, mut temps, names, code } = body;
    let items = linearize::linearize(code, &mut temps);
    canonical::Body { params, temps, names, blocks: blocks::split(items) }
}

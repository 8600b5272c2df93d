//! Changes to a sequence of tokens.

use crate::runtime::alloc::vec::Vec;
use crate::runtime::tables::Terminal;

/// An insertion, a deletion or a replacement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// The index of the first token removed, or of the token after those inserted.
    pub at: usize,
    pub removed: usize,
    pub inserted: Vec<Terminal>,
}

impl Edit {
    /// The index of the first token that is left as it was.
    pub fn end(&self) -> usize {
        self.at + self.removed
    }

    /// Appends the edit to a repair, as part of the last one if the two touch.
    pub fn append_to(self, repair: &mut Vec<Self>) {
        match repair.last_mut() {
            Some(last) if last.end() == self.at => {
                last.removed += self.removed;
                last.inserted.extend(self.inserted);
            }
            _ => repair.push(self),
        }
    }
}

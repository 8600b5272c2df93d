//! Limits on growth, which keep compile time and code in proportion to the program.

/// What code of any size may grow by, so that no budget binds in a small function.
const ALLOWANCE: usize = 600;

/// How much a pass may still add. A pass that runs out leaves the remaining code as it is.
#[derive(Clone, Copy, Debug)]
pub struct Budget(usize);

impl Budget {
    /// Enough for code of this size to double.
    pub fn for_size(size: usize) -> Budget {
        Budget(size + ALLOWANCE)
    }

    pub fn times(self, factor: usize) -> Budget {
        Budget(self.0 * factor)
    }

    pub fn remaining(self) -> usize {
        self.0
    }

    /// Takes the amount if that much is left, and says whether it was.
    pub fn spend(&mut self, amount: usize) -> bool {
        self.0.checked_sub(amount).map(|rest| self.0 = rest).is_some()
    }
}

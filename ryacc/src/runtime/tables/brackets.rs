//! Which bracket or block each state is within, as its kernel items show.

use super::lookup::{State, Terminal};
use super::packed::Records;

/// What a state's items say of the symbols at the top of the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BracketRecord {
    /// How many symbols lie from the innermost open bracket to the top; 0 if the items have none.
    pub distance: u32,
    pub opener: Terminal,
    pub closer: Terminal,
    /// How many symbols the items account for. The state beneath those tells what lies around them.
    pub covered: u32,
    /// The symbol that leads to the state has an entry on the stack of spans.
    pub is_located: bool,
}

impl BracketRecord {
    pub fn fields(self) -> [u32; 5] {
        [self.distance, self.opener.0, self.closer.0, self.covered, self.is_located.into()]
    }
}

/// The record of each state that has a row.
#[derive(Clone, Copy, Debug)]
pub struct Brackets<'t>(pub Records<'t, 5>);

impl Brackets<'_> {
    pub fn of(self, State(state): State) -> BracketRecord {
        let [distance, opener, closer, covered, located] = self.0.at(state);
        let (opener, closer) = (Terminal(opener), Terminal(closer));
        BracketRecord { distance, opener, closer, covered, is_located: located == 1 }
    }
}

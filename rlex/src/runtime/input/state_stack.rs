//! The stack of start states, which allocates only when it is deep.

use crate::runtime::Vec;

const SHALLOW: usize = 32;

#[derive(Clone)]
pub struct StateStack<StartState> {
    depth: usize,
    shallow: [StartState; SHALLOW],
    deep: Vec<StartState>,
}

impl<StartState: Copy> StateStack<StartState> {
    #[inline]
    pub fn new(filler: StartState) -> Self {
        StateStack { depth: 0, shallow: [filler; SHALLOW], deep: Vec::new() }
    }

    pub fn push(&mut self, state: StartState) {
        match self.shallow.get_mut(self.depth) {
            Some(place) => *place = state,
            None => self.deep.push(state),
        }
        self.depth += 1;
    }

    pub fn pop(&mut self) -> Option<StartState> {
        self.depth = self.depth.checked_sub(1)?;
        self.deep.pop().or_else(|| self.shallow.get(self.depth).copied())
    }
}

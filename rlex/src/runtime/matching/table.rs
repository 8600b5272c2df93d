//! An automaton packed by row displacement, with default rows (Aho, Sethi and Ullman, section 3.9).

use crate::runtime::{Automaton, Code, DEAD, State};

pub struct Table<Entry: 'static> {
    pub class: &'static [u8; 256],
    pub accept: &'static [Entry],
    /// Where a state's row begins in `next` and `check`. It is 0 only if every byte is fatal.
    pub base: &'static [u32],
    /// The state that answers for the classes that a row leaves out.
    pub default: &'static [Entry],
    pub next: &'static [Entry],
    /// The state that owns each place in `next`.
    pub check: &'static [Entry],
    /// Empty, or for each state 0 or its whole row: the bytes from 0x80 that lead to its `default`.
    pub bit_rows: &'static [u64],
}

impl<Entry: Copy + Into<u32>> Automaton for &Table<Entry> {
    #[inline]
    fn step(self, mut state: State, byte: u8) -> State {
        let class = self.class[byte as usize] as usize;
        while state != DEAD {
            let place = self.base[state] as usize + class;
            if self.check[place].into() as State == state {
                return self.next[place].into() as State;
            }
            let default = self.default[state].into() as State;
            match self.bit_rows.get(state) {
                None | Some(0) => state = default,
                Some(bits) if byte >> 6 == 2 && bits >> (byte % 64) & 1 == 1 => return default,
                Some(_) => break,
            }
        }
        DEAD
    }

    #[inline]
    fn accepts(self, state: State) -> Code {
        self.accept[state].into()
    }

    fn is_last(self, state: State) -> bool {
        self.base[state] == 0
    }
}

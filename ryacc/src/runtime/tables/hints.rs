//! What a grammar says of repairs.

use super::lookup::{Rule, State, Terminal};
use super::packed::Records;

/// What a repair may do with a kind of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Role {
    /// It has no payload or has a `%value`, and is not `%noshift`.
    pub insertable: bool,
    /// It is not `%noshift`.
    pub removable: bool,
    /// It is a `%keyword`.
    pub keyword: bool,
    /// It has a payload.
    pub valued: bool,
    /// It ends a construct.
    pub closes: bool,
}

/// A `%change`, `%subst` or `%prefer`.
#[derive(Clone, Copy, Debug)]
pub struct Change<'a> {
    pub removed: &'a [Terminal],
    pub inserted: &'a [Terminal],
}

impl Change<'_> {
    /// `; else -> else` deletes the `;`: what both sides end in stays, with its value and place.
    pub fn without_context(self) -> Self {
        let Self { removed, inserted } = self;
        let from_end = removed.iter().rev().zip(inserted.iter().rev());
        let kept = from_end.take_while(|(old, new)| old == new).count();
        Self {
            removed: &removed[..removed.len() - kept],
            inserted: &inserted[..inserted.len() - kept],
        }
    }
}

/// The cheapest way to finish one of a state's kernel items.
#[derive(Clone, Copy, Debug)]
pub struct Ending<'t> {
    /// Rule 0 stands for accepting.
    pub rule: Rule,
    /// How many of its symbols are on the stack.
    pub popped: usize,
    /// The shortest string of insertable tokens that the others derive.
    pub rest: &'t [Terminal],
}

/// All that a repair knows of a grammar besides its tables.
#[derive(Clone, Copy, Debug)]
pub struct Hints<'t> {
    /// The parse must reach the end of any input, by skipping if need be.
    pub is_total: bool,
    pub has_error_rules: bool,
    pub roles: &'t [Role],
    /// The records below refer to stretches of this, by their starts and ends.
    pub strings: &'t [Terminal],
    pub change_count: u32,
    /// What each change removes, and what it inserts.
    pub changes: Records<'t, 4>,
    /// The fields of each [`Ending`].
    pub endings: Records<'t, 4>,
    /// Where the endings of each state that has a row begin, and where those of the last end.
    pub first_endings: Records<'t, 1>,
}

impl<'t> Hints<'t> {
    pub fn role(&self, Terminal(terminal): Terminal) -> Role {
        self.roles[terminal as usize]
    }

    /// The changes to prefer, in the order of their declarations.
    pub fn changes(&self) -> impl Iterator<Item = Change<'t>> + '_ {
        (0..self.change_count).map(|index| {
            let [start, end, new_start, new_end] = self.changes.at(index);
            Change { removed: self.string(start, end), inserted: self.string(new_start, new_end) }
        })
    }

    pub fn endings(&self, State(state): State) -> impl Iterator<Item = Ending<'t>> + '_ {
        (self.first_endings.at(state)[0]..self.first_endings.at(state + 1)[0]).map(|index| {
            let [rule, popped, start, end] = self.endings.at(index);
            Ending { rule: Rule(rule), popped: popped as usize, rest: self.string(start, end) }
        })
    }

    fn string(&self, start: u32, end: u32) -> &'t [Terminal] {
        &self.strings[start as usize..end as usize]
    }
}

//! What a grammar says of repairs.

use super::lookup::Terminal;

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

/// A grammar's advice on repairs.
pub trait Hints {
    fn role(&self, terminal: Terminal) -> Role;

    /// The changes to prefer, in the order of their declarations.
    fn change(&self, index: usize) -> Option<Change<'_>>;
}

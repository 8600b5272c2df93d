//! What a GLR parser knows besides its tables.

use core::num::NonZeroU32;

use super::lookup::{Action, Rule, State, Tables, Terminal};
use crate::runtime::alloc::string::String;

/// How a rule fares against others that derive the same text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Preference {
    /// Its `%dprec`.
    pub dprec: Option<NonZeroU32>,
    /// The number of the function that its `%merge` names.
    pub merger: Option<NonZeroU32>,
}

impl Preference {
    /// From numbers of which 0 stands for none.
    #[inline]
    pub fn new(dprec: u32, merger: u32) -> Self {
        Self { dprec: NonZeroU32::new(dprec), merger: NonZeroU32::new(merger) }
    }
}

/// Tables that have an error in each cell with a conflict, and its actions apart.
pub trait Forks: Tables {
    /// The actions of such a cell; none for a true error.
    fn fork(&self, state: State, lookahead: Terminal) -> &[Action];

    fn preference(&self, rule: Rule) -> Preference;

    /// The rule as messages show it.
    fn rule_text(&self, rule: Rule) -> String;

    /// The most memory that the open readings may take, in MiB.
    fn max_forest(&self) -> usize;
}

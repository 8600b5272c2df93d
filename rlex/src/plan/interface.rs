//! Which methods and traits a `Lexer` has, beyond those that all have.
//!
//! What costs time or room exists only where the spec's code calls for it. Any of these names that
//! the spec defines for the lexer itself stays the spec's.

use super::usage::Usage;
use crate::spec::Spec;

pub struct Interface {
    pub more: bool,
    pub emit: bool,
    pub error: bool,
    pub advance: bool,
    pub offset: bool,
    pub remainder: bool,
    pub starting_at: bool,
    pub clone: bool,
    pub debug: bool,
}

impl Interface {
    pub fn new(spec: &Spec, neighbours: &[&str]) -> Interface {
        let mut usage = Usage::default();
        let own = spec.actions.iter().map(|action| &action.body).chain(&spec.user_code);
        own.map(|code| code.text.as_str())
            .chain(neighbours.iter().copied())
            .for_each(|it| usage.add(it));

        let is_free = |name| !usage.defines_for_lexer(name);
        let is_wanted = |name| is_free(name) && usage.calls_method(name);
        let in_memory = !spec.settings.stream;
        Interface {
            more: usage.mentions("more"),
            emit: is_wanted("emit"),
            error: is_wanted("error"),
            advance: is_wanted("advance") && in_memory,
            offset: is_free("offset"),
            remainder: is_free("remainder") && in_memory,
            starting_at: is_free("starting_at") && in_memory,
            clone: is_free("Clone"),
            debug: is_free("Debug"),
        }
    }

    /// Whether an action can yield more than one item.
    pub fn has_queue(&self) -> bool {
        self.emit || self.error
    }
}

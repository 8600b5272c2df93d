//! IELR(1) (Denny and Malloy, 2010): LALR(1), with a state split only where merging changes an action.
//!
//! An *inadequacy* is a token on which an LALR state has several actions, before precedence. Each
//! action is a *contribution*, and the one that the table would take is *dominant*. [`annotate`] marks
//! every state on the way to an inadequacy with how its kernel's lookaheads bear on it. [`split`] then
//! recomputes the automaton, and merges two contexts only if they agree on every dominant contribution.
//! The result behaves as canonical LR(1) does, even where precedence resolves conflicts.

mod annotate;
mod annotation;
mod split;

use ryacc_common::Diagnostic;

use super::{Automaton, Budget, Inheritance, lalr};
use crate::grammar::Grammar;
use crate::grammar::sets::Sets;

/// Splits the LR(0) automaton where it must be, and gives its reductions their lookaheads.
pub fn refine(
    grammar: &Grammar,
    sets: &Sets,
    automaton: &mut Automaton,
    budget: &mut Budget,
) -> Result<(), Diagnostic> {
    let inheritance = Inheritance::new(grammar, sets, automaton);
    let annotations = annotate::annotate(grammar, sets, automaton, &inheritance, budget)?;
    *automaton = split::split(grammar, automaton, &inheritance, &annotations, budget)?;
    lalr::add_lookaheads(grammar, sets, automaton);
    Ok(())
}

//! From patterns to the minimal automaton: Thompson's construction, the subset construction,
//! Hopcroft's minimisation.
//!
//! The automaton of a set of rules matches `head tail` where that is not empty, so no start state
//! accepts. The head is not empty either, unless its pattern `has_empty_head`.

mod budget;
mod classes;
mod dfa;
pub mod lint;
mod minimise;
mod nfa;
mod subset;
#[cfg(test)]
mod tests;
mod thompson;
mod utf8;

use ryacc_common::{Diagnostic, IdVec, Poll};

pub use dfa::{Dfa, Start, StateId};
pub use nfa::Nfa;
#[cfg(feature = "inspect")]
pub use nfa::NodeId;
pub use subset::Subsets;

use self::budget::{Budget, Exceeded};
use self::minimise::minimise;
use self::subset::determinise;
use crate::front::regex::Alphabet;
use crate::spec::{Pattern, RuleId, Spec};

/// All that is needed to split text by a spec.
#[derive(Debug)]
pub struct Automaton {
    /// The minimal automaton of all the rules.
    pub dfa: Dfa,
    pub cuts: IdVec<RuleId, Cut>,
}

/// Where the token ends within the text that a rule matched. Lengths are in bytes.
#[derive(Debug)]
pub enum Cut {
    /// The rule has no trailing context.
    Whole,
    /// The token has this length.
    Head(usize),
    /// The trailing context has this length.
    Tail(usize),
    /// Both lengths vary. The token is the longest prefix that `head` accepts and whose remainder,
    /// read from its last byte to its first, `reversed_tail` accepts. If there is none but the
    /// empty one, the token is empty.
    ///
    /// Each automaton has one start, that of `INITIAL`. The start of `reversed_tail` accepts if the
    /// tail may be empty.
    Search { head: Box<Dfa>, reversed_tail: Box<Dfa> },
}

/// An automaton, with the stages that led to it.
pub struct Stages {
    pub nfa: Nfa,
    pub subsets: Subsets,
    pub automaton: Automaton,
}

/// Builds the automaton of a spec, or names the limit that it passes and the rule at fault.
pub fn build(spec: &Spec, poll: Poll) -> Result<Stages, Diagnostic> {
    stages(spec, &mut Budget::new(poll)).map_err(|Exceeded { limit, rule }| {
        limit.exceeded(spec.rules.get(rule).map(|rule| rule.span).unwrap_or_default())
    })
}

fn stages(spec: &Spec, budget: &mut Budget) -> Result<Stages, Exceeded> {
    let nfa = thompson::of_rules(spec, budget)?;
    let subsets = determinise(&nfa, budget)?;
    let cuts = spec.rules.entries().map(|(id, rule)| match &rule.pattern {
        Some(pattern) => cut(pattern, id, spec.settings.alphabet, budget),
        None => Ok(Cut::Whole),
    });
    let cuts = cuts.collect::<Result<_, _>>()?;
    let automaton = Automaton { dfa: minimise(&subsets.dfa), cuts };
    Ok(Stages { nfa, subsets, automaton })
}

fn minimal(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa, Exceeded> {
    Ok(minimise(&determinise(nfa, budget)?.dfa))
}

fn cut(
    pattern: &Pattern,
    rule: RuleId,
    alphabet: Alphabet,
    budget: &mut Budget,
) -> Result<Cut, Exceeded> {
    let Some(tail) = &pattern.tail else { return Ok(Cut::Whole) };
    if let Some(length) = tail.fixed_length(alphabet) {
        return Ok(Cut::Tail(length));
    }
    if let Some(length) = pattern.head.fixed_length(alphabet) {
        return Ok(Cut::Head(length));
    }
    let head = thompson::of_regex(&pattern.head, rule, alphabet, budget)?;
    let tail = thompson::of_regex(tail, rule, alphabet, budget)?;
    Ok(Cut::Search {
        head: Box::new(minimal(&head, budget)?),
        reversed_tail: Box::new(minimal(&tail.reversed(), budget)?),
    })
}

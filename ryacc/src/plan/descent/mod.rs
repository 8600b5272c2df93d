//! The decisions about a recursive-descent parser. It needs no LR tables.

mod layout;
mod names;
mod support;

use ryacc_common::{BitSet, IdVec, Source};

pub use self::layout::{Layout, List};
pub use self::names::{Names, fresh};
pub use self::support::diagnose;
use super::brackets::{Pairs, shows_unclosed};
use super::needs::Needs;
use super::outline::Outline;
use super::reduction::extends;
use super::types::{Nesting, Types};
use super::vocabulary::Vocabulary;
use crate::grammar::sets::Sets;
use crate::grammar::{ActionId, Grammar, NonterminalId, RuleId, Value};
use crate::ll::Looped;

/// A recursive-descent parser, short of its text.
pub struct DescentPlan<'g> {
    pub grammar: &'g Grammar,
    pub looped: Looped,
    pub types: Types,
    pub needs: IdVec<ActionId, Needs>,
    pub vocabulary: Vocabulary,
    pub layouts: IdVec<NonterminalId, Layout>,
    pub names: Names,
    /// Those that can end in a choice, and so must be told which tokens can come after them.
    pub needs_follow: BitSet<NonterminalId>,
    /// Only if errors say where an open bracket began.
    pub pairs: Option<Pairs>,
    /// When a depth-first search of the calls finishes with each function.
    finished: IdVec<NonterminalId, usize>,
}

impl<'g> DescentPlan<'g> {
    /// The actions must be Rust, and [`diagnose`] must have found nothing.
    pub fn new(source: &Source, grammar: &'g Grammar) -> Self {
        let (looped, sets, types) = (Looped::new(grammar), Sets::new(grammar), Types::new(grammar));
        let layouts =
            grammar.nonterminals.ids().map(|id| Layout::of(grammar, &looped, id)).collect();
        let vocabulary = Vocabulary::new(grammar, &sets);
        Self {
            needs: grammar.actions.map(|action| Needs::of(action, source, grammar)),
            names: Names::new(grammar, &looped, &types, &vocabulary),
            needs_follow: layout::open_ended(&looped),
            pairs: shows_unclosed(grammar).then(|| Pairs::new(grammar, &sets)),
            finished: layout::finishing_order(grammar, &layouts),
            grammar,
            looped,
            types,
            vocabulary,
            layouts,
        }
    }

    pub fn outline(&self) -> Outline<'_> {
        let Self { grammar, types, needs, vocabulary, .. } = self;
        Outline { grammar, types, needs, vocabulary, inlines_actions: true }
    }

    /// Whether a turn of this left-recursive rule makes a higher value, under a declared limit on depth.
    pub fn heightens(&self, rule: RuleId) -> bool {
        let Self { grammar, types, needs, .. } = self;
        let rule = &grammar.rules[rule];
        grammar.settings.max_depth.is_some()
            && types.values[grammar.type_of(rule.lhs)].nesting != Nesting::Bounded
            && rule.semantics.value != Value::Symbol(0)
            && !extends(grammar, types, needs, rule)
    }

    /// Whether this call counts towards the limit on depth. Every cycle of calls has one that does.
    pub fn nests(&self, caller: NonterminalId, callee: NonterminalId) -> bool {
        self.finished[callee] >= self.finished[caller]
    }
}

//! What the builder of syntax trees is told of a grammar.

use ryacc_common::{IdVec, distinct};

use super::effects::{Calls, Routines};
use crate::grammar::{self, Grammar, KindId, Rule, RuleId, Start};
use crate::runtime::tables::{Field, Kind, Root, ShapeStep, Wrapping};

/// The kinds that can be a start symbol's root.
pub struct RootKinds {
    own: Vec<Kind>,
    otherwise: Kind,
}

impl RootKinds {
    pub fn new(grammar: &Grammar, start: &Start) -> Self {
        let rules = grammar.rules_of(start.nonterminal).iter().map(|&rule| &grammar.rules[rule]);
        let own = rules.filter_map(|rule| match rule.shape.last()? {
            grammar::ShapeStep::Node { kind, .. } => Some(*kind),
            grammar::ShapeStep::Field { .. } => None,
        });
        let own = distinct(own).into_iter().map(Kind::from).collect();
        Self { own, otherwise: start.root.map_or(Kind::ERROR, Kind::from) }
    }

    pub fn root(&self) -> Root<'_> {
        Root { own: &self.own, otherwise: self.otherwise }
    }
}

impl From<KindId> for Kind {
    fn from(kind: KindId) -> Self {
        Self(kind.index() as u16)
    }
}

/// The steps of a rule, in a form that does not depend on its length.
pub fn shape(rule: &Rule) -> Vec<ShapeStep> {
    let step = |step: &grammar::ShapeStep| {
        let wrapping = match *step {
            grammar::ShapeStep::Node { kind, .. } => Wrapping::Node(kind.into()),
            grammar::ShapeStep::Field { field, .. } => Wrapping::Field(Field(field.index() as u16)),
        };
        let extent = step.extent();
        let to = (extent.end < rule.rhs.len()).then_some(extent.end as u32);
        ShapeStep { wrapping, from: extent.start as u32, to }
    };
    rule.shape.iter().map(step).collect()
}

/// What the builder is called for: rules with steps, and no token.
pub fn calls(grammar: &Grammar, shapes: &IdVec<RuleId, Vec<ShapeStep>>) -> Calls {
    let reductions = Routines::new(shapes.clone()).first_alike;
    Calls { reductions, shifts: grammar.tokens.map(|_| None), steers: shapes.map(|_| false) }
}

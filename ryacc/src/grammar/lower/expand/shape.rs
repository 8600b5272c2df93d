//! The steps by which an alternative, as it is written, shapes the tree.

use super::Expander;
use crate::front::syntax::{Dialect, ElementKind};
use crate::grammar::lower::bnf::{LabelDraft, NodeDraft};
use crate::grammar::{Origin, ShapeStep, Symbol};

impl<'a> Expander<'a, '_, '_> {
    /// Whether an alternative is just one nonterminal shows only after inlining, so for now it makes
    /// a node like any other.
    pub(super) fn shape(&mut self, node: NodeDraft<'a>, rhs: &[Symbol]) -> Vec<ShapeStep> {
        let mut steps = Vec::new();
        if !self.has_tree {
            return steps;
        }
        let has_action = node.alternative.has_action();
        // ML-Yacc has no labels: its reader made them of the names in the actions.
        let has_labels = self.spec.dialect != Dialect::MlYacc;
        for (index, element) in node.alternative.elements.iter().enumerate() {
            if let (Some(name), ElementKind::Term(_)) = (&element.label, &element.kind)
                && has_labels
                && name.text != "_"
            {
                let field =
                    self.bnf.labels.push(LabelDraft { name, symbol: rhs[index], has_action });
                steps.push(ShapeStep::Field { field, extent: index..index + 1 });
            }
        }
        let draft = &self.bnf.drafts[node.lhs];
        let is_visible = draft.origin == Origin::Written && !draft.is_inline && !draft.is_hidden;
        if is_visible || node.alternative.node.is_some() {
            steps.push(ShapeStep::Node { kind: self.bnf.nodes.push(node), extent: 0..rhs.len() });
        }
        steps
    }
}

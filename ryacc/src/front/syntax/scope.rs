//! The names that an action can see, and which symbols of its rule they mean.

use super::{Alternative, Element, Name};

/// The place of an action in its rule.
#[derive(Clone, Copy, Debug)]
pub struct Scope<'a> {
    pub alternative: &'a Alternative,
    /// How many of its elements stand before the action.
    pub visible: usize,
    /// The rule's name and its label. A group has neither.
    pub lhs: [Option<&'a Name>; 2],
}

/// Whose value or span is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Result,
    Element(usize),
    /// The symbol so far before the rule: 1 for `$0`, 2 for `$-1`.
    Before(usize),
}

impl<'a> Scope<'a> {
    pub fn is_mid_rule(&self) -> bool {
        self.visible < self.alternative.elements.len()
    }

    pub(super) fn elements(&self) -> &'a [Element] {
        &self.alternative.elements[..self.visible]
    }

    pub(super) fn labelled(&self, word: &str) -> Option<usize> {
        let has_label = |element: &Element| element.label.as_ref().is_some_and(|l| l.text == word);
        self.elements().iter().position(has_label)
    }

    fn named(&self, name: &str) -> impl Iterator<Item = usize> {
        let elements = self.elements();
        (0..elements.len()).filter(move |&index| elements[index].symbol_name() == Some(name))
    }

    /// In ML-Yacc, `exp2` is the second `exp`, and `exp` is the first.
    pub(super) fn numbered(&self, word: &str) -> Option<usize> {
        let digits_start = word.trim_end_matches(|c: char| c.is_ascii_digit()).len();
        let with_number = |split| {
            let (name, number) = word.split_at(split);
            self.named(name).nth(number.parse::<usize>().ok()?.checked_sub(1)?)
        };
        self.named(word)
            .next()
            .or_else(|| (digits_start..word.len()).rev().take(9).find_map(with_number))
    }

    /// A label hides the name of its symbol, as in Bison.
    pub(super) fn targets_called(&self, name: &str) -> Vec<Target> {
        if let Some(index) = self.labelled(name) {
            return vec![Target::Element(index)];
        }
        let [rule_name, rule_label] = self.lhs;
        let is_result =
            !self.is_mid_rule() && rule_label.or(rule_name).is_some_and(|lhs| lhs.text == name);
        let unlabelled = self.named(name).filter(|&index| self.elements()[index].label.is_none());
        unlabelled.map(Target::Element).chain(is_result.then_some(Target::Result)).collect()
    }
}

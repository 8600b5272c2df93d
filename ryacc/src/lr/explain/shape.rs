//! The two kinds of conflict that precedence is made for.

use crate::grammar::{Grammar, Symbol, TokenId};
use crate::lr::automaton::{Item, closure};
use crate::lr::table::{Conflict, Rival, Tables};

/// A shape of conflict that precedence is made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// An operand lies between two operators: `exp '+' exp • '*'`.
    Operators,
    /// An optional tail could belong to an inner rule or an outer one: `IF exp THEN stmt • ELSE`.
    Dangling,
}

pub fn shape(grammar: &Grammar, tables: &Tables, conflict: Conflict) -> Option<Shape> {
    let (token, rule) = (conflict.token, &grammar.rules[conflict.rule]);
    if conflict.rival != Rival::Shift || [TokenId::END, TokenId::ERROR].contains(&token) {
        return None;
    }
    let continues = |item: Item, after: &[Symbol]| {
        let mut next = tables.sets.leading(item.after(grammar)).iter();
        item.before(grammar) == after && next.any(|&symbol| tables.sets.begins_with(symbol, token))
    };
    let kernel = &tables.automaton.states[conflict.state].kernel;
    match rule.rhs[..] {
        [] => {
            let mut alternatives = grammar.rules_of(rule.lhs).iter();
            let is_tail = |item: &Item| {
                let follows_nonterminal =
                    matches!(item.before(grammar), [_, .., Symbol::Nonterminal(_)]);
                follows_nonterminal && item.after(grammar) == [rule.lhs.into()]
            };
            let is_optional = alternatives.any(|&other| continues(Item::start(other), &[]));
            (is_optional && kernel.iter().any(is_tail)).then_some(Shape::Dangling)
        }
        [.., _, operand @ Symbol::Nonterminal(_)] => {
            if kernel.iter().any(|&item| continues(item, &rule.rhs)) {
                return Some(Shape::Dangling);
            }
            let operator = kernel.iter().find(|&&item| continues(item, &[operand]))?;
            // Once reduced, the rule must be able to serve as that operator's left operand.
            let is_operand = operand == rule.lhs.into()
                || closure(grammar, &[operator.retreated()])
                    .iter()
                    .any(|item| item.rule == conflict.rule);
            is_operand.then_some(Shape::Operators)
        }
        _ => None,
    }
}

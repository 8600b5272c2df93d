//! What one rule does to the stacks of values, spans and heights, as a list of operations.
//!
//! They pop the right side, call the actions, and push the left side. An entry that would be popped
//! only to be pushed again stays where it is, so a rule that passes up its first value often comes
//! to no operations at all.

use std::ops::Range;

use ryacc_common::IdVec;

use super::needs::{Needs, name_of};
use super::slots::{Extent, Frame, Slot, Slots};
use super::types::{Nesting, Types};
use crate::grammar::{ActionId, Argument, Call, Grammar, Rule, TypeId, Value};

/// The parameter for `@$`.
const RULE_SPAN: &str = "yyspan";

/// The place of a symbol in its rule's [`Frame`]. What is popped is known by it from then on.
pub type Position = usize;

/// A step of a reduction.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    PopHeight(Position),
    /// The greatest of these heights, each one more if it nests; and at least 1.
    PushHeight {
        parts: Vec<(Position, bool)>,
        limit: usize,
    },
    /// Reads the last spans, which stay on their stack.
    PeekSpans(Vec<Position>),
    PopSpan(Position),
    PushSpan(Extent),
    /// Makes a copy of a span, with this number, for an action to assign to.
    CopySpan(usize, Extent),
    /// Makes that copy the span of the rule.
    AssignSpan(usize),
    PopValue(Position, TypeId),
    /// Puts a value where a mid-rule action can borrow it.
    Lend(Position, Operand),
    /// Takes it back.
    Reclaim(Position),
    /// Reads the span of the symbol at this depth beneath the rule, which has so many above it.
    PeekInheritedSpan {
        depth: usize,
        above: usize,
    },
    /// Takes out the value of such a symbol, which has so many of its type above it.
    TakeInherited {
        depth: usize,
        ty: TypeId,
        above: usize,
    },
    /// Puts it back.
    RestoreInherited {
        depth: usize,
        ty: TypeId,
    },
    /// Runs an action, and keeps its result under this number.
    Call(usize, Invocation),
    PushValue(TypeId, Operand),
    /// Drops what has been pushed for the rule's left side.
    Retract(Slot),
}

/// One run of an action.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Invocation {
    pub action: ActionId,
    pub signature: usize,
    pub arguments: Vec<Operand>,
    /// The text at fault, if the action can fail or complain.
    pub blamed: Option<Extent>,
    /// If the action can interrupt the parse, what then leaves the stacks as they were beneath the rule.
    pub unwinding: Option<Vec<Operation>>,
}

/// An expression over what a reduction has at hand.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    Unit,
    Value(Position),
    Result(usize),
    Loan(Position),
    Inherited(usize),
    Span(Extent),
    CopiedSpan(usize),
    None,
    Some(Box<Operand>),
    EmptyList,
    Pushed { list: Box<Operand>, item: Box<Operand> },
    Tuple(Vec<Operand>),
}

/// What the operations follow from.
pub struct Inputs<'a> {
    pub grammar: &'a Grammar,
    pub types: &'a Types,
    pub needs: &'a IdVec<ActionId, Needs>,
    pub slots: &'a Slots,
}

pub fn operations(inputs: &Inputs, rule: &Rule) -> Vec<Operation> {
    let frame = inputs.slots.frame(rule);
    let slots = frame.symbols.iter().map(|&symbol| inputs.slots.slot(symbol)).collect();
    let result = inputs.slots.slot(rule.lhs);
    let mut planner = Planner { inputs, rule, frame, slots, result, operations: Vec::new() };
    planner.inherit();
    planner.heights();
    planner.spans();
    planner.values();
    planner.operations
}

/// The operations that run each `%initial-action`.
pub fn initial(grammar: &Grammar, needs: &IdVec<ActionId, Needs>) -> Vec<Operation> {
    let calls = grammar.interface.initial_actions.iter().enumerate().map(|(number, &action)| {
        let (blamed, arguments) =
            (needs[action].fallible.then_some(Extent::After(None)), Vec::new());
        Operation::Call(
            number,
            Invocation { action, signature: 0, arguments, blamed, unwinding: None },
        )
    });
    calls.collect()
}

/// Whether a rule's result is a collection, and no action puts another of its type inside it.
pub fn extends(
    grammar: &Grammar,
    types: &Types,
    needs: &IdVec<ActionId, Needs>,
    rule: &Rule,
) -> bool {
    let result = grammar.type_of(rule.lhs);
    let nests = |call: &Call| {
        let signature = &grammar.actions[call.action].signatures[call.signature];
        let mut parameters = signature.parameters.iter().zip(&needs[call.action].may_nest);
        parameters.any(|(&ty, &may_nest)| may_nest && ty == result)
    };
    types.values[result].nesting == Nesting::Collection && !rule.semantics.calls.iter().any(nests)
}

struct Planner<'a> {
    inputs: &'a Inputs<'a>,
    rule: &'a Rule,
    frame: Frame<'a>,
    /// Of each symbol in the frame.
    slots: Vec<Slot>,
    result: Slot,
    operations: Vec<Operation>,
}

impl Planner<'_> {
    /// Of the rule's own positions, those whose slot passes `test`.
    fn own(&self, test: impl Fn(Slot) -> bool) -> Vec<Position> {
        self.frame.whole().filter(|&position| test(self.slots[position])).collect()
    }

    fn extent(&self, range: Range<Position>) -> Extent {
        self.inputs.slots.extent(self.frame, range)
    }

    fn arguments(&self) -> impl Iterator<Item = &Argument> {
        self.rule.semantics.calls.iter().flat_map(|call| &call.arguments)
    }

    /// The depth, the type and the place of each value beneath the rule that is used, deepest first.
    fn inherited(&self) -> Vec<(usize, TypeId, usize)> {
        let mut found = Vec::new();
        for call in &self.rule.semantics.calls {
            let signature = &self.inputs.grammar.actions[call.action].signatures[call.signature];
            for (argument, &ty) in call.arguments.iter().zip(&signature.parameters).rev() {
                if let &Argument::Inherited { depth, alike } = argument {
                    found.push((depth, ty, alike + self.own(|slot| slot.ty == ty).len()));
                }
            }
        }
        found
    }

    /// Fetches what lies beneath the rule, before any stack has changed.
    fn inherit(&mut self) {
        let located = self.own(|slot| slot.located).len();
        let spans = Vec::from_iter(self.arguments().filter_map(|argument| match *argument {
            Argument::InheritedSpan { depth } => {
                Some(Operation::PeekInheritedSpan { depth, above: located + depth - 1 })
            }
            _ => None,
        }));
        let values = self.inherited().into_iter();
        let values = values.map(|(depth, ty, above)| Operation::TakeInherited { depth, ty, above });
        self.operations.extend(spans.into_iter().chain(values));
    }

    /// A value is one level higher than the highest that it is made from.
    fn heights(&mut self) {
        let Some(limit) = self.inputs.grammar.settings.max_depth else { return };
        let measured = self.own(|slot| slot.measured);
        let passed = self.passed_up();
        if self.result.measured && measured.len() == 1 && passed == Some(measured[0]) {
            return;
        }
        self.operations.extend(measured.iter().rev().map(|&at| Operation::PopHeight(at)));
        if self.result.measured {
            let Inputs { grammar, types, needs, .. } = self.inputs;
            let extends = extends(grammar, types, needs, self.rule);
            let is_extended = |at: Position| self.slots[at].ty == self.result.ty && extends;
            let parts = measured.iter().map(|&at| (at, passed != Some(at) && !is_extended(at)));
            self.operations.push(Operation::PushHeight { parts: parts.collect(), limit });
        }
    }

    fn spans(&mut self) {
        if self.result.located && self.rule.rhs.len() == 1 {
            if !self.rule.semantics.calls.is_empty() {
                self.operations.push(Operation::PeekSpans(vec![0]));
            }
            return;
        }
        let borrowed =
            Vec::from_iter((0..self.frame.borrowed).filter(|&at| self.slots[at].located));
        if !borrowed.is_empty() {
            self.operations.push(Operation::PeekSpans(borrowed));
        }
        let located = self.own(|slot| slot.located);
        self.operations.extend(located.into_iter().rev().map(Operation::PopSpan));
        if self.result.located {
            self.operations.push(Operation::PushSpan(self.extent(self.frame.whole())));
        }
    }

    /// The position of the symbol whose value is the rule's.
    fn passed_up(&self) -> Option<Position> {
        match self.rule.semantics.value {
            Value::Symbol(position) => Some(position),
            _ => None,
        }
    }

    /// The positions whose values a mid-rule action has on loan.
    fn lent(&self) -> Vec<Position> {
        let lent = self.arguments().filter_map(|argument| match argument {
            Argument::Borrowed { depth } => Some(self.frame.borrowed - depth),
            _ => None,
        });
        lent.collect()
    }

    fn values(&mut self) {
        let lowest_alike = self.own(|slot| slot.ty == self.result.ty).first().copied();
        let staying = self.passed_up().filter(|&position| lowest_alike == Some(position));
        let lent = self.lent();
        let lowest = lent.iter().copied().min().unwrap_or(self.frame.borrowed);
        let popped: Vec<_> = (lowest..self.slots.len())
            .filter(|&at| self.slots[at].ty != TypeId::UNIT && Some(at) != staying)
            .collect();
        for &at in popped.iter().rev() {
            self.operations.push(Operation::PopValue(at, self.slots[at].ty));
        }
        for &at in &lent {
            self.operations.push(Operation::Lend(at, self.operand(&Value::Symbol(at))));
        }
        let mut restoring = Vec::from_iter(lent.into_iter().map(Operation::Reclaim));
        for at in popped.into_iter().filter(|&at| at < self.frame.borrowed) {
            restoring.push(Operation::PushValue(self.slots[at].ty, Operand::Value(at)));
        }
        let inherited = self.inherited().into_iter().rev();
        restoring.extend(inherited.map(|(depth, ty, _)| Operation::RestoreInherited { depth, ty }));
        let pushed = Slot { ty: staying.map_or(TypeId::UNIT, |_| self.result.ty), ..self.result };
        let unwinding = [&restoring[..], &[Operation::Retract(pushed)]].concat();
        for (number, call) in self.rule.semantics.calls.iter().enumerate() {
            self.call(number, call, &unwinding);
        }
        self.operations.extend(restoring);
        if self.result.ty != TypeId::UNIT && staying.is_none() {
            let value = self.operand(&self.rule.semantics.value);
            self.operations.push(Operation::PushValue(self.result.ty, value));
        }
    }

    fn call(&mut self, number: usize, call: &Call, unwinding: &[Operation]) {
        let Call { action, signature, .. } = *call;
        let needs = &self.inputs.needs[action];
        let (mut arguments, mut assigned) = (Vec::new(), None);
        for (index, argument) in call.arguments.iter().enumerate() {
            arguments.push(match argument {
                Argument::Owned(value) => self.operand(value),
                Argument::Borrowed { depth } => Operand::Loan(self.frame.borrowed - depth),
                Argument::Inherited { depth, .. } => Operand::Inherited(*depth),
                &Argument::InheritedSpan { depth } if needs.is_assigned[index] => {
                    self.operations.push(Operation::CopySpan(index, Extent::Beneath(depth)));
                    Operand::CopiedSpan(index)
                }
                &Argument::InheritedSpan { depth } => Operand::Span(Extent::Beneath(depth)),
                Argument::Span(range) if needs.is_assigned[index] => {
                    let range = self.frame.positions(range);
                    let name = name_of(&self.inputs.grammar.actions[action].parameters[index]);
                    if name == RULE_SPAN && range == self.frame.whole() && self.result.located {
                        assigned = Some(Operation::AssignSpan(index));
                    }
                    self.operations.push(Operation::CopySpan(index, self.extent(range)));
                    Operand::CopiedSpan(index)
                }
                Argument::Span(range) => Operand::Span(self.extent(self.frame.positions(range))),
            });
        }
        let blamed = (needs.fallible || needs.complains())
            .then(|| self.extent(self.frame.own(&call.extent)));
        let unwinding = needs.interrupts().then(|| unwinding.to_vec());
        let invocation = Invocation { action, signature, arguments, blamed, unwinding };
        self.operations.push(Operation::Call(number, invocation));
        self.operations.extend(assigned);
    }

    fn operand(&self, value: &Value) -> Operand {
        let boxed = |value| Box::new(self.operand(value));
        match value {
            Value::Symbol(at) if self.slots[*at].ty != TypeId::UNIT => Operand::Value(*at),
            Value::Unit | Value::Symbol(_) => Operand::Unit,
            Value::Result(number) => Operand::Result(*number),
            Value::None => Operand::None,
            Value::Some(value) => Operand::Some(boxed(value)),
            Value::EmptyList => Operand::EmptyList,
            Value::Push { list, item } => Operand::Pushed { list: boxed(list), item: boxed(item) },
            Value::Tuple(values) => {
                Operand::Tuple(values.iter().map(|it| self.operand(it)).collect())
            }
        }
    }
}

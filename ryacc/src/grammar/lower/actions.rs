//! Turning each action into a function of the values and spans that it mentions, and each
//! production into a rule with semantics.

use rustc_hash::FxHashMap;
use ryacc_common::{IdVec, Span, distinct};

use super::bnf::{Bnf, Meaning, Production, Use};
use super::identifier::identifier;
use super::infer::SymbolTypes;
use crate::front::syntax::{Aspect, Code, DeclarationKind, Reference, Spec, Target};
use crate::grammar::{
    Action, ActionId, Argument, Call, Parameter, Piece, Rule, Semantics, Signature, TypeId, Value,
};

/// What an action's parameter is for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Input {
    Value(usize),
    Span(usize),
    RuleSpan,
    /// The value of the symbol so far before the rule.
    Inherited(usize),
    InheritedSpan(usize),
}

/// The rules for the `useful` productions, and the actions that they call if those are Rust.
pub fn rules(
    bnf: &Bnf,
    useful: &[bool],
    types: &SymbolTypes,
    is_rust: bool,
) -> (Vec<Rule>, IdVec<ActionId, Action>) {
    let mut actions = Actions { types, list: IdVec::new(), ids: FxHashMap::default() };
    let productions = bnf.productions.iter().zip(useful).filter(|&(_, &is_useful)| is_useful);
    let rules = productions.map(|(production, _)| Rule {
        lhs: production.lhs,
        rhs: production.rhs.to_vec(),
        precedence_token: production.prec,
        has_prec: production.prec.is_some(),
        precedence: None,
        annotations: production.annotations.clone(),
        semantics: if is_rust { actions.semantics(production) } else { Semantics::default() },
        shape: production.shape.clone(),
        span: production.span,
    });
    (rules.collect(), actions.list)
}

/// Adds each `%initial-action` to `actions`.
pub fn initial(spec: &Spec, actions: &mut IdVec<ActionId, Action>) -> Vec<ActionId> {
    let added = spec.declarations.iter().filter_map(|declaration| {
        let DeclarationKind::InitialAction(Code { text, span }) = &declaration.kind else {
            return None;
        };
        let (pieces, parameters) = (vec![Piece::Text(text.clone())], Vec::new());
        let signatures = vec![Signature { parameters: Vec::new(), result: TypeId::UNIT }];
        Some(actions.push(Action { pieces, span: *span, parameters, signatures }))
    });
    added.collect()
}

struct Actions<'a> {
    types: &'a SymbolTypes,
    list: IdVec<ActionId, Action>,
    /// A rule with parameters has one action for all its instances.
    ids: FxHashMap<(Span, bool), ActionId>,
}

impl Actions<'_> {
    fn semantics(&mut self, production: &Production) -> Semantics {
        let result = self.types.of(production.lhs);
        let value = match &production.meaning {
            Meaning::Action(action) => return self.call(action, production),
            Meaning::Fixed(value) => value.clone(),
            _ if result == TypeId::UNIT => Value::Unit,
            Meaning::First if self.types.of(production.rhs[0]) == result => Value::Symbol(0),
            Meaning::First => return self.conversion(production),
            Meaning::Typed => {
                let has_value =
                    |&index: &usize| self.types.of(production.rhs[index]) != TypeId::UNIT;
                let mut values: Vec<_> =
                    (0..production.rhs.len()).filter(has_value).map(Value::Symbol).collect();
                if values.len() > 1 {
                    Value::Tuple(values)
                } else {
                    values.pop().unwrap_or_default()
                }
            }
        };
        Semantics { calls: Vec::new(), value }
    }

    /// Where `$1` is passed up as a type that is spelt differently, only rustc can tell whether that
    /// is right. Writing the action out has it say so on the rule's line.
    fn conversion(&mut self, production: &Production) -> Semantics {
        let span = Span::at(production.span.start());
        let action = *self.ids.entry((span, false)).or_insert_with(|| {
            let parameters = vec![Parameter::Owned { name: "yy1".to_owned() }];
            self.list.push(Action {
                pieces: vec![Piece::Parameter(0)],
                span,
                parameters,
                signatures: Vec::new(),
            })
        });
        let argument = (Argument::Owned(Value::Symbol(0)), self.types.of(production.rhs[0]));
        self.finish(action, vec![argument], production)
    }

    fn call(&mut self, action: &Use, production: &Production) -> Semantics {
        if action.code.text.trim().is_empty() && self.types.of(production.lhs) == TypeId::UNIT {
            return Semantics::default();
        }
        let inputs = distinct(action.references.found.iter().filter_map(input));
        let id = *self
            .ids
            .entry((action.code.span, true))
            .or_insert_with(|| self.list.push(function(action, &inputs)));
        // A mid-rule action's own rule is empty, and the symbols before it lie on the stack.
        let beneath = if action.scope.is_mid_rule() { action.scope.visible } else { 0 };
        let position = |index: usize| index as isize - beneath as isize;
        let arguments = inputs.iter().map(|&input| match input {
            Input::Value(index) => {
                let argument = match beneath {
                    0 => Argument::Owned(Value::Symbol(index)),
                    _ => Argument::Borrowed { depth: beneath - index },
                };
                (argument, self.types.of(action.symbols[index]))
            }
            Input::Span(index) => {
                (Argument::Span(position(index)..position(index + 1)), TypeId::UNIT)
            }
            // The type is known only once the rules are final.
            Input::Inherited(distance) => {
                (Argument::Inherited { depth: beneath + distance, alike: 0 }, TypeId::UNIT)
            }
            Input::InheritedSpan(distance) => {
                (Argument::InheritedSpan { depth: beneath + distance }, TypeId::UNIT)
            }
            Input::RuleSpan => (Argument::Span(0..production.rhs.len() as isize), TypeId::UNIT),
        });
        self.finish(id, arguments.collect(), production)
    }

    fn finish(
        &mut self,
        action: ActionId,
        arguments: Vec<(Argument, TypeId)>,
        production: &Production,
    ) -> Semantics {
        let (arguments, parameters) = arguments.into_iter().unzip();
        let wanted = Signature { parameters, result: self.types.of(production.lhs) };
        let signatures = &mut self.list[action].signatures;
        let signature = signatures.iter().position(|known| *known == wanted).unwrap_or_else(|| {
            signatures.push(wanted);
            signatures.len() - 1
        });
        let call = Call { action, signature, arguments, extent: 0..production.rhs.len() };
        Semantics { calls: vec![call], value: Value::Result(0) }
    }
}

fn input(reference: &Reference) -> Option<Input> {
    match (reference.target, reference.aspect) {
        (Target::Result, Aspect::Value | Aspect::Label) => None,
        (Target::Result, _) => Some(Input::RuleSpan),
        (Target::Element(index), Aspect::Value | Aspect::Label) => Some(Input::Value(index)),
        (Target::Element(index), _) => Some(Input::Span(index)),
        (Target::Before(distance), Aspect::Value) => Some(Input::Inherited(distance)),
        (Target::Before(distance), _) => Some(Input::InheritedSpan(distance)),
    }
}

/// The action with its references cut out. It has no signature yet.
fn function(action: &Use, inputs: &[Input]) -> Action {
    let Code { text, span } = action.code;
    let mut pieces = Vec::new();
    let mut done = 0;
    for reference in action.references.found.iter().filter(|each| each.aspect != Aspect::Label) {
        pieces.push(Piece::Text(text[done..reference.span.start() - span.start()].to_owned()));
        done = reference.span.end() - span.start();
        let parameter = input(reference).and_then(|input| inputs.binary_search(&input).ok());
        pieces.push(match (parameter, reference.aspect) {
            (None, _) => Piece::Result,
            (Some(parameter), Aspect::Start) => Piece::SpanStart(parameter),
            (Some(parameter), Aspect::End) => Piece::SpanEnd(parameter),
            (Some(parameter), _) => Piece::Parameter(parameter),
        });
    }
    pieces.push(Piece::Text(text[done..].to_owned()));
    let parameters = inputs.iter().map(|&input| match input {
        Input::Value(index) if action.scope.is_mid_rule() => {
            Parameter::Borrowed { name: variable(action, index) }
        }
        Input::Value(index) => Parameter::Owned { name: variable(action, index) },
        Input::Span(index) => Parameter::Span { name: format!("yyspan{}", index + 1) },
        Input::Inherited(distance) => Parameter::Borrowed { name: format!("yybefore{distance}") },
        Input::InheritedSpan(distance) => {
            Parameter::Span { name: format!("yyspan_before{distance}") }
        }
        Input::RuleSpan => Parameter::Span { name: "yyspan".to_owned() },
    });
    Action { pieces, span: *span, parameters: parameters.collect(), signatures: Vec::new() }
}

/// A value goes by its label if the action uses that as a variable, or if it would make a good one.
fn variable(action: &Use, index: usize) -> String {
    let is_bare =
        |each: &Reference| each.target == Target::Element(index) && each.aspect == Aspect::Label;
    let is_usable = |label: &&String| {
        action.references.found.iter().any(is_bare)
            || (identifier(label) == **label && !label.contains(char::is_uppercase))
    };
    let label = action.scope.alternative.elements[index].label.as_ref().map(|label| &label.text);
    label.filter(is_usable).cloned().unwrap_or_else(|| format!("yy{}", index + 1))
}

//! One alternative: its symbols in turn, and then its actions or its nodes.

use std::ops::Range;

use ryacc_common::distinct;
use ryacc_common::output::{block, one_line};

use super::{Code, Functions, Place, Product};
use crate::grammar::{Argument, Call, RuleId, Semantics, ShapeStep, Value};
use crate::plan::descent::{DescentPlan, Layout};
use crate::plan::needs::name_of;
use crate::rust::names::action_name;
use crate::rust::operations::param;

/// In a loop, the variables for what the left recursion stands for: its value, and where it began.
pub struct Earlier {
    pub value: String,
    pub start: String,
}

/// The variables of one alternative.
#[derive(Default)]
struct Frame {
    /// For each symbol whose value is used.
    values: Vec<Option<String>>,
    /// For each range of symbols whose span is used.
    spans: Vec<(Range<usize>, String)>,
}

impl Frame {
    fn span(&self, range: &Range<usize>) -> &str {
        &self.spans.iter().find(|it| it.0 == *range).expect("each span is taken as it ends").1
    }
}

/// A range of a rule's symbols, within its host if it is a mid-rule action at position `base`.
fn shifted(range: &Range<isize>, base: usize) -> Range<usize> {
    base.saturating_add_signed(range.start)..base.saturating_add_signed(range.end)
}

fn blamed(call: &Call, base: usize) -> Range<usize> {
    base + call.extent.start..base + call.extent.end
}

fn mentions(value: &Value, position: usize) -> bool {
    match value {
        Value::Symbol(at) => *at == position,
        Value::Some(inner) => mentions(inner, position),
        Value::Push { list, item } => mentions(list, position) || mentions(item, position),
        Value::Tuple(parts) => parts.iter().any(|part| mentions(part, position)),
        Value::Unit | Value::Result(_) | Value::None | Value::EmptyList => false,
    }
}

impl<'a> Functions<'a> {
    /// The calls of a rule and of its mid-rule actions, each with the position that it counts from.
    fn calls(&self, rule: RuleId) -> Vec<(usize, &'a Call)> {
        let DescentPlan { grammar, layouts, .. } = self.plan;
        let inner = grammar.rules[rule].rhs.iter().enumerate().filter_map(|(position, symbol)| {
            let Layout::Action(inner) = layouts[symbol.nonterminal()?] else { return None };
            Some((position, inner))
        });
        let rules = inner.chain([(0, rule)]).filter(|_| self.product == Product::Values);
        rules
            .flat_map(|(base, it)| {
                grammar.rules[it].semantics.calls.iter().map(move |call| (base, call))
            })
            .collect()
    }

    /// The ranges of a rule's symbols whose spans are used.
    pub(super) fn spans(&self, rule: RuleId) -> Vec<Range<usize>> {
        let mut ranges = Vec::new();
        if self.product == Product::Tree {
            ranges.extend(self.plan.grammar.rules[rule].shape.iter().map(|it| it.extent().clone()));
        }
        for (base, call) in self.calls(rule) {
            let needs = &self.plan.needs[call.action];
            ranges.extend((needs.fallible || needs.complains()).then(|| blamed(call, base)));
            ranges.extend(call.arguments.iter().filter_map(|argument| match argument {
                Argument::Span(range) => Some(shifted(range, base)),
                _ => None,
            }));
        }
        distinct(ranges.iter().map(|it| (it.start, it.end)))
            .into_iter()
            .map(|(a, b)| a..b)
            .collect()
    }

    /// If the value of a symbol is used: the name for it, and whether a mid-rule action borrows it.
    fn usage(&self, id: RuleId, position: usize, is_wanted: bool) -> Option<(String, bool)> {
        let DescentPlan { grammar, names, .. } = self.plan;
        let rule = &grammar.rules[id];
        let mut is_used = is_wanted && mentions(&rule.semantics.value, position);
        let (mut label, mut is_lent) = (None, false);
        for (base, call) in self.calls(id) {
            for (argument, parameter) in
                call.arguments.iter().zip(&grammar.actions[call.action].parameters)
            {
                let lends =
                    matches!(argument, Argument::Borrowed { depth } if base - depth == position);
                if lends || matches!(argument, Argument::Owned(value) if mentions(value, position))
                {
                    (is_used, is_lent) = (true, is_lent || lends);
                    label = label.or(Some(name_of(parameter)).filter(|it| !it.starts_with("yy")));
                }
            }
        }
        let symbol = rule.rhs[position];
        let name = label.map_or_else(|| names.value(symbol), str::to_owned);
        (is_used && self.has_value(symbol)).then_some((name, is_lent))
    }

    pub(super) fn alternative(
        &mut self,
        id: RuleId,
        place: &Place,
        earlier: Option<&Earlier>,
    ) -> Code {
        let DescentPlan { grammar, looped, layouts, .. } = self.plan;
        let rule = &grammar.rules[id];
        let (ranges, first) = (self.spans(id), usize::from(earlier.is_some()));
        let mut frame = Frame::default();
        let mut starts = Vec::from_iter(earlier.map(|it| Some(it.start.clone())));
        frame.values.extend(earlier.map(|it| self.has_value(rule.lhs).then(|| it.value.clone())));
        // A span begins at its first symbol that can have a token, so that none is read before an action.
        let leader =
            |range: &Range<usize>| range.clone().find(|&at| !looped.is_marker(rule.rhs[at]));
        let mut statements = String::new();
        for position in 0..=rule.rhs.len() {
            for range in ranges.iter().filter(|it| it.end == position) {
                let start =
                    leader(range).and_then(|at| starts[at].as_deref()).unwrap_or("self.end");
                let span = self.variable("span");
                statements += &format!("let {span} = self.span_from({start});\n");
                frame.spans.push((range.clone(), span));
            }
            let Some(&symbol) = rule.rhs.get(position).filter(|_| position >= first) else {
                continue;
            };
            let start = ranges
                .iter()
                .any(|it| leader(it) == Some(position))
                .then(|| self.variable("start"));
            statements.extend(start.iter().map(|start| format!("let {start} = self.offset();\n")));
            starts.push(start);

            let usage = self.usage(id, position, place.is_wanted);
            let inner = Place {
                follow: place.follow.before(self.spelling, &rule.rhs[position + 1..]),
                is_wanted: usage.is_some(),
                is_seen: place.is_seen && position == first,
            };
            if self.is_passed_up(id, position) && usage.is_some() && ranges.is_empty() {
                let Code { statements: own, value } = self.symbol(symbol, &inner);
                return Code { statements: statements + &own, value };
            }
            let keywords = if matches!(usage, Some((_, true))) { "let mut" } else { "let" };
            let variable = usage.map(|(name, _)| self.variable(&name));
            let name = variable.as_deref().unwrap_or_default();
            statements += &match symbol.nonterminal().map(|it| layouts[it]) {
                Some(Layout::Action(action)) => {
                    let semantics = &grammar.rules[action].semantics;
                    let code = self.reduction(semantics, &frame, position, inner.is_wanted);
                    code.assigned(&format!("{keywords} {name}"))
                }
                _ => self.bound(symbol, &inner, name, keywords),
            };
            frame.values.push(variable);
            statements += &self.brackets(id, position);
        }
        if self.product == Product::Tree {
            statements.extend(rule.shape.iter().map(|step| self.shape_step(step, &frame)));
        }
        let code = self.reduction(&rule.semantics, &frame, 0, place.is_wanted);
        Code { statements: statements + &code.statements, value: code.value }
    }

    /// Whether the rule ends with this symbol and has its value, which then needs no variable.
    fn is_passed_up(&self, id: RuleId, position: usize) -> bool {
        let rule = &self.plan.grammar.rules[id];
        let layout = rule.rhs[position].nonterminal().map(|id| self.plan.layouts[id]);
        position + 1 == rule.rhs.len()
            && rule.semantics == Semantics { calls: Vec::new(), value: Value::Symbol(position) }
            && !matches!(layout, Some(Layout::List(_) | Layout::Action(_)))
            && self.brackets(id, position).is_empty()
    }

    /// Notes what the token at `position` has closed or opened.
    fn brackets(&self, rule: RuleId, position: usize) -> String {
        let pairs = self.plan.pairs.as_ref().map_or(&[][..], |pairs| pairs.of(rule));
        let kind = |(_, token)| self.spelling.kind(token);
        let closed = pairs.iter().filter(|it| it.closer.0 == position);
        let closed = closed.map(|it| format!("self.close_bracket({});\n", kind(it.closer)));
        let opened = pairs.iter().rev().filter(|it| it.opener.0 == position);
        let opened = opened
            .map(|it| format!("self.open_bracket({}, {});\n", kind(it.opener), kind(it.closer)));
        closed.chain(opened).collect()
    }

    fn shape_step(&self, step: &ShapeStep, frame: &Frame) -> String {
        let schema = self.plan.grammar.tree.as_ref().expect("only a grammar with trees has shapes");
        let span = frame.span(step.extent());
        match *step {
            ShapeStep::Node { kind, .. } => {
                format!(
                    "self.node({}::{}, {span});\n",
                    self.spelling.path("NodeKind"),
                    schema.kinds[kind].name
                )
            }
            ShapeStep::Field { field, .. } => {
                let label = one_line(&schema.fields[field].label);
                format!("self.label(yylr::Field({field}), {span}); // {label}\n")
            }
        }
    }

    /// Runs each `%initial-action`.
    pub(super) fn initial_actions(&self) -> String {
        let frame =
            Frame { values: Vec::new(), spans: vec![(0..0, "yylr::Span::empty(0)".to_owned())] };
        let call = |&action| Call { action, signature: 0, arguments: Vec::new(), extent: 0..0 };
        let calls = self.plan.grammar.interface.initial_actions.iter().map(call).collect();
        self.reduction(&Semantics { calls, value: Value::Unit }, &frame, 0, false).text()
    }

    /// Runs the actions of a rule, and makes its value.
    fn reduction(
        &self,
        semantics: &Semantics,
        frame: &Frame,
        base: usize,
        is_wanted: bool,
    ) -> Code {
        let Semantics { calls, value } = semantics;
        if self.product == Product::Tree || calls.is_empty() && !is_wanted {
            return Code::default();
        }
        let spelling = self.spelling;
        let variable = |value: &Value| match *value {
            Value::Symbol(position) => frame.values[position].clone(),
            _ => None,
        };
        if calls.is_empty() {
            let plain = match value {
                Value::Some(inner) => {
                    variable(inner).map(|it| format!("{it}.map({})", spelling.path("Some")))
                }
                _ => variable(value),
            };
            let operand = self.operand(value, frame);
            if let Some(plain) =
                plain.or_else(|| (!operand.contains('?')).then(|| spelling.some(&operand)))
            {
                return Code::branching(plain, true);
            }
        }
        let mut results = Vec::from_iter(calls.iter().map(|call| self.call(call, frame, base)));
        let is_last_result = *value == Value::Result(calls.len().wrapping_sub(1)) || !is_wanted;
        let last = results.pop_if(|_| is_last_result).unwrap_or_else(|| self.operand(value, frame));
        let last = last.strip_suffix('?').map_or_else(|| spelling.some(&last), str::to_owned);
        let earlier = results
            .iter()
            .enumerate()
            .map(|(number, it)| format!("let yyresult{number} = {it};\n"));
        let body = String::from_iter(earlier) + &last;
        let closure = if body.contains("parser.") { "|parser|" } else { "|_|" };
        let act = match body.contains('\n') {
            true => format!("self.act({})", block(closure, &body).trim_end()),
            false => format!("self.act({closure} {body})"),
        };
        Code::branching(if is_wanted { act } else { act + ";\n" }, is_wanted)
    }

    fn call(&self, call: &Call, frame: &Frame, base: usize) -> String {
        let needs = &self.plan.needs[call.action];
        let own = call.arguments.iter().map(|argument| match argument {
            Argument::Owned(value) => self.operand(value, frame),
            Argument::Borrowed { depth } => {
                let lent = frame.values[base - depth].clone();
                format!("&mut {}", lent.unwrap_or_else(|| self.spelling.some("()")))
            }
            Argument::Span(range) => frame.span(&shifted(range, base)).to_owned(),
            Argument::Inherited { .. } | Argument::InheritedSpan { .. } => {
                unreachable!("this form refuses what lies before a rule")
            }
        });
        let params =
            needs.params.iter().map(|&index| param(&self.plan.types, index, "parser.product"));
        let span = || frame.span(&blamed(call, base));
        let complaints = needs.complains().then(|| {
            format!("&mut yylr::Complaints {{ span: {}, faults: &mut parser.faults }}", span())
        });
        let arguments = Vec::from_iter(own.chain(params).chain(complaints)).join(", ");
        let text = format!(
            "{}::{}({arguments})",
            self.spelling.actions,
            action_name(call.action, call.signature)
        );
        match needs.fallible {
            true => {
                format!("{text}\n    .map_err(|error| parser.fail({}, error))\n    .ok()?", span())
            }
            false => text,
        }
    }

    /// An expression that leaves by `?` if a value is missing.
    fn operand(&self, value: &Value, frame: &Frame) -> String {
        let operand = |value| self.operand(value, frame);
        match value {
            Value::Unit => "()".to_owned(),
            Value::Symbol(position) => {
                frame.values[*position].as_ref().map_or("()".to_owned(), |it| format!("{it}?"))
            }
            Value::Result(number) => format!("yyresult{number}"),
            Value::None => self.spelling.path("None"),
            Value::Some(inner) => self.spelling.some(&operand(inner)),
            Value::EmptyList => format!("{}::new()", self.spelling.path("Vec")),
            Value::Push { list, item } => {
                format!("yylr::pushed({}, {})", operand(list), operand(item))
            }
            Value::Tuple(parts) => {
                format!("({})", Vec::from_iter(parts.iter().map(operand)).join(", "))
            }
        }
    }
}

//! The statements of a reduction.

use super::names::{action_name, stack};
use crate::plan::Plan;
use crate::plan::needs::Control;
use crate::plan::reduction::{Invocation, Operand, Operation, Position};
use crate::plan::slots::Extent;
use crate::plan::types::Passing;

/// One to a line.
pub fn statements(plan: &Plan, operations: &[Operation]) -> String {
    operations.iter().map(|operation| statement(plan, operation) + "\n").collect()
}

fn statement(plan: &Plan, operation: &Operation) -> String {
    match operation {
        Operation::PopHeight(at) => format!("let yyheight{at} = yylr::pop(&mut yycx.heights);"),
        Operation::PushHeight { parts, limit } => {
            let part = |&(at, nests): &(Position, bool)| {
                format!(".max(yyheight{at}{})", if nests { " + 1" } else { "" })
            };
            format!("yycx.rise(1usize{}, {limit})?;", String::from_iter(parts.iter().map(part)))
        }
        Operation::PeekSpans(positions) => {
            let names = Vec::from_iter(positions.iter().map(|at| format!("yyspan{at}")));
            format!("let [{}] = yylr::top(&yycx.spans);", names.join(", "))
        }
        Operation::PopSpan(at) => format!("let yyspan{at} = yylr::pop(&mut yycx.spans);"),
        Operation::PushSpan(extent) => format!("yylr::push(&mut yycx.spans, {});", span(extent)),
        Operation::CopySpan(number, extent) => {
            format!("let mut yyrange{number} = {}.range();", span(extent))
        }
        Operation::AssignSpan(number) => {
            format!("yylr::assign_last(&mut yycx.spans, yyrange{number});")
        }
        Operation::PopValue(at, ty) => {
            format!("let yyvalue{at} = yylr::pop(&mut self.{});", stack(*ty))
        }
        Operation::Lend(at, value) => {
            format!("let mut yylent{at} = yylr::Some({});", expression(value))
        }
        Operation::Reclaim(at) => format!("let yyvalue{at} = yylr::lend(&mut yylent{at});"),
        Operation::Call(number, invocation) => {
            format!("let yyresult{number} = {};", call(plan, invocation))
        }
        Operation::PushValue(ty, value) => {
            format!("yylr::push(&mut self.{}, {});", stack(*ty), expression(value))
        }
    }
}

fn call(plan: &Plan, Invocation { action, signature, arguments, blamed }: &Invocation) -> String {
    let needs = &plan.needs[*action];
    let params = needs.params.iter().map(|&index| match plan.types.params[index].passing {
        Passing::Copied => format!("self.param_{index}"),
        Passing::Reborrowed => format!("&mut *self.param_{index}"),
        Passing::Lent => format!("&mut self.param_{index}"),
    });
    let controls = needs.controls.iter().map(|control| match control {
        Control::Errok => "&|| yycx.errok.set(true)".to_owned(),
        Control::Clearin => "&|| yycx.clearin.set(true)".to_owned(),
    });
    let complaints = blamed.iter().filter(|_| needs.complains()).map(|extent| {
        format!("&mut yylr::Complaints {{ span: {}, faults: &mut yycx.faults }}", span(extent))
    });
    let arguments =
        arguments.iter().map(expression).chain(params).chain(controls).chain(complaints);
    let arguments = Vec::from_iter(arguments);
    let call = format!("Self::{}({})", action_name(*action, *signature), arguments.join(", "));
    match blamed.as_ref().filter(|_| needs.fallible) {
        Some(extent) => format!("{call}.map_err(|yyerror| yycx.fail({}, yyerror))?", span(extent)),
        None => call,
    }
}

fn expression(operand: &Operand) -> String {
    match operand {
        Operand::Unit => "()".into(),
        Operand::Value(at) => format!("yyvalue{at}"),
        Operand::Result(number) => format!("yyresult{number}"),
        Operand::Loan(at) => format!("&mut yylent{at}"),
        Operand::Span(extent) => span(extent),
        Operand::CopiedSpan(number) => format!("&mut yyrange{number}"),
        Operand::None => "yylr::None".into(),
        Operand::Some(value) => format!("yylr::Some({})", expression(value)),
        Operand::EmptyList => "yylr::Vec::new()".into(),
        Operand::Pushed { list, item } => {
            format!("yylr::pushed({}, {})", expression(list), expression(item))
        }
        Operand::Tuple(values) => {
            format!("({})", Vec::from_iter(values.iter().map(expression)).join(", "))
        }
    }
}

fn span(extent: &Extent) -> String {
    let end =
        |last: Option<Position>| last.map_or("yycx.end".into(), |at| format!("yyspan{at}.end"));
    match extent.clone() {
        Extent::Of(at) => format!("yyspan{at}"),
        Extent::Before(at) => format!("yylr::Span::empty(yyspan{at}.start)"),
        Extent::After(last) => format!("yylr::Span::empty({})", end(last)),
        Extent::Between(mut starts, last) => {
            let first = starts.next().unwrap_or_default();
            let others = String::from_iter(starts.map(|at| format!(".or(yyspan{at})")));
            format!("yylr::Span::new(yyspan{first}{others}.start, {})", end(last))
        }
    }
}

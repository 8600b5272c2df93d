//! The statements of a reduction.

use ryacc_common::output::block;

use super::names::{action_name, stack};
use crate::grammar::TypeId;
use crate::plan::Plan;
use crate::plan::needs::Control;
use crate::plan::reduction::{Invocation, Operand, Operation, Position};
use crate::plan::slots::{Extent, Slot};
use crate::plan::types::{Passing, Types};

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
        Operation::PeekInheritedSpan { depth, above } => {
            format!("let yybeneath{depth} = yycx.spans[yycx.spans.len() - {}];", above + 1)
        }
        Operation::TakeInherited { depth, ty, above } => {
            let taken = format!("yylr::take_out(&mut self.{}, {above})", stack(*ty));
            format!("let (yyindex{depth}, mut yyinherited{depth}) = {taken};")
        }
        Operation::RestoreInherited { depth, ty } => {
            format!(
                "self.{}.insert(yyindex{depth}, yylr::lend(&mut yyinherited{depth}));",
                stack(*ty)
            )
        }
        Operation::Retract(slot) => {
            dropping(*slot) + if slot.located { "yycx.spans.pop();" } else { "" }
        }
        Operation::Call(number, invocation) => {
            let accepts = plan.needs[invocation.action].controls.contains(&Control::Accept);
            let place = if accepts {
                "let yyaccepted = ::core::cell::Cell::new(yylr::None);\n"
            } else {
                ""
            };
            format!("{place}let yyresult{number} = {};", call(plan, invocation))
        }
        Operation::PushValue(ty, value) => {
            format!("yylr::push(&mut self.{}, {});", stack(*ty), expression(value))
        }
    }
}

/// The statements that drop the value and the height of the symbol on top.
pub fn dropping(Slot { ty, measured, .. }: Slot) -> String {
    let value = (ty != TypeId::UNIT).then(|| format!("yylr::drop_last(&mut self.{}); ", stack(ty)));
    value.unwrap_or_default() + if measured { "yycx.heights.pop(); " } else { "" }
}

fn call(plan: &Plan, invocation: &Invocation) -> String {
    let Invocation { action, signature, arguments, blamed, unwinding } = invocation;
    let needs = &plan.needs[*action];
    let params = needs.params.iter().map(|&index| param(&plan.types, index, "self"));
    let controls = needs.controls.iter().filter_map(|control| match control {
        Control::Errok => Some("&|| yycx.errok.set(true)"),
        Control::Clearin => Some("&|| yycx.clearin.set(true)"),
        Control::Recovering => Some("&|| yycx.is_recovering()"),
        Control::Accept => Some("&|yyvalue| yylr::accept(&yyaccepted, yyvalue)"),
        Control::Reject => None,
    });
    let controls = controls.map(str::to_owned);
    let complaints = blamed.iter().filter(|_| needs.complains()).map(|extent| {
        format!("&mut yylr::Complaints {{ span: {}, faults: &mut yycx.faults }}", span(extent))
    });
    let arguments =
        arguments.iter().map(expression).chain(params).chain(controls).chain(complaints);
    let arguments = Vec::from_iter(arguments);
    let call = format!("Self::{}({})", action_name(*action, *signature), arguments.join(", "));
    match (blamed.as_ref().filter(|_| needs.fallible).map(span), unwinding) {
        (Some(span), Some(unwinding)) => {
            let mut body = statements(plan, unwinding);
            let result = plan.outline().result_type();
            if needs.controls.contains(&Control::Accept) && result != TypeId::UNIT {
                body += &format!("self.{}.extend(yyaccepted.take());\n", stack(result));
            }
            body += &format!("return yylr::interrupt(yycx, {span}, yyerror);");
            let arms = "yylr::Ok(yyvalue) => yyvalue,\n".to_owned()
                + &block("yylr::Err(yyerror) =>", &body);
            block(&format!("match {call}"), &arms).trim_end().to_owned()
        }
        (Some(span), None) => format!("{call}.map_err(|yyerror| yycx.fail({span}, yyerror))?"),
        (None, _) => call,
    }
}

/// A `%param` as an action is given it, from the `YyValues` called `owner`.
pub fn param(types: &Types, index: usize, owner: &str) -> String {
    match types.params[index].passing {
        Passing::Copied => format!("{owner}.param_{index}"),
        Passing::Reborrowed => format!("&mut *{owner}.param_{index}"),
        Passing::Lent => format!("&mut {owner}.param_{index}"),
    }
}

fn expression(operand: &Operand) -> String {
    match operand {
        Operand::Unit => "()".into(),
        Operand::Value(at) => format!("yyvalue{at}"),
        Operand::Result(number) => format!("yyresult{number}"),
        Operand::Loan(at) => format!("&mut yylent{at}"),
        Operand::Inherited(depth) => format!("&mut yyinherited{depth}"),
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
        Extent::Beneath(depth) => format!("yybeneath{depth}"),
        Extent::Before(at) => format!("yylr::Span::empty(yyspan{at}.start)"),
        Extent::After(last) => format!("yylr::Span::empty({})", end(last)),
        Extent::Between(mut starts, last) => {
            let first = starts.next().unwrap_or_default();
            let others = String::from_iter(starts.map(|at| format!(".or(yyspan{at})")));
            format!("yylr::Span::new(yyspan{first}{others}.start, {})", end(last))
        }
    }
}

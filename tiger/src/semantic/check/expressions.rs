//! The type of each kind of expression, and the rules for operators and control.

use ryacc_common::{Diagnostic, Span};

use super::messages::{Context, describe, disagreement};
use super::{Checker, Loop};
use crate::ir::{BinOp, Relation};
use crate::semantic::Type;
use crate::semantic::typed::Exp;
use crate::syntax::ast::{ExpId, ExpKind, Name, Operator};

impl<'a> Checker<'a> {
    /// Checks an expression and finds its type.
    pub(super) fn infer(&mut self, id: ExpId) -> (Exp, Type) {
        let exp = &self.ast.exps[id];
        match &exp.kind {
            ExpKind::Nil => (Exp::Nil, Type::Nil),
            ExpKind::Int(value) => (Exp::Int(*value), Type::Int),
            ExpKind::String(bytes) => (Exp::String(bytes.clone()), Type::String),
            ExpKind::Lvalue(lvalue) => self.read(lvalue),
            ExpKind::Assign(target, value) => self.assign(target, *value),
            ExpKind::Call(name, args) => self.call(name, args),
            ExpKind::Record(ty, fields) => self.record(ty, fields),
            ExpKind::Array { ty, size, init } => self.array(ty, *size, *init),
            ExpKind::Negate(operand) => (self.negation(*operand, exp.span), Type::Int),
            ExpKind::Binary(left, operator, at, right) => {
                (self.binary(*operator, *at, [*left, *right]), Type::Int)
            }
            ExpKind::If { test, then, otherwise } => self.conditional(*test, *then, *otherwise),
            ExpKind::While { test, body } => (self.while_loop(*test, *body), Type::Unit),
            ExpKind::For { variable, low, high, body } => {
                (self.for_loop(variable, [*low, *high], *body), Type::Unit)
            }
            ExpKind::Break => (self.break_out(exp.span), Type::Unit),
            ExpKind::Sequence(exps) => self.sequence(Vec::new(), exps),
            ExpKind::Let { decs, body } => self.let_block(decs, body),
        }
    }

    /// The expressions, after those already `done`.
    pub(super) fn sequence(&mut self, mut done: Vec<Exp>, exps: &[ExpId]) -> (Exp, Type) {
        let mut last = Type::Unit;
        for &id in exps {
            let (exp, ty) = self.infer(id);
            done.push(self.step(id, exp));
            last = ty;
        }
        (Exp::Sequence(done), last)
    }

    fn negation(&mut self, operand: ExpId, span: Span) -> Exp {
        match self.expect(operand, Type::Int, Context::Operand(Operator::Sub)) {
            Exp::Int(value) => Exp::Int(-value),
            exp => {
                Exp::Arithmetic(BinOp::Sub, Box::new([Exp::Int(0), exp]), self.line(span.start()))
            }
        }
    }

    fn binary(&mut self, operator: Operator, at: Span, operands: [ExpId; 2]) -> Exp {
        let op = match operator {
            Operator::Eq => return self.comparison(Relation::Eq, operands),
            Operator::Ne => return self.comparison(Relation::Ne, operands),
            Operator::Lt => return self.comparison(Relation::Lt, operands),
            Operator::Le => return self.comparison(Relation::Le, operands),
            Operator::Gt => return self.comparison(Relation::Gt, operands),
            Operator::Ge => return self.comparison(Relation::Ge, operands),
            Operator::And | Operator::Or => return self.logical(operator, operands),
            Operator::Add => BinOp::Add,
            Operator::Sub => BinOp::Sub,
            Operator::Mul => BinOp::Mul,
            Operator::Div => BinOp::Div,
        };
        Exp::Arithmetic(op, Box::new(self.integers(operator, operands)), self.line(at.start()))
    }

    fn integers(&mut self, operator: Operator, [left, right]: [ExpId; 2]) -> [Exp; 2] {
        let context = Context::Operand(operator);
        [self.expect(left, Type::Int, context), self.expect(right, Type::Int, context)]
    }

    fn logical(&mut self, operator: Operator, operands: [ExpId; 2]) -> Exp {
        let [left, right] = self.integers(operator, operands);
        let parts = match operator {
            Operator::And => [left, right, Exp::Int(0)],
            _ => [left, Exp::Int(1), right],
        };
        Exp::If(Type::Int, Box::new(parts))
    }

    fn comparison(&mut self, relation: Relation, ids: [ExpId; 2]) -> Exp {
        let [(left, left_type), (right, right_type)] = [self.infer(ids[0]), self.infer(ids[1])];
        let orders = !matches!(relation, Relation::Eq | Relation::Ne);
        let operands = Box::new([left, right]);
        let types = &self.program.types;
        let message = match left_type.join(right_type) {
            Some(Type::String) => return Exp::CompareStrings(relation, operands),
            Some(Type::Int | Type::Error) => return Exp::Compare(relation, operands),
            Some(Type::Unit) => "cannot compare expressions that have no value".to_owned(),
            Some(ty) if orders => {
                format!("`{relation}` orders `int` and `string`, not {}", describe(ty, types))
            }
            Some(Type::Nil) => "cannot tell which record type these `nil`s have".to_owned(),
            Some(Type::Record(_) | Type::Array(_)) => return Exp::Compare(relation, operands),
            None => {
                let [left, right] = [left_type, right_type].map(|ty| describe(ty, types));
                format!("cannot compare {left} with {right}")
            }
        };
        self.disagree(message, [(ids[0], left_type), (ids[1], right_type)]).0
    }

    fn conditional(&mut self, test: ExpId, yes: ExpId, no: Option<ExpId>) -> (Exp, Type) {
        let test = self.expect(test, Type::Int, Context::Rule("the condition of `if`"));
        let Some(no) = no else {
            return self.lone_then(test, yes);
        };
        let [(then, then_type), (otherwise, else_type)] = [self.infer(yes), self.infer(no)];
        if let Some(ty) = then_type.join(else_type) {
            return (
                Exp::If(ty, Box::new([test, self.step(yes, then), self.step(no, otherwise)])),
                ty,
            );
        }
        let [then, otherwise] = [then_type, else_type].map(|ty| describe(ty, &self.program.types));
        let message = format!("`then` gives {then}, but `else` gives {otherwise}");
        self.disagree(message, [(yes, then_type), (no, else_type)])
    }

    fn lone_then(&mut self, test: Exp, id: ExpId) -> (Exp, Type) {
        let (then, found) = self.infer(id);
        if found.fits(Type::Unit) {
            return (
                Exp::If(Type::Unit, Box::new([test, self.step(id, then), Exp::NOTHING])),
                found,
            );
        }
        // The `else` may be what is missing, so the context gets no type to complain of.
        let context = Context::Rule("a `then` without `else`");
        let error = self.mismatch(id, context, Type::Unit, found);
        self.fail(error)
    }

    fn disagree(&mut self, message: String, sides: [(ExpId, Type); 2]) -> (Exp, Type) {
        let sides = sides.map(|(id, ty)| (self.value_span(id), ty));
        self.fail(disagreement(message, sides, &self.program.types))
    }

    fn while_loop(&mut self, test: ExpId, body: ExpId) -> Exp {
        let test = self.expect(test, Type::Int, Context::Rule("the condition of `while`"));
        Exp::While(Box::new([test, self.loop_body(body)]))
    }

    fn for_loop(&mut self, name: &'a Name, [low, high]: [ExpId; 2], body: ExpId) -> Exp {
        let low = self.expect(low, Type::Int, Context::Rule("the lower bound of `for`"));
        let high = self.expect(high, Type::Int, Context::Rule("the upper bound of `for`"));
        let (scope, outer) = (self.values.enter(), self.scope);
        let variable = self.declare_variable(name, Type::Int, true);
        let body = self.loop_body(body);
        self.values.leave(scope);
        self.scope = outer;
        Exp::For(variable, Box::new([low, high, body]))
    }

    fn loop_body(&mut self, id: ExpId) -> Exp {
        let outer = std::mem::replace(&mut self.nearest_loop, Loop::Enclosing);
        let body = self.expect(id, Type::Unit, Context::Rule("the body of a loop"));
        self.nearest_loop = outer;
        self.step(id, body)
    }

    fn break_out(&mut self, span: Span) -> Exp {
        let error = || Diagnostic::error("`break` outside the body of a loop").at(span);
        match self.nearest_loop {
            Loop::Enclosing => {}
            Loop::None => self.errors.push(error()),
            Loop::OutsideFunction => {
                self.errors.push(error().note("it cannot leave the function that it is in"));
            }
        }
        Exp::Break
    }
}

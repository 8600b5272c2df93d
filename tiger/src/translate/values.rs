//! Expressions that are wanted for their value.

use std::iter::zip;

use super::builder::{Builder, after, binary, check};
use crate::ir::tree::{Exp, Stm};
use crate::ir::{BinOp, Callee, Fault, FunctionId, Kind, Line, Relation, Routine, Site, TypeId};
use crate::semantic::Type;
use crate::semantic::typed::Exp as Typed;

impl Builder<'_> {
    /// The value of an expression, or 0 if it has none.
    pub fn value(&mut self, exp: &Typed) -> Exp {
        match exp {
            Typed::Int(value) => Exp::Const(self.layout.word.wrap(*value)),
            Typed::Nil => Exp::Nil,
            Typed::String(bytes) => self.literals.intern(bytes),
            Typed::Read(place) => self.read(place),
            Typed::Arithmetic(op, operands, line) => self.arithmetic(*op, operands, *line),
            Typed::Compare(..) | Typed::CompareStrings(..) => self.truth(exp, true),
            Typed::Library(function, args, line) => self.library(*function, args, *line),
            Typed::Call(function, args, line) => self.call(*function, args, *line),
            Typed::Record(ty, fields, line) => self.record(*ty, fields, *line),
            Typed::Step(position, exp) => {
                let (marker, value) = self.step(*position, |this| this.value(exp));
                after(Vec::from_iter(marker), value)
            }
            Typed::Array(ty, parts, line) => self.array(*ty, parts, *line),
            Typed::If(ty, parts) if *ty != Type::Unit => self.choice(ty.kind(), parts),
            Typed::Sequence(exps) => match exps.split_last() {
                Some((last, first)) => after(self.effects(first), self.value(last)),
                None => Exp::Const(0),
            },
            Typed::Assign(_) | Typed::If(..) | Typed::While(_) | Typed::For(..) | Typed::Break => {
                no_value(self.effect(exp))
            }
        }
    }

    pub fn values(&mut self, exps: &[Typed]) -> Vec<Exp> {
        exps.iter().map(|exp| self.value(exp)).collect()
    }

    fn arithmetic(&mut self, op: BinOp, [left, right]: &[Typed; 2], line: Line) -> Exp {
        if op != BinOp::Div {
            return binary(self.value(left), op, self.value(right));
        }
        let mut code = Vec::new();
        let dividend = self.save_operand(left, Kind::Int, &mut code);
        let divisor = self.save_operand(right, Kind::Int, &mut code);
        code.push(check(
            &divisor,
            Relation::Ne,
            Exp::Const(0),
            Fault::DivisionByZero,
            self.site(line),
        ));
        after(code, binary(dividend, op, divisor))
    }

    fn call(&mut self, function: FunctionId, args: &[Typed], line: Line) -> Exp {
        let callee = &self.program.functions[function];
        let link = callee.parent.map(|parent| self.frame_of(parent));
        let args = link.into_iter().chain(self.values(args)).collect();
        let result = (callee.result != Type::Unit).then(|| callee.result.kind());
        invoke(result, Callee::Function(function), args, self.site(line))
    }

    /// The fields are evaluated in the order of the source, which is not that of the layout.
    fn record(&mut self, ty: TypeId, fields: &[Typed], line: Line) -> Exp {
        let mut code = Vec::new();
        let mut laid_out = vec![Exp::Nil; fields.len()];
        let members = zip(&self.program.types[ty].members, &self.layout.positions[ty]);
        for (field, (member, &position)) in zip(fields, members) {
            laid_out[position] = self.save_operand(field, member.ty.kind(), &mut code);
        }
        after(code, Exp::Record(laid_out, self.site(line)))
    }

    fn array(&mut self, ty: TypeId, [size, init]: &[Typed; 2], line: Line) -> Exp {
        let kind = self.program.types[ty].members[0].ty.kind();
        let mut code = Vec::new();
        let size = self.save_operand(size, Kind::Int, &mut code);
        let init = self.save_operand(init, kind, &mut code);
        code.push(check(&size, Relation::Ge, Exp::Const(0), Fault::NegativeSize, self.site(line)));
        after(code, runtime(Routine::NewArray(kind), vec![size, init], self.site(line)))
    }
}

pub fn runtime(routine: Routine, args: Vec<Exp>, site: Site) -> Exp {
    invoke(routine.result(), Callee::Runtime(routine), args, site)
}

fn invoke(result: Option<Kind>, callee: Callee, args: Vec<Exp>, site: Site) -> Exp {
    match result {
        Some(kind) => Exp::Call(kind, callee, args, site),
        None => no_value(Stm::Call(callee, args, site)),
    }
}

fn no_value(stm: Stm) -> Exp {
    Exp::Eseq(Box::new(stm), Box::new(Exp::Const(0)))
}

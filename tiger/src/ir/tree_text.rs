//! The text of trees that are not yet canonical: a node to a line, with its operands below it.

use std::fmt::Display;

use super::tree::{Body, Exp, Program, Stm};
use super::{Address, Callee, Condition, Temp, TempNames};
use crate::text::{Format, Indented, commas};

impl Program {
    pub fn listing(&self, format: Format) -> String {
        if format == Format::Dot {
            return self.draw(|dot, body| self.outline(body, Some("seq")).draw(dot));
        }
        self.text(|body| self.outline(body, None).finish())
    }

    /// The statements of a body, below `root` if that is given.
    fn outline(&self, body: &Body, root: Option<&str>) -> Indented {
        let mut printer = Printer { program: self, names: &body.names, out: Indented::default() };
        root.into_iter().for_each(|root| printer.out.line(root));
        printer.out.depth = 1;
        if !body.params.is_empty() {
            let params = body.params.iter().map(|&param| printer.temp(param));
            printer.out.line(format!("params {}", commas(params)));
        }
        printer.stm(&body.code);
        printer.out
    }
}

struct Printer<'a> {
    program: &'a Program,
    names: &'a TempNames,
    out: Indented,
}

impl Printer<'_> {
    fn temp(&self, temp: Temp) -> String {
        self.program.numbered(self.names.get(&temp).copied(), 't', temp.index()).to_string()
    }

    fn stm(&mut self, stm: &Stm) {
        match stm {
            Stm::Move(temp, value) => self.node(format!("move {}", self.temp(*temp)), [value]),
            Stm::Store(address, value) => self.access("store", address, Some(value)),
            Stm::Call(callee, args, _) => self.call(*callee, args),
            Stm::Discard(value) => self.node("discard", [value]),
            Stm::Check(check) => {
                let outcome = format!("else {:?} at line {}", check.fault, check.site.line.0);
                self.test("check", &check.condition, &outcome);
            }
            Stm::At(site) => self.node(format_args!("line {}", site.line.0), []),
            Stm::Seq(stms) => stms.iter().for_each(|stm| self.stm(stm)),
            Stm::Label(label) => self.node(format_args!("L{label}:"), []),
            Stm::Jump(target) => self.node(format_args!("goto L{target}"), []),
            Stm::Branch { condition, then, otherwise } => {
                self.test("if", condition, &format!("goto L{then} else L{otherwise}"));
            }
            Stm::Return(value) => self.node("return", value),
        }
    }

    fn exp(&mut self, exp: &Exp) {
        match exp {
            Exp::Const(value) => self.node(value, []),
            Exp::Nil => self.node("nil", []),
            Exp::String(id) => self.node(format_args!("s{id}"), []),
            Exp::Frame => self.node("frame", []),
            Exp::Temp(temp) => self.node(self.temp(*temp), []),
            Exp::Binary(op, left, right) => self.node(op, [&**left, right]),
            Exp::Load(_, address) => self.access("load", address, None),
            Exp::Chr(code) => self.node("chr", [&**code]),
            Exp::Call(_, callee, args, _) => self.call(*callee, args),
            Exp::Record(fields, _) => self.node("record", fields),
            Exp::Eseq(first, value) => {
                self.out.line("eseq");
                self.out.depth += 1;
                self.stm(first);
                self.exp(value);
                self.out.depth -= 1;
            }
        }
    }

    fn call(&mut self, callee: Callee, args: &[Exp]) {
        self.node(format!("call {}", self.program.name_of(callee)), args);
    }

    fn test(&mut self, verb: &str, condition: &Condition<Exp>, outcome: &str) {
        let Condition { relation, left, right } = condition;
        self.node(format_args!("{verb} {relation} {outcome}"), [left, right]);
    }

    fn access(&mut self, verb: &str, address: &Address<Exp>, value: Option<&Exp>) {
        let Address { base, index, offset, .. } = address;
        let class = self.program.class_text(address);
        let operands = [base].into_iter().chain(index).chain(value);
        self.node(format_args!("{verb} {class} +{offset}"), operands);
    }

    fn node<'e>(&mut self, title: impl Display, operands: impl IntoIterator<Item = &'e Exp>) {
        self.out.line(title);
        self.out.depth += 1;
        operands.into_iter().for_each(|operand| self.exp(operand));
        self.out.depth -= 1;
    }
}

//! `let`, and the declarations of variables and of groups of functions.

use std::iter::zip;
use std::mem::{discriminant, replace};
use std::rc::Rc;

use rustc_hash::FxHashMap;
use ryacc_common::Diagnostic;

use super::messages::Context;
use super::{Binding, Callee, Checker, Loop, Signature};
use crate::ir::FunctionId;
use crate::semantic::Type;
use crate::semantic::typed::{Exp, Function, Place, Variable, VariableId};
use crate::semantic::types::Member;
use crate::syntax::ast::{Dec, ExpId, Field, FunctionDec, Name, VariableDec};

impl<'a> Checker<'a> {
    pub(super) fn let_block(&mut self, decs: &'a [Dec], body: &[ExpId]) -> (Exp, Type) {
        let (types, values, outer) = (self.types.enter(), self.values.enter(), self.upcoming);
        let (mut initialisations, scope) = (Vec::new(), self.scope);
        self.upcoming = decs;
        for group in decs.chunk_by(|a, b| discriminant(a) == discriminant(b)) {
            let (mut types, mut functions) = (Vec::new(), Vec::new());
            let rest = &self.upcoming[group.len()..];
            for dec in group {
                match dec {
                    Dec::Type(dec) => types.push(dec),
                    Dec::Function(dec) => functions.push(dec),
                    Dec::Variable(dec) => initialisations.push(self.variable_dec(dec)),
                }
            }
            self.type_group(&types);
            self.function_group(&functions);
            self.upcoming = rest;
        }
        self.upcoming = outer;
        let result = self.sequence(initialisations, body);
        self.types.leave(types);
        self.values.leave(values);
        self.scope = scope;
        result
    }

    fn variable_dec(&mut self, VariableDec { name, ty, init }: &'a VariableDec) -> Exp {
        let (value, ty) = match ty {
            Some(declared) => {
                let ty = self.type_named(declared);
                let member = Member { name: name.text.clone(), ty, span: Some(declared.span) };
                (self.expect(*init, ty, Context::Variable(&member)), ty)
            }
            None => match self.infer(*init) {
                (_, Type::Nil) => self.fail(
                    Diagnostic::error("cannot tell which record type this `nil` has")
                        .at(self.value_span(*init))
                        .help(format!("name the type: `var {}: TYPE := …`", name.text)),
                ),
                inferred => inferred,
            },
        };
        let position = self.position(name.span);
        let variable = self.declare_variable(name, ty, false);
        Exp::Step(position, Box::new(Exp::Assign(Box::new((Place::Variable(variable), value)))))
    }

    pub(super) fn declare_variable(
        &mut self,
        name: &'a Name,
        ty: Type,
        counts_loop: bool,
    ) -> VariableId {
        let variable =
            Variable { name: name.text.clone(), ty, owner: self.function, outer: self.scope };
        let id = self.program.variables.push(variable);
        self.scope = Some(id);
        self.values.declare(&name.text, Binding::Variable { id, span: name.span, counts_loop });
        id
    }

    /// All the headings come first, so that each body can call any function of the group.
    fn function_group(&mut self, group: &[&'a FunctionDec]) {
        self.refuse_repeats(group.iter().map(|dec| &dec.name), "function", "group");
        let headings: Vec<_> = group.iter().map(|dec| self.heading(dec)).collect();
        for (dec, (id, signature)) in zip(group, headings) {
            self.function_body(dec, id, &signature);
        }
    }

    fn heading(&mut self, dec: &'a FunctionDec) -> (FunctionId, Rc<Signature>) {
        let params = self.members(&dec.params, "parameter", "function");
        let result = dec.result.as_ref().map_or(Type::Unit, |name| self.type_named(name));
        let id = self.program.functions.push(Function {
            name: dec.name.text.clone(),
            parent: Some(self.function),
            heading: self.position(dec.name.span),
            last_line: self.line(self.ast.exps[dec.body].span.end()),
            params: Vec::new(),
            result,
            body: Exp::NOTHING,
        });
        let span = Some(dec.name.span);
        let signature = Rc::new(Signature { callee: Callee::Declared(id), params, result, span });
        self.values.declare(&dec.name.text, Binding::Function(signature.clone()));
        (id, signature)
    }

    fn function_body(&mut self, dec: &'a FunctionDec, id: FunctionId, signature: &Signature) {
        let barred =
            if self.nearest_loop == Loop::None { Loop::None } else { Loop::OutsideFunction };
        let outer = (replace(&mut self.function, id), replace(&mut self.nearest_loop, barred));
        let (scope, outer_scope) = (self.values.enter(), self.scope);
        self.program.functions[id].params = zip(&dec.params, &signature.params)
            .map(|(param, member)| self.declare_variable(&param.name, member.ty, false))
            .collect();
        let context = Context::Body(&dec.name, dec.result.as_ref());
        self.scope = None;
        let body = self.expect(dec.body, signature.result, context);
        self.program.functions[id].body = self.step(dec.body, body);
        self.values.leave(scope);
        self.scope = outer_scope;
        (self.function, self.nearest_loop) = outer;
    }

    /// The parameters of a function or the fields of a record.
    pub(super) fn members(&mut self, fields: &[Field], what: &str, within: &str) -> Vec<Member> {
        self.refuse_repeats(fields.iter().map(|field| &field.name), what, within);
        let member = |Field { name, ty }: &Field| Member {
            name: name.text.clone(),
            ty: self.type_named(ty),
            span: Some(name.span.to(ty.span)),
        };
        fields.iter().map(member).collect()
    }

    pub(super) fn refuse_repeats<'n>(
        &mut self,
        names: impl Iterator<Item = &'n Name>,
        what: &str,
        within: &str,
    ) {
        let mut first = FxHashMap::default();
        for Name { text, span } in names {
            let earlier = *first.entry(text).or_insert(*span);
            if earlier != *span {
                let message = format!("{what} `{text}` is declared twice in one {within}");
                self.errors.push(Diagnostic::error(message).at(*span).label(earlier, "first here"));
            }
        }
    }
}

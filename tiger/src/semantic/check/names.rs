//! The uses of names: types, variables, fields and elements, calls, and record and array literals.

use std::iter::zip;

use ryacc_common::{Diagnostic, Span, plural};

use super::messages::{Context, describe, typed_label};
use super::{Binding, Callee, Checker, Signature};
use crate::ir::TypeId;
use crate::semantic::Type;
use crate::semantic::typed::{Exp, Place};
use crate::semantic::types::Member;
use crate::syntax::ast::{Dec, ExpId, Lvalue, Name};
use crate::text::commas;

impl Checker<'_> {
    pub(super) fn type_named(&mut self, name: &Name) -> Type {
        self.types.get(&name.text).copied().unwrap_or_else(|| {
            self.undeclared("type", name);
            Type::Error
        })
    }

    fn undeclared(&mut self, what: &str, name: &Name) {
        if self.errors.is_full() {
            return;
        }
        let is_type = what == "type";
        let error = Diagnostic::error(format!("undeclared {what} `{}`", name.text)).at(name.span);
        let is_meant =
            |dec: &&Dec| dec.name().text == name.text && matches!(dec, Dec::Type(_)) == is_type;
        self.errors.push(match self.upcoming.iter().find(is_meant) {
            Some(Dec::Variable(dec)) => {
                error.label(dec.name.span, "in scope after this declaration")
            }
            Some(dec) => error
                .label(dec.name().span, "declared later, here")
                .note("only adjacent types, or adjacent functions, can refer to later ones"),
            None if is_type => error.suggest(&name.text, self.types.names()),
            None => error.suggest(&name.text, self.values.names()),
        });
    }

    pub(super) fn read(&mut self, lvalue: &Lvalue) -> (Exp, Type) {
        match self.place(lvalue) {
            Some((place, member)) => (Exp::Read(Box::new(place)), member.ty),
            None => (Exp::NOTHING, Type::Error),
        }
    }

    pub(super) fn assign(&mut self, target: &Lvalue, value: ExpId) -> (Exp, Type) {
        let Some((place, member)) = self.place(target) else {
            self.infer(value);
            return (Exp::NOTHING, Type::Unit);
        };
        let context = match target {
            Lvalue::Variable(name) => {
                self.refuse_loop_variable(name);
                Context::Variable(&member)
            }
            Lvalue::Field(..) => Context::Field(&member),
            Lvalue::Element(..) => Context::Element(&member),
        };
        let value = self.expect(value, member.ty, context);
        (Exp::Assign(Box::new((place, value))), Type::Unit)
    }

    fn refuse_loop_variable(&mut self, name: &Name) {
        if let Some(&Binding::Variable { span, counts_loop: true, .. }) =
            self.values.get(&name.text)
        {
            let message = format!("cannot assign to the loop variable `{}`", name.text);
            self.errors.push(Diagnostic::error(message).at(name.span).label(span, "declared here"));
        }
    }

    /// The place and its declaration, or `None` after an error.
    fn place(&mut self, lvalue: &Lvalue) -> Option<(Place, Member)> {
        match lvalue {
            Lvalue::Variable(name) => self.variable(name),
            Lvalue::Field(record, name) => self.field(*record, name),
            Lvalue::Element(array, index) => self.element(*array, *index),
        }
    }

    fn variable(&mut self, name: &Name) -> Option<(Place, Member)> {
        match self.values.get(&name.text) {
            Some(&Binding::Variable { id, span, .. }) => {
                let ty = self.program.variables[id].ty;
                let member = Member { name: name.text.clone(), ty, span: Some(span) };
                return Some((Place::Variable(id), member));
            }
            Some(Binding::Function(signature)) => {
                let message = format!("`{}` is a function, not a variable", name.text);
                let error = declared_at(Diagnostic::error(message).at(name.span), signature.span);
                self.errors.push(error.help(format!("to call it, write `{}(…)`", name.text)));
            }
            None => self.undeclared("variable", name),
        }
        None
    }

    fn field(&mut self, base: ExpId, name: &Name) -> Option<(Place, Member)> {
        let (record, found) = self.infer(base);
        let Type::Record(ty) = found else {
            self.wrong_base(
                &format!("only a record has fields such as `{}`", name.text),
                base,
                found,
            );
            return None;
        };
        let members = &self.program.types[ty].members;
        let Some(field) = members.iter().position(|field| field.name == name.text) else {
            self.errors.push(self.no_such_field(ty, name));
            return None;
        };
        let line = self.line(name.span.start());
        Some((Place::Field { record, ty, field, line }, members[field].clone()))
    }

    fn element(&mut self, base: ExpId, index: ExpId) -> Option<(Place, Member)> {
        let (array, found) = self.infer(base);
        let line = self.line(self.ast.exps[base].span.end());
        let index = self.expect(index, Type::Int, Context::Rule("an index"));
        let Type::Array(ty) = found else {
            self.wrong_base("only an array can be indexed", base, found);
            return None;
        };
        Some((Place::Element { array, ty, index, line }, self.program.types[ty].members[0].clone()))
    }

    fn wrong_base(&mut self, rule: &str, base: ExpId, found: Type) {
        if found != Type::Error {
            let types = &self.program.types;
            let error = Diagnostic::error(format!("{rule}, not {}", describe(found, types)));
            self.errors.push(typed_label(error, self.ast.exps[base].span, found, types));
        }
    }

    fn no_such_field(&self, record: TypeId, name: &Name) -> Diagnostic {
        let definition = &self.program.types[record];
        let message = format!("`{}` has no field `{}`", definition.name, name.text);
        declared_at(Diagnostic::error(message).at(name.span), Some(definition.span))
            .suggest(&name.text, definition.members.iter().map(|field| &*field.name))
    }

    pub(super) fn call(&mut self, name: &Name, args: &[ExpId]) -> (Exp, Type) {
        let signature = match self.values.get(&name.text) {
            Some(Binding::Function(signature)) => signature.clone(),
            Some(&Binding::Variable { span, .. }) => {
                let message = format!("`{}` is a variable, not a function", name.text);
                self.errors.push(declared_at(Diagnostic::error(message).at(name.span), Some(span)));
                return self.salvage(args.iter().copied(), Type::Error);
            }
            None => {
                self.undeclared("function", name);
                return self.salvage(args.iter().copied(), Type::Error);
            }
        };
        if args.len() != signature.params.len() {
            self.errors.push(self.wrong_count(name, &signature, args.len()));
            return self.salvage(args.iter().copied(), signature.result);
        }
        let args = zip(args, &signature.params)
            .map(|(arg, param)| self.expect(*arg, param.ty, Context::Argument(&name.text, param)))
            .collect();
        let call = match signature.callee {
            Callee::Declared(function) => Exp::Call(function, args, self.line(name.span.start())),
            Callee::Library(function) => Exp::Library(function, args, self.line(name.span.start())),
        };
        (call, signature.result)
    }

    fn wrong_count(&self, name: &Name, signature: &Signature, given: usize) -> Diagnostic {
        let wanted = plural(signature.params.len(), "argument");
        let message = format!("`{}` takes {wanted}, but is given {given}", name.text);
        declared_at(Diagnostic::error(message).at(name.span), signature.span).note(format!(
            "it is called as `{}({})`",
            name.text,
            self.list(&signature.params)
        ))
    }

    pub(super) fn record(&mut self, name: &Name, fields: &[(Name, ExpId)]) -> (Exp, Type) {
        let ty = self.type_named(name);
        let Type::Record(id) = ty else {
            self.wrong_literal(name, ty, "a record");
            return self.salvage(fields.iter().map(|(_, value)| *value), Type::Error);
        };
        let members = self.program.types[id].members.clone();
        if let Some(error) = self.wrong_fields(name, id, fields) {
            self.errors.push(error);
        }
        let check = |(index, (name, value)): (usize, &(Name, ExpId))| {
            let mut in_turn = members.get(index).into_iter().chain(&members);
            match in_turn.find(|member| member.name == name.text) {
                Some(member) => self.expect(*value, member.ty, Context::Field(member)),
                None => self.infer(*value).0,
            }
        };
        let fields = fields.iter().enumerate().map(check).collect();
        (Exp::Record(id, fields, self.line(name.span.start())), ty)
    }

    /// The first way in which a literal's fields depart from the declared ones.
    fn wrong_fields(&self, ty: &Name, id: TypeId, fields: &[(Name, ExpId)]) -> Option<Diagnostic> {
        let definition = &self.program.types[id];
        let members = &definition.members;
        let agreed = zip(fields, members).take_while(|(a, b)| a.0.text == b.name).count();
        let (message, span) = match (fields.get(agreed), members.get(agreed)) {
            (None, None) => return None,
            (None, Some(missing)) => (format!("field `{}` is missing", missing.name), ty.span),
            (Some((name, _)), _) if members.iter().all(|member| member.name != name.text) => {
                return Some(self.no_such_field(id, name));
            }
            (Some((name, _)), Some(next)) => {
                (format!("expected field `{}`, found `{}`", next.name, name.text), name.span)
            }
            (Some((name, _)), None) => (format!("field `{}` is given twice", name.text), name.span),
        };
        let error = declared_at(Diagnostic::error(message).at(span), Some(definition.span));
        Some(error.note(format!("a literal gives every field, in order: {}", self.list(members))))
    }

    pub(super) fn array(&mut self, name: &Name, size: ExpId, init: ExpId) -> (Exp, Type) {
        let ty = self.type_named(name);
        let size = self.expect(size, Type::Int, Context::Rule("the size of an array"));
        let Type::Array(id) = ty else {
            self.wrong_literal(name, ty, "an array");
            return self.salvage([init], Type::Error);
        };
        let element = self.program.types[id].members[0].clone();
        let init = self.expect(init, element.ty, Context::Element(&element));
        (Exp::Array(id, Box::new([size, init]), self.line(name.span.start())), ty)
    }

    fn wrong_literal(&mut self, name: &Name, found: Type, wanted: &str) {
        let span = match found {
            Type::Error => return,
            Type::Record(id) | Type::Array(id) => Some(self.program.types[id].span),
            _ => None,
        };
        let error = Diagnostic::error(format!("`{}` is not {wanted} type", name.text));
        self.errors.push(declared_at(error.at(name.span), span));
    }

    /// Looks for independent errors in the parts of an expression that is already wrong.
    fn salvage(&mut self, parts: impl IntoIterator<Item = ExpId>, ty: Type) -> (Exp, Type) {
        parts.into_iter().for_each(|part| drop(self.infer(part)));
        (Exp::NOTHING, ty)
    }

    fn list(&self, members: &[Member]) -> String {
        commas(members.iter().map(|m| format!("{}: {}", m.name, m.ty.name(&self.program.types))))
    }
}

fn declared_at(error: Diagnostic, declaration: Option<Span>) -> Diagnostic {
    declaration.into_iter().fold(error, |error, span| error.label(span, "declared here"))
}

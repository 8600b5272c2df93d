//! The type checker: one walk over the syntax tree that builds the typed program.
//!
//! It goes on after an error. What was wrong gets [`Type::Error`], which fits everywhere, so that
//! each independent mistake is reported and none of its consequences is.

mod declarations;
mod expressions;
mod messages;
mod names;
mod scope;
mod type_group;

use std::rc::Rc;

use ryacc_common::{Diagnostic, Diagnostics, Source, Span};

use self::messages::Context;
use self::scope::Scopes;
use super::Type;
use super::library::{Library, SIGNATURES};
use super::typed::{Exp, Function, Position, Program, VariableId};
use super::types::Member;
use crate::ir::{FunctionId, Line};
use crate::syntax::ast::{Ast, Dec, ExpId, ExpKind};

/// The typed program, or every error in it.
pub fn check(ast: &Ast, source: &Source) -> Result<Program, Diagnostics> {
    let mut checker = Checker::new(ast, source);
    let (name, result) = ("main".to_owned(), Type::Unit);
    let span = ast.exps[ast.root].span;
    let (heading, last_line) = (checker.position(span), checker.line(span.end()));
    let main = Function {
        name,
        parent: None,
        heading,
        last_line,
        params: Vec::new(),
        result,
        body: Exp::NOTHING,
    };
    checker.program.functions.push(main);
    let (body, _) = checker.infer(ast.root);
    checker.program.functions[FunctionId::MAIN].body = checker.step(ast.root, body);
    if checker.errors.has_errors() { Err(checker.errors) } else { Ok(checker.program) }
}

/// What a name means where a variable or a function is wanted.
#[derive(Clone)]
enum Binding {
    Variable { id: VariableId, span: Span, counts_loop: bool },
    Function(Rc<Signature>),
}

struct Signature {
    callee: Callee,
    params: Vec<Member>,
    result: Type,
    span: Option<Span>,
}

#[derive(Clone, Copy)]
enum Callee {
    Declared(FunctionId),
    Library(Library),
}

/// Where a `break` would go.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Loop {
    None,
    Enclosing,
    /// There is one, but a function's boundary lies between.
    OutsideFunction,
}

struct Checker<'a> {
    ast: &'a Ast,
    source: &'a Source,
    program: Program,
    errors: Diagnostics,
    types: Scopes<'a, Type>,
    values: Scopes<'a, Binding>,
    function: FunctionId,
    /// The function's latest local variable that is visible.
    scope: Option<VariableId>,
    nearest_loop: Loop,
    /// The declarations of the nearest `let` that are still to come, to explain a missing name.
    upcoming: &'a [Dec],
}

impl<'a> Checker<'a> {
    fn new(ast: &'a Ast, source: &'a Source) -> Self {
        let mut types = Scopes::new();
        types.declare("int", Type::Int);
        types.declare("string", Type::String);
        let mut values = Scopes::new();
        for (function, name, params, result) in SIGNATURES {
            let member = |&(name, ty): &(&str, Type)| Member { name: name.into(), ty, span: None };
            let params = params.iter().map(member).collect();
            let signature =
                Signature { callee: Callee::Library(function), params, result, span: None };
            values.declare(name, Binding::Function(Rc::new(signature)));
        }
        Checker {
            ast,
            source,
            program: Program::default(),
            errors: Diagnostics::new(),
            types,
            values,
            function: FunctionId::MAIN,
            scope: None,
            nearest_loop: Loop::None,
            upcoming: &[],
        }
    }

    /// Checks an expression whose context decides its type.
    fn expect(&mut self, id: ExpId, wanted: Type, context: Context) -> Exp {
        let (exp, found) = self.infer(id);
        if !found.fits(wanted) {
            self.errors.push(self.mismatch(id, context, wanted, found));
        }
        exp
    }

    fn mismatch(&self, id: ExpId, context: Context, wanted: Type, found: Type) -> Diagnostic {
        messages::mismatch(context, wanted, found, self.value_span(id), &self.program.types)
    }

    /// Reports an error, and gives what stands in for the expression at fault.
    fn fail(&mut self, error: Diagnostic) -> (Exp, Type) {
        self.errors.push(error);
        (Exp::NOTHING, Type::Error)
    }

    /// The span of the last part of an expression that gives it its value and its type.
    fn value_span(&self, id: ExpId) -> Span {
        match &self.ast.exps[id].kind {
            ExpKind::Sequence(exps) | ExpKind::Let { body: exps, .. } if !exps.is_empty() => {
                self.value_span(exps[exps.len() - 1])
            }
            &ExpKind::If { then, otherwise: Some(otherwise), .. } => {
                let is_nil = matches!(self.ast.exps[otherwise].kind, ExpKind::Nil);
                self.value_span(if is_nil { then } else { otherwise })
            }
            _ => self.ast.exps[id].span,
        }
    }

    /// Lets a debugger stop before `exp`, which was made of `id`. It stops in a sequence or a `let`
    /// at each part instead.
    fn step(&self, id: ExpId, exp: Exp) -> Exp {
        match exp {
            Exp::Sequence(_) => exp,
            _ => Exp::Step(self.position(self.ast.exps[id].span), Box::new(exp)),
        }
    }

    fn position(&self, span: Span) -> Position {
        Position { line: self.line(span.start()), scope: self.scope }
    }

    fn line(&self, offset: usize) -> Line {
        Line(self.source.line(offset) as u32)
    }
}

//! Prints a syntax tree as a Tiger program that parses back to the same tree.
//!
//! The tree keeps its parentheses, so the printer never has to add any.

use super::ast::{Ast, Dec, ExpId, ExpKind, Field, Lvalue, Name, Ty};
use crate::dot::{Dot, Edges};
use crate::text::{Format, Indented, commas, quoted};

/// The program, laid out afresh and without its comments.
pub fn program_text(ast: &Ast) -> String {
    let mut printer = Printer { ast, out: Indented::default() };
    printer.exp(ast.root);
    printer.out.finish()
}

/// The shape of the tree: a node to a line, with its parts indented below it.
pub fn outline(ast: &Ast, format: Format) -> String {
    let mut printer = Printer { ast, out: Indented::default() };
    printer.node(ast.root);
    if format == Format::Text {
        return printer.out.finish();
    }
    let mut dot = Dot::new(Edges::Directed);
    printer.out.draw(&mut dot);
    dot.finish()
}

struct Printer<'a> {
    ast: &'a Ast,
    out: Indented,
}

impl Printer<'_> {
    fn exp(&mut self, id: ExpId) {
        match &self.ast.exps[id].kind {
            ExpKind::Nil => self.out.write("nil"),
            ExpKind::Break => self.out.write("break"),
            ExpKind::Int(value) => self.out.write(value),
            ExpKind::String(bytes) => self.out.write(quoted(bytes)),
            ExpKind::Lvalue(lvalue) => self.lvalue(lvalue),
            ExpKind::Negate(operand) => self.after("-", *operand),
            ExpKind::Binary(left, operator, _, right) => {
                self.exp(*left);
                self.after(&format!(" {} ", operator.symbol()), *right);
            }
            ExpKind::Assign(target, value) => {
                self.lvalue(target);
                self.after(" := ", *value);
            }
            ExpKind::Call(name, args) => {
                self.list(name, ["(", ")"], args.iter().map(|arg| (String::new(), *arg)));
            }
            ExpKind::Record(ty, fields) => {
                let fields =
                    fields.iter().map(|(name, value)| (format!("{} = ", name.text), *value));
                self.list(ty, ["{", "}"], fields);
            }
            ExpKind::Sequence(exps) => {
                self.out.write("(");
                match exps[..] {
                    [] => {}
                    [only] => self.exp(only),
                    _ => self.block(exps),
                }
                self.out.write(")");
            }
            ExpKind::Array { ty, size, init } => {
                self.after(&format!("{}[", ty.text), *size);
                self.after("] of ", *init);
            }
            ExpKind::If { test, then, otherwise } => {
                self.after("if ", *test);
                self.after(" then ", *then);
                otherwise.iter().for_each(|otherwise| self.after(" else ", *otherwise));
            }
            ExpKind::While { test, body } => {
                self.after("while ", *test);
                self.after(" do ", *body);
            }
            ExpKind::For { variable, low, high, body } => {
                self.after(&format!("for {} := ", variable.text), *low);
                self.after(" to ", *high);
                self.after(" do ", *body);
            }
            ExpKind::Let { decs, body } => {
                self.out.write("let");
                self.lines(decs, "", Self::dec);
                self.out.write("in");
                self.block(body);
                self.out.write("end");
            }
        }
    }

    fn lvalue(&mut self, lvalue: &Lvalue) {
        match lvalue {
            Lvalue::Variable(name) => self.out.write(&name.text),
            Lvalue::Field(record, field) => {
                self.exp(*record);
                self.out.write(format_args!(".{}", field.text));
            }
            Lvalue::Element(array, index) => {
                self.exp(*array);
                self.after("[", *index);
                self.out.write("]");
            }
        }
    }

    fn dec(&mut self, dec: &Dec) {
        match dec {
            Dec::Type(_) => self.out.write(heading(dec)),
            Dec::Variable(variable) => self.after(&format!("{} := ", heading(dec)), variable.init),
            Dec::Function(function) => self.after(&format!("{} = ", heading(dec)), function.body),
        }
    }

    fn after(&mut self, text: &str, exp: ExpId) {
        self.out.write(text);
        self.exp(exp);
    }

    fn list(&mut self, name: &Name, ends: [&str; 2], items: impl Iterator<Item = (String, ExpId)>) {
        self.out.write(format_args!("{}{}", name.text, ends[0]));
        for (index, (prefix, exp)) in items.enumerate() {
            self.out.write(if index == 0 { "" } else { ", " });
            self.after(&prefix, exp);
        }
        self.out.write(ends[1]);
    }

    fn block(&mut self, exps: &[ExpId]) {
        self.lines(exps, ";", |printer, exp| printer.exp(*exp));
    }

    /// The items, indented, on lines of their own.
    fn lines<T>(&mut self, items: &[T], separator: &str, print: impl Fn(&mut Self, &T)) {
        self.out.depth += 1;
        for (index, item) in items.iter().enumerate() {
            self.out.write(if index == 0 { "" } else { separator });
            self.out.new_line();
            print(self, item);
        }
        self.out.depth -= 1;
        self.out.new_line();
    }

    fn node(&mut self, id: ExpId) {
        let kind = &self.ast.exps[id].kind;
        self.out.line(title(kind));
        self.out.depth += 1;
        if let ExpKind::Let { decs, body } = kind {
            for dec in decs {
                self.out.line(heading(dec));
                self.out.depth += 1;
                dec.part().into_iter().for_each(|part| self.node(part));
                self.out.depth -= 1;
            }
            body.iter().for_each(|exp| self.node(*exp));
        } else {
            kind.parts().into_iter().for_each(|part| self.node(part));
        }
        self.out.depth -= 1;
    }
}

/// A declaration up to its expression, if it has one.
fn heading(dec: &Dec) -> String {
    let typed =
        |ty: &Option<Name>| ty.as_ref().map_or(String::new(), |ty| format!(": {}", ty.text));
    let fields =
        |list: &[Field]| commas(list.iter().map(|f| format!("{}: {}", f.name.text, f.ty.text)));
    let name = &dec.name().text;
    match dec {
        Dec::Type(dec) => match &dec.ty {
            Ty::Alias(other) => format!("type {name} = {}", other.text),
            Ty::Record(list) => format!("type {name} = {{{}}}", fields(list)),
            Ty::Array(element) => format!("type {name} = array of {}", element.text),
        },
        Dec::Variable(dec) => format!("var {name}{}", typed(&dec.ty)),
        Dec::Function(dec) => {
            format!("function {name}({}){}", fields(&dec.params), typed(&dec.result))
        }
    }
}

/// A node without its parts.
fn title(kind: &ExpKind) -> String {
    let place = |lvalue: &Lvalue| match lvalue {
        Lvalue::Variable(name) => format!("variable {}", name.text),
        Lvalue::Field(_, name) => format!("field {}", name.text),
        Lvalue::Element(..) => "element".to_owned(),
    };
    match kind {
        ExpKind::Nil => "nil".to_owned(),
        ExpKind::Int(value) => value.to_string(),
        ExpKind::String(bytes) => quoted(bytes),
        ExpKind::Lvalue(lvalue) => place(lvalue),
        ExpKind::Negate(_) => "negate".to_owned(),
        ExpKind::Binary(_, operator, ..) => operator.symbol().to_owned(),
        ExpKind::Assign(target, _) => format!("assign {}", place(target)),
        ExpKind::Call(name, _) => format!("call {}", name.text),
        ExpKind::Sequence(_) => "sequence".to_owned(),
        ExpKind::Record(ty, fields) => {
            format!("record {} {{{}}}", ty.text, commas(fields.iter().map(|(name, _)| &name.text)))
        }
        ExpKind::Array { ty, .. } => format!("array {}", ty.text),
        ExpKind::If { .. } => "if".to_owned(),
        ExpKind::While { .. } => "while".to_owned(),
        ExpKind::For { variable, .. } => format!("for {}", variable.text),
        ExpKind::Break => "break".to_owned(),
        ExpKind::Let { .. } => "let".to_owned(),
    }
}

//! The text of the IR, for `tiger emit`.
//!
//! A load or store is written `class[base + offset]`, or `class[base, index]` if it is indexed.
//! A temp is `t3`, or `total.3` if it holds the variable `total`, whose slot would be `slot.total`.

use std::fmt::{self, Display, Formatter, from_fn};

use super::canonical::{self, Exit, Exp, Stm};
use super::{
    Address, BinOp, Callee, Check, Class, Condition, Frame, Kind, Label, Program, Relation,
    Routine, Temp, TempNames,
};
use crate::dot::{Dot, Edges};
use crate::text::{Format, commas, quoted};

impl<Body> Program<Body> {
    /// The name by which a call is printed.
    pub fn name_of(&self, callee: Callee) -> &str {
        match callee {
            Callee::Function(function) => &self.functions[function].name,
            Callee::Runtime(Routine::Print) => "@print",
            Callee::Runtime(Routine::PrintInt) => "@printi",
            Callee::Runtime(Routine::Flush) => "@flush",
            Callee::Runtime(Routine::GetChar) => "@getchar",
            Callee::Runtime(Routine::Exit) => "@exit",
            Callee::Runtime(Routine::Substring) => "@substring",
            Callee::Runtime(Routine::Concat) => "@concat",
            Callee::Runtime(Routine::Compare) => "@compare",
            Callee::Runtime(Routine::Equal) => "@equal",
            Callee::Runtime(Routine::NewArray(_)) => "@array",
            Callee::Runtime(Routine::Clear) => "@clear",
            Callee::Runtime(Routine::Copy) => "@copy",
            Callee::Runtime(Routine::HasVectors) => "@has_vectors",
            Callee::Vector(id) => &self.vector_loops[id].name,
        }
    }

    /// The data and each function's heading, with the bodies as `body_text` gives them.
    pub fn text(&self, body_text: impl Fn(&Body) -> String) -> String {
        let mut text = String::new();
        for (id, bytes) in self.strings.entries() {
            text += &format!("string s{id} = {}\n", quoted(bytes));
        }
        if !self.globals.slots.is_empty() {
            text += &format!("globals {}\n", self.frame_text(&self.globals));
        }
        text.extend(self.vector_loops.iter().map(|each| format!("\n{}", each.text())));
        for function in self.functions.iter() {
            text += &format!("\nfunction {}", function.name);
            if !function.frame.slots.is_empty() {
                text += &format!(" with frame {}", self.frame_text(&function.frame));
            }
            text += "\n";
            text += &body_text(&function.body);
        }
        text
    }

    /// A graph with a cluster for each function, which `draw_body` fills.
    pub fn draw(&self, draw_body: impl Fn(&mut Dot, &Body)) -> String {
        let mut dot = Dot::new(Edges::Directed);
        for function in self.functions.iter() {
            dot.cluster(&function.name, |dot| draw_body(dot, &function.body));
        }
        dot.finish()
    }

    fn frame_text(&self, frame: &Frame) -> String {
        let slots = frame.slots.iter().enumerate().map(|(slot, &kind)| {
            let kind = if kind == Kind::Int { "int" } else { "pointer" };
            match frame.name(slot) {
                Some(name) => format!("{}: {kind}", self.spelling(name)),
                None => kind.to_owned(),
            }
        });
        format!("[{}]", commas(slots))
    }

    /// The class of an address, with the name of its slot.
    pub fn class_text<E>(&self, address: &Address<E>) -> String {
        match self.slot_name(address) {
            Some(name) => format!("{}.{}", address.class, self.spelling(name)),
            None => address.class.to_string(),
        }
    }

    pub fn address_text(&self, address: Address<impl Display>) -> impl Display {
        let class = self.class_text(&address);
        from_fn(move |f| match &address {
            Address { base, index: Some(index), .. } => write!(f, "{class}[{base}, {index}]"),
            Address { base, offset: 0, .. } => write!(f, "{class}[{base}]"),
            Address { base, offset, .. } => write!(f, "{class}[{base} + {offset}]"),
        })
    }
}

/// Which jumps a listing shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Jumps {
    All,
    /// Those that do not lead to the next line.
    Needed,
}

impl canonical::Program {
    pub fn listing(&self, format: Format, jumps: Jumps) -> String {
        if format == Format::Dot {
            return self.draw(|dot, body| {
                for (label, block) in body.blocks.entries() {
                    let text = self.printer(body).block(label, block, Jumps::All);
                    dot.block(label, &text, block.exit.successors());
                }
            });
        }
        self.text(|body| {
            let printer = self.printer(body);
            let mut text = String::new();
            if !body.params.is_empty() {
                let params = body.params.iter().map(|&param| printer.temp(param));
                text += &format!("    params {}\n", commas(params));
            }
            text.extend(
                body.blocks.entries().map(|(label, each)| printer.block(label, each, jumps)),
            );
            text
        })
    }

    pub fn printer<'a>(&'a self, body: &'a canonical::Body) -> Printer<'a> {
        Printer { program: self, names: &body.names }
    }
}

/// Prints the parts of one function, with the names that the source gave them.
#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub program: &'a canonical::Program,
    pub names: &'a TempNames,
}

impl Printer<'_> {
    pub fn temp(self, temp: Temp) -> impl Display {
        self.program.numbered(self.names.get(&temp).copied(), 't', temp.index())
    }

    pub fn exp(self, exp: &Exp) -> impl Display {
        from_fn(move |f| self.write_exp(f, exp))
    }

    /// Each statement of a block, and then its exit.
    pub fn lines(self, block: &canonical::Block) -> impl Iterator<Item = String> {
        block.stms.iter().map(move |stm| self.stm(stm)).chain([self.exit(&block.exit)])
    }

    fn block(self, label: Label, block: &canonical::Block, jumps: Jumps) -> String {
        let falls_through = matches!(block.exit, Exit::Jump(to) if to.index() == label.index() + 1);
        let shown = block.stms.len() + usize::from(jumps == Jumps::All || !falls_through);
        let lines = self.lines(block).take(shown).map(|line| format!("    {line}\n"));
        format!("L{label}:\n{}", lines.collect::<String>())
    }

    pub fn stm(self, stm: &Stm) -> String {
        match stm {
            Stm::Move(temp, value) => format!("{} = {}", self.temp(*temp), self.exp(value)),
            Stm::Store { address, value } => {
                format!("{} = {}", self.address(address), self.exp(value))
            }
            Stm::Call { result, callee, args, .. } => {
                let result = result.map(|temp| format!("{} = ", self.temp(temp)));
                let callee = self.program.name_of(*callee);
                format!("{}call {callee}({})", result.unwrap_or_default(), self.list(args))
            }
            Stm::Record { result, fields, .. } => {
                format!("{} = record({})", self.temp(*result), self.list(fields))
            }
            Stm::Check(check) => check.clone().map(|exp| self.exp(&exp).to_string()).to_string(),
            Stm::At(site) => format!("line {}", site.line.0),
        }
    }

    pub fn exit(self, exit: &Exit) -> String {
        match exit {
            Exit::Jump(target) => format!("goto L{target}"),
            Exit::Branch { condition, then, otherwise } => {
                format!("if {} goto L{then} else L{otherwise}", self.condition(condition))
            }
            Exit::Return(None) => "return".to_owned(),
            Exit::Return(Some(value)) => format!("return {}", self.exp(value)),
            Exit::TailCall { function, args, .. } => {
                format!("tail call {}({})", self.program.functions[*function].name, self.list(args))
            }
        }
    }

    fn write_exp(self, f: &mut Formatter, exp: &Exp) -> fmt::Result {
        match exp {
            Exp::Const(value) => write!(f, "{value}"),
            Exp::Nil => f.write_str("nil"),
            Exp::String(id) => write!(f, "s{id}"),
            Exp::Frame => f.write_str("frame"),
            Exp::Globals => f.write_str("globals"),
            Exp::Temp(temp) => self.temp(*temp).fmt(f),
            Exp::Binary(op, left, right) => {
                write!(f, "({} {op} {})", self.exp(left), self.exp(right))
            }
            Exp::Load(_, address) => self.address(address).fmt(f),
            Exp::Chr(code) => write!(f, "chr({})", self.exp(code)),
            Exp::Test(condition) => write!(f, "({})", self.condition(condition)),
            Exp::Select(test, yes, no) => {
                write!(f, "({} ? {} : {})", self.condition(test), self.exp(yes), self.exp(no))
            }
        }
    }

    pub fn address(self, address: &Address<Exp>) -> impl Display {
        self.program.address_text(address.as_ref().map(move |exp| self.exp(exp)))
    }

    pub fn condition(self, condition: &Condition<Exp>) -> impl Display {
        condition.as_ref().map(move |exp| self.exp(exp))
    }

    fn list(self, exps: &[Exp]) -> String {
        commas(exps.iter().map(|exp| self.exp(exp)))
    }
}

impl<E: Display> Display for Condition<E> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{} {} {}", self.left, self.relation, self.right)
    }
}

impl<E: Display> Display for Check<E> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "check {} else {:?} at line {}", self.condition, self.fault, self.site.line.0)
    }
}

impl Display for Class {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Class::Length => f.write_str("length"),
            Class::Byte => f.write_str("byte"),
            Class::Slot(..) => f.write_str("slot"),
            Class::Field(..) => f.write_str("field"),
            Class::Element(_) => f.write_str("element"),
        }
    }
}

impl Display for BinOp {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            BinOp::Add => "+",
            BinOp::Sub => "-",
            BinOp::Mul => "*",
            BinOp::Div => "/",
            BinOp::Rem => "%",
            BinOp::MulHigh => "*high",
            BinOp::And => "&",
            BinOp::ShiftLeft => "<<",
            BinOp::ShiftRight => ">>u",
            BinOp::ShiftRightSigned => ">>",
        })
    }
}

impl Display for Relation {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            Relation::Eq => "=",
            Relation::Ne => "<>",
            Relation::Lt => "<",
            Relation::Le => "<=",
            Relation::Gt => ">",
            Relation::Ge => ">=",
            Relation::Below => "<u",
            Relation::BelowEq => "<=u",
            Relation::Above => ">u",
            Relation::AboveEq => ">=u",
        })
    }
}

//! Tables of quadruples and of triples.

use std::fmt::{self, Display, Formatter};

use rustc_hash::FxHashMap;

use super::quadruples::{Blocks, Field, Operator, Quadruple};
use crate::ir::canonical::Exp;
use crate::ir::{Printer, Temp};
use crate::text::table;

#[derive(Clone, Copy)]
pub struct Names<'a> {
    pub printer: Printer<'a>,
    /// This temp and the later ones each hold an inner node of a tree.
    pub first_new_temp: Temp,
}

impl Names<'_> {
    pub fn field(self, field: &Field) -> String {
        match field {
            Field::Leaf(leaf) => self.printer.exp(leaf).to_string(),
            Field::Label(label) => format!("L{label}"),
            Field::Callee(callee) => self.printer.program.name_of(*callee).to_owned(),
            Field::Fault(fault) => format!("{fault:?}"),
        }
    }
}

impl Display for Operator {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Operator::Copy => f.write_str(":="),
            Operator::Binary(op) => op.fmt(f),
            Operator::Chr => f.write_str("chr"),
            Operator::Load(memory) => write!(f, "{}[]", memory.text),
            Operator::Store(memory) => write!(f, "{}[]:=", memory.text),
            Operator::Param => f.write_str("param"),
            Operator::Call => f.write_str("call"),
            Operator::Record => f.write_str("record"),
            Operator::Check(relation) => write!(f, "check {relation}"),
            Operator::If(relation) => write!(f, "if {relation}"),
            Operator::Goto => f.write_str("goto"),
            Operator::Return => f.write_str("return"),
        }
    }
}

/// Numbered rows, under the labels of their blocks.
struct Rows {
    rows: Vec<Vec<String>>,
    count: usize,
}

impl Rows {
    fn new(columns: &[&str]) -> Rows {
        Rows { rows: vec![columns.iter().map(|&column| column.to_owned()).collect()], count: 0 }
    }

    /// Adds a row, and gives the reference to it.
    fn push(&mut self, op: impl Display, fields: impl IntoIterator<Item = String>) -> String {
        let reference = format!("({})", self.count);
        self.count += 1;
        self.rows.push([reference.clone(), op.to_string()].into_iter().chain(fields).collect());
        reference
    }
}

pub fn quadruples(blocks: &Blocks, names: Names) -> String {
    let mut rows = Rows::new(&["", "op", "arg1", "arg2", "result"]);
    for (label, block) in blocks.entries() {
        rows.rows.push(vec![format!("L{label}:")]);
        for Quadruple { op, args, result } in block {
            let fields = [args.first(), args.get(1), result.as_ref()];
            rows.push(op, fields.map(|field| field.map_or(String::new(), |f| names.field(f))));
        }
    }
    table(&rows.rows, "  ")
}

/// A triple has no result: others refer to it by its number. So a quadruple that stores, branches or
/// assigns a temp of the program takes two triples.
pub fn triples(blocks: &Blocks, names: Names) -> String {
    let mut rows = Rows::new(&["", "op", "arg1", "arg2"]);
    let mut references: FxHashMap<&Field, String> = FxHashMap::default();
    for (label, block) in blocks.entries() {
        rows.rows.push(vec![format!("L{label}:")]);
        for Quadruple { op, args, result } in block {
            let text = |field| references.get(field).cloned().unwrap_or_else(|| names.field(field));
            let mut args: Vec<String> = args.iter().map(text).collect();
            let Some((field, result)) = result.as_ref().map(|field| (field, text(field))) else {
                rows.push(op, args);
                continue;
            };
            match (op, field) {
                (Operator::Goto, _) => _ = rows.push(op, [result]),
                (Operator::Copy, _) => _ = rows.push(op, [result, args.remove(0)]),
                (Operator::Store(_), _) => {
                    let place = rows.push(op, [result, args.remove(1)]);
                    rows.push(Operator::Copy, [place, args.remove(0)]);
                }
                (Operator::If(relation) | Operator::Check(relation), _) => {
                    let test = rows.push(relation, args);
                    let verb = if let Operator::If(_) = op { "if" } else { "check" };
                    rows.push(verb, [test, result]);
                }
                (_, Field::Leaf(Exp::Temp(temp))) if *temp >= names.first_new_temp => {
                    references.insert(field, rows.push(op, args));
                }
                _ => {
                    let value = rows.push(op, args);
                    rows.push(Operator::Copy, [result, value]);
                }
            }
        }
    }
    table(&rows.rows, "  ")
}

//! Symbols and the short forms: `X?`, `X*`, `X+`, groups, and `name(arguments)`.

use ryacc_common::Diagnostic;

use super::declarations::type_tag;
use super::rules::alternative;
use crate::front::read::reader::{Read, Reader};
use crate::front::syntax::{Alternative, Code, Name, Repetition, Term, TermKind};

/// How deep groups, arguments and postfix operators may nest.
const MAX_NESTING: usize = 32;

/// How deep a term stands in its rule.
#[derive(Clone, Copy)]
pub struct Depth<'a> {
    rule: &'a Name,
    level: usize,
}

impl<'a> Depth<'a> {
    pub fn top(rule: &'a Name) -> Self {
        Self { rule, level: 0 }
    }

    pub fn is_nested(self) -> bool {
        self.level > 0
    }

    /// The depth inside the bracket or operator that comes next.
    fn deeper(self, reader: &Reader) -> Read<Self> {
        if self.level < MAX_NESTING {
            return Ok(Self { level: self.level + 1, ..self });
        }
        let name = &self.rule.text;
        let message =
            format!("the short forms in `{name}` are nested past the limit of {MAX_NESTING}");
        Err(Diagnostic::error(message).at(reader.cursor.next_span()))
    }
}

/// Reads a term that began at `start`, where its type, if any, has been read already.
pub fn term(reader: &mut Reader, start: usize, ty: Option<Code>, mut depth: Depth) -> Read<Term> {
    let kind = if reader.at("(") {
        TermKind::Group { ty, alternatives: group(reader, depth.deeper(reader)?)? }
    } else if ty.is_some() {
        return Err(reader.expected("an action or a group after the type"));
    } else if !reader.at_symbol() {
        let error = reader.expected("a symbol, an action, `|` or `;`");
        let help = "to pass arguments, write the `(` right after the rule's name";
        return Err(if depth.is_nested() && reader.at(",") { error.help(help) } else { error });
    } else {
        let symbol = reader.symbol()?;
        match symbol.name().filter(|_| reader.touches("(")) {
            Some(name) => {
                let name = Name { text: name.to_owned(), span: symbol.span };
                TermKind::Apply { name, arguments: arguments(reader, depth.deeper(reader)?)? }
            }
            None => TermKind::Symbol(symbol),
        }
    };
    let mut term = Term { kind, span: reader.span_from(start) };
    while let Some(repetition) = Repetition::ALL.into_iter().find(|each| reader.at(each.operator()))
    {
        depth = depth.deeper(reader)?;
        reader.eat(repetition.operator());
        let kind = TermKind::Repeat { item: Box::new(term), repetition };
        term = Term { kind, span: reader.span_from(start) };
    }
    Ok(term)
}

fn group(reader: &mut Reader, depth: Depth) -> Read<Vec<Alternative>> {
    let opening = reader.cursor.next_span();
    let mut alternatives = Vec::new();
    while alternatives.is_empty() || reader.at("|") {
        let bar = reader.cursor.next_span();
        reader.eat(reader.text(bar));
        alternatives.push(alternative(reader, bar, depth)?);
    }
    if !reader.eat(")") {
        return Err(Diagnostic::error("unclosed `(`").label(opening, "no `)` closes this"));
    }
    Ok(alternatives)
}

fn arguments(reader: &mut Reader, depth: Depth) -> Read<Vec<Term>> {
    reader.eat("(");
    let mut arguments = Vec::new();
    while arguments.is_empty() || reader.eat(",") {
        let start = reader.offset();
        let ty = type_tag(reader)?;
        if !reader.at_symbol() && !reader.at("(") {
            return Err(reader.expected("an argument"));
        }
        arguments.push(term(reader, start, ty, depth)?);
    }
    if !reader.eat(")") {
        return Err(reader
            .expected("`,` or `)`")
            .help("to pass several symbols as one, put them in parentheses"));
    }
    Ok(arguments)
}

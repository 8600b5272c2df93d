//! The rules of the native notation.
//!
//! As in yacc, the `;` after a rule is optional, so a rule ends where the next `name :` begins.

use ryacc_common::code::{Language, is_word_character};
use ryacc_common::{Comments, Cursor, Diagnostic, Span};

use super::declarations::{declaration, is_declaration, parameters, type_tag};
use super::terms::{Depth, term};
use super::{bison, slips};
use crate::front::read::reader::{Read, Reader};
use crate::front::syntax::{Alternative, Definition, Dialect, Element, ElementKind, Name, Symbol};

/// Whether a rule begins here: `name :`, but not the label in `name:label`.
pub fn at_rule(reader: &Reader) -> bool {
    let name = reader.peek_name();
    if name.is_empty() {
        return reader.peek_directive() == "%inline";
    }
    let mut ahead = reader.cursor;
    ahead.eat(name);
    let is_name = |c: char| c.is_alphanumeric() || c.is_whitespace() || "_.-,".contains(c);
    if ahead.eat("(") && (ahead.eat_while(is_name).is_empty() || !ahead.eat(")")) {
        return false;
    }
    let is_label = at_label(ahead) && !reader.cursor.at_line_start() && has_colon_labels(reader);
    _ = ahead.skip_trivia(Comments::C);
    if ahead.eat("[") {
        ahead.eat_while(is_name);
        ahead.eat("]");
        _ = ahead.skip_trivia(Comments::C);
    }
    ahead.at(":") && !is_label
}

fn at_label(cursor: Cursor) -> bool {
    cursor.at(":") && cursor.peek_second().is_some_and(|c| c.is_alphabetic() || c == '_')
}

fn has_colon_labels(reader: &Reader) -> bool {
    reader.spec.dialect != Dialect::Bison && reader.spec.host.language() == Language::Rust
}

fn at_alternative_end(reader: &Reader) -> bool {
    const INSIDE: [&str; 6] = ["%prec", "%empty", "%dprec", "%merge", "%expect", "%expect-rr"];
    let directive = reader.peek_directive();
    let at_declaration =
        || !INSIDE.contains(&directive) && (reader.at_new_line() || is_declaration(directive));
    match reader.cursor.peek() {
        None | Some('|' | ';') => true,
        Some('%') => reader.at("%%") || at_rule(reader) || (!reader.at("%?") && at_declaration()),
        Some(_) => at_rule(reader),
    }
}

/// Whether `%%` comes next, and a rule after it.
pub fn follow_separator(reader: &Reader) -> bool {
    let mut ahead = Reader::new(reader.cursor.source(), reader.spec.dialect, reader.spec.host);
    ahead.cursor = reader.cursor;
    ahead.eat("%%") && at_rule(&ahead)
}

/// Reads up to the next `%%`.
pub fn read(reader: &mut Reader) {
    while !reader.is_done() && !reader.at("%%") {
        rule_or_declaration(reader);
    }
}

fn rule_or_declaration(reader: &mut Reader) {
    if reader.eat(";") || bison::skip_line_directive(reader) {
        return;
    }
    let resume = |reader: &Reader| reader.at(";") || reader.at("%%") || at_rule(reader);
    reader.recovering(resume, |reader| {
        if reader.at("%") && reader.peek_directive() != "%inline" {
            return declaration(reader);
        }
        definition(reader)
    });
}

fn definition(reader: &mut Reader) -> Read {
    let is_inline = reader.eat_directive("%inline");
    let name = reader.name("a rule")?;
    let parameters = parameters(reader)?;
    let label = bracketed_label(reader)?;
    if reader.at("::=") || !reader.at(":") {
        let error = reader.expected(&format!("`:` after `{}`", name.text));
        let help = format!("write `{0} : … ;`, and `%type <T> {0}` if it has a type", name.text);
        return Err(if reader.at("->") { error.help(help) } else { error });
    }
    let read = |reader: &mut Reader, bar| alternative(reader, bar, Depth::top(&name));
    let mut alternatives = reader.alternatives(":", at_alternative_end, read);
    if has_colon_labels(reader) && reader.at_name() && !reader.at_new_line() {
        reader.diagnostics.push(slips::rule_in_mid_line(reader));
    }
    // POSIX lets a `|` go on with a rule that a `;` has ended.
    while reader.eat(";") {
        alternatives.extend(reader.alternatives("|", at_alternative_end, read));
    }
    reader.spec.definitions.push(Definition { name, label, parameters, is_inline, alternatives });
    Ok(())
}

/// Reads what follows the `:`, `|` or `(` at `opening`.
pub fn alternative(reader: &mut Reader, opening: Span, depth: Depth) -> Read<Alternative> {
    let mut alternative = Alternative::default();
    let mut empty = None;
    let mut spans = Vec::new();
    while !(at_alternative_end(reader) || depth.is_nested() && reader.at(")")) {
        let start = reader.offset();
        if reader.eat_directive("%empty") {
            empty = Some(reader.span_from(start));
        } else if reader.eat_directive("%prec") || reader.eat("%=") {
            set_precedence(&mut alternative, reader.symbol()?)?;
        } else if reader.eat("->") {
            set_node(&mut alternative, reader.name("the name of a node")?)?;
        } else if !bison::annotation(reader, &mut alternative)? && !bison::skip_filler(reader) {
            alternative.elements.push(element(reader, depth)?);
            spans.push(reader.span_from(start));
        }
    }
    let is_action = |last: &mut Element| matches!(last.kind, ElementKind::MidRule { .. });
    if let Some(Element { kind: ElementKind::MidRule { ty, action }, .. }) =
        alternative.elements.pop_if(is_action)
    {
        reader.diagnostics.extend(ty.map(|ty| slips::typed_last_action(&ty)));
        alternative.action = Some(action);
        spans.pop();
    }
    if let Some(node) = &alternative.node
        && let Some(&late) = spans.iter().find(|span| span.start() > node.span.start())
    {
        let error = Diagnostic::error(format!("`-> {}` must end its alternative", node.text));
        return Err(error.at(node.span).label(late, "this follows it"));
    }
    let written = spans.into_iter().reduce(Span::to);
    if let (Some(empty), Some(_)) = (empty, written) {
        return Err(Diagnostic::error("`%empty` in an alternative that has symbols").at(empty));
    }
    alternative.span = written.or(empty).unwrap_or(opening);
    Ok(alternative)
}

fn set_precedence(alternative: &mut Alternative, token: Symbol) -> Read {
    match &alternative.prec {
        Some(first) => Err(Diagnostic::error("an alternative can have only one `%prec`")
            .at(token.span)
            .label(first.span, "the first")),
        None => {
            alternative.prec = Some(token);
            Ok(())
        }
    }
}

fn set_node(alternative: &mut Alternative, name: Name) -> Read {
    let span = name.span;
    alternative.node.replace(name).map_or(Ok(()), |first| {
        let error = Diagnostic::error("an alternative can name only one node");
        Err(error.at(span).label(first.span, "the first"))
    })
}

fn element(reader: &mut Reader, depth: Depth) -> Read<Element> {
    let start = reader.offset();
    let ty = type_tag(reader)?;
    bison::skip_equals_before_action(reader);
    let kind = if reader.at("{") {
        ElementKind::MidRule { ty, action: reader.bracketed("{")? }
    } else {
        let term = term(reader, start, ty, depth)?;
        reader.diagnostics.extend(slips::unquoted_sign(reader, &term));
        ElementKind::Term(term)
    };
    Ok(Element { kind, label: label(reader)? })
}

fn label(reader: &mut Reader) -> Read<Option<Name>> {
    if !(reader.touches(":") && at_label(reader.cursor) && has_colon_labels(reader)) {
        return bracketed_label(reader);
    }
    reader.cursor.bump();
    let start = reader.offset();
    let text = reader.cursor.eat_while(is_word_character).to_owned();
    reader.advance();
    Ok(Some(Name { text, span: reader.span_from(start) }))
}

fn bracketed_label(reader: &mut Reader) -> Read<Option<Name>> {
    if !reader.eat("[") {
        return Ok(None);
    }
    let label = reader.name("a label")?;
    reader.expect("]")?;
    Ok(Some(label))
}

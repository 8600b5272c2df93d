//! The native notation and ML-Lex's: code, `%%`, `name = regex;`, `%%`, `regex => (action);`.

use ryacc_common::code::{Fragment, Language, check_rust, skip_bracketed};
use ryacc_common::{Comments, Cursor, Diagnostic, Span};

use super::Result;
use super::reader::Reader;
use super::scan::{begins_line, expected, name, skip_blanks, trimmed};
use super::unsupported::INSTEAD_OF_REJECT;
use crate::front::dialect::Dialect;
use crate::front::syntax::{Definition, Name, Rule, Scope, Trigger};

/// No pattern begins with `/` or `(*`, so between items both kinds of comment are safe.
const COMMENTS: [Comments; 2] = [Comments::Rust, Comments::Sml];

pub fn read(reader: &mut Reader) {
    reader.first_section();
    if !reader.section_mark("definitions") {
        reader.file.user_code.clear();
        return;
    }
    each_item(reader, declaration, is_rule);
    if is_rule(&reader.cursor) {
        // What was taken for code is then the definitions.
        reader.file.user_code.clear();
        reader.report(
            Diagnostic::error("a rule stands among the definitions")
                .at(reader.cursor.next_span())
                .note("a spec is code, `%%`, definitions, `%%`, rules"),
        );
    } else if !reader.section_mark("rules") {
        return;
    }
    each_item(reader, rule, |_| false);
    reader.last_section();
}

/// Reads definitions, `%%` and rules. The `%%` may be left out with the definitions.
pub fn read_block(reader: &mut Reader) {
    const SHAPE: &str =
        "`%lexer` holds definitions, `%%` and rules; items go in the grammar's `%{ %}`";
    let start = reader.cursor.offset();
    let marks = reader.cursor.rest().match_indices("%%").map(|(at, _)| start + at);
    let is_separator = |&offset: &usize| {
        let mut mark = reader.cursor;
        mark.seek(offset);
        begins_line(&mark)
    };
    let separators: Vec<_> = marks.filter(is_separator).map(|at| Span::new(at, at + 2)).collect();
    if let [first, second, ..] = separators[..] {
        let error = Diagnostic::error("the lexer has a second `%%`").at(second);
        return reader.report(error.label(first, "the first").note(SHAPE));
    }
    let has_separator = !separators.is_empty();
    reader.skip_trivia(&COMMENTS);
    let has_definitions = has_separator || reader.cursor.at("%") || is_definition(&reader.cursor);
    if has_definitions {
        each_item(reader, declaration, is_rule);
    }
    if !reader.cursor.eat("%%") && has_definitions && !reader.cursor.at_end() {
        let error = Diagnostic::error("expected `%%` between the definitions and the rules");
        reader.report(error.at(reader.cursor.next_span()));
    }
    each_item(reader, rule, |_| false);
    if reader.cursor.at("%%") {
        let mark = Span::new(reader.cursor.offset(), reader.cursor.offset() + 2);
        let error = Diagnostic::error("unexpected `%%` after a rule of the lexer").at(mark);
        reader.report(error.note(SHAPE));
    }
}

/// Reads items up to a `%%`, or one that `is_misplaced`.
fn each_item(
    reader: &mut Reader,
    item: fn(&mut Reader) -> Result,
    is_misplaced: fn(&Cursor) -> bool,
) {
    reader.skip_trivia(&COMMENTS);
    while reader.goes_on() && !reader.cursor.at("%%") && !is_misplaced(&reader.cursor) {
        let start = reader.cursor;
        if let Err(error) = item(reader) {
            reader.report(error);
            reader.skip_item(start);
        }
        reader.skip_trivia(&COMMENTS);
    }
}

fn is_definition(cursor: &Cursor) -> bool {
    let mut ahead = *cursor;
    let is_named = name(&mut ahead).is_some();
    ahead.skip_white_space();
    is_named && ahead.at("=") && !ahead.at("=>")
}

fn is_rule(cursor: &Cursor) -> bool {
    !is_definition(cursor) && !cursor.at("%") && arrow_on_line(*cursor).is_some()
}

fn declaration(reader: &mut Reader) -> Result {
    if !reader.cursor.at("%") {
        return definition(reader);
    }
    let directive = reader.directive_name();
    match reader.file.dialect {
        Dialect::MlLex => ml_lex_directive(reader, &directive),
        _ => reader.native_directive(&directive, &[]),
    }
}

fn ml_lex_directive(reader: &mut Reader, directive: &Name) -> Result {
    let mut operand = reader.cursor;
    operand.skip_white_space();
    match directive.text.as_str() {
        "%header" | "%arg" if operand.at("(") => {
            skip_bracketed(&mut operand, Language::Sml)?;
            reader.cursor = operand;
        }
        "%structure" => {
            name(&mut operand).ok_or_else(|| expected(&operand, "a name"))?;
            reader.cursor = operand;
        }
        "%full" => reader.eight_bit = true,
        "%reject" => reader.unsupported("%reject", directive.span, INSTEAD_OF_REJECT),
        "%count" | "%posarg" => {}
        _ => {
            let others = ["%header", "%structure", "%full", "%reject", "%count", "%posarg"];
            return reader.native_directive(directive, &others);
        }
    }
    reader.file.remarks.push(reader.cursor.span_from(directive.span.start()));
    if reader.cursor.rest().trim_ascii_start().starts_with(';') {
        reader.cursor.skip_white_space();
        reader.cursor.bump();
    }
    Ok(())
}

fn definition(reader: &mut Reader) -> Result {
    let start = reader.cursor;
    let name = name(&mut reader.cursor);
    let after_name = reader.cursor;
    reader.cursor.skip_white_space();
    let has_equals = reader.cursor.eat("=");
    let name = name.ok_or_else(|| expected(&start, "a definition, a directive or `%%`"))?;
    let expr = if has_equals {
        reader.definition_body(&start)
    } else {
        let mut found = after_name;
        skip_blanks(&mut found);
        Err(expected(&found, &format!("`=` after `{}`", name.text)))
    };
    let stop = match &expr {
        Ok(_) if reader.cursor.at(";") => None,
        Ok(_) => Some(reader.cursor.offset()),
        Err(error) => error.span().map(Span::start),
    };
    if has_equals
        && reader.file.dialect == Dialect::MlLex
        && let Some(end) = stop.and_then(|stop| end_before_next_item(start, stop))
    {
        reader.file.definitions.push(Definition { name, expr: None });
        reader.report(missing_semicolon(end));
        reader.cursor.seek(end);
        return Ok(());
    }
    let (expr, outcome) = match expr {
        Ok(expr) if reader.cursor.eat(";") => (Some(expr), Ok(())),
        Ok(expr) => {
            let missing = missing_semicolon(expr.span.end());
            (Some(expr), Err(missing))
        }
        Err(error) => (None, Err(error)),
    };
    reader.file.definitions.push(Definition { name, expr });
    outcome
}

fn missing_semicolon(offset: usize) -> Diagnostic {
    Diagnostic::error("expected `;` after the definition").at(Span::at(offset))
}

/// Where the definition at `cursor` was meant to end, if it ran on into the next item before it
/// failed at `stop`. In ML-Lex, only a `;` ends a pattern.
fn end_before_next_item(mut cursor: Cursor, stop: usize) -> Option<usize> {
    loop {
        let line = cursor.eat_line();
        let end = cursor.offset() - (line.len() - line.trim_end().len());
        cursor.skip_white_space();
        if cursor.at_end() || cursor.offset() > stop {
            return None;
        }
        let mut ahead = cursor;
        _ = ahead.skip_trivia(Comments::Sml);
        if ahead.at("%") || is_definition(&ahead) {
            return Some(end);
        }
    }
}

fn rule(reader: &mut Reader) -> Result {
    let start = reader.cursor;
    let (scope, trigger) = match left_side(reader, &start) {
        Ok(left_side) => left_side,
        Err(error) => {
            // The action may have mistakes of its own.
            reader.cursor = arrow_on_line(start).ok_or_else(|| error.clone())?;
            reader.report(error);
            (Scope::Unnamed, Trigger::Faulty)
        }
    };
    let span = trimmed(&start, reader.cursor.span_from(start.offset()));
    reader.cursor.eat("=>");
    reader.skip_trivia(&[Comments::Rust]);
    let action = Some(action(reader)?);
    reader.add_rule(Rule { span, scope, trigger, action });
    Ok(())
}

/// Reads up to the `=>`.
fn left_side(reader: &mut Reader, start: &Cursor) -> Result<(Scope, Trigger)> {
    let scope = reader.scope()?;
    reader.cursor.skip_white_space();
    if reader.at_block(&scope) {
        return Err(Diagnostic::error("this notation has no blocks of rules")
            .at(reader.cursor.next_span())
            .help("name the start states before each rule"));
    }
    let trigger = reader.trigger(start)?;
    let end = reader.cursor;
    reader.cursor.skip_white_space();
    if reader.cursor.at("=>") {
        return Ok((scope, trigger));
    }
    Err(expected(&end, "`=>` and an action").help("a rule is `pattern => (action);`"))
}

/// The first `=>` on the line that an action follows.
fn arrow_on_line(mut cursor: Cursor) -> Option<Cursor> {
    let line = cursor.rest().lines().next()?;
    let opens_action = |&(at, _): &(usize, _)| line[at + 2..].trim_start().starts_with(['(', '{']);
    let (at, _) = line.match_indices("=>").find(opens_action)?;
    cursor.seek(cursor.offset() + at);
    Some(cursor)
}

fn action(reader: &mut Reader) -> Result<Span> {
    let in_parentheses = reader.cursor.at("(");
    if !in_parentheses && !reader.cursor.at("{") {
        return Err(expected(&reader.cursor, "an action in `( )` or `{ }`"));
    }
    let inside = skip_bracketed(&mut reader.cursor, reader.file.language)?;
    let whole = Span::new(inside.start() - 1, inside.end() + 1);
    let end = reader.cursor;
    if in_parentheses {
        reader.cursor.skip_white_space();
    } else {
        skip_blanks(&mut reader.cursor);
    }
    if !reader.cursor.eat(";") && in_parentheses {
        reader.cursor = end;
        skip_blanks(&mut reader.cursor);
        let missing = expected(&reader.cursor, "`;` after the action");
        reader.report(missing);
        reader.cursor.eat_line();
    }
    Ok(if in_parentheses && is_tuple(reader, inside, whole) { whole } else { inside })
}

/// `=> (a, b);` needs no second pair of parentheses.
fn is_tuple(reader: &Reader, inside: Span, whole: Span) -> bool {
    let source = reader.cursor.source();
    let parses = |fragment, span| check_rust(fragment, source.slice(span), 0).is_ok();
    reader.file.language == Language::Rust
        && source.slice(inside).contains(',')
        && parses(Fragment::Expression, whole)
        && !parses(Fragment::Statements, inside)
}

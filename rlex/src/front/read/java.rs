//! JLex's notation and JFlex's, which extends it: code, `%%`, `name = regex`, `%%`, `regex { action
//! }`.

use ryacc_common::code::{Language, skip_bracketed};
use ryacc_common::{Diagnostic, Span};

use super::Result;
use super::reader::Reader;
use super::scan::{ends_line, expected, name, skip_blanks};
use crate::front::dialect::Dialect;
use crate::front::syntax::{Definition, Name, Rule, Scope, Trigger};

/// Directives about the Java that both tools write.
const IDLE: &str = "%char %class %cup %full %function %implements %integer %intwrap %line \
    %notunix %public %unicode %yyeof";
/// The same, of JFlex alone.
const IDLE_IN_JFLEX: &str = "%16bit %7bit %8bit %abstract %apiprivate %buffer %byacc %byaccj \
    %column %ctorarg %cup2 %cupdebug %cupsym %debug %eofclose %eofthrow %extends %final \
    %initthrow %inputstreamctor %int %no %no_suppress_warnings %pack %scanerror %suppress \
    %switch %table %throws %token_size_limit %warn %yylexthrow";

pub fn read(reader: &mut Reader) {
    reader.first_section();
    if !reader.section_mark("definitions") {
        return;
    }
    reader.cursor.eat_line();
    let mut at_end = None;
    loop {
        reader.skip_trivia(&[reader.comments()]);
        let start = reader.cursor;
        if !reader.goes_on() || start.at("%%") {
            break;
        }
        let read = if start.at("%") { directive(reader, &mut at_end) } else { definition(reader) };
        if reader.record(read).is_none() {
            reader.skip_item(start);
        }
    }
    reader.parse_macros();
    if reader.section_mark("rules") {
        reader.cursor.eat_line();
        reader.scoped_rules(action, include);
        reader.last_section();
    }
    reader.file.rules.extend(at_end);
    let has_caret =
        |rule: &Rule| matches!(&rule.trigger, Trigger::Pattern(pattern) if pattern.at_line_start);
    if reader.file.rules.iter().any(has_caret) {
        reader.file.settings.line_breaks =
            reader.line_breaks_of_tool().iter().flat_map(|&(first, last)| first..=last).collect();
    }
}

fn directive(reader: &mut Reader, at_end: &mut Option<Rule>) -> Result {
    if include(reader) {
        return Ok(());
    }
    let directive = reader.directive_name();
    if reader.cursor.eat("{") {
        return code_block(reader, &directive, at_end);
    }
    let is_among = |words: &str| words.split(' ').any(|word| word == directive.text);
    reader.goes_beyond_jlex |=
        is_among(IDLE_IN_JFLEX) || is_among("%s %states %x %xstate %xstates %caseless %standalone");
    match directive.text.as_str() {
        "%s" | "%state" | "%states" => reader.conditions(false)?,
        "%x" | "%xstate" | "%xstates" => reader.conditions(true)?,
        "%caseless" | "%ignorecase" => reader.file.caseless = true,
        "%standalone" => reader.file.echoes = true,
        "%type" if reader.file.language != Language::Rust => {
            reader.pass_over(directive.span.start())
        }
        _ if is_among(IDLE) || is_among(IDLE_IN_JFLEX) => {
            // Several may share a line.
            reader.cursor.eat_while(|next| next != '%' && next != '\n');
            reader.file.remarks.push(reader.cursor.span_from(directive.span.start()));
        }
        _ => {
            let others = IDLE.split(' ').chain(IDLE_IN_JFLEX.split(' '));
            let others: Vec<_> = others.chain(["%state", "%xstate", "%ignorecase"]).collect();
            reader.native_directive(&directive, &others)?;
        }
    }
    Ok(())
}

/// Refuses an `%include`, if one comes next.
fn include(reader: &mut Reader) -> bool {
    let found = reader.cursor.at("%include");
    if found {
        let start = reader.cursor.offset();
        reader.cursor.eat_line();
        let error =
            Diagnostic::error("`%include` is not supported").at(reader.cursor.span_from(start));
        reader.report(error.help("put the text of that file here"));
    }
    found
}

/// `%{ … %}`, `%init{ … %init}` and their kin.
fn code_block(reader: &mut Reader, directive: &Name, at_end: &mut Option<Rule>) -> Result {
    let opening = reader.cursor.span_from(directive.span.start());
    let code = reader.block(opening, &format!("{}}}", directive.text))?;
    let is_rust = reader.file.language == Language::Rust;
    match directive.text.as_str() {
        "%" => reader.add_user_code(code),
        "%eofval" if is_rust => {
            let (scope, trigger) = (Scope::Unnamed, Trigger::EndOfInput);
            *at_end = Some(Rule { span: opening, scope, trigger, action: Some(code) });
        }
        "%init" if is_rust => {
            reader.unsupported("%init{", opening, "give a `%field` its first value")
        }
        "%eof" if is_rust => reader.unsupported("%eof{", opening, "write an `<<EOF>>` rule"),
        _ => reader.file.remarks.push(reader.cursor.span_from(opening.start())),
    }
    Ok(())
}

fn definition(reader: &mut Reader) -> Result {
    let start = reader.cursor;
    let name = name(&mut reader.cursor)
        .ok_or_else(|| expected(&start, "a definition, a directive or `%%`"))?;
    reader.cursor.skip_white_space();
    let expr = if !reader.cursor.eat("=") {
        Err(expected(&reader.cursor, &format!("`=` after `{}`", name.text)))
    } else if reader.file.dialect == Dialect::JLex {
        jlex_macro(reader, name);
        return Ok(());
    } else {
        reader.definition_body(&start)
    };
    reader.macros.mention(&name);
    let (expr, outcome) = expr.map_or_else(|error| (None, Err(error)), |expr| (Some(expr), Ok(())));
    reader.file.definitions.push(Definition { name, expr });
    outcome
}

/// A macro is any text, up to a blank outside quotes and classes.
fn jlex_macro(reader: &mut Reader, name: Name) {
    skip_blanks(&mut reader.cursor);
    let start = reader.cursor.offset();
    let (mut quoted, mut in_class, mut escaped) = (false, false, false);
    reader.cursor.eat_while(|next| {
        let ends = next == '\n' || next.is_ascii_whitespace() && !(quoted || in_class || escaped);
        match next {
            _ if escaped => {}
            '"' => quoted = !quoted,
            '[' | ']' if !quoted => in_class = next == '[',
            _ => {}
        }
        escaped = next == '\\' && !escaped;
        !ends
    });
    reader.macros.declare(name, reader.cursor.span_from(start));
    if !ends_line(&reader.cursor) {
        skip_blanks(&mut reader.cursor);
        let start = reader.cursor.offset();
        reader.cursor.eat_line();
        reader.goes_beyond_jlex = true;
        let warning = Diagnostic::warning("JLex ends a definition at the first blank");
        reader.report(warning.label(reader.cursor.span_from(start), "this is ignored"));
    }
}

fn action(reader: &mut Reader) -> Result<Option<Span>> {
    reader.skip_trivia(&[reader.comments()]);
    if reader.file.dialect == Dialect::JFlex && reader.cursor.eat("|") {
        return Ok(None);
    }
    if !reader.cursor.at("{") {
        return Err(expected(&reader.cursor, "an action in `{ }`"));
    }
    skip_bracketed(&mut reader.cursor, reader.file.language).map(Some)
}

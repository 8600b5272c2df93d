//! flex's notation: `name regex`, `%%`, `regex action`, and perhaps `%%` and code.
//!
//! It goes by lines. What is indented before the first rule is code.

use ryacc_common::code::{skip_bracketed, skip_until};
use ryacc_common::{Comments, Cursor, Diagnostic, Span};

use super::Result;
use super::pattern::Compatibility;
use super::reader::Reader;
use super::scan::{ends_line, expected, is_blank, name, skip_blanks, trimmed};
use super::unsupported::INSTEAD_OF_REJECT;
use crate::front::syntax::Name;

/// Options about the C that flex writes. Each may have `no` before it.
const IDLE_OPTIONS: &str = "7bit 8bit align always-interactive ansi-definitions ansi-prototypes \
    array backup batch bison-bridge bison-locations bufsize c++ debug ecs emit extra-type fast \
    full header header-file input interactive line main meta-ecs never-interactive outfile \
    perf-report pointer prefix read reentrant rewrite stack stdinit stdout tables-file \
    tables-verify unistd unput verbose warn yy_pop_state yy_push_state yy_scan_buffer \
    yy_scan_bytes yy_scan_string yy_top_state yyalloc yyclass yydecl yyfree yyget_column \
    yyget_debug yyget_extra yyget_in yyget_leng yyget_lineno yyget_lloc yyget_lval yyget_out \
    yyget_text yyinput yylineno yylmax yymore yypanic yyread yyrealloc yyset_column yyset_debug \
    yyset_extra yyset_in yyset_lineno yyset_lloc yyset_lval yyset_out yyunput yywrap";

pub fn read(reader: &mut Reader) {
    reader.file.echoes = true;
    reader.file.empty_heads = true;
    while reader.goes_on() && !reader.cursor.at("%%") {
        let read = declaration(reader);
        if reader.record(read).is_none() {
            reader.cursor.eat_line();
        }
    }
    reader.parse_macros();
    if !reader.section_mark("rules") {
        return;
    }
    reader.cursor.eat_line();
    let declared = reader.file.user_code.len();
    while reader.goes_on() && code_or_comment(reader) {}
    reader.file.entry_code = reader.file.user_code[declared..].to_vec();
    reader.scoped_rules(action, code_among_rules);
    reader.last_section();
}

/// Reads one line end, comment, block of code or run of indented lines, if that comes next.
fn code_or_comment(reader: &mut Reader) -> bool {
    let (line, start) = (reader.cursor, reader.cursor.offset());
    if reader.cursor.peek().is_some_and(is_blank)
        && !reader.cursor.rest().trim_start_matches(is_blank).starts_with("%{")
    {
        let unindented = |at: &Cursor| at.at("\n") && !at.peek_second().is_some_and(is_blank);
        if skip_until(&mut reader.cursor, reader.file.language, unindented).is_err() {
            reader.go_back(line);
            reader.cursor.eat_line();
        }
        reader.add_user_code(reader.cursor.span_from(start));
        return true;
    }
    skip_blanks(&mut reader.cursor);
    let comment = reader.cursor.skip_comment(Comments::C);
    if reader.record(comment) != Some(false) {
        reader.file.remarks.push(reader.cursor.span_from(start));
        return true;
    }
    reader.cursor.eat("\n") || code_among_rules(reader)
}

/// Reads `%{ … %}`, if that comes next.
fn code_among_rules(reader: &mut Reader) -> bool {
    let found = reader.cursor.at("%{");
    if found {
        let code = percent_block(reader);
        if let Some(code) = reader.record(code) {
            reader.add_user_code(code);
        }
    }
    found
}

fn percent_block(reader: &mut Reader) -> Result<Span> {
    let start = reader.cursor.offset();
    reader.cursor.eat("%{");
    let code = reader.block(reader.cursor.span_from(start), "%}")?;
    ignore_rest_of_line(reader, "%}");
    Ok(code)
}

/// Where only comments are left on the line, they are left to be read as remarks.
fn ignore_rest_of_line(reader: &mut Reader, after: &str) {
    if has_only_comments(reader.cursor) {
        return;
    }
    let start = reader.cursor.offset();
    reader.pass_over(start);
    let ignored = trimmed(&reader.cursor, reader.cursor.span_from(start));
    let warning = Diagnostic::warning(format!("flex ignores the rest of the line after `{after}`"));
    reader.report(warning.label(ignored, "so does rlex").help("delete it, or make it a comment"));
}

/// Whether nothing but blanks and comments is left on the line.
fn has_only_comments(mut cursor: Cursor) -> bool {
    skip_blanks(&mut cursor);
    while cursor.skip_comment(Comments::C) == Ok(true) {
        skip_blanks(&mut cursor);
    }
    cursor.at_end() || cursor.at("\n")
}

fn declaration(reader: &mut Reader) -> Result {
    let start = reader.cursor.offset();
    if code_or_comment(reader) {
        return Ok(());
    }
    if reader.cursor.at("#") {
        reader.pass_over(start);
        return Ok(());
    }
    if reader.cursor.at("%") {
        return directive(reader);
    }
    let name = name(&mut reader.cursor);
    let name = name.ok_or_else(|| expected(&reader.cursor, "a definition, a directive or `%%`"))?;
    skip_blanks(&mut reader.cursor);
    let start = reader.cursor.offset();
    if reader.cursor.eat_line().is_empty() {
        return Err(expected(&reader.cursor, &format!("a pattern after `{}`", name.text)));
    }
    reader.macros.declare(name, trimmed(&reader.cursor, reader.cursor.span_from(start)));
    Ok(())
}

fn directive(reader: &mut Reader) -> Result {
    let directive = reader.directive_name();
    // The size of a table may follow without a blank, as in `%e2000`.
    match directive.text.to_ascii_lowercase().trim_end_matches(char::is_numeric) {
        "%option" | "%options" => return options(reader),
        "%top" => {
            skip_blanks(&mut reader.cursor);
            if !reader.cursor.at("{") {
                return Err(expected(&reader.cursor, "`{`"));
            }
            let code = skip_bracketed(&mut reader.cursor, reader.file.language)?;
            reader.add_user_code(code);
        }
        "%array" | "%pointer" | "%a" | "%c" | "%e" | "%k" | "%n" | "%o" | "%p" | "%r" | "%t" => {
            reader.pass_over(directive.span.start());
        }
        word if word.starts_with("%s") => reader.conditions(false)?,
        word if word.starts_with("%x") => reader.conditions(true)?,
        _ => reader.native_directive(&directive, &["%top", "%array", "%pointer"])?,
    }
    Ok(())
}

fn options(reader: &mut Reader) -> Result {
    while !ends_line(&reader.cursor) {
        skip_blanks(&mut reader.cursor);
        let start = reader.cursor.offset();
        let text = reader.cursor.eat_while(|next| next.is_alphanumeric() || "_-+".contains(next));
        if text.is_empty() {
            return Err(expected(&reader.cursor, "an option"));
        }
        let read = option(
            reader,
            Name { text: text.to_ascii_lowercase(), span: reader.cursor.span_from(start) },
        );
        reader.record(read);
        skip_blanks(&mut reader.cursor);
        if reader.cursor.eat("=") {
            skip_blanks(&mut reader.cursor);
            if reader.cursor.eat("\"") {
                reader.cursor.eat_while(|next| next != '"' && next != '\n');
            }
            reader.cursor.eat_while(|next| !next.is_ascii_whitespace());
        }
        reader.cursor.eat(",");
    }
    Ok(())
}

fn option(reader: &mut Reader, option: Name) -> Result {
    let (word, on) =
        option.text.strip_prefix("no").map_or((option.text.as_str(), true), |word| (word, false));
    match word {
        "case-insensitive" | "caseless" => reader.file.caseless = on,
        "case-sensitive" | "caseful" => reader.file.caseless = !on,
        "default" => reader.file.echoes = on,
        "reject" if on => reader.unsupported("%option reject", option.span, INSTEAD_OF_REJECT),
        "lex-compat" if on => reader.compatibility = Compatibility::Lex,
        "posix-compat" if on => {
            reader.compatibility = reader.compatibility.max(Compatibility::Posix);
        }
        "reject" | "lex-compat" | "posix-compat" => {}
        _ if IDLE_OPTIONS.split(' ').any(|idle| idle == word) => {}
        _ => {
            let (text, known) = (option.text.clone(), IDLE_OPTIONS.split(' '));
            let suggest = |error: Diagnostic| {
                if error.notes.is_empty() { error.suggest(&text, known) } else { error }
            };
            reader.native_option(option).map_err(suggest)?;
        }
    }
    Ok(())
}

/// An action takes the rest of its line, and further lines while a brace is open.
fn action(reader: &mut Reader) -> Result<Option<Span>> {
    skip_blanks(&mut reader.cursor);
    if reader.cursor.at("%{") {
        return percent_block(reader).map(Some);
    }
    if reader.cursor.eat("|") {
        ignore_rest_of_line(reader, "|");
        return Ok(None);
    }
    let (start, language) = (reader.cursor.offset(), reader.file.language);
    loop {
        skip_until(&mut reader.cursor, language, |at| at.at("{") || at.at("\n"))?;
        if !reader.cursor.at("{") {
            return Ok(Some(trimmed(&reader.cursor, reader.cursor.span_from(start))));
        }
        let inside = skip_bracketed(&mut reader.cursor, language)?;
        if inside.start() == start + 1 && has_only_comments(reader.cursor) {
            return Ok(Some(inside));
        }
    }
}

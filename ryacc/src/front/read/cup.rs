//! CUP's notation: Java-like declarations, and rules such as `exp ::= exp:a PLUS exp:b {: … :} ;`.
//!
//! CUP takes some settings from its command line, and has no word for parameters. So the native
//! directives (`%expect 1`, `%param name: T`) are accepted among its declarations.

use ryacc_common::code::{Language, skip_until};
use ryacc_common::{Cursor, Diagnostic, Span};

use super::reader::{Read, Reader};
use super::yacc;
use crate::front::syntax::Associativity;
use crate::front::syntax::{
    Alternative, Code, Declaration, DeclarationKind as Kind, Definition, Element, ElementKind,
    Name, Symbol, TokenEntry,
};

pub fn read(reader: &mut Reader) {
    reader.advance();
    let at_statement = |reader: &Reader| reader.at(";") || at_rule(reader);
    while !reader.is_done() {
        if !reader.eat(";") {
            reader.recovering(at_statement, statement);
        }
    }
    let first_rule = reader.spec.definitions.first();
    reader.spec.separator = Span::at(first_rule.map_or(reader.end, |rule| rule.name.span.start()));
    declare_end_of_input(reader);
}

fn at_rule(reader: &Reader) -> bool {
    reader.at_name_before("::=")
}

fn statement(reader: &mut Reader) -> Read {
    if at_rule(reader) {
        return definition(reader);
    }
    if reader.at("%") {
        return directive(reader);
    }
    let start = reader.offset();
    let keyword = reader.name("a declaration or a rule")?;
    match &*keyword.text {
        "terminal" => symbols(reader, start, true),
        "nonterminal" => symbols(reader, start, false),
        "non" => reader.expect_word("terminal").and_then(|()| symbols(reader, start, false)),
        "precedence" => precedence(reader, start),
        "start" => {
            reader.expect_word("with")?;
            let name = reader.name("the name of a nonterminal")?;
            reader.declare(start, Kind::Start(vec![name]));
            reader.expect(";")
        }
        "package" | "import" | "class" | "use" => import(reader, &keyword),
        "parser" | "action" | "init" | "scan" => code_part(reader, &keyword),
        other => {
            let keywords = ["terminal", "nonterminal", "precedence", "start", "import", "parser"];
            let error = reader.expected(&format!("`::=` after `{other}`"));
            Err(error.suggest_at(Some(start), other, keywords))
        }
    }
}

/// A native directive ends with its line here, since CUP's keywords look like symbols.
pub fn directive(reader: &mut Reader) -> Read {
    let whole = reader.cursor;
    if !reader.at("%{") && !["%value", "%lexer"].contains(&reader.peek_directive()) {
        let line = Span::new(whole.offset(), whole.offset() + { whole }.eat_line().len());
        reader.cursor = Cursor::within(whole.source(), line);
    }
    let result = yacc::declaration(reader);
    let reached = reader.offset();
    reader.cursor = whole;
    reader.cursor.seek(reached);
    reader.advance();
    result
}

/// Java's header means nothing here; Rust's `use` stands in its place.
fn import(reader: &mut Reader, keyword: &Name) -> Read {
    let start = keyword.span.start();
    reader.type_until(|reader| reader.at(";"))?;
    reader.expect(";")?;
    if keyword.text == "use" {
        reader.declare(start, Kind::Items(reader.code(reader.span_from(start))));
    } else {
        reader.pass_over(start);
    }
    Ok(())
}

/// `parser code {: … :}` and its kin.
fn code_part(reader: &mut Reader, keyword: &Name) -> Read {
    let start = keyword.span.start();
    let holds_items = matches!(&*keyword.text, "parser" | "action");
    reader.expect_word(if holds_items { "code" } else { "with" })?;
    let code = block(reader)?;
    if holds_items {
        reader.declare(start, Kind::Items(code));
    } else if keyword.text == "init" && reader.spec.host.language() == Language::Rust {
        reader.declare(start, Kind::InitialAction(code));
    } else {
        // `scan with` only says where tokens come from, and here they are passed to `parse`.
        reader.pass_over(start);
    }
    Ok(())
}

/// Reads `{: … :}`. CUP ends it at a `:}` even in a `//` comment, and real files rely on that.
fn block(reader: &mut Reader) -> Read<Code> {
    let mut ahead = reader.cursor;
    let closes_in_comment = |at: &Cursor| {
        let ends = at.rest().match_indices([':', '\n']).map(|(index, _)| &at.rest()[index..]);
        let mut ends = ends.take_while(|rest| !rest.starts_with('\n'));
        at.at("//") && ends.any(|rest| rest.starts_with(":}"))
    };
    let language = reader.spec.host.language();
    if ahead.eat("{:")
        && let Ok(code) =
            skip_until(&mut ahead, language, |at| at.at(":}") || closes_in_comment(at))
        && let Some(length) = ahead.rest().find(":}").filter(|&length| length > 0)
    {
        reader.cursor = ahead;
        let comment = Span::new(code.end(), code.end() + length);
        reader.cursor.seek(comment.end());
        reader.keep_comment(comment);
        reader.eat(":}");
        return Ok(reader.code(code));
    }
    reader.delimited("{:", ":}")
}

/// Reads `Type a, b;`, where the type is all that stands before the first name of the list.
fn symbols(reader: &mut Reader, start: usize, are_tokens: bool) -> Read {
    let at_list = |reader: &Reader| {
        [",", ";"].iter().any(|sign| reader.at(sign) || reader.at_name_before(sign))
    };
    let ty = if at_list(reader) {
        None
    } else {
        Some(reader.type_until(|at| at_list(at) || at_rule(at))?)
    };
    if let Some(ty) = ty.as_ref().filter(|ty| runs_into_declaration(ty)) {
        let first_line = ty.text.lines().next().unwrap_or_default().trim_end();
        let end = Span::at(ty.span.start() + first_line.len());
        return Err(Diagnostic::error("expected `;` after the declaration").at(end));
    }
    let kind = Kind::symbols(ty, names(reader)?, are_tokens);
    reader.declare(start, kind);
    reader.expect(";")
}

fn runs_into_declaration(ty: &Code) -> bool {
    let mut later_lines = ty.text.lines().skip(1);
    later_lines.any(|line| {
        matches!(
            line.split_whitespace().next(),
            Some("terminal" | "non" | "nonterminal" | "precedence" | "start")
        )
    })
}

fn names(reader: &mut Reader) -> Read<Vec<Symbol>> {
    let mut symbols = Vec::new();
    while symbols.is_empty() || reader.eat(",") {
        symbols.push(reader.name("the name of a symbol")?.into());
    }
    Ok(symbols)
}

fn precedence(reader: &mut Reader, start: usize) -> Read {
    use Associativity::*;
    let sides = [("left", Left), ("right", Right), ("nonassoc", Nonassoc)];
    let Some((_, associativity)) = sides.into_iter().find(|(word, _)| reader.eat_word(word)) else {
        return Err(reader.expected("`left`, `right` or `nonassoc`"));
    };
    let symbols = names(reader)?;
    reader.declare(start, Kind::Precedence { associativity, symbols });
    reader.expect(";")
}

fn at_alternative_end(reader: &Reader) -> bool {
    reader.is_done() || reader.at("|") || reader.at(";") || at_rule(reader)
}

fn definition(reader: &mut Reader) -> Read {
    let name = reader.name("a rule")?;
    let alternatives = reader.alternatives("::=", at_alternative_end, alternative);
    reader.spec.definitions.push(Definition::plain(name, alternatives));
    let is_cut_short = reader.cursor.at_end() && reader.diagnostics.has_errors();
    if !reader.eat(";") && !is_cut_short {
        let error = Diagnostic::error("expected `;` after the rule");
        reader.diagnostics.push(error.at(Span::at(reader.end)));
    }
    Ok(())
}

fn alternative(reader: &mut Reader, opening: Span) -> Read<Alternative> {
    let mut alternative = Alternative::default();
    let mut written: Option<Span> = None;
    while !at_alternative_end(reader) {
        let start = reader.offset();
        if reader.eat_directive("%prec") {
            alternative.prec = Some(reader.name("the name of a token")?.into());
        } else if reader.at("{:") {
            let action = block(reader)?;
            alternative.action = Some(match alternative.action.take() {
                Some(earlier) => merge(reader, earlier, &action),
                None => action,
            });
        } else {
            let symbol = Symbol::from(reader.name("a symbol, an action, `|` or `;`")?);
            let label = if reader.eat(":") { Some(reader.name("a label")?) } else { None };
            if let Some(action) = alternative.action.take() {
                let kind = ElementKind::MidRule { ty: None, action };
                alternative.elements.push(Element { kind, label: None });
            }
            alternative.elements.push(Element { kind: ElementKind::Term(symbol.into()), label });
            written = Some(reader.span_from(written.map_or(start, Span::start)));
        }
    }
    alternative.span = written.unwrap_or(opening);
    Ok(alternative)
}

/// Adjacent actions are one. What stood between them turns to blanks, so that places stay right.
fn merge(reader: &Reader, mut first: Code, second: &Code) -> Code {
    let between = reader.text(Span::new(first.span.end(), second.span.start()));
    first.text.extend(between.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
    first.text += &second.text;
    Code { text: first.text, span: first.span.to(second.span) }
}

/// CUP declares `EOF` by itself.
fn declare_end_of_input(reader: &mut Reader) {
    let is_end = |symbol: &Symbol| symbol.name() == Some("EOF");
    let mention = reader.spec.symbols_in_rules().into_iter().find(|symbol| is_end(symbol)).cloned();
    let is_declared = reader.spec.token_entries().any(|entry| is_end(&entry.symbol));
    if let Some(symbol) = mention.filter(|_| !is_declared) {
        let entries = vec![TokenEntry { symbol, alias: None, is_end: true }];
        let kind = Kind::Tokens { ty: None, entries };
        let span = reader.spec.separator;
        reader.spec.declarations.push(Declaration { kind, span });
    }
}

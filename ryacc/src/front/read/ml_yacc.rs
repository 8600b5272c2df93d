//! ML-Yacc's notation: user code, `%%`, declarations, `%%`, and rules with actions in parentheses.
//!
//! Precedence, `%start` and the hints for repair are written as in the native notation, whose other
//! directives (`%expect 1`, `%generics <…>`) are accepted too.

use rustc_hash::{FxHashMap, FxHashSet};
use ryacc_common::code::{Language, skip_until, words};
use ryacc_common::{Cursor, Diagnostic, Span};

use super::reader::{Read, Reader};
use super::yacc;
use crate::front::syntax::{
    Alternative, Code, Declaration, DeclarationKind as Kind, Definition, Element, ElementKind,
    Name, Setting, Symbol, unsupported,
};

const DIRECTIVES: &str =
    "%term %nonterm %eop %arg %name %header %pos %pure %nodefault %token_sig_info";

pub fn read(reader: &mut Reader) {
    user_code(reader);
    let mut ends = Vec::new();
    while !reader.is_done() && !reader.at("%%") {
        reader.recovering(|reader| reader.at("%"), |reader| declaration(reader, &mut ends));
    }
    let start = reader.offset();
    reader.eat("%%");
    reader.spec.separator = reader.span_from(start);
    // An ML-Yacc parser always repairs its input.
    let kind = Kind::Setting(Setting::Repair);
    reader.spec.declarations.push(Declaration { kind, span: Span::at(start) });
    let typed = typed_names(reader);
    while !reader.is_done() {
        reader.recovering(at_rule, |reader| definition(reader, &typed));
    }
    mark_ends(reader, &ends);
}

fn user_code(reader: &mut Reader) {
    loop {
        match items(&mut reader.cursor, reader.spec.host.language()) {
            Ok(code) if reader.text(code).trim().is_empty() => {}
            Ok(code) => {
                let kind = Kind::Items(reader.code(code));
                reader.spec.declarations.push(Declaration { kind, span: code });
            }
            Err(error) => reader.fail(error, 0),
        }
        if reader.at("%%") || reader.is_done() {
            break;
        }
        reader.advance();
    }
    if !reader.eat("%%") && !reader.diagnostics.has_errors() {
        reader.fail(reader.expected("`%%`"), 0);
    }
}

/// Reads code up to `%%`. Rust also stops at a `(* comment *)` between its items.
fn items(cursor: &mut Cursor, language: Language) -> Read<Span> {
    let mut depth = 0;
    skip_until(cursor, language, |at| {
        let is_comment = depth == 0 && at.at("(*") && at.previous().is_none_or(char::is_whitespace);
        depth += nesting(at);
        at.at("%%") || (is_comment && language == Language::Rust)
    })
}

/// By how much the next character changes the depth of brackets.
fn nesting(at: &Cursor) -> isize {
    match at.peek() {
        Some('(' | '[' | '{') => 1,
        Some(')' | ']' | '}') => -1,
        _ => 0,
    }
}

fn declaration(reader: &mut Reader, ends: &mut Vec<Name>) -> Read {
    let start = reader.offset();
    let directive = reader.peek_directive();
    if !DIRECTIVES.split(' ').any(|own| own == directive) {
        return yacc::declaration(reader).map_err(|error| match error.notes[..] {
            [] => error.suggest(directive, DIRECTIVES.split(' ')),
            _ => error,
        });
    }
    reader.eat(directive);
    match directive {
        "%term" | "%nonterm" => return constructors(reader, start, directive == "%term"),
        "%arg" => return argument(reader, start),
        "%eop" => {
            while reader.at_name() {
                ends.push(reader.name("a token")?);
            }
            return Ok(());
        }
        "%name" => _ = reader.name("the parser's name")?,
        "%header" | "%token_sig_info" => _ = reader.bracketed("(")?,
        "%pos" => _ = reader.type_until(|_| false)?,
        _ => {}
    }
    reader.pass_over(start);
    Ok(())
}

/// Reads `A of t | B | C`. Neighbours of one type share a declaration.
fn constructors(reader: &mut Reader, mut start: usize, are_tokens: bool) -> Read {
    let mut group: Vec<Symbol> = Vec::new();
    let mut group_type: Option<Code> = None;
    let text = |ty: &Option<Code>| ty.as_ref().map(|ty| ty.text.clone());
    while group.is_empty() || reader.eat("|") {
        let name = reader.name("the name of a symbol")?;
        let ty =
            if reader.eat_word("of") { Some(reader.type_until(|at| at.at("|"))?) } else { None };
        let previous = group.last().map_or(start, |symbol| symbol.span.start());
        let starts_line = reader.text(Span::new(previous, name.span.start())).contains('\n');
        if !group.is_empty() && (starts_line || text(&ty) != text(&group_type)) {
            declare_symbols(reader, start, group_type, std::mem::take(&mut group), are_tokens);
            start = name.span.start();
        }
        group_type = ty;
        group.push(name.into());
    }
    declare_symbols(reader, start, group_type, group, are_tokens);
    Ok(())
}

fn declare_symbols(
    reader: &mut Reader,
    start: usize,
    ty: Option<Code>,
    symbols: Vec<Symbol>,
    are_tokens: bool,
) {
    let span = symbols.iter().map(|symbol| symbol.span).fold(Span::at(start), Span::to);
    let kind = Kind::symbols(ty, symbols, are_tokens);
    reader.spec.declarations.push(Declaration { kind, span });
}

/// `%arg (name) : T`. SML may have any pattern there.
fn argument(reader: &mut Reader, start: usize) -> Read {
    let pattern = reader.bracketed("(")?;
    reader.expect(":")?;
    let ty = reader.type_until(|_| false)?;
    let text = pattern.text.trim().to_owned();
    reader.declare(start, Kind::Param { name: Name { text, span: pattern.span }, ty });
    Ok(())
}

/// A token of `%eop` becomes a name for the end of input. ML-Yacc's parsers stop *before* such a
/// token, so one that the rules use as well has no counterpart here, unless it is the only one.
fn mark_ends(reader: &mut Reader, ends: &[Name]) {
    let names = |symbols: Vec<&Symbol>| -> FxHashSet<_> {
        symbols.into_iter().filter_map(Symbol::name).map(str::to_owned).collect()
    };
    let used = names(reader.spec.symbols_in_rules());
    let declared = names(reader.spec.token_entries().map(|entry| &entry.symbol).collect());
    let is_whole = !reader.diagnostics.has_errors();
    let mut marked = FxHashSet::default();
    for Name { text, span } in ends {
        if is_whole && !declared.contains(text) {
            let error = Diagnostic::error(format!("`{text}` is not a declared token"));
            reader.diagnostics.push(error.at(*span));
        } else if ends.len() > 1 && used.contains(text) {
            let consequence = "a token that the rules use cannot also end the parse: \
                the parser reads until its input ends";
            reader.spec.unsupported.push(unsupported(&format!("%eop {text}"), *span, consequence));
        } else {
            marked.insert(text.as_str());
        }
    }
    for declaration in &mut reader.spec.declarations {
        let Kind::Tokens { entries, .. } = &mut declaration.kind else { continue };
        for entry in entries {
            entry.is_end |= entry.symbol.name().is_some_and(|name| marked.contains(name));
        }
    }
}

fn at_rule(reader: &Reader) -> bool {
    reader.at_name_before(":")
}

fn definition(reader: &mut Reader, typed: &FxHashSet<String>) -> Read {
    let name = reader.name("a rule")?;
    if !reader.at(":") {
        return Err(reader.expected(&format!("`:` after `{}`", name.text)));
    }
    let at_end = |reader: &Reader| reader.at("|") || at_rule(reader);
    let alternatives =
        reader.alternatives(":", at_end, |reader, bar| alternative(reader, typed, bar));
    reader.spec.definitions.push(Definition::plain(name, alternatives));
    Ok(())
}

fn alternative(reader: &mut Reader, typed: &FxHashSet<String>, bar: Span) -> Read<Alternative> {
    let start = reader.offset();
    let mut elements = Vec::new();
    while reader.at_name() && !at_rule(reader) {
        let symbol = Symbol::from(reader.name("a symbol")?);
        elements.push(Element { kind: ElementKind::Term(symbol.into()), label: None });
    }
    let span = if elements.is_empty() { bar } else { reader.span_from(start) };
    let prec =
        if reader.eat_directive("%prec") { Some(reader.name("a token")?.into()) } else { None };
    if !reader.at("(") {
        return Err(reader.expected("a symbol, or an action in parentheses"));
    }
    let mut action = reader.bracketed("(")?;
    if is_tuple(reader, &action) {
        action = reader.code(Span::new(action.span.start() - 1, action.span.end() + 1));
    }
    add_labels(reader, typed, &mut elements, &action);
    Ok(Alternative { elements, prec, action: Some(action), span, ..Alternative::default() })
}

/// An action's parentheses may also be those of a tuple, as in `(a, b)`.
fn is_tuple(reader: &Reader, action: &Code) -> bool {
    let mut cursor = Cursor::within(reader.cursor.source(), action.span);
    let (mut depth, mut has_comma) = (0, false);
    _ = skip_until(&mut cursor, reader.spec.host.language(), |at| {
        depth += nesting(at);
        has_comma |= depth == 0 && at.at(",");
        depth == 0 && at.at(";")
    });
    has_comma && cursor.at_end()
}

/// The names of the symbols that have values.
fn typed_names(reader: &Reader) -> FxHashSet<String> {
    let typed = reader.spec.declarations.iter().filter_map(|each| each.kind.typed_symbols());
    typed.flat_map(|(_, symbols)| symbols).filter_map(Symbol::name).map(str::to_owned).collect()
}

/// An action calls the second `exp` of its rule `exp2`, and the first `exp1` or `exp`. The name that
/// it uses becomes the symbol's label.
fn add_labels(reader: &Reader, typed: &FxHashSet<String>, elements: &mut [Element], action: &Code) {
    let found = words(reader.cursor.source(), action.span, reader.spec.host.language());
    let mentioned: FxHashMap<_, _> = found.map(|span| (reader.text(span), span)).collect();
    let mut counts = FxHashMap::<&str, usize>::default();
    for element in elements {
        let Some(name) = element.symbol_name().and_then(|name| typed.get(name)) else { continue };
        let count = counts.entry(name).or_default();
        *count += 1;
        let spellings = [Some(format!("{name}{count}")), (*count == 1).then(|| name.clone())];
        element.label = spellings
            .into_iter()
            .flatten()
            .find_map(|text| Some(Name { span: *mentioned.get(&*text)?, text }));
    }
}

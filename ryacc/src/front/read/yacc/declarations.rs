//! The declarations of the native notation.

use ryacc_common::{Diagnostic, Span};

use super::{bison, lexer, rules, settings, slips};
use crate::front::read::reader::{Read, Reader};
use crate::front::syntax::Associativity;
use crate::front::syntax::{
    Code, DeclarationKind as Kind, Hint, Name, Spelling, Symbol, TokenEntry, TypeEntry,
};

/// Reads what follows a directive that begins at the given offset.
type Directive = fn(&mut Reader, usize) -> Read;

const DIRECTIVES: &[(&str, Directive)] = &[
    ("%token", tokens),
    ("%type", |reader, start| types(reader, start, false)),
    ("%nterm", |reader, start| types(reader, start, true)),
    ("%left", |reader, start| precedence(reader, start, Associativity::Left)),
    ("%right", |reader, start| precedence(reader, start, Associativity::Right)),
    ("%nonassoc", |reader, start| precedence(reader, start, Associativity::Nonassoc)),
    ("%precedence", |reader, start| precedence(reader, start, Associativity::Unspecified)),
    ("%start", start_symbols),
    ("%param", param),
    ("%generics", generics),
    ("%value", value),
    ("%keyword", |reader, start| hint(reader, start, Hint::Keyword)),
    ("%noshift", |reader, start| hint(reader, start, Hint::NoShift)),
    ("%prefer", prefer),
    ("%subst", subst),
    ("%change", change),
    ("%lexer", lexer::read),
    ("%hide", hide),
    ("%trivia", trivia),
    ("%fallback", fallback),
    ("%describe", describe),
];

/// Other names for the same directives, mostly from before POSIX.
const SYNONYMS: [(&str, &str); 8] = [
    ("%term", "%token"),
    ("%0", "%token"),
    ("%binary", "%nonassoc"),
    ("%2", "%nonassoc"),
    ("%<", "%left"),
    ("%>", "%right"),
    ("%parse-param", "%param"),
    ("%insert", "%prefer"),
];

/// Whether `directive` begins a declaration that Bison allows among the rules, or one of our own.
pub fn is_declaration(directive: &str) -> bool {
    let others =
        ["%code", "%union", "%destructor", "%printer", "%default-prec", "%no-default-prec"];
    let own = DIRECTIVES.iter().map(|(name, _)| name);
    own.chain(SYNONYMS.iter().map(|(old, _)| old)).chain(&others).any(|&known| known == directive)
}

/// Reads one declaration.
pub fn declaration(reader: &mut Reader) -> Read {
    let start = reader.offset();
    if reader.at("%{") {
        let items = reader.delimited("%{", "%}")?;
        reader.declare(start, Kind::Items(items));
        return Ok(());
    }
    let written =
        ["%<", "%>"].into_iter().find(|old| reader.at(old)).unwrap_or(reader.peek_directive());
    if written.len() < 2 {
        return Err(reader.expected("a declaration or `%%`"));
    }
    reader.eat(written);
    let name = written.replace('_', "-");
    let name = SYNONYMS.iter().find(|(old, _)| *old == name).map_or(&*name, |(_, new)| new);
    if let Some((_, read)) = DIRECTIVES.iter().find(|(known, _)| *known == name) {
        return read(reader, start);
    }
    if settings::read(reader, name, start)? || bison::read(reader, name, start)? {
        return Ok(());
    }
    let known = DIRECTIVES.iter().map(|(name, _)| *name).chain(settings::DIRECTIVES);
    let known = known.chain(bison::MEANINGLESS.split(' ')).chain(["%initial-action"]);
    Err(Diagnostic::error(format!("unknown declaration `{written}`"))
        .at(reader.span_from(start))
        .suggest(name, known))
}

/// Reads `<T>`, if that comes next.
pub fn type_tag(reader: &mut Reader) -> Read<Option<Code>> {
    let opening = reader.cursor.next_span();
    if !reader.eat("<") {
        return Ok(None);
    }
    let ty = reader.type_until(|reader| reader.at(">"))?;
    if !reader.eat(">") {
        return Err(Diagnostic::error("unclosed `<`").label(opening, "no `>` closes this"));
    }
    Ok(Some(ty))
}

/// Reads `(X, Y)`, if that follows a name with no space between.
pub fn parameters(reader: &mut Reader) -> Read<Vec<Name>> {
    let mut names = Vec::new();
    if reader.touches("(") {
        reader.eat("(");
        while names.is_empty() || reader.eat(",") {
            names.push(reader.name("the name of a parameter")?);
        }
        reader.expect(")")?;
    }
    Ok(names)
}

fn at_entry(reader: &Reader) -> bool {
    reader.at_symbol() && !rules::at_rule(reader)
}

/// Reads `<A> a b <B> c`, and calls `declare` for each type with its entries.
fn typed_lists<Entry>(
    reader: &mut Reader,
    mut start: usize,
    entry: fn(&mut Reader) -> Read<Entry>,
    mut declare: impl FnMut(&mut Reader, usize, Option<Code>, Vec<Entry>),
) -> Read {
    loop {
        let ty = type_tag(reader)?;
        let mut entries = Vec::new();
        while at_entry(reader) {
            entries.push(entry(reader)?);
            reader.eat(",");
        }
        if entries.is_empty() {
            // Old grammars end up with `%type <t>` and nothing after it.
            let ty = ty.as_ref().ok_or_else(|| reader.expected("a symbol"))?;
            reader.diagnostics.push(slips::type_without_symbols(ty));
        }
        declare(reader, start, ty, entries);
        if !reader.at("<") {
            return Ok(());
        }
        start = reader.offset();
    }
}

fn tokens(reader: &mut Reader, start: usize) -> Read {
    typed_lists(reader, start, token_entry, |reader, start, ty, entries| {
        reader.declare(start, Kind::Tokens { ty, entries });
    })
}

fn numbered_token(reader: &mut Reader) -> Read<TokenEntry> {
    let symbol = reader.symbol()?;
    let is_end = reader.at_number() && reader.number()? == 0;
    Ok(TokenEntry { symbol, alias: None, is_end })
}

fn token_entry(reader: &mut Reader) -> Read<TokenEntry> {
    let takes_alias = !reader.at("\"");
    let mut entry = numbered_token(reader)?;
    if takes_alias && reader.eat("_(") {
        entry.alias = Some(reader.symbol()?);
        reader.expect(")")?;
    } else if takes_alias && reader.at("\"") {
        entry.alias = Some(reader.symbol()?);
    }
    // Older versions of Bison took the number after the alias, too.
    entry.is_end |= reader.at_number() && reader.number()? == 0;
    Ok(entry)
}

fn types(reader: &mut Reader, start: usize, are_nonterminals: bool) -> Read {
    let entry = |reader: &mut Reader| {
        Ok(TypeEntry { symbol: reader.symbol()?, parameters: parameters(reader)? })
    };
    typed_lists(reader, start, entry, |reader, start, ty, entries| {
        reader.declare(start, Kind::Types { ty, entries, are_nonterminals });
    })
}

fn precedence(reader: &mut Reader, start: usize, associativity: Associativity) -> Read {
    let mut symbols = Vec::new();
    typed_lists(reader, start, numbered_token, |reader, start, ty, entries| {
        symbols.extend(entries.iter().map(|entry| entry.symbol.clone()));
        if ty.is_some() || entries.iter().any(|entry| entry.is_end) {
            reader.declare(start, Kind::Tokens { ty, entries });
        }
    })?;
    reader.declare(start, Kind::Precedence { associativity, symbols });
    Ok(())
}

fn nonterminals(reader: &mut Reader) -> Read<Vec<Name>> {
    let mut names = vec![reader.name("the name of a nonterminal")?];
    while reader.eat(",") || (reader.at_name() && at_entry(reader)) {
        names.push(reader.name("the name of a nonterminal")?);
    }
    Ok(names)
}

fn start_symbols(reader: &mut Reader, start: usize) -> Read {
    let names = nonterminals(reader)?;
    reader.declare(start, Kind::Start(names));
    Ok(())
}

fn hide(reader: &mut Reader, start: usize) -> Read {
    let names = nonterminals(reader)?;
    reader.declare(start, Kind::Hide(names));
    Ok(())
}

fn param(reader: &mut Reader, start: usize) -> Read {
    if reader.at("{") {
        return bison::params(reader, start);
    }
    let name = reader.name("the name of a parameter")?;
    reader.expect(":")?;
    let first = reader.offset();
    let ty = reader
        .type_until(|reader| reader.at(";") || (reader.offset() > first && reader.at_new_line()))?;
    reader.declare(start, Kind::Param { name, ty });
    Ok(())
}

fn generics(reader: &mut Reader, start: usize) -> Read {
    let Some(generics) = type_tag(reader)? else { return Err(reader.expected("`<`")) };
    reader.declare(start, Kind::Generics(generics));
    Ok(())
}

fn value(reader: &mut Reader, start: usize) -> Read {
    let token = reader.symbol()?;
    let code = reader.bracketed(if reader.at("(") { "(" } else { "{" })?;
    reader.declare(start, Kind::Value { token, code });
    Ok(())
}

fn symbols(reader: &mut Reader) -> Read<Vec<Symbol>> {
    let mut symbols = Vec::new();
    while at_entry(reader) {
        symbols.push(reader.symbol()?);
    }
    Ok(symbols)
}

/// One token or more, with or without commas.
fn some_tokens(reader: &mut Reader) -> Read<Vec<Symbol>> {
    let mut tokens = Vec::new();
    while tokens.is_empty() || reader.eat(",") || at_entry(reader) {
        if !at_entry(reader) {
            return Err(reader.expected("a token"));
        }
        tokens.push(reader.symbol()?);
    }
    Ok(tokens)
}

fn trivia(reader: &mut Reader, start: usize) -> Read {
    let tokens = some_tokens(reader)?;
    reader.declare(start, Kind::Trivia(tokens));
    Ok(())
}

fn fallback(reader: &mut Reader, start: usize) -> Read {
    let target = reader.symbol()?;
    let tokens = some_tokens(reader)?;
    reader.declare(start, Kind::Fallback { target, tokens });
    Ok(())
}

/// `%describe exp "an expression" stat "a statement"`.
fn describe(reader: &mut Reader, mut start: usize) -> Read {
    loop {
        let symbol = reader.symbol()?;
        let missing = reader.expected("a description in double quotes");
        let Ok(Symbol { spelling: Spelling::String(text), .. }) = reader.symbol() else {
            return Err(missing);
        };
        reader.declare(start, Kind::Describe { symbol, text });
        if !reader.eat(",") && !at_entry(reader) {
            return Ok(());
        }
        start = reader.offset();
    }
}

fn hint(reader: &mut Reader, start: usize, hint: Hint) -> Read {
    let tokens = symbols(reader)?;
    reader.declare(start, Kind::Hint { hint, tokens });
    Ok(())
}

fn prefer(reader: &mut Reader, start: usize) -> Read {
    for token in symbols(reader)? {
        reader.declare(start, Kind::Change { removed: Vec::new(), inserted: vec![token] });
    }
    Ok(())
}

/// `%subst A for B | C for D`.
fn subst(reader: &mut Reader, start: usize) -> Read {
    loop {
        let inserted = vec![reader.symbol()?];
        reader.expect_word("for")?;
        let removed = vec![reader.symbol()?];
        reader.declare(start, Kind::Change { removed, inserted });
        if !reader.eat("|") {
            return Ok(());
        }
    }
}

/// `%change A B -> C | -> D`.
fn change(reader: &mut Reader, start: usize) -> Read {
    loop {
        let removed = symbols(reader)?;
        let arrow = Span::new(reader.offset(), reader.offset() + 2);
        reader.expect("->")?;
        let inserted = symbols(reader)?;
        if removed.is_empty() && inserted.is_empty() {
            return Err(Diagnostic::error("a change must remove or insert a token").at(arrow));
        }
        reader.declare(start, Kind::Change { removed, inserted });
        if !reader.eat("|") {
            return Ok(());
        }
    }
}

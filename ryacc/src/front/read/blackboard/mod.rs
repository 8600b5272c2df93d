//! The notation of textbooks and blackboards: `E -> T E'`, with one rule to a line.
//!
//! Nothing is declared. What stands before an arrow is a nonterminal, and anything else a terminal.
//! So the lines are read first, and their words become symbols once all the nonterminals are known.

mod symbols;
mod words;

use ryacc_common::{Diagnostic, Span};

use self::symbols::Vocabulary;
use self::words::{Word, WordKind, line};
use super::cup::directive;
use super::reader::{Read, Reader};
use crate::front::syntax::{
    Alternative, Declaration, DeclarationKind, Definition, Element, ElementKind, Name, Symbol,
};

/// A nonterminal, and the words of its alternatives, each of which begins with its arrow or bar.
struct Rule {
    name: Name,
    words: Vec<Word>,
}

pub fn read(reader: &mut Reader) {
    let mut rules: Vec<Rule> = Vec::new();
    reader.advance();
    while !reader.is_done() {
        let start = reader.offset();
        let result = if reader.peek_directive().len() > 1 {
            directive(reader)
        } else {
            line(reader).and_then(|words| add_line(reader, words, &mut rules))
        };
        if let Err(error) = result {
            if reader.offset() == start || !reader.at_new_line() {
                reader.cursor.eat_line();
            }
            reader.fail(error, start);
            reader.advance();
        }
    }
    reader.spec.separator = Span::at(rules.first().map_or(0, |rule| rule.name.span.start()));

    let mut vocabulary = Vocabulary::new(reader, &rules);
    for Rule { name, words } in &rules {
        let alternatives = words.chunk_by(|_, next| !next.begins_alternative());
        let alternatives = alternatives.map(|words| alternative(reader, &mut vocabulary, words));
        let definition = Definition::plain(name.clone(), alternatives.collect());
        reader.spec.definitions.push(definition);
    }
    let terminals = vocabulary.into_terminals();
    if !terminals.is_empty() {
        let (kind, span) = (DeclarationKind::symbols(None, terminals, true), reader.spec.separator);
        reader.spec.declarations.push(Declaration { kind, span });
    }
}

/// A line begins a rule, or goes on with the last: after a bar, or from a bar or an arrow of its own.
fn add_line(reader: &Reader, mut words: Vec<Word>, rules: &mut Vec<Rule>) -> Read {
    let is_arrow = |word: &Word| word.kind == WordKind::Arrow;
    let Some(&Word { span: first, .. }) = words.first() else { return Ok(()) };
    match (words.iter().position(is_arrow), rules.last_mut()) {
        (Some(1), _) if matches!(words[0].kind, WordKind::Name | WordKind::Bracketed) => {
            words.remove(0);
            let name = Name { text: words::name(reader.text(first)), span: first };
            rules.push(Rule { name, words: Vec::new() });
        }
        (Some(0), Some(_)) => {}
        (_, Some(_)) if words[0].kind == WordKind::Bar => {}
        (None, Some(rule)) if rule.words.last().is_some_and(Word::begins_alternative) => {}
        (None | Some(0), _) => {
            let error = Diagnostic::error("expected a nonterminal and an arrow").at(first);
            return Err(error.help("a line that gives more alternatives begins with `|`"));
        }
        (Some(arrow), _) => {
            let error = Diagnostic::error("only one nonterminal may stand before an arrow");
            return Err(error.at(first.to(words[arrow - 1].span)));
        }
    }
    if let Some(second) = words.iter().skip(1).find(|word| is_arrow(word)) {
        let error = Diagnostic::error("a second arrow in one rule").at(second.span);
        return Err(error.help("give each rule a line; an arrow that is a terminal needs quotes"));
    }
    rules.last_mut().expect("the line has begun or continued a rule").words.extend(words);
    Ok(())
}

fn alternative(reader: &mut Reader, vocabulary: &mut Vocabulary, words: &[Word]) -> Alternative {
    let (sign, words) = words.split_first().expect("a chunk is not empty");
    let (words, prec) = match words {
        [before @ .., Word { kind: WordKind::Prec, .. }, token] => {
            (before, vocabulary.symbols(reader, token).pop())
        }
        _ => (words, None),
    };
    let element = |symbol: Symbol| Element { kind: ElementKind::Term(symbol.into()), label: None };
    let symbols = words.iter().flat_map(|word| vocabulary.symbols(reader, word));
    let span = words.iter().map(|word| word.span).reduce(Span::to).unwrap_or(sign.span);
    Alternative { elements: symbols.map(element).collect(), prec, span, ..Alternative::default() }
}

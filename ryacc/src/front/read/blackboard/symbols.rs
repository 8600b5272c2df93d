//! From a blackboard's words to symbols.
//!
//! Where the nonterminals are single capitals, many authors leave out the blanks: `S -> aSb`. If one
//! word shows that habit, by holding a nonterminal among other letters, all the words are cut up.

use rustc_hash::FxHashSet;
use ryacc_common::{Diagnostic, Span};

use super::Rule;
use super::words::{Word, WordKind, name};
use crate::front::read::reader::Reader;
use crate::front::syntax::{DeclarationKind, Spelling, Symbol};

/// The terminals that stay whole even where blanks are left out.
const USUAL_WORDS: [&str; 6] = ["id", "num", "int", "if", "then", "else"];

/// The most bytes of digits and primes by which a nonterminal is known among other letters.
const MAX_SUBSCRIPT: usize = 8;

pub struct Vocabulary {
    nonterminals: FxHashSet<String>,
    /// Whether each nonterminal is a capital, with perhaps some primes or digits.
    has_only_capitals: bool,
    lacks_blanks: bool,
    known_terminals: FxHashSet<String>,
    undeclared_terminals: Vec<Symbol>,
}

impl Vocabulary {
    pub fn new(reader: &mut Reader, rules: &[Rule]) -> Self {
        let declared = reader.spec.declarations.iter().flat_map(|each| match &each.kind {
            DeclarationKind::Precedence { symbols, .. } => &symbols[..],
            _ => &[],
        });
        let declared = declared.chain(reader.spec.token_entries().map(|entry| &entry.symbol));
        let known = declared.filter_map(Symbol::name).chain(["error"]);
        let mut vocabulary = Self {
            nonterminals: rules.iter().map(|rule| rule.name.text.clone()).collect(),
            has_only_capitals: rules.iter().all(|rule| is_capital(&rule.name.text)),
            lacks_blanks: false,
            known_terminals: known.map(str::to_owned).collect(),
            undeclared_terminals: Vec::new(),
        };
        let words = rules.iter().flat_map(|rule| &rule.words);
        let mut names = words.filter(|word| word.kind == WordKind::Name);
        if let Some(word) = names.find(|word| vocabulary.is_run_together(reader.text(word.span))) {
            let reading = vocabulary.letters(reader.text(word.span)).join(" ");
            let warning = Diagnostic::warning("blanks are left out, so each letter is a symbol")
                .label(word.span, format!("this is read as `{reading}`"))
                .help("put blanks between all the symbols, or quotes around a longer terminal");
            reader.diagnostics.push(warning);
            vocabulary.lacks_blanks = true;
        }
        vocabulary
    }

    /// The named terminals that still have to be declared, in the order of their first use.
    pub fn into_terminals(self) -> Vec<Symbol> {
        self.undeclared_terminals
    }

    fn is_run_together(&self, word: &str) -> bool {
        let letters = self.letters(word);
        let capitals = letters.iter().filter(|letter| is_capital(letter));
        let mut capitals =
            capitals.map(|letter| self.nonterminals.contains(&name(letter))).peekable();
        self.has_only_capitals
            && letters.len() > 1
            && capitals.peek().is_some()
            && capitals.all(|is_nonterminal| is_nonterminal)
    }

    /// The word cut into the longest nonterminals, the usual words, and else single letters.
    fn letters<'w>(&self, mut word: &'w str) -> Vec<&'w str> {
        let mut letters = Vec::new();
        if self.known_terminals.contains(word) {
            return vec![word];
        }
        while let Some(first) = word.chars().next() {
            let after = &word[first.len_utf8()..];
            let primed =
                word.len() - after.trim_start_matches(|c: char| !c.is_alphanumeric()).len();
            let mut lengths = (primed..=primed + MAX_SUBSCRIPT).rev();
            let nonterminal = lengths.find(|&length| {
                word.get(..length).is_some_and(|head| self.nonterminals.contains(&name(head)))
            });
            let usual = USUAL_WORDS.iter().find(|usual| word.starts_with(**usual));
            let length = nonterminal.or(usual.map(|usual| usual.len())).unwrap_or(primed);
            let letter;
            (letter, word) = word.split_at(length);
            letters.push(letter);
        }
        letters
    }

    pub fn symbols(&mut self, reader: &mut Reader, &Word { kind, span }: &Word) -> Vec<Symbol> {
        let text = reader.text(span);
        match kind {
            WordKind::Arrow | WordKind::Bar | WordKind::Epsilon => Vec::new(),
            WordKind::Prec => {
                let error = Diagnostic::error("`%prec` and one terminal must end the alternative");
                reader.diagnostics.push(error.at(span));
                Vec::new()
            }
            WordKind::Bracketed => vec![Symbol { spelling: Spelling::Name(name(text)), span }],
            WordKind::Sign => vec![literal(text, span)],
            WordKind::Quoted => vec![literal(&text[1..text.len() - 1], span)],
            WordKind::Name => {
                let parts = if self.lacks_blanks { self.letters(text) } else { vec![text] };
                let mut end = span.start();
                let symbols = parts.into_iter().map(|part| {
                    end += part.len();
                    self.named(reader, name(part), Span::new(end - part.len(), end))
                });
                symbols.collect()
            }
        }
    }

    fn named(&mut self, reader: &mut Reader, name: String, span: Span) -> Symbol {
        let is_nonterminal = self.nonterminals.contains(&name);
        if !is_nonterminal && name.starts_with(char::is_numeric) {
            return literal(&name, span);
        }
        let symbol = Symbol { spelling: Spelling::Name(name.clone()), span };
        if !is_nonterminal && self.known_terminals.insert(name.clone()) {
            if (self.has_only_capitals && is_capital(&name)) || name.ends_with('\'') {
                let warning = format!("`{name}` has no rules, so it is a terminal");
                reader.diagnostics.push(Diagnostic::warning(warning).at(span));
            }
            self.undeclared_terminals.push(symbol.clone());
        }
        symbol
    }
}

fn is_capital(name: &str) -> bool {
    name.strip_prefix(char::is_uppercase).is_some_and(|rest| !rest.contains(char::is_alphabetic))
}

fn literal(text: &str, span: Span) -> Symbol {
    let spelling = text.parse().map_or_else(|_| Spelling::String(text.into()), Spelling::Character);
    Symbol { spelling, span }
}

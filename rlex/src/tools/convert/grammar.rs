//! The tokens of the grammar that a lexer serves: their names, and which of them have a value.
//!
//! ryacc is built on this crate, so its readers cannot be asked. Only declarations are looked at.

use std::path::Path;

use rustc_hash::FxHashSet;
use ryacc_common::code::Language;
use ryacc_common::{Source, Span};

use crate::spec::lower::identifier;
use crate::tools::follow::tokens::{is_word, nesting, tokens};

#[derive(Default)]
pub struct Grammar<'s> {
    /// The module that ryacc generates from it.
    pub module: String,
    declared: FxHashSet<&'s str>,
    typed: FxHashSet<&'s str>,
    /// Bison's `api.token.prefix`, which only the lexer writes.
    prefix: &'s str,
    /// Bison's `api.value.type {T}`, under which a token has a value if one is used.
    has_one_type: bool,
}

impl<'s> Grammar<'s> {
    pub fn read(source: &'s Source) -> Self {
        let stem = Path::new(source.name()).file_stem().unwrap_or_default().to_string_lossy();
        let mut grammar =
            Grammar { module: identifier(&format!("{stem}_y")), ..Grammar::default() };
        let text = source.text();
        let words = |start, end, language| tokens(source, Span::new(start, end), language);
        let mark = text.find("\n%%").or(text.starts_with("%%").then_some(0));
        match (text.find("%term").filter(|_| text.contains("%nonterm")), mark) {
            (Some(start), _) => grammar.read_ml_yacc(&words(start, text.len(), Language::Sml)),
            (_, Some(end)) => grammar.read_yacc(&words(0, end, Language::C)),
            _ => grammar.read_cup(&words(0, text.len(), Language::Java)),
        }
        grammar
    }

    /// The token that a lexer knows as `name`.
    pub fn token<'n>(&self, name: &'n str) -> Option<&'n str> {
        let unprefixed = name.strip_prefix(self.prefix).unwrap_or(name);
        self.declared.contains(unprefixed).then_some(unprefixed)
    }

    /// `token` is a name, or a character in quotes.
    pub fn has_value(&self, token: &str, is_given_one: bool) -> bool {
        self.typed.contains(token) || self.has_one_type && is_given_one
    }

    fn read_yacc(&mut self, words: &[&'s str]) {
        const DECLARING: [&str; 6] = ["token", "term", "left", "right", "nonassoc", "precedence"];
        let (mut directive, mut is_typed, mut braces, mut angles) = ("", false, 0, 0);
        for index in 0..words.len() {
            match words[index..] {
                ["{", ..] => braces += 1,
                ["}", ..] => braces -= 1,
                _ if braces > 0 => {}
                ["%", name, ..] => (directive, is_typed, angles) = (name, false, 0),
                ["api", ".", "token", ".", "prefix", "{", prefix, ..] => self.prefix = prefix,
                ["api", ".", "value", ".", "type", "{", ..] => self.has_one_type = true,
                ["<", ..] => (angles, is_typed) = (angles + 1, true),
                [">", ..] => angles -= 1,
                [name, ..] if angles == 0 => {
                    self.declared.extend(DECLARING.contains(&directive).then_some(name));
                    let types = directive == "type" || DECLARING.contains(&directive);
                    self.typed.extend((is_typed && types).then_some(name));
                }
                _ => {}
            }
        }
    }

    /// `terminal Type A, B;`
    fn read_cup(&mut self, words: &[&'s str]) {
        let mut depth = 0;
        let outside_code = words.iter().copied().filter(|word| {
            depth += if ["{", "}"].contains(word) { nesting(word) } else { 0 };
            depth == 0
        });
        for declaration in Vec::from_iter(outside_code).split(|word| [";", "}"].contains(word)) {
            let ["terminal", rest @ ..] = declaration else { continue };
            let (mut rest, mut names) = (rest, Vec::new());
            while let [before @ .., ",", name] = rest {
                names.push(*name);
                rest = before;
            }
            names.extend(rest.last());
            self.typed.extend(names.iter().filter(|_| rest.len() > 1));
            self.declared.extend(names);
        }
    }

    /// `%term A of type | B`
    fn read_ml_yacc(&mut self, words: &[&'s str]) {
        let declaration =
            words.split(|word| *word == "%").find_map(|it| it.strip_prefix(&["term"]));
        for entry in declaration.unwrap_or_default().split(|word| *word == "|") {
            let Some(name) = entry.first().filter(|name| is_word(name)) else { continue };
            self.declared.insert(name);
            self.typed.extend(entry.contains(&"of").then_some(name));
        }
    }
}

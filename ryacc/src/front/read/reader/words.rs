//! Names, symbols, numbers and directives.

use ryacc_common::Diagnostic;

use super::{Read, Reader, literal};
use crate::front::syntax::{Dialect, Name, Spelling, Symbol};

impl<'s> Reader<'s> {
    /// The name that comes next, or nothing. Each notation has its own punctuation for names.
    pub fn peek_name(&self) -> &'s str {
        let rest = self.cursor.rest();
        let (first, later): (&[char], &[char]) = match self.spec.dialect {
            Dialect::Native | Dialect::Bison => (&['_', '.'], &['-']),
            Dialect::Cup => (&['_', '$'], &[]),
            Dialect::Blackboard => (&['_'], &['\'', '-']),
            Dialect::MlYacc => (&[], &['_', '\'', '.']),
        };
        if !rest.starts_with(|c: char| c.is_alphabetic() || first.contains(&c)) {
            return "";
        }
        let is_inside = |c: char| c.is_alphanumeric() || first.contains(&c) || later.contains(&c);
        let name = &rest[..rest.find(|c| !is_inside(c)).unwrap_or(rest.len())];
        let runs_into_arrow = name.ends_with('-') && rest[name.len()..].starts_with('>');
        &name[..name.len() - usize::from(runs_into_arrow)]
    }

    pub fn at_name(&self) -> bool {
        !self.peek_name().is_empty()
    }

    /// Whether a name comes next, and `sign` after it.
    pub fn at_name_before(&self, sign: &str) -> bool {
        let (name, mut ahead) = (self.peek_name(), self.cursor);
        ahead.eat(name);
        _ = ahead.skip_trivia(self.comments());
        !name.is_empty() && ahead.at(sign)
    }

    pub fn expect_word(&mut self, word: &str) -> Read {
        if self.eat_word(word) { Ok(()) } else { Err(self.expected(&format!("`{word}`"))) }
    }

    /// Reads `word` if it is the whole of the next name.
    pub fn eat_word(&mut self, word: &str) -> bool {
        self.peek_name() == word && self.eat(word)
    }

    pub fn name(&mut self, what: &str) -> Read<Name> {
        let (start, text) = (self.offset(), self.peek_name());
        if text.is_empty() {
            return Err(self.expected(what));
        }
        self.eat(text);
        let span = self.span_from(start);
        self.diagnostics.record(self.cursor.source().check_encoding(span));
        Ok(Name { text: text.to_owned(), span })
    }

    pub fn at_symbol(&self) -> bool {
        self.at("'") || self.at("\"") || self.at_name()
    }

    pub fn symbol(&mut self) -> Read<Symbol> {
        let start = self.offset();
        let spelling = match self.cursor.peek() {
            Some('\'') => literal::character(&mut self.cursor).map(Spelling::Character),
            Some('"') => literal::string(&mut self.cursor).map(Spelling::String),
            _ => return self.name("a symbol").map(Symbol::from),
        };
        self.advance();
        Ok(Symbol { spelling: spelling?, span: self.span_from(start) })
    }

    pub fn at_number(&self) -> bool {
        self.cursor.peek().is_some_and(|next| next.is_ascii_digit())
    }

    pub fn number(&mut self) -> Read<usize> {
        if !self.at_number() {
            return Err(self.expected("a number"));
        }
        let start = self.offset();
        let text = self.cursor.eat_while(|next| next.is_ascii_alphanumeric());
        self.advance();
        let number = match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
            Some(digits) => u32::from_str_radix(digits, 16),
            None => text.parse(),
        };
        number.map(|number| number as usize).map_err(|_| {
            Diagnostic::error(format!("`{text}` is not a number up to {}", u32::MAX))
                .at(self.span_from(start))
        })
    }

    /// The directive that comes next, with its `%`; or nothing.
    pub fn peek_directive(&self) -> &'s str {
        let rest = self.cursor.rest();
        let Some(name) = rest.strip_prefix('%') else { return "" };
        let is_inside = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-';
        &rest[..1 + name.find(|c| !is_inside(c)).unwrap_or(name.len())]
    }

    /// Reads `directive` if it is the whole of the next one.
    pub fn eat_directive(&mut self, directive: &str) -> bool {
        self.peek_directive() == directive && self.eat(directive)
    }
}

//! The native directives. Every notation may use them, since Rust actions need them.

use ryacc_common::code::{Language, skip_until};
use ryacc_common::{Cursor, Diagnostic, Span};

use super::Result;
use super::reader::Reader;
use super::scan::{ends_line, expected, name, skip_blanks, trimmed};
use crate::front::dialect::Dialect;
use crate::front::regex::Alphabet;
use crate::front::syntax::{Condition, Member, Name};

const DIRECTIVES: [&str; 6] = ["%type", "%s", "%x", "%arg", "%field", "%option"];
const OPTIONS: [&str; 7] =
    ["bytes", "caseless", "emptyheads", "safe", "tables", "stream", "linebreaks"];

impl Reader<'_> {
    /// Reads a `%` and the word after it.
    pub fn directive_name(&mut self) -> Name {
        let start = self.cursor.offset();
        self.cursor.bump();
        self.cursor.eat_while(|next| next.is_ascii_alphanumeric() || next == '_');
        let span = self.cursor.span_from(start);
        Name { text: self.cursor.source().slice(span).to_owned(), span }
    }

    /// Reads the rest of a native directive. `others` are those of the file's own notation.
    pub fn native_directive(&mut self, directive: &Name, others: &[&str]) -> Result {
        match directive.text.as_str() {
            "%type" => self.token_type(directive),
            "%s" | "%S" => self.conditions(false),
            "%x" | "%X" => self.conditions(true),
            "%arg" => self.member(false),
            "%field" => self.member(true),
            "%option" => self.list("an option", Self::native_option),
            "%" if self.cursor.at("{") => {
                Err(Diagnostic::error("`%{` is not part of this notation")
                    .at(directive.span)
                    .help("put items before the first `%%`"))
            }
            unknown => Err(Diagnostic::error(format!("unknown directive `{unknown}`"))
                .at(directive.span)
                .suggest(unknown, DIRECTIVES.iter().chain(others).copied())),
        }
    }

    fn token_type(&mut self, directive: &Name) -> Result {
        let ty = self.code("a type", &[])?;
        self.cursor.eat(";");
        match self.file.token_type.replace(ty) {
            Some(first) => Err(Diagnostic::error("`%type` is given twice")
                .at(directive.span)
                .label(first, "the first type")),
            None => Ok(()),
        }
    }

    pub fn conditions(&mut self, exclusive: bool) -> Result {
        self.list("the name of a start state", |reader, name| {
            reader.file.conditions.push(Condition { name, exclusive });
            Ok(())
        })
    }

    /// Reads names, with or without commas, up to a `;` or the end of the line.
    fn list(&mut self, what: &str, each: impl Fn(&mut Self, Name) -> Result) -> Result {
        let may_take_lines = self.list_ends_in_semicolon();
        loop {
            skip_blanks(&mut self.cursor);
            let name = name(&mut self.cursor).ok_or_else(|| expected(&self.cursor, what))?;
            let read = each(self, name);
            self.record(read);
            skip_blanks(&mut self.cursor);
            self.cursor.eat(",");
            if may_take_lines {
                self.cursor.skip_white_space();
            }
            if self.cursor.eat(";") || ends_line(&self.cursor) {
                return Ok(());
            }
        }
    }

    fn list_ends_in_semicolon(&self) -> bool {
        let is_listed = |next: char| {
            next.is_alphanumeric() || next.is_ascii_whitespace() || "_',".contains(next)
        };
        matches!(self.file.dialect, Dialect::Native | Dialect::MlLex)
            && self.cursor.rest().trim_start_matches(is_listed).starts_with(';')
    }

    pub fn native_option(&mut self, option: Name) -> Result {
        let settings = &mut self.file.settings;
        match option.text.as_str() {
            "bytes" => self.alphabet = Some(Alphabet::Bytes),
            "unicode" => self.alphabet = Some(Alphabet::Chars),
            "caseless" => self.file.caseless = true,
            "emptyheads" => self.file.empty_heads = true,
            "safe" => settings.safe = true,
            "tables" => settings.tables = true,
            "stream" => settings.stream = true,
            "linebreaks" => self.file.settings.line_breaks = self.line_breaks()?,
            unknown => {
                let error =
                    Diagnostic::error(format!("unknown option `{unknown}`")).at(option.span);
                return Err(error.suggest(unknown, OPTIONS));
            }
        }
        Ok(())
    }

    /// The `="…"` of `linebreaks`.
    fn line_breaks(&mut self) -> Result<Vec<char>> {
        if !self.cursor.eat("=") || !self.cursor.at("\"") {
            return Err(expected(&self.cursor, "`=` and a string, as in `linebreaks=\"\\n\\r\"`"));
        }
        Ok(self.quoted()?.iter().filter_map(|unit| char::from_u32(unit.value())).collect())
    }

    fn member(&mut self, has_value: bool) -> Result {
        skip_blanks(&mut self.cursor);
        let name = name(&mut self.cursor).ok_or_else(|| expected(&self.cursor, "a name"))?;
        skip_blanks(&mut self.cursor);
        if !self.cursor.eat(":") {
            return Err(expected(&self.cursor, "`:` and a type"));
        }
        let ty = self.code("a type", &['='])?;
        let value = match (has_value, self.cursor.eat("=")) {
            (true, true) => Some(self.value()?),
            (false, false) => None,
            (true, false) => return Err(expected(&self.cursor, "`=` and the field's first value")),
            (false, true) => {
                return Err(Diagnostic::error("an `%arg` takes its value from `Lexer::new`")
                    .at(name.span)
                    .help("use `%field` for state with a first value"));
            }
        };
        self.cursor.eat(";");
        self.file.members.push(Member { name, ty, value });
        Ok(())
    }

    fn value(&mut self) -> Result<Span> {
        if !self.cursor.rest().trim_ascii_start().starts_with('%') {
            self.cursor.skip_white_space();
        }
        self.code("a value", &[])
    }

    /// Reads Rust up to a `;`, a comment or the end of a line outside brackets, or up to one of
    /// `stops` outside angle brackets too.
    fn code(&mut self, what: &str, stops: &[char]) -> Result<Span> {
        skip_blanks(&mut self.cursor);
        let start = self.cursor;
        let (mut brackets, mut angles) = (0_usize, 0_usize);
        let span = skip_until(&mut self.cursor, Language::Rust, |cursor: &Cursor| {
            match cursor.peek().unwrap_or_default() {
                '(' | '[' | '{' => brackets += 1,
                ')' | ']' | '}' => brackets = brackets.saturating_sub(1),
                '<' => angles += 1,
                '>' if cursor.previous() != Some('-') => angles = angles.saturating_sub(1),
                '%' => return cursor.at_line_start(),
                ';' | '\n' => return brackets == 0,
                '/' => return brackets == 0 && cursor.at("//"),
                next => return brackets + angles == 0 && stops.contains(&next),
            }
            false
        })?;
        let span = trimmed(&start, span);
        if span.range().is_empty() { Err(expected(&start, what)) } else { Ok(span) }
    }
}

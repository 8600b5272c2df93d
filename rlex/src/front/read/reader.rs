//! The state of reading one file, and the steps that all notations take.

use rustc_hash::FxHashSet;
use ryacc_common::code::{Language, skip_until};
use ryacc_common::{Arrange, Comments, Cursor, Diagnostic, Diagnostics, Source, Span};

use super::Result;
use super::pattern::{Compatibility, Macros};
use super::scan::{begins_line, indentation};
use crate::front::dialect::Dialect;
use crate::front::regex::Alphabet;
use crate::front::syntax::{File, Rule, Scope};
use crate::limits::Limit;

/// What it costs to put a rule in a start state.
const STEPS_PER_CONDITION: usize = 10;
/// The same by name: a block copies its names into each of its rules.
const STEPS_PER_NAME: usize = 100;
/// How many bytes may be read again in search of further mistakes.
const MAX_REREAD: usize = 2 << 20;

pub struct Reader<'s> {
    pub cursor: Cursor<'s>,
    pub file: File,
    pub diagnostics: Diagnostics,
    pub macros: Macros,
    /// The alphabet, if an option chose it.
    pub alphabet: Option<Alphabet>,
    /// Whether a pattern has an escape such as `\x80`.
    pub names_high_byte: bool,
    /// ML-Lex's `%full`. Without it, 128 stands for every byte above 127.
    pub eight_bit: bool,
    pub compatibility: Compatibility,
    /// Whether `ε` is the empty string, as on a blackboard.
    pub knows_epsilon: bool,
    /// Whether a file read as JLex has something that only JFlex gives a meaning.
    pub goes_beyond_jlex: bool,
    /// Warnings of what JLex and JFlex read differently, for when the dialect was a guess.
    pub unlike_jflex: Vec<Diagnostic>,
    /// Definitions can be parsed many times, but each place is reported once.
    reported: FxHashSet<Option<Span>>,
    scope_steps: usize,
    reread: usize,
}

impl<'s> Reader<'s> {
    pub fn new(source: &'s Source, dialect: Dialect, language: Language) -> Self {
        Reader {
            cursor: Cursor::new(source),
            file: File::new(dialect, language),
            diagnostics: Diagnostics::new(),
            macros: Macros::default(),
            alphabet: None,
            names_high_byte: false,
            eight_bit: false,
            compatibility: Compatibility::Flex,
            knows_epsilon: false,
            goes_beyond_jlex: false,
            unlike_jflex: Vec::new(),
            reported: FxHashSet::default(),
            scope_steps: 0,
            reread: 0,
        }
    }

    pub fn finish(mut self) -> (File, Diagnostics) {
        let bytes = self.splits_characters() || self.has_byte_tool() && self.names_high_byte;
        let usual = if bytes { Alphabet::Bytes } else { Alphabet::Chars };
        self.file.settings.alphabet = self.alphabet.unwrap_or(usual);
        self.file.remarks.arrange();
        self.file.remarks.dedup();
        if let Some(last) = self.file.rules.last().filter(|rule| rule.action.is_none()) {
            let error = Diagnostic::error("the action `|` has no rule after it").at(last.span);
            self.report(error);
        }
        if self.has_byte_tool() {
            self.find_unsupported_calls();
        }
        (self.file, self.diagnostics)
    }

    fn has_byte_tool(&self) -> bool {
        matches!(self.file.dialect, Dialect::Flex | Dialect::MlLex)
    }

    /// Whether `é` in a pattern is two bytes that know nothing of each other.
    pub fn splits_characters(&self) -> bool {
        self.has_byte_tool()
            && self.file.language != Language::Rust
            && self.alphabet != Some(Alphabet::Chars)
    }

    /// Whether nothing was said of the diagnostic's place before.
    pub fn is_new(&mut self, diagnostic: &Diagnostic) -> bool {
        self.reported.insert(diagnostic.span())
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        if self.is_new(&diagnostic) {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn record<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.report(error)).ok()
    }

    /// Whether there is more to read, and a point in reading it.
    pub fn goes_on(&self) -> bool {
        !self.cursor.at_end() && !self.diagnostics.is_full()
    }

    /// Reads white space and comments, which become remarks.
    pub fn skip_trivia(&mut self, styles: &[Comments]) {
        loop {
            self.cursor.skip_white_space();
            let start = self.cursor.offset();
            for &style in styles {
                let skipped = self.cursor.skip_comment(style);
                if self.record(skipped) != Some(false) {
                    break;
                }
            }
            if self.cursor.offset() == start {
                return;
            }
            self.file.remarks.push(self.cursor.span_from(start));
        }
    }

    /// Reads what is left of the line, which becomes a remark with what was read since `start`.
    pub fn pass_over(&mut self, start: usize) {
        self.cursor.eat_line();
        self.file.remarks.push(self.cursor.span_from(start));
    }

    /// Reads code up to the `%%` that begins a line.
    pub fn first_section(&mut self) {
        let start = self.cursor;
        let at_mark = |cursor: &Cursor| cursor.at("%%") && begins_line(cursor);
        // An unclosed string or comment must not hide the mark. It is reported with the code.
        if skip_until(&mut self.cursor, self.file.language, at_mark).is_err()
            || self.cursor.at_end()
        {
            self.cursor = start;
            while !at_mark(&self.cursor) && self.cursor.bump().is_some() {}
        }
        self.add_user_code(self.cursor.span_from(start.offset()));
    }

    /// Reads a `%%` and all the code after it.
    pub fn last_section(&mut self) {
        self.cursor.eat("%%");
        let start = self.cursor.offset();
        self.skip_rest();
        self.add_user_code(self.cursor.span_from(start));
    }

    pub fn add_user_code(&mut self, code: Span) {
        if !self.cursor.source().slice(code).trim_ascii().is_empty() {
            self.file.user_code.push(code);
        }
    }

    /// Reads the `%%` before `section`, and tells whether it was there.
    pub fn section_mark(&mut self, section: &str) -> bool {
        let found = self.cursor.eat("%%");
        if !found && !self.diagnostics.is_full() {
            let shape = match self.file.dialect {
                Dialect::Flex => "a flex spec is definitions, `%%`, rules",
                _ => "a spec is code, `%%`, definitions, `%%`, rules",
            };
            let end = Span::at(self.cursor.source().text().trim_end().len());
            self.report(
                Diagnostic::error(format!("expected `%%` and the {section}")).at(end).note(shape),
            );
        }
        found
    }

    /// Reads through the next `close`, and returns what stands before it.
    pub fn block(&mut self, opening: Span, close: &str) -> Result<Span> {
        let start = self.cursor;
        let scanned = skip_until(&mut self.cursor, self.file.language, |at| at.at(close));
        // An unclosed string or comment must not hide the end.
        if scanned.is_err() || self.cursor.at_end() {
            self.go_back(start);
            let length = self.cursor.rest().find(close).unwrap_or(self.cursor.rest().len());
            self.cursor.seek(self.cursor.offset() + length);
        }
        let inside = self.cursor.span_from(start.offset());
        if self.cursor.eat(close) {
            return Ok(inside);
        }
        let error = Diagnostic::error(format!("unclosed `{}`", start.source().slice(opening)));
        Err(error.label(opening, format!("no `{close}` closes this")))
    }

    /// Past a limit, reading ends.
    pub fn add_rule(&mut self, rule: Rule) {
        self.scope_steps += match &rule.scope {
            Scope::Named(names) => names.len() * STEPS_PER_NAME,
            Scope::Unnamed | Scope::All => self.file.conditions.len() * STEPS_PER_CONDITION,
        };
        let counts = [(Limit::Rules, self.file.rules.len() + 1), (Limit::Steps, self.scope_steps)];
        match counts.into_iter().find(|(limit, count)| *count > limit.value()) {
            Some((limit, _)) => {
                self.report(limit.exceeded(rule.span));
                self.skip_rest();
            }
            None => self.file.rules.push(rule),
        }
    }

    /// Goes back to `start` after a mistake. Each unclosed bracket is a scan to the end of the
    /// file, so after many such scans this goes to the end instead.
    pub fn go_back(&mut self, start: Cursor<'s>) {
        self.reread += self.cursor.offset().saturating_sub(start.offset());
        self.cursor = start;
        if self.reread > MAX_REREAD {
            self.skip_rest();
        }
    }

    fn skip_rest(&mut self) {
        self.cursor.seek(self.cursor.source().text().len());
    }

    /// After a mistake in the item at `item`, moves to the next line that is indented no further.
    pub fn skip_item(&mut self, item: Cursor<'s>) {
        let indent = indentation(&item);
        self.go_back(item);
        loop {
            self.cursor.eat_line();
            self.cursor.skip_white_space();
            let continues = indentation(&self.cursor) > indent
                || self.cursor.rest().starts_with([')', '|', '}'])
                || self.cursor.at("=>");
            if self.cursor.at_end() || self.cursor.at("%%") || !continues {
                return;
            }
        }
    }
}

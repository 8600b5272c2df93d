//! Which section each part of a converted file goes to, and how a section is printed.
//!
//! Entries are printed in the order of their places, so comments stay beside what they describe.

use ryacc_common::code::Language;
use ryacc_common::{Source, Span};

use super::comment::commented;
use crate::front::dialect::Dialect;
use crate::front::syntax::File;

/// Text to print, and the place of what it came from.
pub type Entry = (Span, String);

#[derive(Default)]
pub struct Sections {
    before: Vec<Entry>,
    declarations: Vec<Entry>,
    rules: Vec<Entry>,
    after: Vec<Entry>,
}

impl Sections {
    /// Adds the file's code and remarks to its converted declarations and rules.
    pub fn new(source: &Source, file: &File, declarations: Vec<Entry>, rules: Vec<Entry>) -> Self {
        // `%eofval` is a rule that stands among the definitions.
        let is_in_rules = |span: &Span| !source.slice(*span).starts_with("%eofval");
        let first_rule = file.rules.iter().map(|rule| rule.span).find(is_in_rules);
        let mark_before = |rule: Span| source.text()[..rule.start()].rfind("%%");
        let rules_begin = first_rule.and_then(mark_before).unwrap_or(usize::MAX);
        let mut sections = Sections { declarations, rules, ..Sections::default() };
        sections.add_code(source, file, rules_begin);
        sections.add_remarks(source, file, rules_begin);
        sections
    }

    fn add_code(&mut self, source: &Source, file: &File, rules_begin: usize) {
        let is_rust = file.language == Language::Rust;
        for &code in &file.user_code {
            let text = if is_rust {
                source.slice(code).trim().to_owned()
            } else {
                commented(source, code)
            };
            let is_last_section = code.end() == source.text().len();
            let section = match (code.start() > rules_begin, is_last_section) {
                (true, true) => &mut self.after,
                (true, false) if !is_rust => &mut self.rules,
                _ => &mut self.before,
            };
            section.push((code, text));
        }
    }

    fn add_remarks(&mut self, source: &Source, file: &File, rules_begin: usize) {
        let first_declaration = self.declarations.iter().map(|(span, _)| span.start()).min();
        // flex has its code and its definitions in one section.
        let declarations_begin = match file.dialect {
            Dialect::Flex => first_declaration.unwrap_or(rules_begin),
            _ => 0,
        };
        for &remark in &file.remarks {
            let section = match remark.start() {
                start if start > rules_begin => &mut self.rules,
                start if start < declarations_begin => &mut self.before,
                _ => &mut self.declarations,
            };
            section.push((remark, commented(source, remark)));
        }
    }

    /// The whole spec, with `items` as the last of its first section and `heading` as the first of
    /// its declarations.
    pub fn print(self, source: &Source, items: &str, heading: &str) -> String {
        let [before, declarations, rules, after] =
            [self.before, self.declarations, self.rules, self.after]
                .map(|entries| section(source, entries));
        let mark = if after.is_empty() { "" } else { "%%\n" };
        let gap = if before.is_empty() || items.is_empty() { "" } else { "\n" };
        format!("{before}{gap}{items}%%\n{heading}{declarations}%%\n{rules}{mark}{after}")
    }
}

/// Entries keep the blank lines before them, and a comment stays on the line that it ends.
fn section(source: &Source, mut entries: Vec<Entry>) -> String {
    entries.retain(|(_, text)| !text.is_empty());
    entries.sort_by_key(|(span, _)| span.start());
    let mut text = String::new();
    let mut last_line = 0;
    for (span, entry) in entries {
        let before = &source.text()[..span.start()];
        let follows_blank_line = before[before.trim_end().len()..].matches('\n').count() > 1;
        if entry.starts_with("//") && source.line(span.start()) == last_line && text.pop().is_some()
        {
            text.push(' ');
        } else if follows_blank_line && !text.is_empty() {
            text.push('\n');
        }
        text = text + &entry + "\n";
        last_line = source.line(span.end());
    }
    text
}

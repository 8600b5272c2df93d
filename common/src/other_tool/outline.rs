//! A file as lines, without knowing its notation. Comments are blanked, so that talk of a tool is
//! not taken for a sign of it.

use crate::Span;
use crate::code::is_word_character;

pub struct Outline<'t> {
    /// Those that are not blank as written.
    pub lines: Vec<Line<'t>>,
    /// The index of the first `%%`.
    mark: Option<usize>,
}

pub struct Line<'t> {
    pub span: Span,
    /// As written, but trimmed.
    pub text: &'t str,
    /// The same without C's comments, and with nothing inside double quotes.
    pub code: String,
    /// Whether it lies within `%{ … %}`.
    pub in_prologue: bool,
}

impl<'t> Outline<'t> {
    pub fn new(text: &'t str) -> Self {
        let mut lines = Vec::new();
        let (mut offset, mut in_comment, mut in_prologue) = (0, false, false);
        for whole in text.split_inclusive('\n') {
            let (start, text) = (offset + whole.len() - whole.trim_start().len(), whole.trim());
            offset += whole.len();
            // An unclosed comment, or a pattern that looks like one, must not hide the mark.
            in_comment &= text != "%%";
            let code = code_of(text, &mut in_comment);
            in_prologue |= code.starts_with("%{");
            let closes = code.contains("%}");
            if !text.is_empty() {
                let span = Span::new(start, start + text.len());
                lines.push(Line { span, text, code, in_prologue });
            }
            in_prologue &= !closes;
        }
        let is_mark = |line: &Line| line.code.split_whitespace().any(|word| word == "%%");
        let mark = lines.iter().position(|line| is_mark(line) || line.code.starts_with("%%"));
        Outline { lines, mark }
    }

    pub fn has_mark(&self) -> bool {
        self.mark.is_some()
    }

    /// The lines with code between the first `%%` and the next.
    pub fn second_section(&self) -> impl Iterator<Item = &Line<'t>> {
        let later = self.mark.map_or(&[][..], |mark| &self.lines[mark + 1..]);
        later.iter().take_while(|line| line.code != "%%").filter(|line| !line.code.is_empty())
    }

    /// The first line outside `%{ %}` that passes `test`.
    pub fn find(&self, test: impl Fn(&Line) -> bool) -> Option<&Line<'t>> {
        self.lines.iter().find(|line| !line.in_prologue && test(line))
    }

    /// The first line that begins with one of `words`, which blanks separate.
    pub fn beginning(&self, words: &str) -> Option<&Line<'t>> {
        self.find(|line| words.split_whitespace().any(|word| line.after(word).is_some()))
    }

    /// The same before the first `%%`: after it, a lexer may have any word as a pattern.
    pub fn declaration(&self, words: &str) -> Option<&Line<'t>> {
        let end = self.mark.map_or(usize::MAX, |mark| self.lines[mark].span.start());
        self.beginning(words).filter(|line| line.span.start() < end)
    }
}

impl Line<'_> {
    /// What follows `word`, if the line begins with that whole word.
    pub fn after(&self, word: &str) -> Option<&str> {
        let rest = self.code.strip_prefix(word)?;
        (!rest.starts_with(|next| is_word_character(next) || next == '-'))
            .then(|| rest.trim_start())
    }
}

/// What follows the name with which `text` begins.
pub fn after_name(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(is_word_character);
    (rest.len() < text.len()).then(|| rest.trim_start())
}

fn code_of(line: &str, in_comment: &mut bool) -> String {
    let (mut code, mut rest, mut in_string) = (String::new(), line, false);
    while let Some(next) = rest.chars().next() {
        let mut length = next.len_utf8();
        if *in_comment {
            *in_comment = !rest.starts_with("*/");
            length += usize::from(!*in_comment);
        } else if next == '\\' {
            length = rest.ceil_char_boundary(2);
        } else if next == '"' {
            in_string = !in_string;
            code.push(next);
        } else if !in_string && rest.starts_with("//") {
            break;
        } else if !in_string && rest.starts_with("/*") {
            (*in_comment, length) = (true, 2);
        } else if !in_string {
            code.push(next);
        }
        rest = &rest[length..];
    }
    code.trim().to_owned()
}

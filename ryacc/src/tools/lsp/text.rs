//! Text as the protocol counts it: lines end in `\n`, `\r\n` or `\r`, and columns are UTF-16 units.
//!
//! A [`Source`] has the same lines, though only `\n` ends them there, so a position means the same in
//! both.

use lsp_types::{Position, Range, TextDocumentContentChangeEvent, TextEdit};
use ryacc_common::{Source, Span};

/// A source, with what it takes to place its offsets in the editor's text.
pub struct Text {
    pub source: Source,
    line_starts: Vec<usize>,
    /// The units that the editor has before the source's first character: a byte-order mark's.
    indent: u32,
    line_end: &'static str,
}

impl Text {
    /// `raw` is the text as the editor has it.
    pub fn new(name: &str, raw: &str) -> Self {
        let indent = raw.chars().take_while(|&first| first == '\u{feff}').count() as u32;
        let line_end = if raw.contains("\r\n") { "\r\n" } else { "\n" };
        Self { indent, line_end, ..Self::of(Source::new(name, raw)) }
    }

    pub fn of(source: Source) -> Self {
        let later = source.text().match_indices('\n').map(|(offset, _)| offset + 1);
        let line_starts = [0].into_iter().chain(later).collect();
        Self { source, line_starts, indent: 0, line_end: "\n" }
    }

    /// A position past the end of its line, or of the text, means that end.
    pub fn offset(&self, Position { line, character }: Position) -> usize {
        let text = self.source.text();
        let Some(&start) = self.line_starts.get(line as usize) else { return text.len() };
        let indent = if line == 0 { self.indent } else { 0 };
        start + bytes_in(&text[start..], character.saturating_sub(indent))
    }

    pub fn position(&self, offset: usize) -> Position {
        let text = self.source.text();
        let offset = text.floor_char_boundary(offset);
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let indent = if line == 0 { self.indent } else { 0 };
        Position::new(line as u32, indent + units(&text[self.line_starts[line]..offset]))
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start()), self.position(span.end()))
    }

    pub fn edit(&self, span: Span, text: &str) -> TextEdit {
        TextEdit::new(self.range(span), text.replace('\n', self.line_end))
    }
}

pub fn units(text: &str) -> u32 {
    (if text.is_ascii() { text.len() } else { text.encode_utf16().count() }) as u32
}

/// The length of the first `units` of the first line of `text`.
fn bytes_in(text: &str, units: u32) -> usize {
    let mut counted = 0;
    let end = text.find(|character: char| {
        counted += character.len_utf16();
        counted > units as usize || matches!(character, '\n' | '\r')
    });
    end.unwrap_or(text.len())
}

/// Makes a change to the text as the editor has it.
pub fn apply(raw: &mut String, change: TextDocumentContentChangeEvent) {
    let Some(Range { start, end }) = change.range else { return *raw = change.text };
    let [start, end] = [start, end].map(|Position { line, character }| {
        let bytes = raw.as_bytes();
        let ends_line = |at: usize| {
            bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
        };
        let later = (0..bytes.len()).filter(|&at| ends_line(at)).map(|at| at + 1);
        let start = [0].into_iter().chain(later).nth(line as usize);
        start.map_or(raw.len(), |start| start + bytes_in(&raw[start..], character))
    });
    raw.replace_range(start.min(end)..start.max(end), &change.text);
}

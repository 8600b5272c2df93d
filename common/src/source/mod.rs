//! Source files. Whatever a file was saved as, its text is UTF-8 with `\n` line ends and no
//! byte-order mark, so no reader has to know of encodings.

mod decode;
mod span;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::{error, fmt};

use self::decode::{Decoded, decode};
pub use self::span::{Position, Span};
use crate::Diagnostic;

const MAX_FILE_MIB: u64 = 64;

/// All that `reader` holds, unless that is over the limit, as an endless input is.
pub fn read_bounded(reader: impl Read) -> io::Result<Vec<u8>> {
    let limit = MAX_FILE_MIB << 20;
    let mut bytes = Vec::new();
    if reader.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
        return Err(io::Error::other(format!("it is over the limit of {MAX_FILE_MIB} MiB")));
    }
    Ok(bytes)
}

/// The text of a spec or program, and the name that messages give it.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: Vec<usize>,
    guesses: Vec<usize>,
}

impl Source {
    /// A source that is already text.
    pub fn new(name: impl Into<String>, text: impl AsRef<str>) -> Self {
        let mut decoded = Decoded::default();
        decoded.push_text(text.as_ref());
        Self::from_decoded(name.into(), decoded)
    }

    /// A source from the bytes of a file: UTF-8, UTF-16, or Windows-1252 in its comments.
    pub fn from_bytes(name: impl Into<String>, bytes: &[u8]) -> Self {
        Self::from_decoded(name.into(), decode(bytes))
    }

    /// Reads the file at `path`.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let name = path.as_ref().display().to_string();
        match File::open(path) {
            Ok(file) => Self::from_reader(name, file),
            Err(cause) => Err(ReadError { name, cause }),
        }
    }

    /// Reads `reader` to its end.
    pub fn from_reader(name: impl Into<String>, reader: impl Read) -> Result<Self, ReadError> {
        let name = name.into();
        match read_bounded(reader) {
            Ok(bytes) => Ok(Self::from_bytes(name, &bytes)),
            Err(cause) => Err(ReadError { name, cause }),
        }
    }

    fn from_decoded(name: String, Decoded { text, guesses }: Decoded) -> Self {
        let later_lines = text.match_indices('\n').map(|(offset, _)| offset + 1);
        let line_starts = std::iter::once(0).chain(later_lines).collect();
        Self { name, text, line_starts, guesses }
    }

    /// This source with `text` after it. Every span of this one means the same in it.
    #[doc(hidden)]
    pub fn followed_by(&self, text: &str) -> Self {
        let decoded = Decoded { text: self.text.clone() + text, guesses: self.guesses.clone() };
        Self::from_decoded(self.name.clone(), decoded)
    }

    /// The name that messages give the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole text, which spans index.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text of `span`.
    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The line that holds `offset`, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The line and column of `offset`.
    pub fn position(&self, offset: usize) -> Position {
        let line = self.line(offset);
        let before = &self.text[self.line_starts[line - 1]..self.text.floor_char_boundary(offset)];
        Position { line, column: before.chars().count() + 1 }
    }

    /// The whole lines that `span` touches, with their line ends.
    pub(crate) fn lines_around(&self, span: Span) -> Span {
        let next_line = self.line_starts.get(self.line(span.end()));
        let end = next_line.copied().unwrap_or(self.text.len());
        Span::new(self.line_starts[self.line(span.start()) - 1], end)
    }

    /// Fails if `span` holds a character whose encoding had to be guessed. A reader asks this of
    /// each pattern and string, where a wrong guess would change the meaning.
    #[doc(hidden)]
    pub fn check_encoding(&self, span: Span) -> Result<(), Diagnostic> {
        let first = self.guesses.partition_point(|&offset| offset < span.start());
        let Some(&offset) = self.guesses.get(first).filter(|&&offset| offset < span.end()) else {
            return Ok(());
        };
        let guess = self.text[offset..].chars().next().unwrap_or_default();
        Err(Diagnostic::error("the file is not valid UTF-8, and the encoding matters here")
            .label(
                Span::new(offset, offset + guess.len_utf8()),
                format!("`{guess}`, if the file is in Latin-1 or Windows-1252"),
            )
            .help("save the file as UTF-8"))
    }
}

/// Why a file could not be read.
#[derive(Debug)]
pub struct ReadError {
    name: String,
    cause: io::Error,
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot read `{}`: {}", self.name, self.cause)
    }
}

impl error::Error for ReadError {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters() {
        let source = Source::new("a", "x\r\n漢é y");
        assert_eq!(source.position(8), Position { line: 2, column: 4 });
        assert_eq!(source.position(1), Position { line: 1, column: 2 });
    }

    #[test]
    fn a_guess_matters_only_inside_the_span() {
        let source = Source::from_bytes("a", b"ab \xe9 cd");
        assert!(source.check_encoding(Span::new(0, 3)).is_ok());
        assert!(source.check_encoding(Span::new(5, 8)).is_ok());
        let error = source.check_encoding(Span::new(0, 8)).unwrap_err();
        assert_eq!(error.span(), Some(Span::new(3, 5)));
    }

    #[test]
    fn an_endless_file_is_refused() {
        let error = Source::from_reader("zeros", io::repeat(0)).unwrap_err();
        assert_eq!(error.to_string(), "cannot read `zeros`: it is over the limit of 64 MiB");
    }
}

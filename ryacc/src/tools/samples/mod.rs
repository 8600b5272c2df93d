//! Sample inputs, each with the tree or the errors recorded beside it.
//!
//! This finds, parses and compares. `ryacc test` and the language server report what it finds, and
//! only the command writes records.

mod coverage;
mod difference;
mod files;

use std::path::{Path, PathBuf};
use std::{fs, io};

use ryacc_common::{Diagnostic, Diagnostics, Position, Source, Span};

pub use self::coverage::Coverage;
pub use self::difference::difference;
use self::difference::lines;
pub use self::files::{Found, find, record_path};
use super::inspect::{Format, Input, Inspection, Lexer, Run};

/// Parses samples with one grammar.
pub struct Tester<'a> {
    pub inspection: &'a Inspection<'a>,
    /// Without one, a sample is the names of its tokens.
    pub lexer: Option<&'a Lexer<'a>>,
    pub start: Option<&'a str>,
}

/// What came of one sample.
pub struct Tested {
    pub record: PathBuf,
    /// What that file holds, if it is there.
    pub recorded: Option<String>,
    /// What it would hold for the grammar as it is.
    pub actual: String,
    /// The sample, as its errors place it.
    pub source: Source,
    pub errors: Diagnostics,
}

/// Why a sample could not be parsed at all.
pub enum Fault {
    /// With its place, if any, in the grammar.
    Grammar(Diagnostic),
    /// With its place, if any, in the lexer.
    Lexer(Diagnostic),
    /// The sample has words that name no token.
    Words(Box<Source>, Diagnostics),
    Unreadable(PathBuf, io::Error),
}

impl Tester<'_> {
    /// Parses the sample at `path`, and adds the rules that it uses to `coverage`.
    pub fn test(&self, path: &Path, coverage: &mut Coverage) -> Result<Tested, Fault> {
        let input = self.input(path)?;
        let run = Run { start: self.start, ..Run::default() };
        let ran = self.inspection.run(&input, run).map_err(Fault::Grammar)?;
        coverage.add(ran.parse.reductions());
        let errors = ran.errors();
        let mut actual: String =
            errors.iter().map(|error| describe(error, &input.source)).collect();
        // Where the parser gave up, the pieces on its stack are no tree.
        if ran.parse.reached_end() {
            actual += if errors.is_empty() { "" } else { "\n" };
            actual += &ran.print(Format::Text);
        }
        let record = record_path(path);
        let recorded = match read(&record) {
            // A checkout may have changed its line ends.
            Ok(bytes) => Some(Source::from_bytes("", &bytes).text().to_owned()),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => None,
            Err(cause) => return Err(Fault::Unreadable(record, cause)),
        };
        Ok(Tested { record, recorded, actual, source: input.source.clone(), errors })
    }

    fn input(&self, path: &Path) -> Result<Input, Fault> {
        let name = path.display().to_string();
        let bytes = read(path).map_err(|cause| Fault::Unreadable(path.to_owned(), cause))?;
        let Some(lexer) = self.lexer else {
            let names = Source::from_bytes(name, &bytes);
            return self
                .inspection
                .tokens(&names)
                .map_err(|errors| Fault::Words(names.into(), errors));
        };
        lexer.lex(&name, &bytes).map_err(Fault::Lexer)
    }
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    fs::File::open(path).and_then(ryacc_common::read_bounded)
}

/// One line, without the file's name, so that a sample can move.
fn describe(error: &Diagnostic, source: &Source) -> String {
    let place = |span: Span| {
        let Position { line, column } = source.position(span.start());
        format!("{line}:{column}")
    };
    let own = place(error.span().unwrap_or_default());
    let labels = error.labels.iter().filter(|label| !label.text.is_empty());
    let labels = labels.map(|label| match place(label.span) {
        other if other == own => format!("; {}", label.text),
        other => format!("; {other}: {}", label.text),
    });
    format!("{own}: {}{}\n", error.message, labels.collect::<String>())
}

impl Tested {
    pub fn passes(&self) -> bool {
        self.recorded.as_ref().is_some_and(|recorded| lines(recorded) == lines(&self.actual))
    }
}

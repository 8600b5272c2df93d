//! The readers: from text in any notation to a [`File`].
//!
//! Each notation has a module for the shape of its files, and all share one parser of patterns. A
//! reader records a mistake and resumes at the next definition or rule, so one run finds them all.

mod arrows;
#[cfg(feature = "inspect")]
pub mod bare;
mod declarations;
mod flex;
mod java;
mod language;
mod pattern;
mod reader;
mod recognise;
mod scan;
mod scopes;
mod unsupported;

use ryacc_common::code::Language;
use ryacc_common::{Cursor, Diagnostic, Diagnostics, OtherTool, Source, Span};

use self::reader::Reader;
use crate::front::dialect::Dialect;
use crate::front::syntax::File;

type Result<T = ()> = std::result::Result<T, Diagnostic>;

/// Reads `source` in `dialect`, or else in the one that its content shows.
pub fn read(source: &Source, dialect: Option<Dialect>) -> (File, Diagnostics) {
    if let Some(dialect) = dialect {
        return read_as(source, dialect).finish();
    }
    let (file, diagnostics) = read_recognised(source);
    match refusal(source, &file, diagnostics.has_errors()) {
        Some(error) => (File::new(file.dialect, Language::Rust), error.into()),
        None => (file, diagnostics),
    }
}

/// Reads the inside of a grammar's `%lexer { … }`.
pub fn read_block(source: &Source, body: Span) -> (File, Diagnostics) {
    let mut reader = Reader::new(source, Dialect::Native, Language::Rust);
    reader.cursor = Cursor::within(source, body);
    arrows::read_block(&mut reader);
    reader.finish()
}

/// The one error for a file that is no lexer in any notation that is read.
fn refusal(source: &Source, file: &File, has_errors: bool) -> Option<Diagnostic> {
    const NOTATIONS: &str = "lexers in its own notation and those of flex, ML-Lex, JLex and JFlex";
    let may_be_misread = file.dialect == Dialect::Flex && file.language != Language::Rust;
    if !has_errors && !may_be_misread {
        return None;
    }
    match OtherTool::recognise(source) {
        Some(tool) if has_errors || tool.resembles_flex() => Some(tool.error("rlex", NOTATIONS)),
        _ => recognise::grammar_declaration(source).filter(|_| has_errors).map(|line| {
            Diagnostic::error("this is a grammar, and rlex reads lexers")
                .label(line, "recognised by this line")
                .help("give it to `ryacc`")
        }),
    }
}

fn read_recognised(source: &Source) -> (File, Diagnostics) {
    let mut reader = read_as(source, recognise::dialect(source));
    if reader.file.dialect == Dialect::JLex {
        // JFlex extends JLex, so a file is JLex's only if nothing in it goes further.
        if reader.diagnostics.has_errors() || reader.goes_beyond_jlex {
            reader = read_as(source, Dialect::JFlex);
        } else {
            reader.diagnostics.extend(std::mem::take(&mut reader.unlike_jflex));
        }
    }
    reader.finish()
}

/// Where an action ends depends on its language, so a foreign file is tried with Rust first.
fn read_as(source: &Source, dialect: Dialect) -> Reader<'_> {
    let as_rust = read_with(source, dialect, Language::Rust);
    if dialect == Dialect::Native || language::is_rust(&as_rust) {
        return as_rust;
    }
    read_with(source, dialect, language::of_tool(dialect))
}

/// Takes the code for that of the notation's own tool, however much it looks like Rust.
#[cfg(feature = "inspect")]
pub fn read_foreign(source: &Source, dialect: Dialect) -> (File, Diagnostics) {
    read_with(source, dialect, language::of_tool(dialect)).finish()
}

fn read_with(source: &Source, dialect: Dialect, language: Language) -> Reader<'_> {
    let mut reader = Reader::new(source, dialect, language);
    match dialect {
        Dialect::Native | Dialect::MlLex => arrows::read(&mut reader),
        Dialect::Flex => flex::read(&mut reader),
        Dialect::JLex | Dialect::JFlex => java::read(&mut reader),
    }
    reader
}

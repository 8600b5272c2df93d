//! One version of one file. It never changes, so threads share it, and each part is worked out once.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use lsp_types::{Location, Uri};
use ryacc_common::{Diagnostics, Poll, Source, Span};
use ryacc_lex::tools::{Inspection, Outline};

use super::text::Text;
use crate::analysis::index::Index;
use crate::analysis::{Analysis, Options, lexer_names};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Grammar,
    Lexer,
}

impl FileKind {
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "y" | "yy" | "ypp" | "yxx" | "cup" | "grm" => Some(Self::Grammar),
            "lex" | "l" | "ll" | "lpp" | "lxx" | "flex" | "jflex" | "jlex" => Some(Self::Lexer),
            _ => None,
        }
    }
}

pub struct Snapshot {
    pub uri: Uri,
    pub path: PathBuf,
    /// The editor's number for it. A file that is not open has none.
    pub version: Option<i32>,
    pub kind: FileKind,
    pub text: Text,
    analysis: OnceLock<Analysis>,
    lexer: OnceLock<(Index, ryacc_lex::Dialect)>,
    diagnostics: OnceLock<Diagnostics>,
    is_indexed: OnceLock<()>,
}

impl Snapshot {
    pub fn new(uri: Uri, path: PathBuf, version: Option<i32>, kind: FileKind, text: Text) -> Self {
        let (analysis, lexer, diagnostics, is_indexed) = Default::default();
        Self { uri, path, version, kind, text, analysis, lexer, diagnostics, is_indexed }
    }

    pub fn source(&self) -> &Source {
        &self.text.source
    }

    pub fn location(&self, span: Span) -> Location {
        Location::new(self.uri.clone(), self.text.range(span))
    }

    /// A lexer has none.
    pub fn analysis(&self) -> Option<&Analysis> {
        let analyse = || Analysis::for_inspection(self.source().clone(), &Options::default());
        (self.kind == FileKind::Grammar).then(|| self.analysis.get_or_init(analyse))
    }

    pub fn index(&self) -> &Index {
        self.analysis().map_or_else(|| &self.lexer().0, Analysis::index)
    }

    /// That of a lexer, or of a grammar's `%lexer`.
    pub fn lexer_dialect(&self) -> ryacc_lex::Dialect {
        if self.kind == FileKind::Lexer { self.lexer().1 } else { ryacc_lex::Dialect::Native }
    }

    fn lexer(&self) -> &(Index, ryacc_lex::Dialect) {
        self.lexer.get_or_init(|| {
            let (source, mut index) = (self.source(), Index::default());
            let outline = Outline::of_file(source);
            lexer_names::add(&mut index, source, Span::new(0, source.text().len()), &outline);
            (index.finish(), outline.dialect)
        })
    }

    /// Works out all that answers need.
    pub fn prepare(&self) {
        self.index();
        self.analysis().map(Analysis::sets);
        _ = self.is_indexed.set(());
    }

    pub fn is_prepared(&self) -> bool {
        self.is_indexed.get().is_some()
    }

    /// What `check` would report. This is the slow part, and `poll` may abandon it by unwinding.
    pub fn diagnostics(&self, poll: Poll) -> &Diagnostics {
        self.diagnostics.get_or_init(|| match self.analysis() {
            Some(analysis) => analysis.polled_diagnostics(poll).clone(),
            None => {
                Inspection::polled(self.source(), &Default::default(), poll).diagnostics().clone()
            }
        })
    }

    /// As many of those as are known without waiting.
    pub fn diagnostics_so_far(&self) -> Option<&Diagnostics> {
        self.diagnostics.get().or_else(|| self.analysis().map(Analysis::mistakes))
    }
}

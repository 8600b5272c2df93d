//! Errors and warnings, as data. Stages collect them; only a driver renders them.

mod fix;
mod render;
mod wording;

pub use self::fix::{Edit, Fix};
pub use self::render::Style;
pub use self::wording::{nearest_name, plural, unexpected_character};
use crate::Span;

/// Past this many of one severity, a file is not what it was taken for, and more would not help.
const MAX_KEPT: usize = 1000;

/// Whether a diagnostic stops the tool.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// Nothing is generated.
    Error,
    /// The input is usable, but probably not what was meant.
    Warning,
}

/// A place that a diagnostic points at.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The place.
    pub span: Span,
    /// What is said of it; may be empty.
    pub text: String,
}

/// Text under a diagnostic's source lines.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// An explanation.
    Note(String),
    /// Something to do.
    Help(String),
}

/// One mistake, with its places and its explanation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it stops the tool.
    pub severity: Severity,
    /// One line that names the cause.
    pub message: String,
    /// The place of the mistake, then the places that explain it.
    pub labels: Vec<Label>,
    /// What follows the source lines.
    pub notes: Vec<Note>,
    /// Ways to mend it, of which a note tells in words.
    pub fixes: Vec<Fix>,
}

#[doc(hidden)]
impl Diagnostic {
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { severity, message, labels: Vec::new(), notes: Vec::new(), fixes: Vec::new() }
    }

    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message)
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, message)
    }

    /// Points at `span`. The first place given is that of the mistake.
    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    /// Points at `span` without a word.
    pub fn at(self, span: Span) -> Self {
        self.label(span, "")
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(Note::Note(text.into()));
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.notes.push(Note::Help(text.into()));
        self
    }

    /// Offers the candidate that `name` is probably a misspelling of, if there is one. It is a fix
    /// too if the place of the mistake is just that name.
    pub fn suggest<'a>(self, name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        let whole = self.span().filter(|span| span.range().len() == name.len());
        self.suggest_at(whole.map(Span::start), name, candidates)
    }

    /// The same for a name that is written at `offset`, if anywhere.
    pub fn suggest_at<'a>(
        self,
        offset: Option<usize>,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let span = offset.map(|offset| Span::new(offset, offset + name.len()));
        match nearest_name(name, candidates) {
            Some(nearest) => self.did_you_mean(nearest, span),
            None => self,
        }
    }

    /// Offers `meant` for what is written at `span`.
    pub fn did_you_mean(mut self, meant: &str, span: Option<Span>) -> Self {
        let edits = span.map(|span| vec![Edit::new(span, meant)]);
        self.fixes.extend(edits.map(|edits| Fix { title: format!("Change to `{meant}`"), edits }));
        self.help(format!("did you mean `{meant}`?"))
    }
}

impl Diagnostic {
    /// The place of the mistake, unless it concerns the whole file.
    pub fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }

    /// Whether it stops the tool.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// The diagnostics of one file, in the order of their places; those without a place come last.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diagnostics {
    kept: Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
}

#[doc(hidden)]
impl Diagnostics {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn push(&mut self, diagnostic: Diagnostic) {
        let count = if diagnostic.is_error() { &mut self.errors } else { &mut self.warnings };
        *count += 1;
        if *count <= MAX_KEPT {
            let place = |diagnostic: &Diagnostic| diagnostic.span().map_or(usize::MAX, Span::start);
            let index = self.kept.partition_point(|kept| place(kept) <= place(&diagnostic));
            self.kept.insert(index, diagnostic);
        }
    }

    /// The value of `result`, or `None` once its error is recorded.
    pub fn record<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    /// Whether further errors are only counted, so that a stage may as well stop.
    pub fn is_full(&self) -> bool {
        self.errors >= MAX_KEPT
    }
}

impl Diagnostics {
    /// How many errors were found.
    pub fn error_count(&self) -> usize {
        self.errors
    }

    /// Whether any error was found.
    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether there is neither an error nor a warning.
    pub fn is_empty(&self) -> bool {
        self.kept.is_empty()
    }

    /// Each diagnostic, up to the first thousand errors and as many warnings.
    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.kept.iter()
    }
}

impl From<Diagnostic> for Diagnostics {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::from_iter([diagnostic])
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        diagnostics.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }
}

impl FromIterator<Diagnostic> for Diagnostics {
    fn from_iter<I: IntoIterator<Item = Diagnostic>>(diagnostics: I) -> Self {
        let mut all = Self::new();
        all.extend(diagnostics);
        all
    }
}

impl IntoIterator for Diagnostics {
    type Item = Diagnostic;
    type IntoIter = std::vec::IntoIter<Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.kept.into_iter()
    }
}

impl<'a> IntoIterator for &'a Diagnostics {
    type Item = &'a Diagnostic;
    type IntoIter = std::slice::Iter<'a, Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

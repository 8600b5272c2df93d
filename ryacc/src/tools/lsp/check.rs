//! The slow work on one version of a file: its diagnostics, and then a grammar's samples.

use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use lsp_types::{DiagnosticRelatedInformation, Location, Uri};
use ryacc_common::{Diagnostic, Diagnostics, Span, plural};

use super::snapshot::Snapshot;
use super::text::Text;
use super::{diagnostics, uri};
use crate::tools::inspect::Inspection;
use crate::tools::samples::{self, Coverage, Fault, Tested, Tester};

/// If the tables take longer, the mistakes that are already known are shown meanwhile.
const PATIENCE: Duration = Duration::from_millis(1500);

/// One change can fail every sample, and the first few show how.
const MAX_SHOWN_SAMPLES: usize = 20;

pub struct Check {
    pub file: Arc<Snapshot>,
    pub samples: Option<Samples>,
    /// Set once the result is no longer wanted.
    pub is_stale: Arc<AtomicBool>,
}

pub struct Samples {
    pub folder: PathBuf,
    pub start: Option<String>,
    pub lexer: Option<Arc<Snapshot>>,
}

pub enum Finding {
    /// All the diagnostics of the file, in place of any found before.
    File(Vec<lsp_types::Diagnostic>),
    /// Those of each sample that fails, in place of any found before.
    Samples(Vec<(Uri, Vec<lsp_types::Diagnostic>)>),
}

/// What a check unwinds with when it is stale.
struct Abandoned;

impl Check {
    pub fn run(&self, report: &(dyn Fn(Finding) + Sync)) {
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| self.work(report)));
        if outcome.is_err_and(|payload| !payload.is::<Abandoned>()) {
            let error =
                Diagnostic::error("ryacc failed on this file; the server's log has the reason");
            report(Finding::File(self.converted(&error.into())));
        }
    }

    fn poll(&self) {
        if self.is_stale.load(Ordering::Relaxed) {
            // Unlike a panic, this prints nothing.
            panic::resume_unwind(Box::new(Abandoned));
        }
    }

    fn converted(&self, all: &Diagnostics) -> Vec<lsp_types::Diagnostic> {
        all.iter().map(|each| diagnostics::convert(each, &self.file.uri, &self.file.text)).collect()
    }

    fn work(&self, report: &(dyn Fn(Finding) + Sync)) {
        self.poll();
        self.file.prepare();
        self.poll();
        let (start, has_told) = (Instant::now(), AtomicBool::new(false));
        let mut all = self.converted(self.file.diagnostics(&|| {
            self.poll();
            if start.elapsed() > PATIENCE && !has_told.swap(true, Ordering::Relaxed) {
                let known =
                    self.file.analysis().map(|analysis| self.converted(analysis.mistakes()));
                report(Finding::File(known.unwrap_or_default()));
            }
        }));
        report(Finding::File(all.clone()));

        let tested = self.samples.as_ref().map(|samples| self.test(samples));
        let Results { tried, failures } = tested.flatten().unwrap_or_default();
        if !failures.is_empty() {
            all.push(self.summary(tried, &failures));
            report(Finding::File(all));
        }
        let shown = failures.into_iter().take(MAX_SHOWN_SAMPLES);
        report(Finding::Samples(shown.map(|(uri, failure)| (uri, vec![failure])).collect()));
    }

    /// `None` if the grammar or the lexer has mistakes, which are news enough.
    fn test(&self, Samples { folder, start, lexer }: &Samples) -> Option<Results> {
        let inspection = Inspection::new(self.file.analysis()?)?;
        let mut found = samples::find(std::slice::from_ref(folder), &[]).ok()?.samples;
        found.retain(|sample| samples::record_path(sample).is_file());
        (!found.is_empty()).then_some(())?;
        let lexer = match lexer {
            _ if inspection.has_lexer() => Some(inspection.own_lexer(&mut Diagnostics::new())?),
            Some(spec) => Some(inspection.lexer(spec.source(), &mut Diagnostics::new())?),
            None => None,
        };
        let tester =
            Tester { inspection: &inspection, lexer: lexer.as_ref(), start: start.as_deref() };
        let failures = found.iter().filter_map(|sample| {
            self.poll();
            failure(sample, tester.test(sample, &mut Coverage::default()))
        });
        Some(Results { tried: found.len(), failures: failures.collect() })
    }

    /// One warning in the grammar, since an editor may show nothing of files that are not open.
    fn summary(
        &self,
        tried: usize,
        failures: &[(Uri, lsp_types::Diagnostic)],
    ) -> lsp_types::Diagnostic {
        let message = format!("{} of {} failed", failures.len(), plural(tried, "sample"));
        let (first, failure) = &failures[0];
        let first = format!("{}: {}", uri::path(first).display(), failure.message);
        let separator =
            self.file.analysis().map_or(Span::at(0), |analysis| analysis.spec().separator);
        let warning = Diagnostic::warning(message).at(separator).note(first);
        let warning =
            warning.help("if the new results are right, `ryacc test --bless` records them");
        let related = failures.iter().take(MAX_SHOWN_SAMPLES).map(|(uri, failure)| {
            DiagnosticRelatedInformation {
                location: Location::new(uri.clone(), failure.range),
                message: failure.message.lines().next().unwrap_or_default().to_owned(),
            }
        });
        let converted = diagnostics::convert(&warning, &self.file.uri, &self.file.text);
        lsp_types::Diagnostic { related_information: Some(related.collect()), ..converted }
    }
}

#[derive(Default)]
struct Results {
    tried: usize,
    failures: Vec<(Uri, lsp_types::Diagnostic)>,
}

/// The warning for a sample, unless it passes. It stands at the sample's first error, if it has one.
fn failure(sample: &Path, result: Result<Tested, Fault>) -> Option<(Uri, lsp_types::Diagnostic)> {
    let uri = uri::of(sample)?;
    let unparsed = |reason: String| {
        let warning = Diagnostic::warning("the sample could not be parsed").note(reason);
        (warning, ryacc_common::Source::new("", ""))
    };
    let (warning, source) = match result {
        Ok(tested) if tested.passes() => return None,
        Ok(Tested { recorded, actual, source, errors, .. }) => {
            let place = errors.iter().find_map(Diagnostic::span).unwrap_or_default();
            let difference = samples::difference(&recorded?, &actual);
            let warning = Diagnostic::warning("the sample differs from its record").at(place);
            (warning.note(format!("- recorded, + now\n{difference}")), source)
        }
        Err(Fault::Grammar(error) | Fault::Lexer(error)) => unparsed(error.message),
        Err(Fault::Words(_, errors)) => unparsed(errors.into_iter().next()?.message),
        Err(Fault::Unreadable(path, cause)) => {
            unparsed(format!("cannot read `{}`: {cause}", path.display()))
        }
    };
    let converted = diagnostics::convert(&warning, &uri, &Text::of(source));
    Some((uri, converted))
}

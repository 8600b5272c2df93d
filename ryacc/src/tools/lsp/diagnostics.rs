//! Diagnostics as the protocol has them.

use lsp_types::{DiagnosticRelatedInformation, DiagnosticSeverity, Location, Uri};
use ryacc_common::{Diagnostic, Note};

use super::text::Text;

/// The notes go in the message, which is all that every editor shows. The other places are related.
pub fn convert(diagnostic: &Diagnostic, uri: &Uri, text: &Text) -> lsp_types::Diagnostic {
    let mut lines = vec![diagnostic.message.clone()];
    let first = diagnostic.labels.first().filter(|label| !label.text.is_empty());
    lines.extend(first.map(|label| format!("here: {}", label.text)));
    lines.extend(diagnostic.notes.iter().filter_map(|note| match note {
        Note::Note(text) => Some(format!("note: {}", text.trim_end())),
        Note::Help(text) => Some(format!("help: {}", text.trim_end())),
        _ => None,
    }));
    let related = diagnostic.labels.iter().skip(1).map(|label| DiagnosticRelatedInformation {
        location: Location::new(uri.clone(), text.range(label.span)),
        message: if label.text.is_empty() { "see here".to_owned() } else { label.text.clone() },
    });
    let is_error = diagnostic.is_error();
    lsp_types::Diagnostic {
        range: text.range(diagnostic.span().unwrap_or_default()),
        severity: Some(if is_error {
            DiagnosticSeverity::ERROR
        } else {
            DiagnosticSeverity::WARNING
        }),
        source: Some("ryacc".to_owned()),
        message: lines.join("\n"),
        related_information: (diagnostic.labels.len() > 1).then(|| related.collect()),
        ..Default::default()
    }
}

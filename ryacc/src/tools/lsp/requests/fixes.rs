//! Quick fixes: the edits that the diagnostics carry.

use lsp_types::{CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, WorkspaceEdit};
use ryacc_common::Diagnostic;

use super::Context;
use crate::tools::lsp::diagnostics;

/// A fix is offered on any line that its diagnostic points at.
pub fn quick_fixes(context: Context, params: CodeActionParams) -> Option<CodeActionResponse> {
    let is_wanted =
        |kinds: Vec<CodeActionKind>| kinds.iter().any(|it| matches!(it.as_str(), "" | "quickfix"));
    let file = context
        .file(&params.text_document)
        .filter(|_| params.context.only.is_none_or(is_wanted))?;
    let is_near = |diagnostic: &&Diagnostic| {
        let mut places = diagnostic.labels.iter().map(|label| file.text.range(label.span));
        places.any(|it| {
            it.start.line <= params.range.end.line && params.range.start.line <= it.end.line
        })
    };
    let mut actions = Vec::new();
    for diagnostic in file.diagnostics_so_far().into_iter().flatten().filter(is_near) {
        actions.extend(diagnostic.fixes.iter().map(|fix| {
            let edits = fix.edits.iter().map(|edit| file.text.edit(edit.span, &edit.text));
            CodeAction {
                title: fix.title.clone(),
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![diagnostics::convert(diagnostic, &file.uri, &file.text)]),
                edit: Some(WorkspaceEdit::new([(file.uri.clone(), edits.collect())].into())),
                is_preferred: Some(diagnostic.fixes.len() == 1),
                ..Default::default()
            }
            .into()
        }));
    }
    Some(actions)
}
